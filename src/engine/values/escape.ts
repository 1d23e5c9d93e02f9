const SPECIAL = /[&<>"']/;

// Strings come in many inner forms, so `text.charCodeAt` would be a slow lookup for each character.
// eslint-disable-next-line @typescript-eslint/unbound-method -- they are used with `call`
const { charCodeAt, indexOf, slice } = String.prototype;

/** PHP's `htmlspecialchars`. Each length takes the scan that is quickest for it. */
export function escapeHtml(text: string): string {
  // The same goes for `length`, unless V8 is certain that it has a string.
  const { length } = `${text}`;
  if (length > 48) return escapeLong(text, length);
  if (length > 16 && !SPECIAL.test(text)) return text;
  for (let at = 0; at < length; at++) {
    const code = charCodeAt.call(text, at);
    if (code <= 62 && (code === 38 || code === 60 || code === 62 || code === 34 || code === 39)) {
      return escapeFrom(text, at, length);
    }
  }
  return text;
}

function escapeFrom(text: string, first: number, end: number): string {
  let html = '';
  let done = 0;
  for (let at = first; at < end; at++) {
    const code = charCodeAt.call(text, at);
    if (code > 62 || code < 34) continue;
    let entity: string;
    switch (code) {
      case 34:
        entity = '&quot;';
        break;
      case 38:
        entity = '&amp;';
        break;
      case 39:
        entity = '&#039;';
        break;
      case 60:
        entity = '&lt;';
        break;
      case 62:
        entity = '&gt;';
        break;
      default:
        continue;
    }
    html += slice.call(text, done, at) + entity;
    done = at + 1;
  }
  return html + slice.call(text, done);
}

/** `indexOf` runs over many characters at once, so five searches outrun one loop. */
function escapeLong(text: string, end: number): string {
  let amp = find(text, '&', 0, end);
  let lt = find(text, '<', 0, end);
  let gt = find(text, '>', 0, end);
  let quot = find(text, '"', 0, end);
  let apos = find(text, "'", 0, end);
  let html = '';
  for (let done = 0; ;) {
    const at = Math.min(amp, lt, gt, quot, apos);
    if (at === end) return done === 0 ? text : html + slice.call(text, done);
    html += slice.call(text, done, at);
    done = at + 1;
    if (at === amp) {
      html += '&amp;';
      amp = find(text, '&', done, end);
    } else if (at === lt) {
      html += '&lt;';
      lt = find(text, '<', done, end);
    } else if (at === gt) {
      html += '&gt;';
      gt = find(text, '>', done, end);
    } else if (at === quot) {
      html += '&quot;';
      quot = find(text, '"', done, end);
    } else {
      html += '&#039;';
      apos = find(text, "'", done, end);
    }
  }
}

function find(text: string, char: string, from: number, end: number): number {
  const at = indexOf.call(text, char, from);
  return at < 0 ? end : at;
}

const SPECIAL = /[&<>"']/;

/** PHP's `htmlspecialchars`. Each length takes the scan that is quickest for it. */
export function escapeHtml(text: string): string {
  const { length } = text;
  if (length > 48) return escapeLong(text);
  if (length > 16 && !SPECIAL.test(text)) return text;
  for (let at = 0; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code <= 62 && (code === 38 || code === 60 || code === 62 || code === 34 || code === 39)) {
      return escapeFrom(text, at);
    }
  }
  return text;
}

function escapeFrom(text: string, first: number): string {
  let html = '';
  let done = 0;
  for (let at = first; at < text.length; at++) {
    let entity: string;
    switch (text.charCodeAt(at)) {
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
    html += text.slice(done, at) + entity;
    done = at + 1;
  }
  return html + text.slice(done);
}

/** `indexOf` runs over many characters at once, so five searches outrun one loop. */
function escapeLong(text: string): string {
  const end = text.length;
  let amp = find(text, '&', 0);
  let lt = find(text, '<', 0);
  let gt = find(text, '>', 0);
  let quot = find(text, '"', 0);
  let apos = find(text, "'", 0);
  let html = '';
  for (let done = 0; ;) {
    const at = Math.min(amp, lt, gt, quot, apos);
    if (at === end) return done === 0 ? text : html + text.slice(done);
    html += text.slice(done, at);
    done = at + 1;
    if (at === amp) {
      html += '&amp;';
      amp = find(text, '&', done);
    } else if (at === lt) {
      html += '&lt;';
      lt = find(text, '<', done);
    } else if (at === gt) {
      html += '&gt;';
      gt = find(text, '>', done);
    } else if (at === quot) {
      html += '&quot;';
      quot = find(text, '"', done);
    } else {
      html += '&#039;';
      apos = find(text, "'", done);
    }
  }
}

function find(text: string, char: string, from: number): number {
  const at = text.indexOf(char, from);
  return at < 0 ? text.length : at;
}

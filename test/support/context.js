import { createContext, runInContext } from 'node:vm';
import fc from 'fast-check';
import { parse } from 'parse5';

/** Signs that end or start something in HTML, JavaScript, CSS or an address. */
const SIGNS = [
  ...'"\'`<>&;:=/\\ \t\n\r\f-!?#%*(){}[]$,.+@\u2028\u00a0\x01é😀a1',
  ...[
    '</script>',
    '</script ',
    '/script ',
    '<script>',
    '<!--',
    '-->',
    '--',
    '--!>',
    ']]>',
    '</textarea>',
    '/title ',
  ],
  ...[
    '</style>',
    '/style ',
    '<img src=x onerror=attack()>',
    ' onclick=attack() ',
    'onclick',
    'attack()',
    '${attack()}',
  ],
  ...[
    '{attack()}',
    '";attack();"',
    "';attack();'",
    '*/attack()/*',
    '/*',
    '//',
    '&quot;',
    '#39;',
    'apos;',
    '%27',
    '%0a',
  ],
  ...[
    'javascript:',
    'JaVa\tScRiPt:',
    'java',
    'script:',
    'javascript',
    'vbscript:',
    'data:text/html,',
    'script',
  ],
  ...['url(', ';top:0', '}p{', 'expression(', 'hidden', '__proto__'],
];

export const awkward = fc.array(fc.constantFrom(...SIGNS), { maxLength: 4 }).map((signs) => signs.join(''));

/** HTML's parser makes one kind of line break of three. */
export const asParsed = (text) => text.replace(/\r\n?/g, '\n');

export function nodesOf(html) {
  const below = (node) => [node, ...((node.content ?? node).childNodes ?? []).flatMap(below)];
  return below(parse(html));
}

export const elementOf = (html, name) => nodesOf(html).find((node) => node.nodeName === name);
export const textOf = (node) => node.childNodes.map((child) => child.value).join('');
export const attributeOf = (node, name) => node.attrs.find((each) => each.name === name)?.value;

/** The page's elements, attributes and comments, and those of the pages inside it, with no text. */
export function shapeOf(html) {
  return nodesOf(html)
    .filter((node) => node.nodeName !== '#text')
    .map(({ nodeName, attrs = [] }) => [
      nodeName,
      ...attrs.map(({ name, value }) => (name === 'srcdoc' ? shapeOf(value) : name)),
    ]);
}

export function schemeOf(address) {
  return URL.canParse(address, 'https://example.com/')
    ? new URL(address, 'https://example.com/').protocol
    : '';
}

/** All the code on a page: its scripts, its handlers and its script addresses. */
export function codeOf(html) {
  return nodesOf(html).flatMap((node) => [
    ...(node.nodeName === 'script' && !attributeOf(node, 'type') ? [textOf(node)] : []),
    ...(node.attrs ?? []).flatMap(({ name, value }) => {
      if (name === 'srcdoc') return codeOf(value);
      if (name.startsWith('on')) return value;
      const isScript =
        /^(?:href|src|action)$/.test(name) && /^(?:javascript|vbscript|data):/.test(schemeOf(value));
      return isScript
        ? decodeURIComponent(value.replace(/^[^:]*:/, '').replace(/%(?![0-7][\da-f])/gi, '%25'))
        : [];
    }),
  ]);
}

let values;
const realm = createContext({
  k: 1,
  take: (value) => values.push(value),
  attack: () => values.push('ATTACKED'),
});

/** Runs some code, and gives what it has passed to `take`. */
export function run(code, isSloppy = false) {
  values = [];
  try {
    runInContext(code, realm);
  } catch (error) {
    if (!isSloppy) throw error;
  }
  return structuredClone(values);
}

export const taken = (html) => codeOf(html).flatMap((code) => run(code));

/** A style with its strings, comments, escapes and brackets taken out, which leaves the signs that divide it. */
export function dividersOf(css) {
  let rest = css.replace(/\\[^]|\/\*[^]*?(?:\*\/|$)|"(?:\\[^]|[^"\\\n])*"?|'(?:\\[^]|[^'\\\n])*'?/g, '_');
  for (let before; before !== rest;) [before, rest] = [rest, rest.replace(/\([^()]*\)|\[[^[\]]*\]/g, '_')];
  return rest.replace(/[^;{}()[\]]/g, '');
}

const inAttribute = (name) => (html) => attributeOf(elementOf(html, 'p'), name);
const inElement = (name) => (html) => textOf(elementOf(html, name));
const inScript = (html) => taken(html)[0];
const inJson = (html) => JSON.parse(inElement('script')(html)).name;
const inQuery = (html) =>
  new URL(attributeOf(elementOf(html, 'a'), 'href'), 'https://example.com').searchParams.get('q');

/** Templates in which `x` must read back: each with its reader, and with what parsing does to the text. */
export const PLACES = [
  ['<p>.{{ x }}</p>', (html) => inElement('p')(html).slice(1), asParsed],
  ['<textarea>.{{ x }}</textarea>', (html) => inElement('textarea')(html).slice(1), asParsed],
  [
    '<title></ti{{ x }}</title>',
    (html) => inElement('title')(html).slice(4),
    (x) => (x[0] === '\r' ? x[0] + asParsed(x.slice(1)) : asParsed(x)),
  ],
  ['<p>1 <{{ x }}</p>', (html) => inElement('p')(html).slice(3), asParsed],
  ['<p title="{{ x }}" id=a>', inAttribute('title'), asParsed],
  ["<p title='{{ x }}' id=a>", inAttribute('title'), asParsed],
  ['<P TITLE={{ x }} id=a>', inAttribute('title')],
  ['<p title={{ x }}/>', inAttribute('title')],
  ['<p title = {{ x }}>', inAttribute('title')],
  ['<p title={{ e }}{{ x }} id=a>', inAttribute('title'), asParsed],
  ['<p title={% for c in [x, e] %}{{ c }}{% endfor %} id=a>', inAttribute('title'), asParsed],
  ['<a href="/find?q={{ x }}&amp;page=2">', inQuery],
  ['<a href="{{ "/find?page=2"|trim }}&q={{ x }}">', inQuery],
  ['<a href=/find?q={{ x }}>', inQuery],
  ['<a href="{{ "/find?"|trim }}q={{ x }}">', inQuery],
  ['<a href="/find?q={{ x|url_encode }}">', inQuery],
  ['<a href="#{{ x }}">', (html) => decodeURIComponent(attributeOf(elementOf(html, 'a'), 'href').slice(1))],
  ['<script>take({{ x }})</script>', inScript],
  ['<script>take({{ x ~ e }})</script>', inScript],
  ['<script>take({{ x|json_encode }})</script>', inScript],
  ['<script>take({{ ["k": x] }}.k)</script>', inScript],
  ["<script>take('{{ x }}')</script>", inScript],
  ['<script>take("{{ x }}")</script>', inScript],
  ["<script>take('{{ x|escape_js }}')</script>", inScript],
  ["<script>take('<{{ x }}'.slice(1))</script>", inScript],
  ["<script>take(JSON.parse('{{ x|json_encode }}'))</script>", inScript],
  ['<script>take(`{{ x }}`)</script>', inScript],
  ['<script>take(`${{ x }}.`.slice(1, -1))</script>', inScript],
  ['<script>take(`{{ x|escape_js }}`)</script>', inScript],
  ['<script>take(`${ { a: `${ {{ x }} }` }.a }`)</script>', inScript],
  [`<script>/* ' */ var r = /['"]/; take('{{ x }}')</script>`, inScript],
  ["<script>// it's\nvar n = 4 / 2, m = (n) / 1, k = n++ / 1; take({{ x }})</script>", inScript],
  ["<script>if (1) /'/.test(''); take(typeof /\"/ && {{ x }})</script>", inScript],
  ["<script>take({ return: 1 }.return / 1 && '/{{ x }}'.slice(1))</script>", inScript],
  ["<script><!-- it's\n'<script></script>'; take({{ x }})\n--></script>", inScript],
  ['<script>/* {{ x }} */ // {{ x }}\ntake({{ x }})</script>', inScript],
  ['<script>take(/^{{ x }}$/.exec({{ x }})[0])</script>', inScript],
  ["<svg><script>take('{{ x }}')</script></svg>", inScript],
  ["<svg><script>take('&{{ x }}'.slice(1))</script></svg>", inScript],
  ['<svg><title/><style/></svg><p title="{{ x }}">', inAttribute('title'), asParsed],
  ['<p onclick="take({{ x }})">', inScript],
  ['<p onclick="take({{ x|json_encode|e }})">', inScript],
  [`<p onclick="take('{{ x }}')">`, inScript],
  [`<p onclick="take('{{ x|e }}')">`, inScript],
  [`<p onclick="take('&{{ x }}'.slice(1))">`, inScript],
  ['<p onclick="take(&quot;{{ x }}&quot;)">', inScript],
  ['<p ONCLICK=take({{ x }})>', inScript],
  [`<a href="javascript:take('{{ x }}')">`, inScript],
  ['<script type="application/ld+json">{"name": {{ x }}}</script>', inJson],
  ['<script type="application/ld+json">{"name": "{{ x }}"}</script>', inJson],
  ['<script type="application/ld+json">{"name": "{{ x|escape_js }}"}</script>', inJson],
  ['{% set q = "q=" ~ x|url_encode %}<a href="?{{ q }}">', inQuery],
  ['{% if e %}{% set x = x|url_encode %}{% endif %}<a href="?q={{ x }}">', inQuery],
  ['{% set q = ""  %}{% if not e %}{% set q = x|url_encode %}{% endif %}<a href="?q={{ q }}">', inQuery],
  ['{% set q = e|url_encode %}{% for q in [x] %}<a href="?q={{ q }}">{% endfor %}', inQuery],
  ['<script type=application/json>{{ ["name": x] }}</script>', inJson],
  [
    '<script type="text/template"><p title={{ x }}></script>',
    (html) => inAttribute('title')(inElement('script')(html)),
  ],
  ['<p srcdoc="<p title={{ x }}>">', (html) => inAttribute('title')(inAttribute('srcdoc')(html))],
  [`<iframe srcdoc="<script>take('{{ x }}')</script>"></iframe>`, inScript],
];

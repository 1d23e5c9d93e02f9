import fc from 'fast-check';

const oneOf = (...choices) => fc.constantFrom(...choices);
const code = (parts, ...holes) => fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));

const output = oneOf(
  ...['{{ x }}', '{{ x }}', '{{ y }}', '{{ x }}{{ y }}', '{{ x ~ y }}', '{{ x|e }}', "{{ on ? x : 'k' }}"],
  ...[
    '{{ ghost ?? y }}',
    '{{ x|json_encode }}',
    '{{ x|escape_js }}',
    '{{ y|url_encode }}',
    '{{ x|escape_css }}',
  ],
  ...['{{ plain(x) }}', '{{ bold(y) }}', '{{ kept }}', '{% call wraps() %}{{ x }}{% endcall %}', '{{ [x] }}'],
);

/** Pieces of HTML in any order, so that most pages are sloppy and some are nonsense. */
const sign = oneOf(
  ...[
    '<p ',
    '<a href=',
    '<p title=',
    '<p onclick=',
    '<p style=',
    '<iframe srcdoc=',
    '</iframe>',
    ' id=',
    ' src=',
  ],
  ...[
    '<script>',
    '</script>',
    '<style>',
    '</style>',
    '<textarea>',
    '</textarea>',
    '<title>',
    '</title>',
    '<!--',
    '-->',
  ],
  ...[
    '>',
    '>',
    '>',
    '"',
    '"',
    "'",
    "'",
    ' ',
    '=',
    '/',
    '-',
    '!',
    '&',
    '`',
    '\\\\',
    '?q=',
    ':',
    'k',
    '\n',
    '/*',
    '*/',
  ],
  ...['take(', ')', ';', '${ ', ' }', 'java'],
);

const { body } = fc.letrec((tie) => {
  const [b, test] = [tie('body'), oneOf('on', 'on', 'not on', 'off', 'loop.first', 'loop.last')];
  const quote = (open, close) => b.map((inner) => open + inner + close);
  return {
    piece: fc.oneof(
      { maxDepth: 2, depthSize: 'small', withCrossShrink: true },
      { arbitrary: fc.oneof(sign, output), weight: 10 },
      ...[
        ['<a href="', '">'],
        ['<p title=', ' id="k">'],
        [`<p onclick="take('`, `')">`],
        ['<script>take(', ')</script>'],
        ["<script>take('", "')</script>"],
        ['<script>take(`', '`)</script>'],
        ['<!--', '-->'],
        ['<iframe srcdoc="', '"></iframe>'],
      ].map(([open, close]) => quote(open, close)),
      code`{% if ${test} %}${b}{% endif %}`,
      code`{% if ${test} %}${b}{% else %}${b}{% endif %}`,
      code`{% for i in 1..2 %}${b}{% if ${test} %}{% ${oneOf('break', 'continue')} %}{% endif %}${b}{% endfor %}`,
      code`{% switch on %}{% case true %}${b}{% case false %}${b}{% break %}{% default %}${b}{% endswitch %}`,
    ),
    body: fc.array(tie('piece'), { maxLength: 5 }).map((pieces) => pieces.join('')),
  };
});

const HEAD = `{% macro plain(v) %}{{ v }}{% endmacro %}{% macro bold(v) %}<b title="{{ v }}">{{ v }}</b>{% endmacro %}
{%- macro wraps() %}{{ caller() }}{% endmacro %}{% set kept %}{{ y }}{% endset %}<body>`;

/** Sources over the texts x and y and the switches on and off. */
export const sloppyTemplates = body.map((source) => HEAD + source);

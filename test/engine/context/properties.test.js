import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Volt, VoltError } from 'volt-view';
import { sloppyTemplates } from '../../support/context-templates.js';
import {
  attributeOf,
  awkward,
  codeOf,
  dividersOf,
  elementOf,
  nodesOf,
  PLACES,
  run,
  schemeOf,
  shapeOf,
  textOf,
} from '../../support/context.js';

// For a longer search: FUZZ_RUNS=100000 FUZZ_SEED=$RANDOM npm test -- context/properties
const runs = Number(process.env.FUZZ_RUNS ?? 1000);
const seed = Number(process.env.FUZZ_SEED ?? 1);
const TIME = 30_000 + runs * 20;

const volt = new Volt({ autoescape: 'context' });

function check(share, ...property) {
  fc.assert(fc.property(...property), { numRuns: Math.ceil(runs * share), seed });
}

describe('a value reads back, and the page keeps its shape', () => {
  for (const [source, read, parsed = (text) => text] of PLACES) {
    test(
      source,
      () => {
        const shape = shapeOf(volt.renderString(source, { x: 'k', e: '' }));
        check(0.03, awkward, (x) => {
          const html = volt.renderString(source, { x, e: '' });
          expect(shapeOf(html)).toEqual(shape);
          expect(read(html)).toBe(parsed(x));
        });
      },
      TIME,
    );
  }
});

test.each([
  '<!--{{ x }}-->',
  '<!--{{ x }}{{ y }}>--><p>',
  '<!-- -{{ x }}{{ y }}> --><p>',
  '<!-- {{ x }}-{{ y }}!> --><p>',
  '<!{{ x }}><p>',
])(
  'a comment stays one: %s',
  (source) => {
    const shape = shapeOf(volt.renderString(source, { x: 'k', y: 'k' }));
    const filled = awkward.filter(Boolean);
    check(
      0.1,
      filled,
      filled,
      (x, y) => void expect(shapeOf(volt.renderString(source, { x, y }))).toEqual(shape),
    );
  },
  TIME,
);

test.each([
  '<a href="{{ x }}">',
  '<a href=" {{ x }}{{ y }}">',
  '<a HREF={{ x }}{{ y }}>',
  '<a href="{{ x }}:{{ y }}">',
  '<a href="{{ x }}{% if y %}{{ y }}{% endif %}://k">',
  '<a href="java{{ x }}{{ y }}">',
  '<a href="{{ x }}script:{{ y }}">',
  '<a href="{% for part in [x, y] %}{{ part }}{% endfor %}">',
  '<a href="{{ x|e }}">',
  '<a {{ "href"|trim }}="{{ x }}">',
  '{% macro m(v) %}{{ v }}{% endmacro %}<a href="{{ m(x) }}{{ m(y) }}">',
  '{% macro m(v) %}href="{{ v }}"{% endmacro %}<a {{ m(x) }}>',
  `{{ ('<a href="' ~ x ~ y ~ '">')|trim }}`,
  "{{ link_to(x ~ y, 'k') }}",
  "{{ tag_html('a', ['href': x ~ y]) }}",
  "<a{{ attributes(['href': x ~ y]) }}>",
])(
  'an address is never a script: %s',
  (source) => {
    const part = fc.oneof(
      awkward,
      fc.constantFrom('', ' ', 'java', 'j', 'script', 'script:', 'javascript', ':', 'javascript:'),
    );
    check(0.15, part, part, (x, y) => {
      const address = attributeOf(elementOf(volt.renderString(source, { x, y }), 'a'), 'href');
      expect(schemeOf(address)).not.toMatch(/^(?:javascript|vbscript|data):/);
    });
  },
  TIME,
);

test.each([
  '<p style="color: {{ x }}; top: {{ y }}px">',
  '<p style="color: {{ x }}{{ y }}; top: 0">',
  `<p style="font-family: '{{ x }}'; background: url({{ y }}); top: 0">`,
  '<style>p { color: {{ x }}; content: "{{ y }}" } a { top: 0 }</style>',
  '<style>/* {{ x }}*{{ y }} */ .{{ x }} { top: calc(1px /{{ y }}* 2) } a { top: 0 }</style>',
  '<style>p { content: "<{{ x }}"; color: {{ y|escape_css }} }</style><p>',
])(
  'a value stays in its declaration: %s',
  (source) => {
    const read = (x, y) => {
      const html = volt.renderString(source, { x, y });
      const style = elementOf(html, 'style');
      return [shapeOf(html), dividersOf(style ? textOf(style) : attributeOf(elementOf(html, 'p'), 'style'))];
    };
    check(0.15, awkward, awkward.filter(Boolean), (x, y) => void expect(read(x, y)).toEqual(read('k', 'k')));
  },
  TIME,
);

test.each([
  '<p {{ x }}>',
  '<p{{ x }}{{ y }} id=a>',
  '<p o{{ x }}="1">',
  '<p {{ x }}{{ y }}="1">',
  '<p {{ x }}nclick="1">',
  '<p {{ x|e }}>',
])(
  'data names no handler: %s',
  (source) => {
    const part = fc.oneof(awkward, fc.constantFrom('o', 'on', 'nclick', 'click', ' ONCLICK'));
    check(0.1, part, part, (x, y) => {
      const html = volt.renderString(`${source}<b>`, { x, y });
      expect(
        nodesOf(html)
          .slice(4)
          .map((node) => node.nodeName),
      ).toEqual(['p', 'b']);
      expect(codeOf(html)).toEqual([]);
    });
  },
  TIME,
);

test(
  'sloppy templates are refused, or run no data and get no element from it',
  () => {
    let rendered = 0;
    const elements = (html) => shapeOf(html).map(([name]) => name);
    const text = awkward.map((signs) => signs || 'k');
    check(0.4, sloppyTemplates, text, text, fc.boolean(), (source, x, y, on) => {
      let html, plain;
      try {
        plain = volt.renderString(source, { x: 'k', y: 'k', on, off: !on });
        html = volt.renderString(source, { x, y, on, off: !on });
      } catch (error) {
        if (error instanceof VoltError && error.line && !error.cause) return;
        throw error;
      }
      rendered++;
      expect(elements(html)).toEqual(elements(plain));
      for (const code of codeOf(html).filter((each) => each.includes('attack')))
        expect(run(code, true)).not.toContain('ATTACKED');
    });
    expect(rendered).toBeGreaterThan(runs * 0.4 * 0.7);
  },
  TIME,
);

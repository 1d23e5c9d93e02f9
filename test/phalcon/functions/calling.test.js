import { asValue } from 'awilix';
import { describe, expect, test } from 'vitest';
import { markup, Volt } from 'volt-view';
import { phalcon } from 'volt-view/phalcon';
import { BUILT_INS } from '../../support/built-ins.js';
import { PHP_FUNCTIONS, REFUSED } from '../../support/php/names.js';
import { print, withPreset } from '../../support/php/printing.js';

describe('a name', () => {
  test("is the application's if it registers one, before or after the preset", () => {
    const before = new Volt().addFunction('strlen', () => 'mine');
    expect(print("strlen('a')", {}, before.use(phalcon()))).toBe('mine');
    const after = withPreset().addFunction('sort', (list) => list.length);
    expect(print('{{ sort(list) }} {{ list|join }}', { list: [2, 1] }, after)).toBe('2 21');
    expect(print("array_map('sort', [[7]])|join", {}, after)).toBe('1');
  });

  test('is a callable variable or service, and never a plain one', () => {
    expect(print('count([1])', { count: () => 'variable' })).toBe('variable');
    expect(print('{{ count([1]) }} {{ count }}', { count: 7 })).toBe('1 7');
    expect(print("{% set key = key(['a': 1]) %}{{ key }}{{ key(['b': 1]) }}")).toBe('ab');
    const volt = withPreset();
    volt.container.register({ md5: asValue(() => 'service'), log: asValue({ info() {} }) });
    expect(print("{{ md5('a') }} {{ log(1) }}", {}, volt)).toBe('service 0');
  });

  test('hides no other, although letter case and underscores are ignored', () => {
    const folded = [...PHP_FUNCTIONS, ...REFUSED, ...BUILT_INS.functions].map((name) =>
      name.replaceAll('_', '').toLowerCase(),
    );
    expect(folded.filter((name, at) => folded.indexOf(name) !== at)).toEqual([]);
  });

  test('that is refused says why, however it is called, and can be registered', () => {
    for (const name of REFUSED)
      expect(() => print(`call_user_func('${name}', 'a')`)).toThrow(`volt.addFunction('${name}', …)`);
    expect(() => print("file_exists('a')")).toThrow("PHP's file_exists() touches files");
    const asking = "[function_exists('file_exists'), is_callable('file_exists')]|json_encode";
    expect(print(asking)).toBe('[false,false]');
    expect(
      print(
        asking,
        {},
        withPreset().addFunction('file_exists', () => true),
      ),
    ).toBe('[true,true]');
  });
});

test.each([
  ['strlen()', 'strlen() takes 1 argument, and was given 0'],
  ["substr('a', 1, 2, 3)", 'substr() takes at most 3 arguments, and was given 4'],
  ['strlen([1])', 'strlen() needs a string as argument 1, not a list'],
  ["round('12 kg')", 'round() needs a number as argument 1, not "12 kg"'],
  ["array_merge([1], 'a')", 'array_merge() needs an array as argument 2, not "a"'],
  ["mb_strlen('a', 'GBK')", `mb_strlen() needs the encoding 'UTF-8' as argument 2, not "GBK"`],
  ["array_map('nothing', [1])", 'array_map() needs a function or the name of one, not "nothing"'],
  ["array_map('later', [1])", 'A promise cannot be awaited here'],
  ["filter_var('a', 1)", 'filter_var() needs one of the filters that the preset has'],
])('%s is an error', (source, reason) => {
  const volt = withPreset().addFunction('later', async () => 1);
  expect(() => print(source, {}, volt)).toThrow(reason);
});

test('isset and empty may ask for what strict would refuse', () => {
  const source = '[isset(ghost.a), isset(h.a, h.b), isset(h.a), empty(h.b)]|json_encode';
  expect(print(source, { h: { a: 0 } }, withPreset({ strict: true }))).toBe('[false,false,true,true]');
});

describe('under autoescape', () => {
  const volt = withPreset({ autoescape: true });
  const vars = { data: '<i>"', link: markup('<a>x</a>') };

  test.each([
    ['htmlspecialchars(data)', '&lt;i&gt;&quot;'],
    ["htmlspecialchars(data, constant('ENT_NOQUOTES'))", '&lt;i&gt;&quot;'],
    ['html_entity_decode(htmlspecialchars(data))', '&lt;i&gt;&quot;'],
    ["nl2br(data ~ constant('PHP_EOL'), false)", '&lt;i&gt;&quot;<br>\n'],
    ["implode('<', [link, data])", '<a>x</a>&lt;&lt;i&gt;&quot;'],
    ["str_pad(link, 9, '<')", '<a>x</a>&lt;'],
    ['strtoupper(link ~ data)', '<A>X</A>&LT;I&GT;&QUOT;'],
    ["str_replace('x', data, link)", '&lt;a&gt;&lt;i&gt;&quot;&lt;/a&gt;'],
    ['substr(link, 0, 2)', '&lt;a'],
    ['print_r(data)', '&lt;i&gt;&quot;1'],
    ["{% do printf('%s', data) %}", '&lt;i&gt;&quot;'],
  ])('%s prints %j', (source, html) => expect(print(source, vars, volt)).toBe(html));

  test('no function lets data through as markup', () => {
    const [data, link] = ['<script>', markup('<a>%s x</a>')];
    const values = [data, link, [data, link], { [data]: data }, 'x', '/x/', 30];
    const lists = values.flatMap((a) => [
      [a],
      ...values.flatMap((b) => [
        [a, b],
        [a, b, data],
        [a, b, link],
      ]),
    ]);
    const { registry } = volt.application.settings;
    const context = { options: volt.getOptions(), constants: new Map(), definition: () => undefined };
    const results = PHP_FUNCTIONS.flatMap((name) =>
      lists.flatMap((args) => {
        try {
          return [registry.find('functions', name).run.apply(context, args)];
        } catch {
          return [];
        }
      }),
    );
    const marked = results.filter((result) => result?.charAt && typeof result !== 'string');
    expect(marked.length).toBeGreaterThan(100);
    expect(print('{% for one in marked %}{{ one }}{% endfor %}', { marked }, volt)).not.toMatch(/<script/i);
  });

  test('by context, what a function has encoded is not encoded again', () => {
    const source = '<a href="/?q={{ urlencode(q) }}"></a><script>a = {{ json_encode([q]) }}</script>';
    expect(print(source, { q: 'a b' }, withPreset({ autoescape: 'context' }))).toBe(
      '<a href="/?q=a+b"></a><script>a = ["a b"]</script>',
    );
  });
});

describe('limits', () => {
  const volt = withPreset({ limits: { outputSize: 1000, rangeLength: 100 } });
  const vars = { long: 'a '.repeat(300), many: Array.from({ length: 60 }, (_, at) => at) };

  test.each([
    "str_repeat('a', 99999999999)",
    "str_pad('a', 99999999999)",
    "mb_str_pad('a', 99999999999)",
    'random_bytes(99999999999)',
    'number_format(1, 99999999999)',
    "str_replace('a', long, long)",
    "strtr(long ~ long, ['a a a a a a a ': long])",
    "preg_replace('/a/', long, long)",
    'implode(long, many)',
    'wordwrap(long, 1, long)',
    'chunk_split(long, 10, long)',
    'bin2hex(long)',
    "array_map('strrev', [long, long])",
    'json_encode([long, long])',
    'print_r([long, long], true)',
    'var_export([long, long], true)',
    'var_dump(long, long)',
    'http_build_query(many, long)',
  ])('%s is past outputSize', (source) => {
    expect(() => print(`{% set made = ${source} %}`, vars, volt)).toThrow('limits.outputSize is 1000');
  });

  test.each([
    'range(1, 99999999999)',
    'range(0, 1, 0.001)',
    'array_fill(0, 99999999999, 1)',
    'array_pad([], -99999999999, 1)',
    'array_merge(many, many)',
    "explode(' ', long)",
    'str_split(long)',
    'mb_str_split(long)',
    "preg_split('/ /', long)",
    "preg_match_all('/a/', long, found)",
    'str_word_count(long, 1)',
    'array_splice(many, 0, 0, many)',
  ])('%s is past rangeLength', (source) => {
    expect(() => print(`{% set made = ${source} %}`, vars, volt)).toThrow('limits.rangeLength is 100');
  });

  test('an array that holds another many times over is not walked to its end', () => {
    const source =
      '{% set a = [1] %}{% for i in 1..40 %}{% set a = [a, a] %}{% endfor %}{{ json_encode(a) }}';
    expect(() => print(source)).toThrow('limits.rangeLength');
  });

  test("a low rangeLength does not refuse the application's own data", () => {
    expect(print('strlen(json_encode([many, many]))', vars, volt)).toBe('345');
  });
});

import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';

const routes = { post: '/posts/:id', archive: '/archive/{year:[0-9]{4}}/{slug}', list: '/list/:page?' };
const render = (source, vars, options) =>
  new Volt({ baseUri: '/app/', routes, ...options }).renderString(source, vars);

describe('url', () => {
  test.each([
    ["url('a/b')", '/app/a/b'],
    ["url('/a')", '/app/a'],
    ["url(url('a'))", '/app/a'],
    [
      "url('a?x=1#top', ['q': 'b&c d', 'f': ['k': [1]], 'no': null])",
      '/app/a?x=1&q=b%26c+d&f%5Bk%5D%5B0%5D=1#top',
    ],
    ["url(['for': 'post', 'id': 'a/b?c'])", '/app/posts/a%2Fb%3Fc'],
    ["url(['for': 'archive', 'year': 2024, 'slug': 'é'], ['p': 2])", '/app/archive/2024/%C3%A9?p=2'],
    ["url(['for': 'list'])", '/app/list'],
    ["link_to(['for': 'post', 'id': 7], 'T')", '<a href="/app/posts/7">T</a>'],
    ["link_to([['for': 'post', 'id': 7], 'T'])", '<a href="/app/posts/7">T</a>'],
    ["link_to(url('a'), 'T')", '<a href="/app/a">T</a>'],
    ["url('mailto:a@example.test')", 'mailto:a@example.test'],
    ["static_url('a.css') ~ url.getStaticBaseUri()", '/app/a.css/app/'],
    ["url.setStaticBaseUri('//cdn.example.test/').getStatic('a.css')", '//cdn.example.test/a.css'],
    ["url.setBaseUri('/v2/').getBaseUri()", '/v2/'],
  ])('%s', (expression, expected) => {
    expect(render(`{{ ${expression} }}`)).toBe(expected);
  });

  test.each([
    ["['for': 'psot']", 'Unknown route "psot"; did you mean "post"?'],
    ["['for': 'post']", 'The route "post" needs the parameter "id"'],
    ["['for': 'post', 'id': '..']", 'cannot take ".."'],
  ])('%s is an error', (route, reason) => {
    expect(() => render(`{{ url(${route}) }}`)).toThrow(reason);
  });

  test.each(['javascript:go()', ' JaVa\tScript:go()', 'vbscript:go', 'data:text/html,x', '\\other.test'])(
    '%j stays a local path',
    (u) => {
      for (const baseUri of ['/', '']) {
        const addresses = render(
          '{{ url(u) }}|{{ url(u, null, false) }}|{{ static_url(u) }}',
          { u },
          { baseUri },
        ).split('|');
        for (const address of addresses)
          expect(new URL(address, 'http://site.test/').origin).toBe('http://site.test');
      }
    },
  );

  test("the container's own url sets the base for every later render", () => {
    const volt = new Volt();
    volt.container.resolve('url').setBaseUri('/shop/');
    expect(volt.renderString("{{ url('a') }}")).toBe('/shop/a');
  });
});

describe('security', () => {
  const security = new Volt().container.createScope().resolve('security');

  test('a hash is salted, and matches its password alone', async () => {
    const [hash, again] = await Promise.all([security.hash('sésame'), security.hash('sésame')]);
    expect(hash).toMatch(/^\$scrypt\$/);
    expect(hash).not.toBe(again);
    const attempts = ['sésame', 'sésame'.normalize('NFD'), 'sesame', undefined];
    expect(await Promise.all(attempts.map((each) => security.checkHash(each, hash)))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  test('a stored hash with another cost still matches', async () => {
    // Made with Python's hashlib.scrypt.
    const stored = '$scrypt$ln=10,r=8,p=1$YSBzYWx0IG9mIDE2IGIuLg$6+7U3eVq7p3z4/EfLtFIY+ID251osXaohocCXEeBXy8';
    expect(await security.checkHash('password', stored)).toBe(true);
  });

  // Made with PHP 8.2's password_hash and crypt.
  test.each([
    ['correct horse', '$2y$04$kf.T3MjRG7g99Q9Oh0x.xOMo9Anl/hBlBAdwmqofX2p7alxnlq91m'],
    ['correct horse', '$2a$04$abcdefghijklmnopqrstuujydOTSfIH/d5oUHpsygqV5X9xJLQc6e'],
    ['pässwörd ✓', '$2y$04$nZhnYyFZiUTRFVeseIW6BeY7p5.Otzy15S.vWEUfBIqdKy3s.hbFK'],
    ['a'.repeat(80), '$2y$04$kQtZ4ExO2K0O5llgQmIOxu7pDwwWA653lu/MMusUjdIAh5soZp51O'],
    ['e\u0301', '$2y$04$yBORkqqG5D0ZZidQjbi9HeTbDGkfJJ0lnLNSESx.SsE1.if1Rv2Ei'],
  ])("PHP's bcrypt hash of %s matches it alone", async (password, hash) => {
    const attempts = [password, `x${password}`, '', undefined, [password]];
    expect(await Promise.all(attempts.map((each) => security.checkHash(each, hash)))).toEqual([
      true,
      false,
      false,
      false,
      false,
    ]);
  });

  test('a hash that version 0.1 made still matches', async () => {
    const stored = '$scrypt$ln=15,r=8,p=3$x8VJ9zugrR00/9THbOuvTw$HuaCwI0RFXIfgTglqMaoZ+/Jb89LJSldIAmox69LnrI';
    expect(await security.checkHash('correct horse', stored)).toBe(true);
  });

  test.each([
    `$2y$31$${'a'.repeat(53)}`,
    '',
    'plain',
    '$2y$10$abcdefghijklmnopqrstuv',
    `$scrypt$ln=40,r=8,p=1$${'A'.repeat(22)}$${'A'.repeat(43)}`,
    null,
  ])('%j matches nothing', async (hash) => {
    expect(await security.checkHash('plain', hash)).toBe(false);
  });
});

test('tag builds the title from its parts, escaped', () => {
  const source =
    "{% do tag.setTitleSeparator(' | ') %}{% do tag.setTitle(t) %}{% do tag.prependTitle('a') %}{% do tag.appendTitle('z') %}{{ tag.renderTitle() }}";
  expect(render(source, { t: '</title>' })).toBe('<title>a | &lt;/title&gt; | z</title>\n');
});

test('the doctype decides how a field ends', () => {
  const source =
    "{% do tag.setDocType(constant('Phalcon\\Tag::HTML5')) %}{{ get_doctype() }}{{ hidden_field('a') }}";
  expect(render(source)).toBe('<!DOCTYPE html>\n<input type="hidden" id="a" name="a">');
});

test('assets prints each file once, by collection', () => {
  const source = `{% do assets.addCss('a.css').addCss('a.css').addJs('//cdn.example.test/b.js', false) %}
    {%- do assets.collection('footer').setPrefix('js/').addJs('c.js', ['defer': 'defer']) %}
    {{- assets.outputCss() }}{{ assets.outputJs() }}{% do assets.outputJs('footer') %}`;
  expect(render(source, {}, { autoescape: true }).split('\n')).toEqual([
    '<link rel="stylesheet" type="text/css" href="/app/a.css" />',
    '<script type="application/javascript" src="//cdn.example.test/b.js"></script>',
    '<script type="application/javascript" src="/app/js/c.js" defer="defer"></script>',
    '',
  ]);
});

test('escaper has a method for each context, and nothing is escaped twice', () => {
  const source =
    '{{ escaper.html(v) }} {{ escaper.escapeHtmlAttr(v) }} {{ escaper.css(v) }} {{ escaper.js(v) }} {{ escaper.url(v) }}';
  expect(render(source, { v: '<' }, { autoescape: true })).toBe('&lt; &lt; \\3c  \\x3c %3C');
});

import request from 'supertest';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { voltWith } from '../support/files.js';
import { FRAMEWORKS } from '../support/frameworks.js';

const TAGS = [
  "{{ javascript_include('a.js') }}",
  "{{ stylesheet_link('a.css') }}",
  "{% do assets.addJs('b.js') %}{{ assets.outputJs() }}",
  "{% do assets.addCss('b.css') %}{{ assets.outputCss() }}",
  "{% do assets.addInlineJs('go()') %}{{ assets.outputInlineJs() }}",
  "{% do assets.addInlineCss('p {}') %}{{ assets.outputInlineCss() }}",
];
const BY_HAND = '<script nonce="{{ csp_nonce() }}"></script>';
const noncesIn = (html) => Array.from(html.matchAll(/ nonce="(.*?)"/g), (match) => match[1]);

describe.each(FRAMEWORKS)('on $name', ({ serve }) => {
  /** The handler takes the nonce for its header, except at `/plain`. */
  async function site(source) {
    let runs = 0;
    const volt = voltWith({ 'page.volt': source }).addFunction('next', () => ++runs);
    const url = await serve(volt, {
      '/plain': ({ render }) => render('page'),
      '/'({ services: { security, response }, render }) {
        response.setHeader('X-Nonce', security.getNonce());
        return render('page', { nonce: security.getNonce() });
      },
    });
    return async (path = '/') => {
      const { text, headers } = await request(url).get(path).expect(200);
      return { text, nonce: headers['x-nonce'] };
    };
  }

  test('the handler, the page and every tag have one nonce, which is new for each request', async () => {
    const visit = await site(TAGS.join('') + BY_HAND);
    const [first, second] = [await visit(), await visit()];
    expect(first.nonce).toMatch(/^[\w-]{24}$/);
    expect(second.nonce).not.toBe(first.nonce);
    expect(noncesIn(first.text)).toEqual(Array(TAGS.length + 1).fill(first.nonce));
  });

  test('tags have none until it is in use', async () => {
    expect(noncesIn((await (await site(TAGS.join('')))('/plain')).text)).toEqual([]);
  });

  test.each([TAGS[0], TAGS[4], BY_HAND, '<script nonce="{{ nonce }}"></script>'])(
    'a fragment with %s has the nonce of each request, whichever came first',
    async (tag) => {
      const visit = await site(`{% cache 'k' %}${tag}{% endcache %}`);
      for (const path of ['/', '/', '/plain', '/']) {
        const { text, nonce } = await visit(path);
        if (nonce) expect(noncesIn(text)).toEqual([nonce]);
      }
    },
  );

  test('a fragment that does not hold it is stored', async () => {
    const visit = await site(`${BY_HAND}{% cache 'k' %}<link rel="icon">{{ next() }}{% endcache %}`);
    expect([(await visit()).text.at(-1), (await visit()).text.at(-1)]).toEqual(['1', '1']);
  });
});

test('outside a request, each render has its own', () => {
  const render = () => noncesIn(new Volt().renderString(BY_HAND + TAGS[4]));
  const [first, second] = [render(), render()];
  expect(first).toEqual([first[0], first[0]]);
  expect(second[0]).not.toBe(first[0]);
});

test('a tag keeps a nonce that it was given', () => {
  const source =
    "{% do csp_nonce() %}{% do assets.addInlineJs('', ['nonce': 'own']) %}{{ assets.outputInlineJs() }}";
  expect(noncesIn(new Volt().renderString(source))).toEqual(['own']);
});

test("an application's own csp_nonce wins", () => {
  expect(new Volt().renderString('{{ csp_nonce() }}', { csp_nonce: () => 'own' })).toBe('own');
});

import { strictEqual } from 'node:assert';
import { makeData } from './data.js';
import * as handWritten from './hand-written.js';
import { contender, race } from './timing.js';
import { voltPages } from './volt.js';

export const PEERS = [
  'pug',
  'art-template',
  'eta',
  'vento',
  'edge',
  'handlebars',
  'ejs',
  'liquidjs',
  'nunjucks',
];

const SPELLINGS = { 34: '&quot;', 38: '&amp;', 60: '&lt;', 62: '&gt;' };

/** Engines spell entities differently, and differ on whether ' needs one. `<`, `>`, `&` and `"` must be escaped. */
function canonical(html) {
  return html
    .replaceAll('\n', '')
    .replaceAll('&apos;', "'")
    .replace(
      /&#(x?[\da-f]+);/gi,
      (_, digits) => SPELLINGS[Number(`0${digits}`)] ?? String.fromCharCode(Number(`0${digits}`)),
    );
}

/** Every engine on every page that it has. */
export async function timePages(effort) {
  const engines = {
    'hand-written': handWritten,
    'volt-view': voltPages('render'),
    renderAsync: voltPages('renderAsync'),
    'stat: true': voltPages('render', { stat: true }),
  };
  for (const name of PEERS) engines[name] = (await import(`./peers/${name}.js`)).default;

  // Every page is warmed before any is timed, so each engine's shared code has seen them all, as in an application.
  const fields = {};
  for (const page of Object.keys(makeData())) {
    const field = (fields[page] = {});
    for (const [engine, { [page]: render }] of Object.entries(engines)) {
      if (!render) continue;
      const data = makeData()[page];
      field[engine] = await contender(() => render(data), effort);
      strictEqual(
        canonical(field[engine].output),
        canonical(field['hand-written'].output),
        `${engine} differs on ${page}`,
      );
    }
  }
  const results = {};
  for (const [page, field] of Object.entries(fields)) results[page] = await race(field, effort);
  return results;
}

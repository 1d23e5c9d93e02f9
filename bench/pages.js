import { makeData } from './data.js';
import * as handWritten from './hand-written.js';
import { assertSamePage } from './same-page.js';
import { contender, race } from './timing.js';
import { voltPages } from './volt.js';

export const PEERS = [
  'pug',
  'ghtml',
  'marko',
  'art-template',
  'eta',
  'vento',
  'edge',
  'handlebars',
  'ejs',
  'liquidjs',
  'nunjucks',
];

export const PAGES = ['greeting', 'feed', 'non-ascii', 'table', 'shop', 'topics', 'profile'];

/** Other ways to call Volt. */
export const VARIANTS = {
  renderAsync: ['renderAsync'],
  'stat: true': ['render', { stat: true }],
  "autoescape: 'context'": ['render', { autoescape: 'context' }],
};

/** Each engine on each of these pages that it has. */
export async function timePages(effort, pages) {
  const engines = {
    'hand-written': handWritten,
    'volt-view': voltPages('render'),
  };
  for (const [name, variant] of Object.entries(VARIANTS)) engines[name] = voltPages(...variant);
  for (const name of effort.peers) engines[name] = (await import(`./peers/${name}.js`)).default;

  // Every page is warmed before any is timed, so each engine's shared code has seen them all, as in an application.
  const fields = {};
  for (const page of pages) {
    const field = (fields[page] = {});
    const template = page === 'non-ascii' ? 'feed' : page;
    for (const [engine, { [template]: render }] of Object.entries(engines)) {
      if (!render) continue;
      const data = makeData()[page];
      field[engine] = await contender(() => render(data), effort);
      assertSamePage(field[engine].output, field['hand-written'].output, `${engine} on ${page}`);
    }
  }
  const results = {};
  for (const [page, field] of Object.entries(fields)) results[page] = await race(field, effort);
  return results;
}

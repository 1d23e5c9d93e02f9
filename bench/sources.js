import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Templates are indented for reading. With that taken out, every engine prints the same bytes. */
export const squeeze = (source) => source.replace(/\n */g, '');

const ROOT = mkdtempSync(join(tmpdir(), 'volt-bench-'));
process.on('exit', () => rmSync(ROOT, { recursive: true }));

/** A folder of templates that lasts as long as the process. */
export function folderOf(templates, extension, prepare = squeeze) {
  const folder = mkdtempSync(join(ROOT, 'views-'));
  for (const [name, source] of Object.entries(templates))
    writeFileSync(join(folder, name + extension), prepare(source));
  return folder;
}

/** Every peer renders these. */
export const PLAIN_PAGES = ['greeting', 'feed', 'table', 'shop'];
/** These sit in a layout and are mostly helpers. The peers that are quickest at calling functions render them. */
export const HELPER_PAGES = ['topics', 'profile'];

/** Each page as the function that `prepare` makes for it. */
export async function sharedPages(prepare, more = []) {
  const pages = {};
  for (const name of [...PLAIN_PAGES, ...more]) pages[name] = await prepare(name);
  return pages;
}

import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Volt } from 'volt-view';

export const ROOT = join(import.meta.dirname, '../..');

export function write(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

/** A folder of these files that lasts for the current test. */
export function folder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'volt-test-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  return write(root, files);
}

export function voltWith(files, options) {
  return new Volt({ views: folder(files), autoescape: true, ...options });
}

export const require = createRequire(import.meta.url);

/** The template that a compiled module exports. */
export const load = (code) => require(join(folder({ 'template.cjs': code }), 'template.cjs'));

/** What `work` throws. */
export function thrown(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}

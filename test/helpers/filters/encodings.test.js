import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { folder, ROOT } from '../../support/files.js';
import { output, run } from '../../support/processes.js';
import { prints, refuses } from './examples.js';

const TEXT = 'é€я世😀';
const RESULTS = {
  utf8: TEXT,
  'UTF-16LE': TEXT,
  ascii: '??????',
  'ISO-8859-1': 'é?????',
  'Windows-1252': 'é€????',
  cp1251: '?€я???',
  'koi8-r': '??я???',
  SJIS: '??я世?',
  gbk: 'é€я世?',
};

prints(
  Object.entries(RESULTS).map(([to, result]) => [`'${TEXT}'|convert_encoding('utf8', '${to}')`, result]),
);
prints([["'é─я'|convert_encoding('utf8', 'cp437')", 'é─?']]);
refuses([
  ["b|convert_encoding('utf9', 'utf8')", 'Unknown encoding "utf9"'],
  ["b|convert_encoding('utf8')", 'Unknown encoding ""'],
]);

test('iconv-lite is loaded when a template first needs it', async () => {
  const script = `import { createRequire } from 'node:module';
    import { Volt } from 'volt-view';
    const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes('iconv'));
    console.log(isLoaded(), new Volt().renderString("{{ 'a'|convert_encoding('utf8', 'utf8') }}"), isLoaded());`;
  expect(await output(script)).toBe('false a true');
});

test('a bundle leaves iconv-lite out, and has the common encodings without it', async () => {
  const contents = `import { Volt } from 'volt-view';
    const convert = (to) => new Volt().renderString("{{ s|convert_encoding('utf8', to) }}", { s: '${TEXT}', to });
    console.log(${JSON.stringify(Object.keys(RESULTS))}.map(convert).join());
    convert('cp437');`;
  const outfile = join(folder(), 'bundle.cjs');
  const options = { outfile, bundle: true, platform: 'node', metafile: true, logLevel: 'error' };
  const { metafile } = await build({ stdin: { contents, resolveDir: ROOT }, ...options });
  expect(Object.keys(metafile.inputs).filter((path) => path.includes('iconv'))).toEqual([]);
  const { stdout, stderr } = await run(process.execPath, [outfile], { env: {} });
  expect(stdout.trim().split(',')).toEqual(Object.values(RESULTS));
  expect(stderr).toContain('Unknown encoding "cp437": install iconv-lite');
});

/** Each folder, with those that it may not import. Imports of types count too. */
const ABOVE = {
  'engine/errors': 'engine/(values|runtime|syntax|compiler|loading)',
  'engine/values': 'engine/(runtime|syntax|compiler|loading)',
  'engine/runtime': 'engine/(syntax|compiler|loading)',
  'engine/syntax': 'engine/(compiler|loading)',
  'engine/compiler': 'engine/loading',
  engine: 'helpers|services|forms|volt|phalcon|adapters|cli',
  helpers: 'engine/(syntax|compiler|loading)|services|forms|volt|phalcon|adapters|cli',
  services: 'engine/(syntax|compiler|loading)|forms|volt|phalcon|adapters|cli',
  forms: 'engine/(syntax|compiler|loading)|volt|phalcon|adapters|cli',
  volt: 'forms|phalcon|adapters|cli',
  phalcon: 'adapters|cli',
  adapters: 'forms|phalcon|cli',
};

const rule = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    rule('no-cycle', {}, { circular: true }),
    ...Object.entries(ABOVE).map(([folder, above]) =>
      rule('imports-point-one-way', { path: `^src/${folder}/` }, { path: `^src/(${above})/` }),
    ),
    rule('only-users-import-an-entry-point', { path: '^src/.+/' }, { path: '^src/[^/]+$' }),
    rule(
      'the-runtime-loads-no-compiler',
      { path: '^src/runtime\\.ts$' },
      { path: '^src/engine/(syntax|compiler|loading)/', reachable: true },
    ),
    rule(
      'the-main-entry-loads-no-extra',
      { path: '^src/index\\.ts$' },
      { path: '^src/(forms|phalcon)/', reachable: true },
    ),
  ],
  options: { includeOnly: '^src/', tsPreCompilationDeps: true, tsConfig: { fileName: 'tsconfig.json' } },
};

import { defineConfig } from 'vitest/config';

/** These start processes, or try thousands of cases. */
const SLOW = [
  'test/{cli,docs,examples}/*.test.js',
  'test/**/{processes,properties,limits,output-size,sizes,sessions,compiled-calls}.test.js',
];

// Tests import the built package by its name, and Node loads it as it would for a user.
const project = (name, include, { exclude = [], timeout = 60_000, ...options }) => ({
  test: {
    name,
    include,
    exclude: ['**/node_modules', ...exclude],
    testTimeout: timeout,
    hookTimeout: timeout,
    server: { deps: { external: [/\/dist\//] } },
    ...options,
  },
});

// Loading the frameworks again for each file would take as long as the tests do.
const shared = { isolate: false, restoreMocks: true, unstubEnvs: true, setupFiles: 'test/support/reset.js' };

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      project('unit-quick', ['test/**/*.test.js'], { ...shared, exclude: [...SLOW, 'test/{e2e,package}'] }),
      project('unit-slow', SLOW, shared),
      project('e2e', ['test/e2e/*.test.js'], { timeout: 120_000 }),
      project('package', ['test/package/*.test.js'], { timeout: 600_000 }),
    ],
  },
});

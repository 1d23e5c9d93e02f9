import { defineConfig } from 'vitest/config';

// Tests import the built package by its name, and Node loads it as it would for a user.
const project = (name, include, testTimeout, exclude = []) => ({
  test: {
    name,
    include,
    exclude: ['**/node_modules', ...exclude],
    testTimeout,
    hookTimeout: testTimeout,
    server: { deps: { external: [/\/dist\//] } },
  },
});

/** These start processes, or try thousands of random templates. */
const SLOW = [
  'test/{cli,docs,examples}/*.test.js',
  'test/**/{processes,properties,limits,output-size,sizes,sessions}.test.js',
];

export default defineConfig({
  test: {
    projects: [
      project('unit-quick', ['test/**/*.test.js'], 60_000, [...SLOW, 'test/e2e', 'test/package']),
      project('unit-slow', SLOW, 60_000),
      project('e2e', ['test/e2e/*.test.js'], 120_000),
      project('package', ['test/package/*.test.js'], 600_000),
    ],
  },
});

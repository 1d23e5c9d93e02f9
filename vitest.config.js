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

export default defineConfig({
  test: {
    projects: [
      project('unit', ['test/**/*.test.js'], 60_000, ['test/e2e', 'test/package']),
      project('e2e', ['test/e2e/*.test.js'], 120_000),
      project('package', ['test/package/*.test.js'], 600_000),
    ],
  },
});

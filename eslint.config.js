import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point one way: adapters, then services and helpers, then the compiler, then the runtime. */
const mayNotImport = (files, ...folders) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns: folders.map((folder) => `**/${folder}/*`) }] },
});

export default defineConfig(
  { ignores: ['dist', '**/node_modules'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  mayNotImport('src/{helpers,services}/**', 'adapters', 'compiler', 'syntax', 'loading'),
  mayNotImport('src/engine/**', 'adapters', 'services', 'helpers'),
  mayNotImport('src/engine/runtime/**', 'adapters', 'services', 'helpers', 'compiler', 'syntax', 'loading'),
);

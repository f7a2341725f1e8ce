import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const forbid = (files, ...patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});
const upwards = (folders) => ({
  regex: `^(\\.\\./)+(${folders}|index\\.js$)|^edn-codec`,
  message: 'Imports go one way: cli → schemas → combinators → edn.',
});
const nodeModules = { regex: '^node:', message: 'This code runs in browsers too.' };

export default defineConfig(
  { ignores: ['dist', 'build', 'coverage', 'site'] },
  js.configs.recommended,
  ts.configs.recommended,
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: { process: 'readonly', console: 'readonly' } } },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: './tsconfig.build.json' } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // The scanner compares character codes and bit flags with named constants.
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
      'no-eval': 'error',
      'no-new-func': 'error',
    },
  },
  forbid(['src/edn/**'], upwards('combinators/|schemas/|cli/'), nodeModules),
  forbid(['src/combinators/**'], upwards('schemas/|cli/'), nodeModules),
  forbid(['src/schemas/**'], upwards('cli/')),
);

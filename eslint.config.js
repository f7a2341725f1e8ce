import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const forbid = (files, ...patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});
const nodeModules = { regex: '^node:', message: 'This code runs in browsers too.' };
const importsOf = (folders, order) => ({
  regex: `^(\\./|(\\.\\./)+)(${folders.join('|')})|^edn-codec`,
  message: `A folder may import only from those before it: ${order.join(', ')}.`,
});

const LAYERS = ['edn', 'combinators', 'schemas', 'cli'];
const ROOMS = {
  edn: ['text', 'values', 'errors', 'scan', 'read', 'write', 'stream', 'json', 'cirru'],
  combinators: ['keys', 'core', 'scalars', 'collections', 'maps', 'unions', 'sequences', 'validation', 'parser'],
};

const after = (order, name) => order.slice(order.indexOf(name) + 1).map((later) => `${later}/`);

/** A later entry replaces an earlier one's rule, so each room repeats its layer's. */
const importRules = LAYERS.slice(0, -1).flatMap((layer) => {
  const rooms = ROOMS[layer] ?? [];
  const own = [
    importsOf([...after(LAYERS, layer), '\\.\\./index\\.js$'], LAYERS),
    ...(ROOMS[layer] ? [nodeModules] : []),
  ];
  return [
    forbid([`src/${layer}/**`], ...own),
    ...rooms
      .slice(0, -1)
      .map((room) => forbid([`src/${layer}/${room}/**`], ...own, importsOf(after(rooms, room), rooms))),
  ];
});

export default defineConfig(
  { ignores: ['dist', 'build', 'coverage', 'site'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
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
  importRules,
  // The rest of the library runs in browsers too.
  forbid(
    ['src/schemas/*.ts', 'src/schemas/{cirru,compile,docs,edit,infer,interop}/**'],
    importsOf(['cli/'], LAYERS),
    nodeModules,
  ),
);

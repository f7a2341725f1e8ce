import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse } from 'dotenv';
import { loadConfigOrThrow, surveyConfig } from 'edn-codec/config';
import { toEnvExample } from 'edn-codec/docs';
import { inferConfig, toTypeScript } from 'edn-codec/infer';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { sharedPath, sharedText } from '../support/shared.js';

const root = resolve(import.meta.dirname, '../..');
const [folder, file] = [sharedPath('lrsql'), sharedPath('lrsql/config.edn')];
const config = surveyConfig(file, { includeRoots: [folder] });
const schema = inferConfig(config);

/** The files that the config includes at any depth, found by their text alone. */
function filesRead() {
  const names = new Set(['config.edn']);
  const textOf = (name: string) => sharedText('lrsql', name).replace(/^\s*;.*/gm, '');
  for (const name of names) for (const [, other] of textOf(name).matchAll(/#include\s+"(.*?)"/g)) names.add(other);
  return [...names].map(textOf);
}

/** Each `#env`, with what follows it in its `#or`. */
const written = filesRead().flatMap((text) =>
  [...text.matchAll(/#env (\w+)(?: +("[^"]*"|[^\s\]]+)\])?/g)].map(([, name, fallback]) => ({ name, fallback })),
);

function page() {
  const module = join(root, 'build/lrsql-docs/schema.ts');
  mkdirSync(join(module, '..'), { recursive: true });
  writeFileSync(module, toTypeScript(schema, { name: 'config' }));
  const flags = ['--schema', `${module}#config`, '--config', file, '--include-root', folder];
  const env = { ...process.env, TSX_TSCONFIG_PATH: join(root, 'tsconfig.json') };
  const call = ['--import', 'tsx', 'src/cli/main.ts', 'docs', ...flags];
  const { stdout, stderr } = spawnSync(process.execPath, call, { cwd: root, env, encoding: 'utf8' });
  assert.is(stderr, '');
  return stdout;
}

test("docs --config lists every variable that lrsql's profiles read, with its fallback, and no secret's", () => {
  const markdown = page();
  const rows = new Map([...markdown.matchAll(/^\| `(LRSQL_\w+)` .*/gm)].map(([row, name]) => [name, row]));
  assert.equal([...rows.keys()].sort(), [...new Set(written.map(({ name }) => name))].sort());
  for (const { name, fallback = 'nil' } of written) {
    const isSecret = rows.get(name)?.includes('**Secret.**');
    assert.match(
      rows.get(name)!,
      fallback === 'nil' ? 'optional' : isSecret ? 'hidden default' : `\`${fallback}\``,
      name,
    );
  }
  const secrets = [...rows].filter(([, row]) => row.includes('hidden default')).map(([name]) => name);
  assert.equal(secrets, ['LRSQL_KEY_PASSWORD']);
  assert.not.match(markdown, /lrsql_pass|"password"/);
});

test('its env file has them all, and changes no profile', () => {
  const text = toEnvExample(schema, { config });
  for (const { name } of written) assert.match(text, `${name}=`);
  for (const profile of config.profiles) {
    const load = (env: Record<string, string>) =>
      loadConfigOrThrow(schema, file, { profile, env, includeRoots: [folder] });
    assert.equal(load(parse(text)), load({}));
  }
});

test.run();

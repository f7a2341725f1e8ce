// `expect` in cases.json is what Aero 1.1.6 returns; `refuseNaming` marks where a mistake is reported in place of nil.
import { readFileSync } from 'node:fs';
import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { load, loadError } from './support.js';

interface Case {
  name: string;
  files: Record<string, string>;
  profile?: string;
  expect?: string;
  refuseNaming?: string;
}

const { env, cases }: { env: Record<string, string>; cases: Case[] } = JSON.parse(
  readFileSync(new URL('cases.json', import.meta.url), 'utf8'),
);

const canonical = (value: e.EdnValue) => e.print(value, { sortKeys: true });

for (const { name, files, profile, expect, refuseNaming } of cases) {
  test(name, () => {
    if (expect) return assert.is(canonical(load(e.any(), files, { env, profile })), canonical(e.read(expect)));
    const { issues } = loadError(e.any(), files, { env, profile });
    assert.is(issues.length, 1);
    const [{ file, line, column, message }] = issues;
    assert.match(`${file}:${line}:${column} ${message}`, refuseNaming as string);
  });
}

test.run();

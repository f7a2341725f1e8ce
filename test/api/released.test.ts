// The folder `released` holds what commit fdb8a4f offered and wrote. No command updates it.
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { root, scratchFolder } from '../support/built.js';
import { Project } from '../support/command.js';
import { complaintsAbout, programOf } from '../support/compile.js';
import { breaksIn, releasedApi, releasedValues, writeReleasedModule } from './released-types.js';

const kept = (name: string) => join(import.meta.dirname, 'released', name);
const project = new Project();

mkdirSync(join(root, 'build'), { recursive: true });
const scratch = scratchFolder(join(root, 'build'));
const released = writeReleasedModule(join(scratch, 'released.ts'), releasedApi);
// A release that had more than this one: the check must miss each thing.
const richer = writeReleasedModule(
  join(scratch, 'richer.ts'),
  releasedApi
    .replace('function nil(', 'function none(): void;\nfunction nil(')
    .replace('interface ReadOptions {', 'interface ReadOptions {\nreadonly loose?: boolean;')
    .replace('function tokens(input: Input', 'function tokens(input: Input | number'),
);
const program = programOf([released, richer, kept('program.fixture.ts')]);

test('every released export is there, and takes what it took', () => {
  assert.equal(complaintsAbout(program, released), []);
  assert.equal(breaksIn(program, released), []);
});

test('that check notices a lost export, option or kind of argument', () => {
  const breaks = breaksIn(program, richer);
  for (const each of ['none is gone', 'ReadOptions has lost loose', 'tokens(input) no longer takes what it took']) {
    assert.ok(breaks.includes(each), each);
  }
});

test('a program that was written against the release compiles, with the same inferred types', () => {
  assert.equal(complaintsAbout(program, kept('program.fixture.ts')), []);
});

test('every released value is exported at run time', async () => {
  for (const { entry, names } of releasedValues) {
    const exported = await import(entry);
    assert.equal(
      names.filter((name) => !(name in exported)),
      [],
      entry,
    );
  }
});

/** Each flag, with whether it takes a value, and each of its choices. */
function flagsIn(help: string) {
  return help.split(/\n(?= {2}-)/).flatMap((option) => {
    const [, names, value = ''] = /^ {2}((?:-\w, )?--[\w-]+)( <)?/.exec(option) ?? [];
    const choices = /choices:([^]*?)(default|\))/.exec(option)?.[1].match(/"[^"]+"/g) ?? [];
    return (names?.split(', ') ?? []).flatMap((name) => [
      name + value,
      ...choices.map((choice) => `${name} ${choice}`),
    ]);
  });
}

test('every released command and flag is there, and takes what it took', () => {
  for (const help of readFileSync(kept('help.txt'), 'utf8').split('Usage: edn-codec ').slice(1)) {
    const command = /^[\w-]+/.exec(help) ?? [];
    const today = project.run([...command, '--help']).stdout;
    assert.ok(today.startsWith(`Usage: edn-codec ${command[0] ?? ''}`));
    assert.equal(
      flagsIn(help).filter((flag) => !flagsIn(today).includes(flag)),
      [],
      command[0],
    );
  }
});

test('the lossless JSON form, version 1, opens whole', () => {
  const { stdout, stderr } = project.run(['from-json', '--lossless', kept('lossless-1.jsonl')]);
  assert.is(stderr, '');
  assert.is(e.print(e.readAll(stdout)), e.print(e.readAll(readFileSync(kept('lossless-1.edn')))));
});

test.run();

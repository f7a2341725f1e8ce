import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { explained, type Files, loadError, loadIssues, loadWarnings, type Options, resolved } from '../support.js';

const ABC = '[#env A #env B #env C]';
const values = (files: Exclude<Files, string>, options: Options) => resolved({ 'config.edn': ABC, ...files }, options);

test('a .env file may have CR LF, a byte-order mark or UTF-16', () => {
  const text = 'A=a # why\r\n  # B=no\r\nexport B = "two\r\nlines"\r\n\r\nC=\'ü#\'\r\n';
  const marked = `\ufeff${text}`;
  for (const content of [text, marked, Buffer.from(marked, 'utf16le'), Buffer.from(marked, 'utf16le').swap16()]) {
    assert.is(values({ '.env': content }, { envFiles: ['.env'] }), '["a" "two\\nlines" "ü#"]');
    assert.equal(loadWarnings(e.any(), { 'config.edn': ABC, '.env': content }, { envFiles: ['.env'] }), []);
  }
});

test('the real environment wins over folders, those over .env files, and a later one over an earlier', () => {
  const files = { one: 'A=1\nB=1\nC=1', two: 'C=2', 'x/A': 'x', 'x/B': 'x', 'y/B': 'y' };
  assert.is(values(files, { env: { A: 'real' }, envFiles: ['one', 'two'], envDirs: ['x', 'y'] }), '["real" "y" "2"]');
});

test('a mounted file loses its last line end, and only that', () => {
  const files = { 'run/A': 'a\r\n', 'run/B': ' b\n\n', 'run/C/x': '', 'run/..data/C': 'c' };
  assert.is(values(files, { envDirs: ['run'] }), '["a" " b\\n" nil]');
  assert.is(resolved({ 'config.edn': '#env "../config.edn"', 'run/A': '' }, { envDirs: ['run'] }), 'nil');
});

test('a variable with the suffix names a file, in any source', () => {
  const files = { a: 'a\n', b: 'b', '.env': 'A=shadowed\nB_FILE=b' };
  const options = { env: { A_FILE: 'a' }, envFiles: ['.env'] };
  assert.is(values(files, { ...options, envFileSuffix: '_FILE' }), '["a" "b" nil]');
  assert.is(values(files, options), '["shadowed" nil nil]');
  assert.equal(loadWarnings(e.literal('1'), '#env A', { env: { A: '1', A_FILE: 'a' }, envFileSuffix: '_FILE' }), [
    'variable A and A_FILE are both set, and A_FILE is passed over',
  ]);
});

test('with emptyAsUnset, an empty variable gives way to the next source or the fallback', () => {
  const files = { 'config.edn': '[#env A #or [#env B 1] #env C]', '.env': 'A=a\nB=', 'run/C': '\n' };
  const options = { env: { A: '' }, envFiles: ['.env'], envDirs: ['run'] };
  assert.is(resolved(files, options), '["" "" ""]');
  assert.is(resolved(files, { ...options, emptyAsUnset: true }), '["a" 1 nil]');
});

test("a source that can't be read is an issue, unless it is optional and missing", () => {
  const optional = [{ path: 'gone', optional: true }];
  assert.is(values({}, { envFiles: optional, envDirs: optional }), '[nil nil nil]');
  const files = { 'config.edn': '{:a #or [#env A 1]}', latin: Buffer.from('A=ü', 'latin1') };
  const env = { A_FILE: '/gone/a', B_FILE: 'hunter2' };
  const schema = e.mapOf({ a: e.int(), b: e.string().secret().env('B') });
  assert.equal(
    loadIssues(schema, files, { env, envFiles: ['gone', 'latin'], envDirs: ['gone'], envFileSuffix: '_FILE' }),
    [
      "gone:file can't read the file of variables: it does not exist",
      'latin:encoding the input is not valid UTF-8 at byte 2; save it as UTF-8',
      "gone:file can't read the folder of variables: it does not exist",
      "config.edn:1:10 file [:a] can't read /gone/a, which A_FILE names: it does not exist (from the variable A)",
      "file [:b] can't read ***, which B_FILE names: it does not exist (from the variable B)",
    ],
  );
});

test('a line of a .env file that sets nothing gets a warning, which does not quote it', () => {
  const files = { 'config.edn': '1', '.env': 'A=1\nB hunter2\nC=3' };
  const { message } = loadError(e.int(), files, { envFiles: ['.env'], failOnWarning: true });
  assert.is(message, '.env:2:1: this line is not NAME=value, and is passed over\n  2 | ***\n    | ^^^');
});

test('issues and listings say where a variable is from', () => {
  const files = { 'config.edn': ABC, '.env': '# first\nA=a', 'run/B': 'b', c: 'c' };
  const options = { env: { C_FILE: 'c' }, envFiles: ['.env'], envDirs: ['run'], envFileSuffix: '_FILE' };
  const sources = ['A in .env:2', 'B in run/B', 'C in c, which C_FILE names'];
  assert.equal(
    loadError(e.vectorOf(e.int()), files, options).issues.map(({ message }) => message.replace(/.*variable |\)/g, '')),
    sources,
  );
  assert.equal(explained(e.any(), files, options).match(/(?<=\$).*/g), sources);
});

test('the lines of a .env file are counted alike with any line end', () => {
  for (const end of ['\n', '\r\n', '\r']) {
    const files = { 'config.edn': ABC, '.env': ['# first', 'A="a', '"', '', 'B=b', 'C=c'].join(end) };
    assert.equal(explained(e.any(), files, { envFiles: ['.env'] }).match(/(?<=\.env:)\d+/g), ['2', '5', '6']);
  }
});

test('a value that a shell would read otherwise gets a warning, if it is read', () => {
  const warnings = (text: string) => loadWarnings(e.any(), { 'config.edn': ABC, '.env': text }, { envFiles: ['.env'] });
  assert.equal(warnings('A=pa#ss\nB="${HOME}/b"\nC=\'open\nD=not#read'), [
    '.env:1:1 variable A ends at a #, which starts a comment; put the value in quotes',
    '.env:2:1 variable ${…} in B is not expanded; if that is meant, put the value in single quotes',
    '.env:3:1 variable the quote in C is never closed, so it is part of the value',
  ]);
  assert.equal(warnings("A=\"pa#ss\"#why\nB='${HOME}'\nC=it's $5 # or ${MORE}#"), []);
});

test('a secret in the place of its path is not shown, though it has slashes or dots', () => {
  const schema = e.mapOf({ a: e.string().secret().env('A') });
  const shown = (A_FILE: string) =>
    loadError(
      schema,
      { 'config.edn': '{}', 'Run/B': '' },
      { env: { A_FILE }, envFileSuffix: '_FILE' },
    ).message.includes(A_FILE);
  assert.equal(['wJal/K7MD/bPx', '/wJalK7/bPx', 'open.sesame', 'ab/cd', '/wJal'].filter(shown), []);
  assert.ok(['/run/gone/DB_PASSWORD', './gone/a', 'Run/A'].every(shown));
});

test('a file is no folder of variables, even an optional one', () => {
  assert.equal(loadIssues(e.int(), '1', { envDirs: [{ path: 'config.edn', optional: true }] }), [
    "config.edn:file can't read the folder of variables: it is a file",
  ]);
});

test.run();

import { readFileSync, statSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, success, verdict } from '../support/command.js';

const project = new Project({
  'schema.js': `import * as e from 'edn-codec';
export const server = e.mapOf({ port: e.int({ max: 65535 }), token: e.string().secret() });`,
});
const run = (...args: string[]) => project.run(args);
const pipe = (input: string, ...args: string[]) => project.run(args, { input });

test('set writes the value as it was typed, and remove takes a line', () => {
  assert.equal(
    pipe('{:a 1} ; c\r\n', 'set', ':b :c', '^:m [ 0x1F ; d\n #:x{:y 1.50}]'),
    success('{:a 1 :b {:c ^:m [0x1F #:x{:y 1.50}]}} ; c\r\n'),
  );
  assert.equal(pipe('[1]', 'set', '0', '-2'), success('[-2]'));
  assert.equal(pipe('{:a 1 ; c\n :b 2}', 'remove', ':a'), success('{:b 2}'));
  assert.equal(verdict(pipe('{:a 1}', 'remove', ':b')), [1, '<stdin>:1:1: missing key :b']);
  assert.is(pipe('{}', 'set', ':a', '1 2').status, 2);
  assert.equal(verdict(pipe('{}', 'set', '--write', ':a', '1')), [
    2,
    'error: --write needs a file, not standard input',
  ]);
});

test('--write keeps the encoding and the byte-order mark', () => {
  const encodings = [
    (text: string) => Buffer.from(`\ufeff${text}`),
    (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    (text: string) => Buffer.from(text, 'utf16le').swap16(),
  ];
  for (const encode of encodings) {
    project.write('a.edn', encode('{:a "é"\r\n :b 2}\r\n'));
    assert.equal(run('set', '--write', ':c', '"😀"', 'a.edn'), success());
    assert.equal(readFileSync(project.path('a.edn')), encode('{:a "é"\r\n :b 2\r\n :c "😀"}\r\n'));
  }
});

test('with --schema, a result that does not fit is not written, and no secret is shown', () => {
  const text = '{:port 80 :token "s3cret"}';
  project.write('server.edn', text);
  const edit = (...args: string[]) => run(...args, 'server.edn', '--write', '--schema', 'schema.js');
  const refusals = [edit('set', ':port', '70000'), edit('remove', ':port'), edit('set', ':token :a', '1')];
  assert.equal(refusals.map(verdict), [
    [1, 'server.edn:1:8: [:port] expected an integer of at most 65535, found 70000'],
    [1, 'server.edn:1:1: missing key :port, which takes an integer of at most 65535'],
    [1, 'server.edn:1:18: expected a map with the key :a, found ***'],
  ]);
  for (const { stderr } of refusals) assert.not.match(stderr, 's3cret');
  assert.is(project.read('server.edn'), text);
  assert.equal(edit('set', ':port', '81'), success());
  assert.is(project.read('server.edn'), text.replace('80', '81'));
});

test("fmt keeps a file's line ends, and with --indent-only its spacing", () => {
  project.write('tidy.edn', '\ufeff{:a 1\r\n :b "x\ny"}\r\n');
  project.write('messy.edn', '\ufeff{:a 1 ; c\r\n:b [1000 2000]}');
  const { ino } = statSync(project.path('tidy.edn'));
  assert.equal(run('fmt', '--write', '--width', '12', 'tidy.edn', 'messy.edn'), success());
  assert.is(statSync(project.path('tidy.edn')).ino, ino);
  assert.is(project.read('messy.edn'), '\ufeff{:a 1 ; c\r\n :b [1000\r\n     2000]}\r\n');
  assert.equal(pipe('[1  2\r\n3]', 'fmt', '--indent-only'), success('[1  2\r\n 3]'));
});

test.run();

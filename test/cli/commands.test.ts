import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, success, verdict } from '../support/command.js';

const project = new Project({
  'schema.js': `import * as e from 'edn-codec';
    export const server = e.mapOf({ port: e.int({ max: 65535 }).doc('Where to listen.'), key: e.string().secret().optional() });`,
  'good.edn': '{:port 80 :key "hunter2"}\n',
  'wrong.edn': '{:port 80800 :key :hunter2}\n',
  'broken.edn': '{:port [1}\n',
  'profiles.edn': '{:port #profile {:prod 443 :default 80}}\n',
  'good.cirru': '{} (:port 80)\n',
  'wrong.cirru': '{}\n  :port |x\n',
});
const run = (...args: string[]) => project.run(args);
const pipe = (input: string, ...args: string[]) => project.run(args, { input });
const schema = ['--schema', 'schema.js#server'];
const UNCLOSED = 'broken.edn:1:10: [:port] expected ] to close the vector opened at line 1, column 8, found }';

test('check reads syntax, and goes on after a bad file or element', () => {
  assert.equal(run('check', 'good.edn', 'good.cirru'), success());
  assert.equal(verdict(run('check', 'broken.edn', 'none.edn', '.', 'good.edn')), [
    1,
    UNCLOSED,
    "none.edn: can't read it: no such file or directory",
    ".: can't read it: illegal operation on a directory",
  ]);
  assert.equal(verdict(pipe('1x\n0x1\n2x 3x', 'check', '--strict', '--limit', 'issues=2')), [
    1,
    '<stdin>:1:1: 1x is not a valid number',
    '<stdin>:2:1: a hexadecimal integer is a Clojure extension, not strict EDN: 0x1',
    'stopped after 2 issues (limits.issues)',
  ]);
});

test('check --schema reads EDN and Cirru, and masks secrets', () => {
  assert.equal(run('check', ...schema, 'good.edn', 'good.cirru'), success());
  const result = run('check', ...schema, 'wrong.edn', 'wrong.cirru');
  assert.equal(verdict(result), [
    1,
    'wrong.edn:1:8: [:port] expected an integer of at most 65535, found 80800',
    'wrong.edn:1:19: [:key] expected a string, found ***',
    'wrong.cirru:2:9: [:port] expected an integer of at most 65535, found "x"',
  ]);
  assert.not.match(result.stderr, 'hunter2');
  assert.equal(verdict(pipe('', 'check', ...schema)), [1, '<stdin>:1:1: expected an element, found no input']);
});

test('check --schema takes each top-level element, or each item', () => {
  const issue = '<stdin>:2:1: [1] missing key :port, which takes an integer of at most 65535';
  assert.equal(verdict(pipe('{:port 1}\n{}', 'check', ...schema)), [1, issue]);
  assert.equal(verdict(pipe('[{:port 1}\n{}]', 'check', '--elements', ...schema)), [1, issue]);
  assert.equal(verdict(pipe(`{:port 1}${' '.repeat(5e6)}\n{}`, 'check', ...schema)), [1, issue]);
});

test('--lines reports a bad line and goes on, and --lenient reads what Clojure prints', () => {
  const log = '{:port 1 :a/2b #"\\d"}\n{:port\n{:port 3}\n';
  const cut = '<stdin>:2:1: the map opened at line 2, column 1 is never closed: expected }';
  const json = pipe(log, 'json', '--lines', '--lenient', '--keys', 'camel');
  assert.is(json.stdout, '{"port":1,"a/2b":{"tag":"regex","value":"\\\\d"}}\n{"port":3}\n');
  assert.equal(verdict(json), [1, cut]);
  const got = pipe(`${log}{}`, 'get', '--lines', '--lenient', ':port');
  assert.equal([got.stdout, ...verdict(got)], ['1\n3\n', 1, cut, '<stdin>:4:1: missing key :port']);
  assert.equal(verdict(pipe(log, 'check', '--lines', '--lenient', ...schema)).slice(2), [
    cut.replace(' the', ' [1] the'),
  ]);
  assert.equal(verdict(run('check', '--lines', 'good.cirru')), [
    2,
    'error: --lines takes only EDN, and good.cirru is Cirru',
  ]);
  assert.equal(pipe('{"firstName":1}', 'from-json', '--keys', 'kebab'), success('{:first-name 1}\n'));
});

test('check --json prints the issues as data', () => {
  assert.equal(run('check', '--json', 'good.edn'), success('[]\n'));
  const { status, stdout, stderr } = pipe('[1x]', 'check', '--json', '-', 'none.edn');
  assert.equal([status, stderr], [1, '']);
  const place = { offset: 1, end: 3, line: 1, column: 2 };
  assert.equal(JSON.parse(stdout), [
    { code: 'syntax', message: '1x is not a valid number', path: [0], file: '<stdin>', ...place },
    { code: 'file', message: "can't read it: no such file or directory", path: [], file: 'none.edn' },
  ]);
});

test('fmt prints, or with --check names what would change', () => {
  assert.equal(pipe('{ :a 1 ; c\n:b 2}', 'fmt'), success('{:a 1 ; c\n :b 2}\n'));
  assert.equal(pipe('[1 2 3]', 'fmt', '--width', '5'), success('[1 2\n 3]\n'));
  assert.equal(run('fmt', '--check', 'good.edn'), success());
  assert.equal(verdict(pipe('[ 1]', 'fmt', '--check', '-', 'broken.edn')).slice(0, 2), [1, '<stdin>: not formatted']);
  assert.equal(verdict(run('fmt', '--limit', 'elementSize=5', 'good.edn')), [
    1,
    'good.edn: it must be read whole, and is larger than 5 bytes (limits.elementSize)',
  ]);
});

test('fmt --write replaces a file, keeps its mode and links, and leaves the others alone', () => {
  const files = { 'messy.edn': '[ 1 ]', 'tidy.edn': '[1]\n', 'broken.edn': '[ 1' };
  for (const [name, text] of Object.entries(files)) project.write(`fmt/${name}`, text);
  chmodSync(project.path('fmt/messy.edn'), 0o640);
  symlinkSync('messy.edn', project.path('fmt/link.edn'));
  const inodes = () => Object.keys(files).map((name) => statSync(project.path(`fmt/${name}`)).ino);
  const before = inodes();

  assert.is(run('fmt', '--write', 'fmt/broken.edn', 'fmt/link.edn', 'fmt/tidy.edn').status, 1);
  assert.equal([project.read('fmt/messy.edn'), project.read('fmt/broken.edn')], ['[1]\n', '[ 1']);
  assert.equal(
    inodes().map((inode, index) => inode === before[index]),
    [false, true, true],
  );
  assert.is(statSync(project.path('fmt/messy.edn')).mode & 0o777, 0o640);
  assert.ok(lstatSync(project.path('fmt/link.edn')).isSymbolicLink());
  assert.is(readdirSync(project.path('fmt')).length, 4);
});

test('json and from-json convert', () => {
  assert.equal(pipe('{:a 12345678901234567890} (b)', 'json'), success('{"a":12345678901234567890}\n["b"]\n'));
  assert.equal(run('json', '--pretty', 'good.cirru'), success('{\n  "port": 80\n}\n'));
  assert.equal(pipe('[] 1', 'json', '--cirru'), success('[1]\n'));
  assert.equal(verdict(run('json', 'broken.edn')), [1, UNCLOSED]);
  assert.equal(pipe('{"a": [1.5, null]} 2', 'from-json'), success('{:a [1.5 nil]}\n2\n'));
  assert.equal(pipe(pipe('(f [x])', 'json', '--lossless').stdout, 'from-json', '--lossless'), success('(f [x])\n'));
  assert.equal(verdict(pipe('[1,]', 'from-json')), [1, '<stdin>:1:4: [1] expected a JSON value, found ]']);
});

test('get prints the element at a path', () => {
  assert.equal(pipe('{:b [{:kids [1 2 {:c "d"}]}]}', 'get', ':b 0 :kids 2'), success('{:c "d"}\n'));
  assert.equal(run('get', ':port', 'good.cirru'), success('80\n'));
  const missing = 'good.cirru:1:1: missing key :prot; did you mean :port?';
  assert.equal(verdict(run('get', ':prot', 'good.cirru')), [1, missing]);
  assert.equal(verdict(pipe('; none', 'get', ':a')), [1, '<stdin>: expected an element, found no input']);
});

test('docs prints each format', () => {
  const docs = (...args: string[]) => run('docs', ...schema, ...args).stdout;
  assert.match(docs('--title', 'Server'), /^# Server\n[^]*Where to listen/);
  assert.match(docs('--format', 'html'), /^<!doctype html>/i);
  assert.equal(pipe(docs('--format', 'example'), 'check', ...schema), success());
  assert.equal(JSON.parse(docs('--format', 'json-schema')).required, ['port']);
});

test('infer prints a module', () => {
  assert.match(
    pipe('{:a 1} {:a 2}', 'infer', '--name', 'event').stdout,
    'export const event = e.mapOf({ a: e.int() });',
  );
  assert.match(verdict(run('infer', 'good.edn', 'broken.edn')).join(' '), /^1 broken\.edn:1:10: /);
});

test('config prints the result with origins, and masks secrets', () => {
  const { status, stdout } = run('config', ...schema, '--profile', 'prod', 'good.edn', 'profiles.edn');
  assert.is(status, 0);
  assert.match(stdout, /:port 443}? +; profiles\.edn:1:/);
  assert.match(stdout, /:key \*\*\*}? +; good\.edn:1:16/);
  assert.match(pipe('{:port 1}', 'config', ...schema).stdout, /:port 1} +; <stdin>:1:8/);
  assert.match(verdict(run('config', ...schema, 'wrong.edn')).join(' '), /^1 wrong\.edn:1:8: /);
});

test('a wrong call exits with 2, and says why', () => {
  const calls: [string[], string][] = [
    [[], 'Usage: edn-codec'],
    [['chekc'], 'Did you mean check?'],
    [['json', 'a', 'b'], 'too many arguments'],
    [['json', '--limit', 'size=1'], 'It must be like depth=1000'],
    [['fmt', '--width', '0'], 'It must be a whole number above 0.'],
    [['fmt', '--check', '--write', 'good.edn'], 'cannot be used with'],
    [['fmt', '--write'], '--write needs files, not standard input'],
    [['fmt', '--write', 'good.cirru'], 'fmt takes only EDN, and good.cirru is Cirru'],
    [['check', '--elements'], '--elements needs --schema'],
    [['get', '[:a'], 'It must be EDN: '],
    [['docs'], "required option '--schema <module#export>'"],
    [['docs', ...schema, '--format', 'pdf'], 'Allowed choices are'],
    [['infer', '--name', 'a b', 'good.edn'], "can't name the schema"],
  ];
  for (const [args, reason] of calls) {
    const { status, stdout, stderr } = run(...args);
    assert.equal([status, stdout], [2, ''], args.join(' '));
    assert.match(stderr, reason);
    assert.not.match(stderr, /^\s+at /m);
  }
});

test('every command has help with examples', () => {
  for (const command of ['check', 'fmt', 'json', 'from-json', 'get', 'docs', 'infer', 'config']) {
    const { status, stdout } = run(command, '--help');
    assert.is(status, 0);
    assert.match(stdout, `Examples:\n  edn-codec ${command} `);
  }
  assert.equal(
    run('--version'),
    success(`${JSON.parse(project.read('node_modules/edn-codec/package.json')).version}\n`),
  );
});

test.run();

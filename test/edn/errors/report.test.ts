import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { errorFrom } from '../../support/issues.js';
import { table } from '../../support/table.js';

test('a report shows each issue with its line and a caret, and holds it as plain data', () => {
  const server = e.mapOf({ host: e.string(), port: e.int({ min: 1, max: 65535 }) });
  const text = '{:server\n  {\n   :port 80800\n   :hots "localhost"}}';
  const error = errorFrom(() => e.decodeOrThrow(e.mapOf({ server }), text, { file: 'config.edn' }));
  assert.is(error.name, 'EdnError');
  assert.fixture(
    error.message,
    `config.edn:3:10: [:server :port] expected an integer from 1 to 65535, found 80800
  3 |    :port 80800
    |          ^^^^^
config.edn:4:4: [:server] unknown key :hots; did you mean :host?
  4 |    :hots "localhost"}}
    |    ^^^^^`,
  );
  assert.equal(error.issues[0], {
    code: 'range',
    message: 'expected an integer from 1 to 65535, found 80800',
    path: [':server', ':port'],
    file: 'config.edn',
    offset: 22,
    end: 27,
    line: 3,
    column: 10,
  });
});

const reportOf = (text: string) => errorFrom(() => e.read(text)).message;

table('the excerpt of', (text: string) => reportOf(text).split('\n').slice(1), [
  ['[\r\n\r\t1x]', ['  3 |  1x]', '    |  ^^']],
  ['["日本😀e\u0301" 1x]', ['  1 | ["日本😀e\u0301" 1x]', '    |            ^^']],
  ['["\u001b[2J" 1x]', ['  1 | ["\\u001b[2J" 1x]', '    |              ^^']],
  ['#{[1\n2] [1\n2]}', ['  2 | 2] [1', '    |    ^^']],
  [
    `[${'1 '.repeat(500)}1x${' 1'.repeat(500)}]`,
    [`  1 | …${'1 '.repeat(30)}1x${' 1'.repeat(29)}…`, `    | ${' '.repeat(61)}^^`],
  ],
]);

test('long values and deep paths are shortened in a message', () => {
  assert.match(reportOf(`1${'x'.repeat(500)}`), /^1:1: 1x{56}… is not a valid number\n/);
  assert.match(reportOf(`${'['.repeat(20)}1x${']'.repeat(20)}`), /^1:21: \[(0 ){8}…( 0){7}\] 1x/);
});

table('the path in', (text: string) => errorFrom(() => e.read(text)).issues[0].path, [
  ['{:a [0 #_ 1 ^:m b #my/t {"k" 1x}]}', [':a', 2, '"k"']],
  ['#:n{:a 1x}', [':n/a']],
  ['{[1\n 2] 1x}', ['[1 2]']],
  ['{#my/t 1 1x}', ['#my/t 1']],
  ['{:a {[1x] 1}}', [':a']],
]);

test.run();

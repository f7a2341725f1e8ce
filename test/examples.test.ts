import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import * as e from 'edn-codec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { query, rules, transaction } from '../examples/datomic.js';
import { Matrix, matrix, Point, Rect, rect, taggedRect } from '../examples/geometry.js';
import { markup } from '../examples/hiccup.js';
import { operation } from '../examples/jepsen.js';
import { objects } from '../examples/lacinia.js';
import { dependency } from '../examples/leiningen.js';
import { call, post } from '../examples/rpc/client.js';
import { replies } from '../examples/rpc/protocol.js';
import { rpcServer } from '../examples/rpc/server.js';
import { migration, migrationSchema } from '../examples/sharetribe/migration.js';
import { processSchema } from '../examples/sharetribe/process.js';
import { Book, book, contacts, describe } from '../examples/tags.js';
import { refusesTexts, roundTrips } from './support/schemas.js';
import { table } from './support/table.js';

const room = new Rect(new Point(0, 0), new Point(4, 2.5));

roundTrips([
  [rect, '{:upper-left {:x 0.0 :y 0.0} :lower-right {:x 4.0 :y 2.5}}', room],
  [taggedRect, '#geo/rect {:upper-left #geo/point {:x 0.0 :y 0.0} :lower-right #geo/point {:x 4.0 :y 2.5}}', room],
  [matrix, '[[1 2 3] [4 5 6]]', new Matrix(3, [1, 2, 3, 4, 5, 6])],
  [
    book,
    '#lending_library.core.Book{:title "Rivers", :page-count 212}',
    new Book('Rivers', 212),
    '#lending_library.core.Book {:title "Rivers" :page-count 212}',
  ],
]);

const same = (schema: e.Schema<unknown>, text: string): [e.Schema<unknown>, string, string] => [schema, text, text];

table(
  'writes back as it was',
  (schema: e.Schema<unknown>, text: string) => e.encode(schema, e.decodeOrThrow(schema, text)),
  [
    same(markup, '[:div {:id "a"} "text" [:br] [:p {} ":b"]]'),
    same(objects, '{:User {:fields {:friends {:type (non-null (list :User)) :args {:first {:type Int}}}}}}'),
    same(
      query,
      '[:find ?name (count ?t) :in $ [?year ...] :where [?r :year ?year] [(< ?year 1970.0)] (track ?r ?t "x")]',
    ),
    same(rules, '[[(search ?q ?t) [(fulltext $ :track/name ?q) [[?t ?name]]]]]'),
    same(
      transaction,
      '[[:db/add "new" :artist/country :country/GB] [:db/retract [:artist/name "Ada"] :artist/label 17] [:db/retractEntity :country/XX] {:db/id "new" :artist/name "country/GB" :artist/mentor [:artist/name "Bo"]}]',
    ),
    same(dependency, '[reagent "1.2" :scope "test" :exclusions [cljsjs/react [a/b :classifier "c"]]]'),
    same(operation, '{:type :fail :f :transfer :process 1 :time 2 :index 3 :value [:negative 5 -2]}'),
    same(operation, '{:type :info :f :start-partition :process :nemesis}'),
  ],
);

test('a Jepsen operation narrows by its type and then its function', () => {
  const done = e.decodeOrThrow(operation, '{:f :read :type :ok :value {0 7} :process 1 :time 2 :index 3}');
  assert.is(done.type === 'ok' && done.f === 'read' && done.value.get(0), 7);
});

refusesTexts([[matrix, '[[1 2] [3]]', '1:1 refine the rows must be of one length']]);

test('a decoded instance has its methods', () => {
  assert.is(e.decodeOrThrow(rect, e.encode(rect, room)).area, 10);
});

test('a tagged sum narrows by its tag', () => {
  const decoded = e.decodeOrThrow(contacts, '(#my/uid 12, #my/email "Desk@example.com")');
  assert.equal(decoded.map(describe), ['user 12', 'mail to desk@example.com']);
});

test('a Sharetribe process decodes, with its time expressions, and encodes to an equal value', () => {
  const text = readFileSync('examples/sharetribe/process.edn');
  const decoded = e.decodeOrThrow(processSchema, text);
  assert.equal(decoded.transitions[2].at, {
    min: [
      { plus: [{ timepoint: ['time/first-entered-state', 'state/requested'] }, { period: ['P3D'] }] },
      { minus: [{ timepoint: ['time/booking-start'] }, { period: ['PT2H'] }] },
    ],
  });
  assert.ok(e.equals(e.read(e.encode(processSchema, decoded)), e.read(text)));
});

test('migration data is written as Intermediary', () => {
  const text = e.encode(migrationSchema, migration);
  assert.match(
    text,
    '[[:im.user/id #uuid "7b0e3f5c-1c54-4a8e-9d27-52a1f0c6be10" :user/first] {:im.user/primaryEmail {',
  );
  assert.match(text, ':im.listing/price #im/money [35.50M "EUR"] :im.listing/author #im/ref :user/first}');
  assert.equal(e.decodeOrThrow(migrationSchema, text), migration);
});

test('a client and a server talk with one set of schemas', async () => {
  const server = rpcServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  try {
    assert.is(await call(url, 'add', [2n ** 64n, 1n]), 2n ** 64n + 1n);
    assert.equal(await call(url, 'divide', [2n, 6n]), new e.Ratio(1n, 3n));
    assert.is(await call(url, 'divide', [1n, 0n]).catch(String), 'Error: 422: division by zero');
    const batch = await post(url, '[{:id 1 :method "add" :params [1 2]} {:id 2 :method "add" :params []}]');
    assert.is(String(batch), '[{:id 1 :result 3N :error nil} {:id 2 :result 0N :error nil}]');
    const refusal = e.decodeOrThrow(replies, await post(url, '{:id 1 :method "ad" :params []}'));
    assert.match(JSON.stringify(refusal), /"code":400.*did you mean \\"add\\"/);
  } finally {
    server.close();
  }
});

test('the tour decodes, encodes and shows a report', () => {
  const output = execFileSync(process.execPath, ['--import', 'tsx', 'examples/tour.ts'], { encoding: 'utf8' });
  assert.match(output, /Point \{ x: 1.5, y: 1 \}[^]*#geo\/point \{:x 1.5 :y 1.0\}[^]*did you mean :title\?/);
});

test.run();

import * as e from 'edn-codec';
import { type ConfigOptions, loadConfig } from 'edn-codec/config';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { corpus, sharedText } from '../support/shared.js';

const files = corpus(/\.edn$/).filter(({ kind }) => kind === 'aero' || kind === 'integrant');

/** The tags that Biff and Aero's own tests define. */
const tags = {
  'biff/env': () => undefined,
  'biff/secret': () => undefined,
  myflavor: () => new e.Keyword('chocolate'),
  'expensive-network-call': (value: unknown) => value,
};

function load(ending: string, options?: ConfigOptions) {
  const { path } = files.find(({ name }) => name.endsWith(ending)) ?? assert.unreachable(ending)!;
  return loadConfig(e.any(), path, { env: {}, tags, ...options });
}

/** The corpus has its files under other names than their includes use. */
const REFUSALS: Record<string, RegExp[]> = {
  'aero/test__aero__config.edn': [/included.edn: it does not exist/, /#boolean takes true or false, found "OTHER"/],
  'aero/test__aero__includes.edn': [/#profile has no branch for :default/],
  'aero/test__aero__sub__includes.edn': [/#profile has no branch for :default/],
  'aero/test__aero__long_prop.edn': [/#long takes .* but #prop is never set/],
  '__loaded-test.edn': [/included-test.edn: it does not exist/],
  '__loaded-test-resource.edn': [/included-test.edn: it does not exist/],
  '__loaded-test-spec-mismatch.edn': [/included-test.edn: it does not exist/],
  // A template, whose <% … %> marks are no EDN.
  '__kit__resources__system.edn': [/duplicate key (<%|%>|if|endif)|has no value/],
};

for (const { name } of files) {
  const reasons = Object.entries(REFUSALS).find(([ending]) => name.endsWith(ending))?.[1];
  test(`${name} ${reasons ? 'is refused for a true reason' : 'loads'}`, () => {
    const result = load(name);
    const messages = result._tag === 'Left' ? result.left.issues.map(({ message }) => message) : [];
    if (!reasons) return assert.equal(messages, []);
    for (const reason of reasons) assert.match(messages.join('\n'), reason);
    for (const message of messages)
      assert.ok(
        reasons.some((reason) => reason.test(message)),
        message,
      );
  });
}

function assertSetting(ending: string, key: string, expected: string, options?: ConfigOptions) {
  const result = load(ending, options);
  if (result._tag === 'Left') throw result.left;
  assert.is(e.print((result.right as e.EdnMap).get(e.read(key))), expected);
}

test('real files give the right values', () => {
  assertSetting('biff/starter__resources__config.edn', ':biff/base-url', '"http://localhost:8080"');
  assertSetting('biff/starter__resources__config.edn', ':biff.xtdb/topology', ':standalone');
  assertSetting('default-reader.edn', ':date', '#inst "2013-07-09T18:05:53.231Z"');
  assertSetting('aero__hosts.edn', ':color', '"white"', { hostname: 'diamond' });
  assertSetting('aero__included.edn', ':greeting', '"str"');
  const env = { PORT: '81' };
  assertSetting('sample-system.edn', ':server/undertow', '{:port 81 :handler #ig/ref :handler/ring}', { env });
});

test('a file with none of the tags loads as it reads', () => {
  const plain = corpus(/\.edn$/).filter(({ kind, clojureReads }) => clojureReads && !/aero|integrant/.test(kind));
  const single = plain.filter(
    ({ text }) => !/#(include|profile|env|ref|merge)\b/.test(text) && e.readAll(text).length === 1,
  );
  assert.ok(single.length > 50);
  for (const { name, path, text } of single) {
    const result = loadConfig(e.any(), path);
    assert.ok(result._tag === 'Right' && e.equals(result.right, e.read(text)), name);
  }
});

test('the cases that npm test runs are the current ones', async () => {
  const { default: copy } = await import('../../test/schemas/config/cases.json', { with: { type: 'json' } });
  assert.equal(copy, JSON.parse(sharedText('cases/config.json')));
});

test.run();

import * as e from 'edn-codec';
import { removeAt, setAt, update } from 'edn-codec/edit';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import * as model from '../../test/schemas/edit/model.js';
import { seeded } from '../../test/support/arbitraries.js';
import { assertSameForClojure, corpus, sharedText } from '../support/shared.js';

const readable = corpus(/\.edn$/).filter((file) => file.clojureReads);

/** Editing takes one element, so a file of several, or of none, is put in brackets. */
const files = readable.map(({ name, text }) => ({ name, text: e.readAll(text).length === 1 ? text : `[${text}\n]` }));

test('update with the identity gives the same text', () => {
  const changed = files.filter(({ text }) => update(e.any(), text, (value) => value) !== text);
  assert.equal(
    changed.map(({ name }) => name),
    [],
  );
});

const MARK = new e.Keyword('mark');
const LONG = e.read(`{:note "a \\"quoted\\" ; text" :numbers [${'1000.0 '.repeat(20)}] :tags #{:a}}`);

test('Clojure reads an edit at a seeded path as the original with that one change', () => {
  const pairs = files.flatMap(({ name, text }, index) => {
    const whole = e.read(text);
    const { seed, numRuns } = seeded(text.length > 100_000 ? 1 : 6);
    const samples = fc.sample(fc.array(fc.nat(), { maxLength: 6 }), { seed: seed + index, numRuns });
    return samples.flatMap((numbers) => {
      const { keys, path, value } = model.chosenPlace(whole, numbers);
      const { start, end } = model.spanAt(text, path);
      const edits: [string, e.EdnValue[], e.EdnValue | undefined][] = [];

      const replaced = setAt(text, path, MARK);
      model.assertCommentsStay(text, replaced, start, end);
      if (model.isScalar(value) && !text.slice(start, end).includes('\n')) model.assertOneLineChanges(text, replaced);
      assert.ok(update(e.any(), text, (all) => model.changedAt(all, keys, MARK)) === replaced, `${name} ${path}`);
      edits.push([replaced, keys, MARK]);

      const fresh = model.freshKey(value);
      if (fresh !== undefined) {
        const added = setAt(text, [...path, e.print(fresh)], LONG);
        model.assertCommentsStay(text, added);
        edits.push([added, [...keys, fresh], LONG]);
      }
      if (keys.length > 0) {
        const removed = removeAt(text, path);
        model.assertCommentsStay(text, removed, start, model.lineEndAfter(text, end));
        edits.push([removed, keys, undefined]);
      }
      const original = ([, at, part]: (typeof edits)[number]) => e.print(model.changedAt(whole, at, part));
      return edits.map((edit) => ({ name: `${name} ${e.print(edit[1])}`, original: original(edit), written: edit[0] }));
    });
  });
  assert.ok(pairs.length > 1500, `only ${pairs.length} edits`);
  assertSameForClojure(pairs);
});

test('indentOnly leaves alone what cljfmt leaves alone', () => {
  const names = sharedText('cases/cljfmt-clean.txt').trim().split('\n');
  assert.is(names.length, 93);
  const isChanged = (text: string) => e.format(text, { indentOnly: true }) !== text;
  assert.equal(
    names.filter((name) => isChanged(sharedText('corpus', name))),
    [],
  );
});

test('indentOnly keeps the value, and twice changes nothing', () => {
  const pairs = readable.map(({ name, text }) => ({
    name,
    original: text,
    written: e.format(text, { indentOnly: true }),
  }));
  const unsettled = pairs.filter(({ written }) => e.format(written, { indentOnly: true }) !== written);
  assert.equal(
    unsettled.map(({ name }) => name),
    [],
  );
  assertSameForClojure(pairs);
});

test.run();

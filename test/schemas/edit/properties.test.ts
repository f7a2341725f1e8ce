import * as e from 'edn-codec';
import { removeAt, setAt, update } from 'edn-codec/edit';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { schemasWithin } from '../../../src/combinators/core/secrecy.js';
import { ednValues, schemas, seeded } from '../../support/arbitraries.js';
import * as model from './model.js';

const GAPS = [
  ' ',
  ' ',
  '',
  ', ',
  '\n',
  '\r\n  ',
  '\n\n\t',
  ' ; c\n ',
  '\n ;; c\n ',
  ',; c\n',
  ' #_x ',
  '\n#_#_ 1 [; c\n]',
];
const styles = fc.array(fc.constantFrom(...GAPS), { minLength: 1, maxLength: 7 });

/** The text with these gaps between its tokens, but for none after a key. Each comment has its own number. */
function styled(compact: string, gaps: readonly string[]) {
  let [text, count, touchable] = ['', 0, true];
  const open: { isMap: boolean; elements: number }[] = [];
  for (let seq = e.tokens(compact); seq.first.kind !== 'end'; seq = seq.rest) {
    const { kind, text: token } = seq.first;
    const parent = open.at(-1);
    const gap = gaps[count++ % gaps.length].replace('; c', `; c${count}`);
    const isValue = parent?.isMap && parent.elements % 2 === 1;
    text += (isValue && gap.includes(';') ? '\n' : gap) || (touchable || /^["()[\]{}]/.test(token) ? '' : ' ');
    text += token;
    touchable = kind === 'string' || /^[()[\]{}]$/.test(kind);
    if (/[([{]/.test(kind)) open.push({ isMap: kind === '{', elements: 0 });
    else if (/[)\]}]/.test(kind)) open.pop();
    if (!/[([{]|tag/.test(kind) && open.length > 0) open[open.length - 1].elements++;
  }
  return `${text}\n; end\n`;
}

const choices = fc.array(fc.nat(), { minLength: 1, maxLength: 4 });
const collections = ednValues.filter((value) => !model.isScalar(value));
const MARK = new e.Keyword('mark');
const isLineScalar = (text: string, { start, end }: { start: number; end: number }) =>
  !/^[#([{]|\n/.test(text.slice(start, end));

test('setAt and removeAt make that one change, and keep every other comment', () => {
  fc.assert(
    fc.property(collections, styles, choices, ednValues, (whole, gaps, numbers, other) => {
      const text = styled(e.print(whole), gaps);
      const { keys, path, value } = model.chosenPlace(whole, numbers);
      const span = model.spanAt(text, path);
      const part = [MARK, other];
      const assertGives = (edited: string, at: e.EdnValue[], put: e.EdnValue | undefined) =>
        assert.ok(e.equals(e.read(edited), model.changedAt(whole, at, put)), edited);

      const replaced = setAt(text, path, part);
      assertGives(replaced, keys, part);
      model.assertCommentsStay(text, replaced, span.start, span.end);
      if (isLineScalar(text, span)) model.assertOneLineChanges(text, setAt(text, path, MARK));
      assert.is(model.canonical(e.read(setAt(text, [], other))), model.canonical(other));

      const fresh = model.freshKey(value);
      if (fresh !== undefined) {
        const added = setAt(text, [...path, e.print(fresh)], part);
        assertGives(added, [...keys, fresh], part);
        model.assertCommentsStay(text, added);
      }
      if (keys.length === 0 || keys.some((key) => !model.isScalar(key) || e.print(key)[0] === '#')) return;
      const expected = model.changedAt(whole, keys, undefined);
      let removed;
      try {
        removed = removeAt(text, path);
      } catch (thrown) {
        return assert.match((thrown as Error).message, 'duplicate set item');
      }
      assert.ok(e.equals(e.read(removed), expected), removed);
      model.assertCommentsStay(text, removed, span.start, model.lineEndAfter(text, span.end));
    }),
    seeded(600),
  );
});

const pairs = schemas.chain(({ schema, values }) =>
  fc.record({ schema: fc.constant(schema), old: values, now: values }),
);
const meaning = (schema: e.Schema<unknown>, value: unknown) => e.read(e.encode(schema, value));

test('update gives a text that decodes to the new value, and the same text for the same value', () => {
  fc.assert(
    fc.property(pairs, styles, ({ schema, old, now }, gaps) => {
      const text = styled(e.encode(schema, old), gaps);
      assert.is(
        update(schema, text, (value) => value),
        text,
      );
      const edited = update(schema, text, () => now);
      assert.ok(e.equals(meaning(schema, e.decodeOrThrow(schema, edited)), meaning(schema, now)), edited);
      assert.ok(edited.endsWith('\n; end\n'));
    }),
    seeded(600),
  );
});

test('update with one part replaced or removed keeps every other comment, and a scalar changes one line', () => {
  let changes = 0;
  fc.assert(
    fc.property(pairs, styles, choices, fc.boolean(), ({ schema, old, now }, gaps, numbers, removes) => {
      const text = styled(e.encode(schema, old), gaps);
      const whole = e.read(text);
      const { keys, path, value } = model.chosenPlace(whole, numbers);
      const part = removes && keys.length > 0 ? undefined : model.chosenPlace(meaning(schema, now), numbers).value;
      const changed = e.decode(schema, e.print(model.changedAt(whole, keys, part)));
      const isPlain = keys.every((key) => model.isScalar(key) && e.print(key)[0] !== '#');
      // Printing would lose the comments within a raw text.
      if (changed._tag === 'Left' || !isPlain || e.equals(part, value) || holdsRaw(schema)) return;
      const edited = update(schema, text, () => changed.right);
      assert.ok(e.equals(meaning(schema, e.decodeOrThrow(schema, edited)), meaning(schema, changed.right)), edited);
      const span = model.spanAt(text, path);
      // Another branch of a variant may drop other keys too.
      if (!e.equals(meaning(schema, changed.right), model.changedAt(whole, keys, part))) return;
      changes++;
      // Of equal items, any may be the one that went.
      const hasTwin = removes && e.print(whole).split(e.print(value)).length > 2;
      if (!hasTwin) model.assertCommentsStay(text, edited, span.start, model.lineEndAfter(text, span.end));
      const isScalarNow = part !== undefined && isLineScalar(e.print(part), { start: 0, end: 1 });
      if (isScalarNow && isLineScalar(text, span)) model.assertOneLineChanges(text, edited);
    }),
    seeded(800),
  );
  assert.ok(changes > 100, `only ${changes} changes`);
});

const records = e.vectorOf(
  e.mapOf({ id: e.int(), on: e.boolean(), size: e.int().default(0) }, { unknownKeys: 'ignore' }),
);

test('however records are sorted, dropped and changed, each keeps its comments, its ignored keys and its defaults', () => {
  const fates = fc.array(fc.record({ rank: fc.nat(3), stays: fc.boolean(), flips: fc.boolean() }), { maxLength: 8 });
  fc.assert(
    fc.property(fates, (plans) => {
      const written = (id: number, on: boolean) =>
        `\n ;; above ${id}\n {:note "${id}" :on ${on} :id ${id}} ; after ${id}`;
      const text = `[${plans.map((_, id) => written(id, true)).join('')}\n]`;
      const fated = plans.map((plan, id) => ({ ...plan, id })).filter(({ stays }) => stays);
      const now = fated.sort((a, b) => a.rank - b.rank).map(({ id, flips }) => ({ id, on: !flips, size: 0 }));
      const edited = update(records, text, () => now);
      assert.equal(e.decodeOrThrow(records, edited), now);
      for (const { id, on } of now) assert.ok(edited.includes(written(id, on)), edited);
    }),
    seeded(300),
  );
});

const lists = fc.array(fc.array(fc.constantFrom('a', 'b', 'c', 'd', 'e'), { maxLength: 6 }), { maxLength: 3 });

test('whatever moves, comes and goes at once, the result is valid and no comment is doubled', () => {
  const schema = e.vectorOf(e.vectorOf(e.keyword()));
  fc.assert(
    fc.property(lists, lists, styles, (old, now, gaps) => {
      const edited = update(schema, styled(e.encode(schema, old), gaps), () => now);
      assert.equal(e.decodeOrThrow(schema, edited), now);
      const comments = edited.match(/; c\d+/g) ?? [];
      assert.is(new Set(comments).size, comments.length);
    }),
    seeded(600),
  );
});

const holdsRaw = (schema: e.Decoder<unknown>) => schemasWithin(schema).some(({ node }) => node.kind === 'raw');

test.run();

import type { Cursor, Fault } from '../../edn/scan/cursor.js';
import { Kind } from '../../edn/scan/kind.js';
import { likelyKinds } from '../../edn/scan/scanner.js';
import { adopt, attempt, diagnose, type Diagnosis, NO_FIT, forgetAttempts } from '../core/attempt.js';
import {
  alternatives,
  type Any,
  expectation,
  isInline,
  mismatch,
  once,
  type SayMismatch,
  sayMismatch,
} from '../core/codec.js';
import {
  checkItem,
  type Decoder,
  type DirectionOf,
  type Infer,
  type Present,
  Schema,
  type SparseOf,
} from '../core/schema.js';
import { possibleKinds } from '../core/variables.js';
import { didYouMean, nearest } from '../keys/suggest.js';
import { UNLIKE, weigh, wordsOf } from './likeness.js';
import { unionWriter } from './write-one-of.js';

/** The one wrong keyword, string or tag that speaks against a branch, unless there are none or several. */
function soleWrongWord({ faults }: Diagnosis): Fault | undefined {
  const wrong = faults.filter(({ code }) => code === 'value' || code === 'tag');
  return wrong.length === 1 ? wrong[0] : undefined;
}

/**
 * Where several branches refuse just the same word, that is what tells them apart. Gives the diagnosis of the branch
 * that it is a misspelling of, or else `best`, with a message that lists what those branches take there.
 */
function pooled({ text }: Cursor, diagnoses: readonly Diagnosis[], best: Diagnosis): Diagnosis {
  const word = soleWrongWord(best);
  const peers = diagnoses.flatMap((diagnosis) => {
    const fault = soleWrongWord(diagnosis);
    const say: SayMismatch | undefined = fault?.say;
    return say?.schema && fault?.start === word?.start ? { diagnosis, fault, schema: say.schema } : [];
  });
  const own = peers.find(({ diagnosis }) => diagnosis === best);
  if (word === undefined || own === undefined || peers.length < 2) return best;
  const all = oneOf(...peers.flatMap(({ schema }) => (schema.node.kind === 'oneOf' ? schema.node.options : schema)));
  const meant = nearest(text.slice(word.start, word.end), wordsOf(all)) as string;
  const { diagnosis, fault } = [own, ...peers].find(({ schema }) => wordsOf(schema).includes(meant)) ?? own;
  const say = sayMismatch(all, Kind.None, (shown) => didYouMean(shown, wordsOf(all)));
  return { ...diagnosis, faults: diagnosis.faults.map((each) => (each === fault ? { ...each, say } : each)) };
}

/** Reports the faults of the branch that was meant; or, if the element is like none, one fault that lists them all. */
function reportClosest(cursor: Cursor, union: Any, candidates: readonly Any[], code: number): unknown {
  const plausible: Diagnosis[] = [];
  let best: Diagnosis | undefined;
  let least = UNLIKE;
  for (const candidate of cursor.quiet ? [] : candidates) {
    const diagnosis = diagnose(cursor, candidate, code);
    const weight = weigh(diagnosis, cursor);
    if (weight < UNLIKE) plausible.push(diagnosis);
    if (weight < least || (best && weight === least && diagnosis.faultCount < best.faultCount))
      [best, least] = [diagnosis, weight];
  }
  forgetAttempts(cursor);
  if (best?.faultCount) return adopt(cursor, pooled(cursor, plausible, best));
  const kind = candidates.length === 0 ? 'type' : likelyKinds(cursor, code) === Kind.Tag ? 'tag' : 'value';
  return mismatch(cursor, union, cursor.pos, kind, (shown) => didYouMean(shown, wordsOf(union)));
}

/**
 * The first of these that fits. It encodes with the first branch that takes the value, and whose text no earlier
 * branch would decode; one that would read the value back changed gives way to later ones.
 *
 * @example
 * decodeOrThrow(oneOf(int(), string()), ':a'); // throws: expected an integer or a string, found :a
 */
export function oneOf<Options extends readonly Decoder<unknown>[]>(
  ...options: Options
): Schema<Infer<Options[number]>, DirectionOf<Options[number]>, boolean, Present<SparseOf<Options[number]>>> {
  if (options.length === 0) throw new TypeError('oneOf needs at least one schema');
  options.forEach((option, index) => checkItem(option, `branch ${index} of oneOf`));
  const starts = once(() => options.map((option) => option.codec.starts()));
  const candidatesByKinds = new Map<Kind, readonly Any[]>();
  const candidatesFor = (kinds: Kind): readonly Any[] => {
    let candidates = candidatesByKinds.get(kinds);
    if (!candidates) candidatesByKinds.set(kinds, (candidates = options.filter((_, index) => starts()[index] & kinds)));
    return candidates;
  };
  return new Schema(
    { kind: 'oneOf', options },
    {
      read(cursor, code) {
        const kinds = possibleKinds(cursor, code);
        const candidates = candidatesFor(kinds);
        if (candidates.length === 1 && kinds & Kind.Collection) return candidates[0].read(cursor, code);
        for (const candidate of candidates) {
          const value = attempt(cursor, candidate, code);
          if (value === NO_FIT) continue;
          forgetAttempts(cursor);
          return value;
        }
        return reportClosest(cursor, this, candidates, code);
      },
      write: unionWriter(options),
      starts: () => starts().reduce((all, kinds) => all | kinds, Kind.None),
      expected: () => alternatives(options.map(expectation)),
      splicer: options.find(isInline)?.codec.splicer,
    },
  );
}

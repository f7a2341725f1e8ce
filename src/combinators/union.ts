import type { Cursor, Fault } from '../edn/cursor.js';
import { Kind } from '../edn/kind.js';
import { drive } from '../edn/run.js';
import { likelyKinds } from '../edn/scanner.js';
import { peek } from '../edn/structure.js';
import { ownCursor, type Refusal, type Writer } from '../edn/writer.js';
import { adopt, attempt, diagnose, type Diagnosis, NO_FIT, settle } from './attempt.js';
import { alternatives, type Any, expectation, mismatch, once } from './codec.js';
import { coreOf } from './node.js';
import { checkSchema, type Decoder, type DirectionOf, type Infer, Schema } from './schema.js';
import { didYouMean } from './suggest.js';
import { stringLiteral } from '../edn/literals.js';

/** How strongly a fault speaks against a branch. A wrong tag, keyword or literal is what tells branches apart. */
function weightOf({ code, start, depth }: Fault, cursor: Cursor): number {
  if (depth > cursor.depth + 1) return 0;
  if (start === cursor.pos && /^(type|value|tag)$/.test(code)) return 1000;
  return code === 'value' || code === 'tag' ? 5 : /key|length/.test(code) ? 2 : code === 'type' ? 1.5 : 1;
}

/** The keywords, strings and tags that a schema names outright, as EDN text. */
function wordsOf({ node }: Any): string[] {
  const core = coreOf(node);
  if (core.kind === 'enum') return core.values.map((value) => `:${value}`);
  if (core.kind === 'literal') return typeof core.value === 'string' ? [stringLiteral(core.value)] : [];
  if (core.kind === 'tags') return core.branches.map(({ name }) => `#${name}`);
  return core.kind === 'tagged' ? [`#${core.tag}`] : core.kind === 'oneOf' ? core.options.flatMap(wordsOf) : [];
}

/** Reports the faults of the branch that was meant; or, if the element is like none, one fault that lists them all. */
function reportClosest(cursor: Cursor, union: Any, candidates: readonly Any[], code: number): unknown {
  let best: Diagnosis | undefined;
  let least = 1000;
  for (const candidate of cursor.quiet ? [] : candidates) {
    const diagnosis = diagnose(cursor, candidate, code);
    const weight = diagnosis.faults.reduce((sum, fault) => sum + weightOf(fault, cursor), 0);
    if (weight < least || (best && weight === least && diagnosis.faultCount < best.faultCount))
      [best, least] = [diagnosis, weight];
  }
  settle(cursor);
  if (best?.faultCount) return adopt(cursor, best);
  const kind = candidates.length === 0 ? 'type' : likelyKinds(cursor, code) === Kind.Tag ? 'tag' : 'value';
  return mismatch(cursor, union, cursor.pos, kind, (shown) => didYouMean(shown, wordsOf(union)));
}

/** Whether one of these branches would take the text. */
function shadows(earlier: readonly Any[], text: string): boolean {
  const cursor = ownCursor(text);
  const code = peek(cursor);
  const kinds = likelyKinds(cursor, code);
  return earlier.some(
    (option) => option.codec.starts() & kinds && drive(cursor, () => attempt(cursor, option, code) !== NO_FIT),
  );
}

/** What a union made of one object. Without it, nested unions would take exponential time. */
interface Written {
  readonly union: readonly Any[];
  readonly depth: number;
  readonly text: string;
  readonly refusal: Refusal | undefined;
  readonly next: Written | undefined;
}

/** A refusal from deep inside is that of the branch that was meant; a wrong discriminating value is not. */
function closeness({ code, steps }: Refusal): number {
  if (code === 'type' || code === 'value' || code === 'tag')
    return steps.length === 1 && code !== 'type' ? 0.5 : steps.length * 2;
  return steps.length * 2 + 1;
}

function writeFirstFit(
  writer: Writer,
  union: Any,
  options: readonly Any[],
  rivals: readonly Any[][],
  value: unknown,
): void {
  const { depth, instance, length: start } = writer;
  let closest: Refusal | undefined;
  for (let index = 0; index < options.length; index++) {
    options[index].write(writer, value);
    if (writer.refusal === undefined) {
      if (rivals[index].length === 0 || !shadows(rivals[index], writer.since(start))) return;
      writer.refuse('unwritable', value, (shown) => `${shown} would read back as an earlier branch of the union`);
    }
    const refusal = writer.refusal as Refusal;
    if (refusal.code === 'limit') return;
    if (closeness(refusal) > (closest ? closeness(closest) : 0)) closest = refusal;
    writer.refusal = undefined;
    writer.depth = depth;
    writer.instance = instance;
    writer.truncate(start);
  }
  writer.refusal = closest;
  if (closest === undefined) writer.mismatch(union.codec.expected(), value);
}

/**
 * The first of these that fits. It encodes with the first branch that takes the value, and whose text no earlier
 * branch would decode.
 *
 * @example
 * decodeOrThrow(oneOf(int(), string()), ':a'); // throws: expected an integer or a string, found :a
 */
export function oneOf<Options extends readonly Decoder<unknown>[]>(
  ...options: Options
): Schema<Infer<Options[number]>, DirectionOf<Options[number]>> {
  if (options.length === 0) throw new TypeError('oneOf needs at least one schema');
  options.forEach((option, index) => checkSchema(option, `branch ${index} of oneOf`));
  const starts = once(() => options.map((option) => option.codec.starts()));
  const rivals = once(() =>
    starts().map((kinds, index) => options.slice(0, index).filter((_, other) => starts()[other] & kinds)),
  );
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
        const kinds = likelyKinds(cursor, code);
        // A variable's text may convert to any scalar.
        const candidates = cursor.variables && kinds === Kind.String ? options : candidatesFor(kinds);
        if (candidates.length === 1 && kinds & Kind.Collection) return candidates[0].read(cursor, code);
        for (const candidate of candidates) {
          const value = attempt(cursor, candidate, code);
          if (value === NO_FIT) continue;
          settle(cursor);
          return value;
        }
        return reportClosest(cursor, this, candidates, code);
      },
      write(writer, value) {
        if (typeof value !== 'object') return writeFirstFit(writer, this, options, rivals(), value);
        const { attempts, depth, length: start } = writer;
        const first = attempts?.get(value) as Written | undefined;
        for (let known = first; known; known = known.next) {
          if (known.union !== options || known.depth !== depth) continue;
          writer.refusal = known.refusal;
          return writer.put(known.text);
        }
        writer.attempts ??= new Map();
        writeFirstFit(writer, this, options, rivals(), value);
        attempts?.set(value, {
          union: options,
          depth,
          text: writer.since(start),
          refusal: writer.refusal,
          next: first,
        });
        writer.attempts = attempts;
      },
      starts: () => starts().reduce((all, kinds) => all | kinds, Kind.None),
      expected: () => alternatives(options.map(expectation)),
    },
  );
}

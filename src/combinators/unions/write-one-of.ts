import type { Refusal, Writer } from '../../edn/write/writer.js';
import { alike } from '../core/alike.js';
import { NO_FIT, reread } from '../core/attempt.js';
import { type Any, type Codec, once } from '../core/codec.js';

interface Candidate {
  readonly schema: Any;
  /** The earlier branches that might decode its text. */
  readonly rivals: readonly Any[];
}

function candidatesOf(options: readonly Any[]): Candidate[] {
  return options.map((schema, index) => ({
    schema,
    rivals: options.slice(0, index).filter(({ codec }) => codec.starts() & schema.codec.starts()),
  }));
}

/** A refusal from deep inside is that of the branch that was meant; a wrong discriminating value is not. */
export function closeness({ code, steps }: Refusal): number {
  if (code === 'type' || code === 'value' || code === 'tag')
    return steps.length === 1 && code !== 'type' ? 0.5 : steps.length * 2;
  return steps.length * 2 + 1;
}

/** What one branch wrote. A `trusted` text is sure to read back as the value. */
interface Draft {
  readonly schema: Any;
  readonly text: string;
  readonly trusted: boolean;
  /** An earlier branch would decode the text. */
  readonly shadowed: boolean;
  readonly defaulted: number;
}

/**
 * The first that reads back as the value; or else, as a conversion may normalise it, the first that reads at all.
 * A shadowed draft counts only where it adds to that one, as with keys that the earlier branch ignores.
 */
function bestDraft(drafts: readonly Draft[], value: unknown): Draft {
  if (drafts.length === 1) return drafts[0];
  let readable: { draft: Draft; back: unknown } | undefined;
  for (const draft of drafts.filter(({ shadowed }) => !shadowed)) {
    const back = draft.trusted ? value : reread(draft.schema, draft.text);
    if (alike(back, value)) return { ...draft, trusted: true };
    if (back !== NO_FIT) readable ??= { draft, back };
  }
  if (readable === undefined) return drafts[0];
  const { draft: first, back } = readable;
  const addsTo = (best: Draft, { shadowed, text }: Draft): boolean =>
    shadowed && text.length > best.text.length && alike(reread(first.schema, text), back);
  return drafts.reduce((best, draft) => (addsTo(best, draft) ? { ...draft, trusted: false } : best), first);
}

/** Stops at the first branch that is trusted. Only where several take the value is any text read back. */
function writeBestFit(writer: Writer, union: Any, candidates: readonly Candidate[], value: unknown): void {
  const { depth, instance, doubts, defaulted, length: start } = writer;
  const drafts: Draft[] = [];
  let closest: Refusal | undefined;
  let nearness = 0;
  for (const { schema, rivals } of candidates) {
    schema.write(writer, value);
    const trusted = writer.doubts === doubts;
    if (writer.refusal === undefined) {
      const isOnly = drafts.length === 0 && (trusted || schema === candidates.at(-1)?.schema);
      if (isOnly && rivals.length === 0) return;
      const text = writer.since(start);
      const shadowed = rivals.some((rival) => reread(rival, text) !== NO_FIT);
      if (shadowed && drafts.length === 0) {
        writer.refuse('unwritable', value, (shown) => `${shown} would read back as an earlier branch of the union`);
        // No branch comes closer than one that took the value.
        if (nearness < Infinity) [closest, nearness] = [writer.refusal, Infinity];
      } else if (isOnly) return;
      else drafts.push({ schema, text, trusted: trusted && !shadowed, shadowed, defaulted: writer.defaulted });
    }
    const { refusal } = writer;
    if (refusal?.code === 'limit' && drafts.length === 0) return;
    if (refusal && closeness(refusal) > nearness) [closest, nearness] = [refusal, closeness(refusal)];
    writer.refusal = undefined;
    writer.depth = depth;
    writer.instance = instance;
    writer.doubts = doubts;
    writer.defaulted = defaulted;
    writer.truncate(start);
    if (drafts.at(-1)?.trusted) break;
  }
  if (drafts.length > 0) {
    const best = bestDraft(drafts, value);
    if (!best.trusted) writer.doubts++;
    writer.defaulted = best.defaulted;
    return writer.put(best.text);
  }
  writer.refusal = closest;
  if (closest === undefined) writer.mismatch(union.codec.expected(), value);
}

/** What a union made of one object. Without it, nested unions would take exponential time. */
interface Written {
  readonly union: readonly Any[];
  readonly depth: number;
  readonly text: string;
  readonly doubts: number;
  readonly defaulted: number;
  readonly refusal: Refusal | undefined;
  readonly next: Written | undefined;
}

/** The writer of `oneOf`. */
export function unionWriter(options: readonly Any[]): Codec['write'] {
  const candidates = once(() => candidatesOf(options));
  return function write(writer, value) {
    if (typeof value !== 'object') return writeBestFit(writer, this, candidates(), value);
    const { attempts, depth, doubts, defaulted, length: start } = writer;
    const first = attempts?.get(value) as Written | undefined;
    for (let known = first; known; known = known.next) {
      if (known.union !== options || known.depth !== depth) continue;
      writer.refusal = known.refusal;
      writer.doubts += known.doubts;
      writer.defaulted += known.defaulted;
      return writer.put(known.text);
    }
    writer.attempts ??= new Map();
    writeBestFit(writer, this, candidates(), value);
    attempts?.set(value, {
      union: options,
      depth,
      text: writer.since(start),
      doubts: writer.doubts - doubts,
      defaulted: writer.defaulted - defaulted,
      refusal: writer.refusal,
      next: first,
    });
    writer.attempts = attempts;
  };
}

// Words why a sequence doesn't match, and goes on as if the mistake were mended, so that one pass finds every issue.
import type { IssueCode } from '../../../edn/errors/error.js';
import { skip } from '../../../edn/read/read-value.js';
import type { Say } from '../../../edn/scan/cursor.js';
import { Kind } from '../../../edn/scan/kind.js';
import { likelyKinds } from '../../../edn/scan/scanner.js';
import { Code } from '../../../edn/text/chars.js';
import { readBack } from '../../../edn/write/writer.js';
import { adopt, diagnose } from '../../core/attempt.js';
import { alternatives, expectation, found } from '../../core/codec.js';
import { advising } from '../../core/discreet.js';
import { possibleKinds } from '../../core/variables.js';
import { didYouMean, nearest } from '../../keys/suggest.js';
import { sayUnknownKey } from '../../maps/read-fields.js';
import { UNLIKE, weigh, wordsOf } from '../../unions/likeness.js';
import { oneOf } from '../../unions/one-of.js';
import type { Edge } from './automaton.js';
import { FAULTY, type Step } from './pattern.js';
import { type Brackets, nextOffset, Search } from './search.js';
import type { Trail } from './trail.js';

/** An element that a stuck trail could have taken. */
interface Want {
  readonly trail: Trail;
  readonly edge: Edge;
  readonly step: Step;
}

/** The place where a search got stuck. */
interface Impasse {
  readonly brackets: Brackets;
  readonly at: number;
  readonly trails: readonly Trail[];
  readonly wants: readonly Want[];
  /** The sequence could have ended here. */
  readonly mayEnd: boolean;
}

function impasseOf({ brackets, furthest: at, stuck }: Search): Impasse {
  const states = new Set<unknown>();
  const trails = stuck.filter(({ state }) => states.size < states.add(state).size);
  const wants = trails.flatMap((trail) =>
    trail.state.edges.flatMap((edge) => (edge.step ? { trail, edge, step: edge.step } : [])),
  );
  const mayEnd = trails.some(({ call, state }) => !call && state.edges.some(({ step, use }) => !step && !use));
  return { brackets, at, trails, wants, mayEnd };
}

function partOf({ trail, step }: Want): string | undefined {
  let { part } = step;
  for (let { call } = trail; call && part === undefined; call = call.caller.call) part = call.edge.use?.part;
  return part;
}

/** Names each part once, with all that it takes. */
function describe(want: Want, wants: readonly Want[]): string {
  const { key, after, schema } = want.step;
  if (key !== undefined) return key;
  if (after !== undefined) return `${expectation(schema)} after ${after}`;
  const part = partOf(want);
  if (part === undefined) return expectation(schema);
  const others = wants.filter((other) => (other.step.key ?? other.step.after) === undefined && partOf(other) === part);
  return `${part} (${alternatives(others.map(({ step }) => expectation(step.schema)))})`;
}

function endOf({ closer }: Brackets): string {
  return `the end of the ${closer === Code.CloseParen ? 'list' : 'vector'}`;
}

function expectedAt({ brackets, wants, mayEnd }: Impasse): string {
  const words = wants.map((want) => describe(want, wants));
  return alternatives(mayEnd ? [...words, endOf(brackets)] : words) || 'something else';
}

function reachOf(search: Search): number {
  return search.found ? Infinity : search.furthest;
}

/** Tries each way to mend the mistake, and gives the search that got furthest; of equals, the first. */
function bestOf(brackets: Brackets, mendings: readonly (readonly Trail[])[]): Search {
  let best = new Search(brackets, true);
  for (const trails of mendings) {
    const search = best.found ? best : new Search(brackets, true).from(undefined, trails);
    if (reachOf(search) > reachOf(best)) best = search;
  }
  return best;
}

/** Where a rule's own check is all that stands in the way, reports that. */
function overrule({ brackets, furthest, rejections }: Search, lastResort: boolean): Search | undefined {
  for (const { trail, problems } of rejections) {
    const search = bestOf(brackets, [[trail]]);
    const tookElements = trail.previous?.at !== furthest;
    if (reachOf(search) <= furthest && !((lastResort || search.rejections.length > 0) && tookElements)) continue;
    for (const { code, start, end, say } of problems) brackets.cursor.report(code, start, end, say);
    return search;
  }
  return undefined;
}

/** Where the element is much like one that was wanted, reports what is wrong within it. */
function blameContent({ brackets, at }: Impasse, alike: readonly Want[]): Search | undefined {
  const { cursor } = brackets;
  cursor.speculation++;
  const diagnosed = alike.map((want) => {
    cursor.pos = at;
    const diagnosis = diagnose(cursor, want.step.schema, cursor.text.charCodeAt(at));
    // An element that fits is a duplicate key, or was tried only to no end.
    return { ...want, diagnosis, weight: diagnosis.faultCount > 0 ? weigh(diagnosis, cursor) : UNLIKE };
  });
  cursor.speculation--;
  const least = diagnosed.reduce((min, { weight }) => Math.min(min, weight), UNLIKE);
  if (least === UNLIKE) return undefined;
  const closest = diagnosed.filter(({ weight }) => weight === least);
  const { diagnosis } = closest.reduce((a, b) => (b.diagnosis.faultCount < a.diagnosis.faultCount ? b : a));
  adopt(cursor, diagnosis);
  const next = nextOffset(brackets);
  return bestOf(brackets, [closest.map(({ trail, edge }) => trail.along(edge, next, diagnosis.end, FAULTY))]);
}

/** Words an element that is nothing like what was wanted. */
function wordUnexpected(impasse: Impasse, alike: readonly Want[], kind: Kind, text: string): [IssueCode, Say] {
  const { wants, mayEnd } = impasse;
  if (alike.length > 0 && wants.every(({ step }) => step.inMap && step.key !== undefined)) {
    return [
      'unknown-key',
      sayUnknownKey(
        { text },
        wants.flatMap(({ step }) => step.key ?? []),
      ),
    ];
  }
  const words = wants.flatMap(({ step }) => wordsOf(step.schema));
  const say = advising(
    (shown) => `expected ${expectedAt(impasse)}, found ${found(kind, shown)}`,
    (shown) => didYouMean(shown, words),
  );
  if (alike.length === 0) return [wants.length > 0 ? 'type' : 'length', say];
  // A union tells its branches apart by such a word, and pools what they take there.
  const isWord = !mayEnd && wants.every(({ step }) => wordsOf(step.schema).length > 0);
  return ['value', Object.assign(say, { schema: isWord ? oneOf(...wants.map(({ step }) => step.schema)) : undefined })];
}

/** Reports an element that is nothing like what was wanted. It may be misspelt, wrong, early or one too many. */
function blameElement(impasse: Impasse, alike: readonly Want[]): Search {
  const { brackets, at, trails, wants } = impasse;
  const { cursor, closer } = brackets;
  const { text, faultCount } = cursor;
  const atCloser = (): boolean => text.charCodeAt(cursor.pos) === closer;
  const pass = (): [next: number, end: number] => {
    skip(cursor, text.charCodeAt(cursor.pos));
    const end = cursor.pos;
    return [nextOffset(brackets), end];
  };
  cursor.pos = at;
  const kind = likelyKinds(cursor, text.charCodeAt(at));
  let [next, end] = pass();
  const written = text.slice(at, end);
  // A malformed token has a fault of its own, and is of no type.
  if (cursor.faultCount === faultCount || kind & (Kind.Collection | Kind.Tag)) {
    const [code, say] = wordUnexpected(impasse, alike, kind, written);
    cursor.report(code, at, end, say);
  }
  // Any number of items too many is one mistake.
  while (wants.length === 0 && !atCloser()) [next, end] = pass();
  const pair = wants.some(({ step }) => step.inMap) && !atCloser() ? pass() : undefined;
  const key = nearest(
    written,
    wants.flatMap(({ step }) => step.key ?? []),
  );
  const misspelt = wants.filter(({ step }) => key !== undefined && step.key === key);
  const parts = wants.filter(({ step }) => !step.inMap);
  // Where a map takes unknown keys, any element could pass for the next one.
  const mayBeMissing = ({ step, edge }: Want): boolean => {
    const keys = step.after === undefined ? [] : edge.next.edges.filter((next) => next.step?.inMap);
    const known = keys.flatMap((next) => next.step?.key ?? []);
    return known.length === 0 || known.length === keys.length || known.includes(written);
  };
  return bestOf(brackets, [
    misspelt.map(({ trail, edge }) => trail.along(edge, next, end, readBack(key as string))),
    ...(misspelt.length > 0
      ? []
      : [
          parts.map(({ trail, edge }) => trail.along(edge, next, end, FAULTY)),
          parts.filter(mayBeMissing).map(({ trail, edge }) => trail.along(edge, at, trail.end, FAULTY)),
          pair ? trails.map((trail) => trail.movedTo(...pair)) : [],
          trails.map((trail) => trail.movedTo(next, end)),
        ]),
  ]);
}

/** After a search that failed: reports every issue from there on, and leaves the cursor at the closing bracket. */
export function recover(failed: Search): void {
  const { brackets } = failed;
  const { cursor, closer } = brackets;
  let search = failed;
  while (!search.found) {
    const impasse = impasseOf(search);
    const { at, wants } = impasse;
    const code = cursor.text.charCodeAt(at);
    const overruled = overrule(search, code === closer || wants.length === 0);
    cursor.pos = at;
    if (overruled) search = overruled;
    else if (code === closer) {
      const lacksKey = wants.some(({ step }) => step.key !== undefined);
      const say = (): string => `expected ${expectedAt(impasse)}, found ${endOf(brackets)}`;
      return cursor.report(lacksKey ? 'missing-key' : 'length', at, at + 1, say);
    } else {
      const kinds = possibleKinds(cursor, code);
      const alike = wants.filter(({ edge }) => edge.kinds & kinds);
      search = blameContent(impasse, alike) ?? blameElement(impasse, alike);
    }
  }
  cursor.pos = search.found.at;
}

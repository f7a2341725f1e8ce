import type * as t from 'io-ts';
import { alternatives, found } from '../../combinators/core/codec.js';
import { thrownMessage } from '../../combinators/core/discreet.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { Kind } from '../../edn/scan/kind.js';
import { stringLiteral } from '../../edn/write/literals.js';
import { isKeywordText } from '../../edn/text/names.js';
import { clip } from '../../edn/text/source.js';
import { type Element, Parts } from './parts.js';

/** What an error is about: an element, or a key or an index that the element lacks. */
interface Target {
  readonly element: Element;
  readonly missing?: string;
}

function expectedBy(errors: readonly t.ValidationError[]): string {
  return alternatives(errors.map(({ context }) => clip(context.at(-1)?.type.name ?? 'another value')));
}

/** The first error, in words. */
export function summarize(errors: t.Errors): string {
  return errors[0]?.message ?? `expected ${expectedBy(errors.slice(0, 1))}`;
}

/**
 * Follows an error's context down the plain value and the text together. A context also has entries for the branches
 * of unions and intersections, and for what a codec made on the way; those hold no part of the value, and are passed.
 */
function targetOf(context: t.Context, plain: unknown, whole: Element, parts: Parts): Target {
  let [value, element] = [plain, whole];
  for (const { key, actual } of context.slice(1)) {
    if (typeof value !== 'object' || value === null) break;
    const held = (value as Record<string, unknown>)[key];
    const part = parts.of(element, key);
    if (part && Object.is(actual, held)) [value, element] = [held, part];
    else if (!part && actual === held && element.kind & (Kind.Map | Kind.Sequence)) return { element, missing: key };
  }
  return { element };
}

/** Notes a fault for each place that io-ts refused, in the element that was just read from `start`. */
export function reportErrors(cursor: Cursor, start: number, plain: unknown, errors: t.Errors): undefined {
  // An attempt needs only to fail, and a codec may fail without giving an error.
  if (cursor.quiet || errors.length === 0)
    return cursor.report('convert', start, cursor.pos, () => 'the codec refused the value');
  const parts = new Parts(cursor.text);
  const whole = parts.elementAt(start);
  // Each branch of a union gives an error of its own for the same place.
  const places = new Map<string, Target & { errors: t.ValidationError[] }>();
  for (const error of errors) {
    const target = targetOf(error.context, plain, whole, parts);
    const id = JSON.stringify([target.element.start, target.missing]);
    const place = places.get(id) ?? { ...target, errors: [] };
    place.errors.push(error);
    places.set(id, place);
  }
  for (const place of places.values()) reportPlace(cursor, place, place.errors);
  return undefined;
}

function reportPlace(cursor: Cursor, { element, missing }: Target, errors: t.Errors): void {
  const { kind, start, end } = element;
  const expected = expectedBy(errors);
  const message = errors.find((error) => error.message !== undefined)?.message;
  if (missing !== undefined && kind === Kind.Map) {
    const key = isKeywordText(missing) ? `:${missing}` : stringLiteral(missing);
    cursor.report('missing-key', start, start + 1, () => `missing key ${key}, which takes ${expected}`);
  } else if (missing !== undefined) {
    cursor.report('length', start, end, () => `missing item ${missing}, which takes ${expected}`);
  } else if (message !== undefined) {
    cursor.report('convert', start, end, (_, { secret }) => thrownMessage(message, secret));
  } else {
    cursor.report('type', start, end, (shown) => `expected ${expected}, found ${found(kind, shown)}`);
  }
}

// Shorthands for UUIDs in hand-written fixtures: edn-codec json --readers uuid.mjs fixture.edn
import { randomUUID } from 'node:crypto';
import { Decimal, EdnMap, EdnSymbol, Float, Keyword, Ratio, Uuid } from 'edn-codec';

const DIGITS = 32;

/** The UUID that each label has in this run. Keys are compared as in EDN, so `:a` and `a` differ. */
const labelled = new EdnMap();

const isInteger = (value) => Number.isSafeInteger(value) || typeof value === 'bigint';

const isLabel = (value) =>
  ['number', 'bigint'].includes(typeof value) ||
  [Keyword, EdnSymbol, Float, Decimal, Ratio].some((type) => value instanceof type);

/** The number in hex, padded to `width` digits and repeated leftwards until it fills a UUID. */
function fromNumber([number, width = DIGITS, ...rest]) {
  if (!isInteger(number) || number < 0 || !Number.isInteger(width) || width < 1 || width > DIGITS || rest.length > 0) {
    throw new Error(`expected [number] or [number width], with a number from 0 and a width from 1 to ${DIGITS}`);
  }
  const pattern = number.toString(16).padStart(width, '0');
  if (pattern.length > width) throw new Error(`${number} takes more than ${width} hex digits`);
  const digits = pattern.repeat(DIGITS).slice(-DIGITS);
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function textOf(value) {
  if (value === null) return randomUUID();
  if (Array.isArray(value)) return fromNumber(value);
  if (typeof value === 'string' && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value)) return value;
  if (!isLabel(value)) throw new Error("expected a UUID's string, nil, a keyword, a symbol, a number or a vector");
  if (!labelled.has(value)) labelled.set(value, randomUUID());
  return labelled.get(value);
}

export default { uuid: (value) => new Uuid(textOf(value)) };

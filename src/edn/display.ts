// How our values look to Node's console and to test runners.
import { print } from './read-print.js';
import { EdnMap, EdnSet } from './values/collections.js';
import { Decimal, Ratio } from './values/exact-numbers.js';
import { Timestamp } from './values/timestamp.js';
import { Char, EdnSymbol, type EdnValue, Float, Keyword, List, Tagged, Uuid } from './values/values.js';
import { visible } from './text/source.js';

/** Giving the value back makes Node show it in the usual way, as for a `Tagged` that holds a user's object. */
function asEdn(this: EdnValue): unknown {
  try {
    return visible(print(this, { lenient: true }));
  } catch {
    return this;
  }
}

export function displayAsEdn(): void {
  const classes = { Keyword, EdnSymbol, Char, Uuid, Float, Decimal, Ratio, Timestamp, List, Tagged };
  const define = (prototype: object, key: symbol, value: unknown): unknown =>
    Object.defineProperty(prototype, key, { value, configurable: true, writable: true });
  // Jest and Vitest ignore classes, but not this: without it, the keyword :a equals the symbol a.
  for (const [name, { prototype }] of Object.entries(classes)) define(prototype, Symbol.toStringTag, name);
  for (const { prototype } of [...Object.values(classes), EdnMap, EdnSet]) {
    define(prototype, Symbol.for('nodejs.util.inspect.custom'), asEdn);
  }
}

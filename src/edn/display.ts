// How our values look to Node's console and to test runners.
import { EdnMap, EdnSet } from './values/collections.js';
import { Decimal, Ratio } from './values/exact-numbers.js';
import { addMembers } from './values/newer-methods.js';
import { Timestamp } from './values/timestamp.js';
import { Char, EdnSymbol, type EdnValue, Float, Keyword, List, Tagged, Uuid } from './values/values.js';
import { visible } from './text/source.js';
import { printValue } from './write/print-value.js';
import { writeOrThrow } from './write/writer.js';

/** Giving the value back makes Node show it in the usual way, as for a `Tagged` that holds a user's object. */
function asEdn(this: EdnValue): unknown {
  try {
    return visible(writeOrThrow({ lenient: true }, (writer) => printValue(writer, this)));
  } catch {
    return this;
  }
}

export function displayAsEdn(): void {
  const classes = {
    Keyword,
    EdnSymbol,
    Char,
    Uuid,
    Float,
    Decimal,
    Ratio,
    Timestamp,
    List,
    Tagged,
    Map: EdnMap,
    Set: EdnSet,
  };
  for (const [name, { prototype }] of Object.entries(classes)) {
    // Jest and Vitest ignore classes, but not this tag: without it, the keyword :a equals the symbol a.
    addMembers(prototype, { [Symbol.toStringTag]: name, [Symbol.for('nodejs.util.inspect.custom')]: asEdn });
  }
}

import type { Given } from '../../../combinators/core/node.js';
import { EdnError } from '../../../edn/errors/error.js';

/** A default or an example as docs may tell of it: its text, or why there is none. */
export type Shown = { readonly text: string } | { readonly text?: never; readonly lack: Lack };

export type Lack = 'secret' | 'computed' | 'unwritable';

const MAY_BE_A_TIME = /\d\d:\d\d|\d{10}/;

/** Bounds the wait, since a test runner may have stopped the clock. */
const MOST_CLOCK_READINGS = 1e6;

function awaitNextMillisecond(): void {
  const start = Date.now();
  let readings = 0;
  while (Date.now() === start && readings < MOST_CLOCK_READINGS) readings++;
}

/** A default such as `() => new Date()` differs from call to call, and would change the docs at each run. */
function examine(given: Given): Shown {
  try {
    // Only an instance needs a function, so one that gives a number or a string has some other reason.
    if (given.computed && typeof given.value() !== 'object') return { lack: 'computed' };
    const text = given.text();
    if (MAY_BE_A_TIME.test(text)) awaitNextMillisecond();
    return text === given.text() ? { text } : { lack: 'computed' };
  } catch (thrown) {
    return { lack: thrown instanceof EdnError ? 'unwritable' : 'computed' };
  }
}

/** Throws for an example that its schema refuses. One that a one-way schema merely can't write is no mistake. */
export function checkExample(example: Given): void {
  try {
    example.text();
  } catch (thrown) {
    if (!(thrown instanceof EdnError) || thrown.issues[0].code === 'unwritable') return;
    throw new TypeError(`an .example() does not fit its schema: ${thrown.message}`, { cause: thrown });
  }
}

/** By `text`, which is the one part of a `Given` that later conversions keep. */
const examined = new WeakMap<Given['text'], Shown>();

/** The text of a default or an example, secret or not, if it has one that stays the same. */
export function steadyText(given: Given): Shown {
  const shown = examined.get(given.text) ?? examine(given);
  examined.set(given.text, shown);
  return shown;
}

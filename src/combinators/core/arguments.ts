// Checks for callers without the compiler, whose misspelt option would silently turn a check off.
import { alternatives } from './codec.js';

/** Throws unless the options are an object with only these names. */
export function checkOptions<O extends object>(taker: string, options: O, names: readonly (keyof O & string)[]): O {
  if (typeof options !== 'object') throw new TypeError(`${taker} takes its options as an object`);
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined) checkChoice(`an option of ${taker}`, name, names);
  }
  return options;
}

/** Throws unless a value is absent or one of the choices. */
export function checkChoice(what: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new TypeError(`${what} must be ${alternatives(choices)}, not ${JSON.stringify(value)}`);
}

import { Cursor } from '../../../edn/scan/cursor.js';
import { explainFaults } from '../../../edn/read/explain-faults.js';
import { Kind } from '../../../edn/scan/kind.js';
import { floatLiteral } from '../../../edn/write/literals.js';
import { isKeywordText } from '../../../edn/text/names.js';
import { failure, type Form, NIL } from '../forms/form.js';
import { booleanLiteral, integerLiteral, numberLiteral } from '../forms/literals.js';
import { asData, dataForm, parseForm } from '../forms/parse-form.js';
import type { Resolver } from './resolver.js';
import { refuse, resultMarks, stringOf } from './arguments.js';

/** A variable that is not set stays so, and what it converts to counts only where a field can't be absent. */
function convert(tag: Form, argument: Form, expected: string, toLiteral: (text: string) => string | undefined): Form {
  const text = stringOf(argument);
  const literal = text === undefined ? undefined : toLiteral(text);
  const result =
    literal === undefined ? refuse(tag, argument, expected) : dataForm(literal, resultMarks(tag, argument));
  const { unset, orNil, reason, variable } = argument;
  if (!unset) return result;
  return result.problems ? { ...result, unset, orNil, variable } : { ...result, unset, reason };
}

export function long(tag: Form, argument: Form): Form {
  return convert(tag, argument, 'an integer that fits in 64 bits', (text) => {
    const digits = integerLiteral(text);
    const fits = digits !== undefined && digits.length <= 20 && BigInt.asIntN(64, BigInt(digits)) === BigInt(digits);
    return fits ? digits : undefined;
  });
}

export function double(tag: Form, argument: Form): Form {
  if (argument.kind === Kind.Float) return argument;
  return convert(tag, argument, 'a number', (text) => {
    // Java takes blanks around the number, and a letter for its type after it.
    const bare = text.trim().replace(/(?<=[\d.])[df]$/i, '');
    return numberLiteral(bare) || /^(NaN|[+-]?Infinity)$/.test(bare) ? floatLiteral(Number(bare)) : undefined;
  });
}

export function boolean(tag: Form, argument: Form): Form {
  // Not 1 and 0, as a schema takes them: Aero reads "1" as false, so a shared file would mean two things.
  return convert(tag, argument, 'true or false', (text) => (text === '' ? 'false' : booleanLiteral(text)));
}

export function keyword(tag: Form, argument: Form): Form {
  if (argument.kind === Kind.Keyword) return argument;
  const toLiteral = (text: string): string | undefined => (isKeywordText(text) ? `:${text}` : undefined);
  return convert(tag, argument, "a keyword's text without its colon", toLiteral);
}

export function readEdn(tag: Form, argument: Form, resolver: Resolver): Form {
  if (argument.kind === Kind.Nil) return argument;
  const text = stringOf(argument);
  if (text === undefined) return refuse(tag, argument, 'text');
  const cursor = new Cursor(text, resolver.options.limits);
  const form = parseForm(cursor, { text });
  if (cursor.faultCount === 0) return asData(form ?? NIL, resultMarks(tag, argument));
  return failure('tag', argument, (view) => {
    const cause = view.hides(argument) ? '' : `: ${explainFaults(cursor, { text })[0].message}`;
    return `#read-edn takes the text of one element, found ${view.show(argument)}${cause}`;
  });
}

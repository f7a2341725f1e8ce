import { thrownMessage } from '../../../combinators/core/discreet.js';
import { Cursor } from '../../../edn/scan/cursor.js';
import { explainFaults } from '../../../edn/read/explain-faults.js';
import { Kind } from '../../../edn/scan/kind.js';
import { floatLiteral } from '../../../edn/write/literals.js';
import { read } from '../../../edn/read-print.js';
import { isKeywordText } from '../../../edn/text/names.js';
import { stringify } from '../../../edn/parse-stringify.js';
import type { EdnValue } from '../../../edn/values/values.js';
import { failure, type Form, madeBy, NIL, toText } from '../forms/form.js';
import { booleanLiteral, integerLiteral, numberLiteral } from '../forms/literals.js';
import { asData, dataForm, parseForm } from '../forms/parse-form.js';
import type { Evaluate, Resolver } from './resolver.js';
import { eager, refuse, stringOf } from './arguments.js';

/** What marks each form of a tag's result. */
function resultMarks(tag: Form, { variable, note }: Form): Partial<Form> {
  return { at: tag.at, origin: tag, variable, note };
}

function convert(tag: Form, argument: Form, expected: string, toLiteral: (text: string) => string | undefined): Form {
  const text = stringOf(argument);
  const literal = text === undefined ? undefined : toLiteral(text);
  return literal === undefined ? refuse(tag, argument, expected) : dataForm(literal, resultMarks(tag, argument));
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

/** A tag of the user's own. */
export function userTag(handler: (argument: EdnValue) => unknown): Evaluate {
  return eager((tag, argument, resolver) => {
    const { limits } = resolver.options;
    let text: string | undefined;
    try {
      const result = handler(read(toText(argument), { limits }));
      text = result === undefined ? undefined : stringify(result, { limits });
    } catch (thrown) {
      return failure('tag', tag, (view) => `${tag.text} failed: ${thrownMessage(thrown, view.hides(tag))}`);
    }
    if (text === 'nil' && argument.unset) return argument;
    if (text !== undefined) return dataForm(text, resultMarks(tag, argument));
    return madeBy(tag, { ...NIL, unset: true, reason: `${tag.text} gave no value` });
  });
}

import { Cursor } from '../../../edn/scan/cursor.js';
import { explainFaults } from '../../../edn/read/explain-faults.js';
import { Kind } from '../../../edn/scan/kind.js';
import { floatLiteral } from '../../../edn/write/literals.js';
import { isKeywordText } from '../../../edn/text/names.js';
import { MASK } from '../../../edn/text/source.js';
import { failure, type Form, NIL, type Problem } from '../forms/form.js';
import { booleanLiteral, integerLiteral, numberLiteral } from '../forms/literals.js';
import { asData, dataForm, parseForm } from '../forms/parse-form.js';
import type { Resolver } from './resolver.js';
import { refuse, resultMarks, stringOf } from './arguments.js';

type ToLiteral = (text: string) => string | undefined;

/** A variable that is not set stays so, and what it converts to counts only where a field can't be absent. */
function convert(tag: Form, argument: Form, becomes: Kind, expected: string, toLiteral: ToLiteral): Form {
  const text = stringOf(argument);
  const literal = text === undefined ? undefined : toLiteral(text);
  const result =
    literal === undefined ? refuse(tag, argument, expected) : dataForm(literal, resultMarks(tag, argument));
  const { unset, orNil, reason, variable, lacks } = argument;
  if (!unset) return lacks ? { ...result, becomes } : result;
  return { ...result, becomes, unset, ...(result.problems ? { orNil, variable } : { reason }) };
}

export function long(tag: Form, argument: Form): Form {
  return convert(tag, argument, Kind.Whole, 'an integer that fits in 64 bits', (text) => {
    const digits = integerLiteral(text);
    const fits = digits !== undefined && digits.length <= 20 && BigInt.asIntN(64, BigInt(digits)) === BigInt(digits);
    return fits ? digits : undefined;
  });
}

export function double(tag: Form, argument: Form): Form {
  if (argument.kind === Kind.Float) return argument;
  return convert(tag, argument, Kind.Float, 'a number', (text) => {
    // Java takes blanks around the number, and a letter for its type after it.
    const bare = text.trim().replace(/(?<=[\d.])[df]$/i, '');
    return numberLiteral(bare) || /^(NaN|[+-]?Infinity)$/.test(bare) ? floatLiteral(Number(bare)) : undefined;
  });
}

export function boolean(tag: Form, argument: Form): Form {
  if (stringOf(argument) === '1') {
    // A file that is shared with a Clojure service would mean two things.
    const say: Problem['say'] = (view) =>
      view.hides(argument)
        ? `#boolean takes true or false, found ${MASK}`
        : `#boolean takes true or false, found ${view.show(argument)}, which Aero reads as false; write true, or leave out #boolean`;
    return failure('tag', argument, say);
  }
  const toLiteral: ToLiteral = (text) => (text === '' || text === '0' ? 'false' : booleanLiteral(text));
  return convert(tag, argument, Kind.Boolean, 'true or false', toLiteral);
}

export function keyword(tag: Form, argument: Form): Form {
  if (argument.kind === Kind.Keyword) return argument;
  const toLiteral: ToLiteral = (text) => (isKeywordText(text) ? `:${text}` : undefined);
  return convert(tag, argument, Kind.Keyword, "a keyword's text without its colon", toLiteral);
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

import { thrownMessage } from '../../../combinators/core/discreet.js';
import { stringify } from '../../../edn/parse-stringify.js';
import { read } from '../../../edn/read-print.js';
import { Kind } from '../../../edn/scan/kind.js';
import { EdnSymbol, type EdnValue } from '../../../edn/values/values.js';
import { failed, type Form, madeBy, NIL, type Problem, toText } from '../forms/form.js';
import { dataForm } from '../forms/parse-form.js';
import type { TagContext } from '../options.js';
import { eager, resultMarks } from './arguments.js';
import type { Evaluate, Resolver } from './resolver.js';
import { noteOn, readVariable } from './text.js';

/** Whether a tag's argument is spelt as only the name of a variable would be, as in `#app/secret JWT_KEY`. */
export function isVariableName({ kind, text, origin }: Form): boolean {
  return kind === Kind.Symbol && !origin && /^[A-Z_][A-Z\d_]*$/.test(text);
}

/** The form of what a tag's function returned, after reading these variables. */
function resultOf(tag: Form, argument: Form, result: unknown, variables: readonly Form[], resolver: Resolver): Form {
  const straight = typeof result === 'string' && variables.find(({ value }) => value === result);
  if (straight) return madeBy(tag, straight);
  const unset = variables.filter((variable) => variable.unset);
  if (result === undefined || result === null) {
    if (unset.length > 0) {
      const reason = [...new Set(unset.map((variable) => variable.reason))].join(', and ');
      return madeBy(tag, { ...unset[0], reason, orNil: result === null });
    }
    if (argument.unset && argument.kind === Kind.Nil && (result === null || argument.lacks)) return argument;
  }
  if (result === undefined) {
    // A function that reads `process.env` by itself.
    const lacks = isVariableName(argument) ? [argument.text] : undefined;
    const reason = `${tag.text}${lacks ? ` ${argument.text}` : ''} gave no value`;
    return madeBy(tag, { ...NIL, unset: true, lacks, reason });
  }
  const marks = resultMarks(tag, argument);
  const text = stringify(result, { limits: resolver.options.limits });
  if (variables.length === 0) return dataForm(text, marks);
  const lacks = [argument, ...unset].flatMap((part) => part.lacks ?? []);
  const { variable, note } = noteOn([argument, ...variables], resolver);
  return dataForm(text, { ...marks, ...(lacks.length > 0 ? { lacks } : { variable }), note });
}

/** A tag of the user's own. */
export function userTag(handler: (argument: EdnValue, context: TagContext) => unknown): Evaluate {
  return eager((tag, argument, resolver) => {
    const variables: Form[] = [];
    const env = (name: EdnValue): string | undefined => {
      if (typeof name !== 'string' && !(name instanceof EdnSymbol))
        throw new TypeError("env takes a variable's name, as a symbol or a string");
      const variable = readVariable(tag, name.toString(), tag.items[0], resolver);
      variables.push(variable);
      return variable.convertible ? (variable.value as string) : undefined;
    };
    let outcome: Form;
    try {
      const given = read(toText(argument), { limits: resolver.options.limits });
      outcome = resultOf(tag, argument, handler(given, { profile: resolver.profile, env }), variables, resolver);
    } catch (thrown) {
      const awaited = [argument, ...variables].filter(({ lacks }) => lacks);
      const lacks = awaited.length > 0 ? awaited.flatMap((part) => part.lacks ?? []) : undefined;
      const form = { ...tag, origin: tag, lacks, note: noteOn(awaited, resolver).note };
      const say: Problem['say'] = (view) => `${tag.text} failed: ${view.scrub(thrownMessage(thrown, view.hides(tag)))}`;
      outcome = failed([{ code: 'tag', form, say }]);
    }
    return variables.find(({ problems }) => problems) ?? outcome;
  });
}

import { found } from '../../../combinators/core/codec.js';
import { Kind } from '../../../edn/scan/kind.js';
import { floatLiteral } from '../../../edn/write/literals.js';
import { failed, failure, type Form, sizeOf, toText } from '../forms/form.js';
import type { Evaluate, Resolver } from './resolver.js';

/** The failure of a tag that was given the wrong thing. It points at where that thing comes from. */
export function refuse(tag: Form, argument: Form, expected: string): Form {
  const code = argument.unset && argument.variable ? 'variable' : 'tag';
  return failure(code, argument, (view) => {
    const advice = argument.kind === Kind.Tag ? ', a tag with no function in the option tags' : '';
    const outcome = argument.reason ? `but ${argument.reason}` : `found ${found(argument.kind, view.show(argument))}`;
    return `${tag.text} takes ${expected}, ${outcome}${advice}`;
  });
}

/** A tag that works on its resolved argument, and fails if anything in that has failed. */
export function eager(evaluate: (tag: Form, argument: Form, resolver: Resolver) => Form): Evaluate {
  return (tag, resolver) => {
    const argument = resolver.resolve(tag.items[0]);
    if (argument.problems) return failed(argument.problems);
    resolver.spend(sizeOf(argument), tag);
    return evaluate(tag, argument, resolver);
  };
}

/** What marks each form of a tag's result. */
export function resultMarks(tag: Form, { variable, note, lacks, gapped }: Form): Partial<Form> {
  return { at: tag.at, origin: tag, variable, note, lacks, gapped };
}

/** The argument of a tag that takes a sequence or nil, with its items not yet evaluated; or a failure. */
export function sequenceArgument(tag: Form, resolver: Resolver): Form {
  const argument = resolver.head(tag.items[0]);
  return argument.kind & (Kind.Sequence | Kind.Nil | Kind.Invalid) ? argument : refuse(tag, argument, 'a vector');
}

/** A resolved form as Clojure's `str` gives it. `undefined` for a tag that is left to the schema: its text is unknown. */
export function stringOf(form: Form): string | undefined {
  const { kind, text, value } = form;
  if (kind === Kind.Nil) return '';
  if (kind === Kind.Tag) return text === '#inst' || text === '#uuid' ? stringOf(form.items[0]) : undefined;
  if (kind & (Kind.Keyword | Kind.Symbol)) return text;
  if (kind === Kind.Float) return floatLiteral(Number(value));
  return kind & Kind.Collection ? toText(form) : (value as { toString(): string }).toString();
}

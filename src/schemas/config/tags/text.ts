import { Kind } from '../../../edn/scan/kind.js';
import { encloses, failure, type Form, madeBy, NIL, stringForm } from '../forms/form.js';
import type { Resolver } from './resolver.js';
import { refuse, stringOf } from './arguments.js';

const NAME = Kind.Symbol | Kind.String;
const A_NAME = "a variable's name, as a symbol or a string";

/** Reads a variable for a tag. A name that is computed may be a secret, as in `#envf ["%s" #env KEY]`. */
export function readVariable(tag: Form, name: string, from: Form, resolver: Resolver): Form {
  resolver.reads.set(tag, (resolver.reads.get(tag) ?? new Set<string>()).add(name));
  const isWritten = (form: Form): boolean =>
    !form.origin && encloses(tag, form) && !resolver.evaluator(form) && form.items.every(isWritten);
  return resolver.environment.form(name, tag.at, !resolver.context.hasSecrets || isWritten(from));
}

export function env(tag: Form, name: Form, resolver: Resolver): Form {
  if (!(name.kind & NAME)) return refuse(tag, name, A_NAME);
  return madeBy(tag, readVariable(tag, stringOf(name) as string, name, resolver));
}

export function prop(tag: Form): Form {
  return madeBy(tag, { ...NIL, unset: true, reason: '#prop is never set outside the JVM' });
}

/** For the issues of what is made from these parts: names their variables, and says which are not set. */
export function noteOn(parts: readonly Form[], { environment }: Resolver): Pick<Form, 'variable' | 'note'> {
  const names = new Map<string, string>();
  for (const { variable, lacks = [] } of parts) {
    if (variable) names.set(variable, environment.describe(variable));
    for (const name of lacks) names.set(name, `${name}, which is not set`);
  }
  if (names.size === 0) return {};
  const note = `from the variable${names.size > 1 ? 's' : ''} ${[...names.values()].join(' and ')}`;
  return { variable: names.size === 1 ? parts.find(({ variable }) => variable)?.variable : undefined, note };
}

/** A string that is put together from these parts. */
function textFrom(tag: Form, text: string, parts: readonly Form[], resolver: Resolver): Form {
  const form = madeBy(tag, stringForm(text));
  if (!parts.some(({ variable, lacks }) => variable ?? lacks)) return form;
  const gaps = parts.filter(({ kind, lacks, orNil, gapped }) => gapped ?? (kind === Kind.Nil && lacks && !orNil));
  const lacks = [...new Set(gaps.flatMap((gap) => gap.lacks ?? []))];
  return { ...form, ...noteOn(parts, resolver), ...(gaps.length > 0 && { lacks, gapped: true }) };
}

export function join(tag: Form, argument: Form, resolver: Resolver): Form {
  if (!(argument.kind & (Kind.Sequence | Kind.Nil))) return refuse(tag, argument, 'a vector');
  const texts = argument.items.map(stringOf);
  if (texts.includes(undefined)) return refuse(tag, argument.items[texts.indexOf(undefined)], 'text');
  return textFrom(tag, texts.join(''), argument.items, resolver);
}

const PLACEHOLDER = /%(?:([1-9]\d*)\$)?(.?)/gs;

export function envf(tag: Form, argument: Form, resolver: Resolver): Form {
  const [format, ...names] = argument.items;
  if (!(argument.kind & Kind.Sequence) || format?.kind !== Kind.String) {
    return refuse(tag, argument, "a vector of a format string and variables' names");
  }
  const wrongName = names.find(({ kind }) => !(kind & NAME));
  if (wrongName) return refuse(tag, wrongName, A_NAME);
  const values = names.map((name) => readVariable(tag, stringOf(name) as string, name, resolver));
  const unreadable = values.find(({ problems }) => problems);
  if (unreadable) return unreadable;

  const used: Form[] = [];
  let next = 0;
  let mistake: string | undefined;
  const text = (format.value as string).replace(PLACEHOLDER, (_, position?: string, letter?: string) => {
    if (letter === '%' || letter === 'n') return letter === '%' ? '%' : '\n';
    const value = values.at(position ? Number(position) - 1 : next++);
    if (letter !== 's') mistake ??= 'the format of #envf takes only %s, %1$s, %n and %%';
    if (value === undefined) mistake ??= 'the format of #envf asks for more variables than are named after it';
    else used.push(value);
    const part = (value && stringOf(value)) ?? '';
    resolver.spend(part.length, tag);
    return part;
  });
  return mistake ? failure('tag', format, () => mistake as string) : textFrom(tag, text, used, resolver);
}

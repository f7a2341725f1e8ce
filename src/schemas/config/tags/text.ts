import { Kind } from '../../../edn/scan/kind.js';
import { encloses, failure, type Form, madeBy, NIL, stringForm, variableForm } from '../forms/form.js';
import { variableText } from '../options.js';
import type { Resolver } from './resolver.js';
import { refuse, stringOf } from './arguments.js';

const NAME = Kind.Symbol | Kind.String;
const A_NAME = "a variable's name, as a symbol or a string";

/** Reads the variable that a form names. A name that is computed may be a secret, as in `#envf ["%s" #env KEY]`. */
function readVariable(tag: Form, name: Form, resolver: Resolver): Form {
  const variable = stringOf(name) as string;
  resolver.reads.set(tag, (resolver.reads.get(tag) ?? new Set<string>()).add(variable));
  const mayShow = !resolver.hasSecrets || (!name.origin && encloses(tag, name));
  return variableForm(mayShow ? variable : undefined, variableText(resolver.options, variable));
}

export function env(tag: Form, name: Form, resolver: Resolver): Form {
  return name.kind & NAME ? madeBy(tag, readVariable(tag, name, resolver)) : refuse(tag, name, A_NAME);
}

export function prop(tag: Form): Form {
  return madeBy(tag, { ...NIL, unset: true, reason: '#prop is never set outside the JVM' });
}

/** A string that is put together from these parts. Its issues name their variables, and say which are not set. */
function textFrom(tag: Form, text: string, parts: readonly Form[]): Form {
  if (!parts.some(({ variable }) => variable)) return madeBy(tag, stringForm(text));
  const unsetByName = new Map(parts.flatMap(({ variable, unset }) => (variable ? [[variable, unset]] : [])));
  const names = [...unsetByName].map(([name, unset]) => (unset ? `${name}, which is not set` : name));
  const note = `from the variable${names.length > 1 ? 's' : ''} ${names.join(' and ')}`;
  const [variable] = unsetByName.size === 1 ? unsetByName.keys() : [];
  return madeBy(tag, { ...stringForm(text), variable, note });
}

export function join(tag: Form, argument: Form): Form {
  if (!(argument.kind & (Kind.Sequence | Kind.Nil))) return refuse(tag, argument, 'a vector');
  const texts = argument.items.map(stringOf);
  if (texts.includes(undefined)) return refuse(tag, argument.items[texts.indexOf(undefined)], 'text');
  return textFrom(tag, texts.join(''), argument.items);
}

const PLACEHOLDER = /%(?:([1-9]\d*)\$)?(.?)/gs;

export function envf(tag: Form, argument: Form, resolver: Resolver): Form {
  const [format, ...names] = argument.items;
  if (!(argument.kind & Kind.Sequence) || format?.kind !== Kind.String) {
    return refuse(tag, argument, "a vector of a format string and variables' names");
  }
  const wrongName = names.find(({ kind }) => !(kind & NAME));
  if (wrongName) return refuse(tag, wrongName, A_NAME);
  const values = names.map((name) => readVariable(tag, name, resolver));

  let next = 0;
  let mistake: string | undefined;
  const text = (format.value as string).replace(PLACEHOLDER, (_, position?: string, letter?: string) => {
    if (letter === '%' || letter === 'n') return letter === '%' ? '%' : '\n';
    const value = values.at(position ? Number(position) - 1 : next++);
    if (letter !== 's') mistake ??= 'the format of #envf takes only %s, %1$s, %n and %%';
    if (value === undefined) mistake ??= 'the format of #envf asks for more variables than are named after it';
    const part = (value && stringOf(value)) ?? '';
    resolver.spend(part.length, tag);
    return part;
  });
  return mistake ? failure('tag', format, () => mistake as string) : textFrom(tag, text, values);
}

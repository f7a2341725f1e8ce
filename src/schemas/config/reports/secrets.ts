import type { Path } from '../../../edn/errors/error.js';
import type { Secrecy } from '../../../edn/read/explain-faults.js';
import { Kind } from '../../../edn/scan/kind.js';
import type { Source } from '../../../edn/text/source.js';
import { entriesOf, type Form, type Site } from '../forms/form.js';
import { keyOf } from '../forms/keys.js';
import { likelyTargets } from './likely-targets.js';
import type { Override } from '../sources/overrides.js';
import type { Resolver } from '../tags/resolver.js';
import { stringOf } from '../tags/arguments.js';
import { isUserTag } from '../tags/index.js';

/** A form that references put in more places than this is hidden, which ends the search in any cycle. */
const MOST_VISITS = 64;

/**
 * Works out which forms of a config are secret. It goes by the files as they are written, so a value is secret in a
 * branch that is not chosen and in a layer that is overridden too. Whatever a secret is made from is secret, and so is
 * whatever is made from that. So is what the schema does not declare, since a secret's key may be misspelt.
 */
export class Secrets {
  private readonly hidden = new Set<Form>();
  private readonly variables = new Set<string>();
  private readonly visits = new Map<Form, number>();
  private readonly guesses = new Map<Form, readonly Form[]>();
  private readonly pending: (readonly [Form, Path])[] = [];

  /** In a `broken` file, a lost quote may have moved a secret anywhere. */
  constructor(
    private readonly secrecy: Secrecy,
    private readonly resolver: Resolver,
    private readonly broken: ReadonlySet<Source>,
    roots: readonly Form[],
    overrides: readonly Override[],
  ) {
    for (const { variable, path } of overrides) if (!secrecy.isPublic(path)) this.variables.add(variable);
    for (const root of roots) this.pending.push([root, []]);
    for (const [form, path] of this.pending) this.mark(form, path);
    for (const form of this.hidden) {
      for (const variable of this.variablesOf(form)) this.variables.add(variable);
      for (const part of this.guessedTargets(form) ?? this.partsOf(form)) this.hidden.add(part);
    }
  }

  /** Whether this written form's own token must be masked. */
  hidesToken(form: Form): boolean {
    return this.hidden.has(form) && !this.resolver.evaluator(form);
  }

  /** Whether a form is, holds or is made from a secret. */
  hides(form: Form): boolean {
    const reached = new Set([form]);
    for (const each of reached) {
      if (this.hidden.has(each) || this.variablesOf(each).some((name) => this.variables.has(name))) return true;
      for (const part of this.partsOf(each)) reached.add(part);
    }
    return false;
  }

  /** The name of Aero's tag, if the form is one. */
  private aeroTag(form: Form): string | undefined {
    const name = form.text.slice(1);
    return this.resolver.evaluator(form) && !isUserTag(name, this.resolver.options) ? name : undefined;
  }

  /** The forms that one may take its value from, unchanged; `undefined` if it is not of that sort. */
  private alternativesOf(form: Form): readonly Form[] | undefined {
    const tag = this.aeroTag(form);
    const [argument] = form.items;
    if (tag === 'ref' || tag === 'include') return [this.resolver.targets.get(form) ?? []].flat();
    if ((tag === 'or' || tag === 'merge') && argument.kind & Kind.Sequence) return argument.items;
    if (!(tag === 'profile' || tag === 'hostname' || tag === 'user') || argument.kind !== Kind.Map) return undefined;
    // A profile is a keyword, so a string in its place is a value that lost its key.
    return argument.items.filter(({ kind }, index) => index % 2 === 1 || (tag === 'profile' && kind === Kind.String));
  }

  /** What a form's value is made from. The names of variables, files and paths are not part of it. */
  private partsOf(form: Form): readonly Form[] {
    if (form.origin) return [form.origin, ...form.items];
    const tag = this.aeroTag(form);
    if (tag === 'env' || tag === 'prop') return [];
    if (tag === 'envf' && form.items[0].kind & Kind.Sequence) {
      return form.items[0].items.filter(({ kind }, index) => index === 0 || kind !== Kind.Symbol);
    }
    return this.alternativesOf(form) ?? form.items;
  }

  /** For a reference: its target, and what else it may stand for. */
  private guessedTargets(form: Form, depth = 0): readonly Form[] | undefined {
    if (this.aeroTag(form) !== 'ref' || depth > MOST_VISITS) return undefined;
    if (!this.guesses.has(form)) {
      const followed = this.alternativesOf(form) as Form[];
      // Set first, since a path may lead through the reference itself.
      this.guesses.set(form, followed);
      const root = this.resolver.files.rootOf((form.at as Site).source);
      const others = likelyTargets(
        root,
        form,
        (part) => this.guessedTargets(part, depth + 1) ?? this.alternativesOf(part),
      );
      this.guesses.set(form, [...new Set([...followed, ...others])]);
    }
    return this.guesses.get(form);
  }

  private variablesOf(form: Form): readonly string[] {
    const read = this.resolver.reads.get(form);
    if (read) return [...read];
    const tag = this.aeroTag(form);
    // A tag that was not evaluated has only the names that are written in it.
    const names = tag === 'env' ? form.items : tag === 'envf' ? form.items[0].items.slice(1) : [];
    const written = names.filter(({ kind }) => kind & (Kind.Symbol | Kind.String));
    return [form.variable, ...written.map(stringOf)].filter((name) => name !== undefined);
  }

  /** Hides what may be secret of a form that stands at this path. Even a public map may hold a misplaced secret. */
  private mark(form: Form, path: Path): void {
    const broken = form.at !== undefined && this.broken.has(form.at.source);
    const wraps = form.kind === Kind.Tag && !this.resolver.evaluator(form) && form.items[0].kind & Kind.Collection;
    const guessed = this.secrecy.isPublic(path) ? undefined : this.guessedTargets(form);
    const alternatives = wraps ? form.items : (guessed ?? this.alternativesOf(form));
    if (form.origin || !(alternatives || form.kind & Kind.Collection)) {
      if (broken || !this.secrecy.isPublic(path)) this.hidden.add(form);
      return;
    }
    const visits = (this.visits.get(form) ?? 0) + 1;
    this.visits.set(form, visits);
    if (visits > MOST_VISITS) this.hidden.add(form);
    else if (alternatives) for (const alternative of alternatives) this.pending.push([alternative, path]);
    else if (form.kind === Kind.Map)
      for (const [key, value] of entriesOf(form)) this.markEntry(key, value, path, broken);
    else form.items.forEach((item, index) => this.pending.push([item, [...path, index]]));
  }

  private markEntry(key: Form, value: Form, path: Path, broken: boolean): void {
    const computed = key.items.length > 0 || key.problems;
    if (computed && !broken && this.secrecy.isPublic(path)) return;
    const text = computed ? undefined : keyOf(key);
    if (text !== undefined && this.secrecy.isPublicKey(path, text, broken)) this.pending.push([value, [...path, text]]);
    else this.hidden.add(key).add(value);
  }
}

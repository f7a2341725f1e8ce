import type { Path } from '../../../edn/errors/error.js';
import type { Secrecy } from '../../../edn/read/explain-faults.js';
import { Kind } from '../../../edn/scan/kind.js';
import type { Source } from '../../../edn/text/source.js';
import { placesOf } from '../decoding/places.js';
import type { Resolution } from '../decoding/resolution.js';
import { entriesOf, type Form, type Site, toText } from '../forms/form.js';
import { keyOf, namesOf } from '../forms/keys.js';
import { stringOf } from '../tags/arguments.js';
import type { Resolver } from '../tags/resolver.js';
import { variablesOf } from '../tags/written.js';
import { likelyTargets } from './likely-targets.js';
import { SecretTexts } from './secret-texts.js';
import { Strays } from './strays.js';

/** A form that references put in more places than this is hidden, which ends the search in any cycle. */
const MOST_VISITS = 64;

/**
 * Works out which forms of a config are secret. It goes by the files as they are written, so a value is secret in a
 * branch that is not chosen and in a layer that is overridden too. Whatever a secret is made from is secret, and so is
 * whatever is made from that, or has a secret's text in it. So is what the schema does not declare, since a secret's
 * key may be misspelt.
 */
export class Secrets {
  readonly texts = new SecretTexts();
  readonly strays: Strays;
  private readonly resolver: Resolver;
  private readonly hidden = new Set<Form>();
  /** What stands under an ignored key. It is masked, but what it refers to stays public. */
  private readonly veiled = new Set<Form>();
  private readonly variables = new Set<string>();
  private readonly visits = new Map<Form, number>();
  private readonly guesses = new Map<Form, readonly Form[]>();
  private readonly pending: (readonly [Form, Path])[] = [];
  private readonly gathered = new Set<Form>();
  private readonly verdicts = new Map<Form, boolean>();

  /** In a `broken` file, a lost quote may have moved a secret anywhere. */
  constructor(
    private readonly secrecy: Secrecy,
    resolution: Resolution,
    private readonly broken: ReadonlySet<Source>,
  ) {
    const { schema, resolver, layers, overrides } = resolution;
    const places = placesOf(resolution);
    this.resolver = resolver;
    this.strays = new Strays(schema, places);
    for (const { variable, path } of overrides) if (!secrecy.isPublic(path)) this.variables.add(variable);
    for (const root of layers.roots) this.pending.push([root, []]);
    for (const [form, path] of this.pending) this.mark(form, path);
    for (const form of this.veiled) this.veilParts(form);
    for (const form of this.hidden) {
      for (const variable of variablesOf(form, resolver)) this.variables.add(variable);
      for (const part of this.guessedTargets(form) ?? this.partsOf(form)) this.hidden.add(part);
    }
    for (const variable of this.variables) this.texts.add(resolver.environment.text(variable));
    // Defaults, and the items of a variable's list, are in no file.
    for (const { form, path, parts } of places) if (parts.length === 0) this.gather(form, path);
    for (const tag of resolver.evaluated()) if (resolver.aeroTag(tag) === 'join') this.veilPieces(tag);
  }

  /** Whether this written form's own token must be masked. */
  hidesToken(form: Form): boolean {
    return (
      (this.hidden.has(form) || this.veiled.has(form) || this.spellsSecret(form)) && !this.resolver.evaluator(form)
    );
  }

  /** Whether a form is, holds or is made from a secret. */
  hides(form: Form): boolean {
    // Each form with the one that led to it. Verdicts are kept, as many forms may be made from one large one.
    const reached = new Map<Form, Form | undefined>([[form, undefined]]);
    for (const [each] of reached) {
      const known = this.verdicts.get(each);
      if (known ?? this.isSecret(each)) {
        for (let link: Form | undefined = each; link; link = reached.get(link)) this.verdicts.set(link, true);
        return true;
      }
      if (known === undefined) for (const part of this.partsOf(each)) if (!reached.has(part)) reached.set(part, each);
    }
    for (const [each] of reached) this.verdicts.set(each, false);
    return false;
  }

  private isSecret(form: Form): boolean {
    if (this.hidden.has(form) || this.veiled.has(form) || this.spellsSecret(form)) return true;
    return [form.variable, ...variablesOf(form, this.resolver)].some((name) => name && this.variables.has(name));
  }

  /** Whether a form's own token has a secret's text in it. */
  private spellsSecret({ kind, text, value }: Form): boolean {
    if (kind & (Kind.Keyword | Kind.Symbol | Kind.Tag))
      return !this.strays.declared.has(text) && this.texts.masked(text) !== text;
    return (
      (kind & (Kind.String | Kind.Number)) !== 0 && this.texts.occurIn(kind === Kind.String ? (value as string) : text)
    );
  }

  /** The forms that one may take its value from, unchanged; `undefined` if it is not of that sort. */
  private alternativesOf(form: Form): readonly Form[] | undefined {
    const tag = this.resolver.aeroTag(form);
    const [argument] = form.items;
    if (tag === 'ref' || tag === 'include') return [this.resolver.targets.get(form) ?? []].flat();
    // A masked nil would look like a fallback.
    if ((tag === 'or' || tag === 'merge') && argument.kind & Kind.Sequence)
      return argument.items.filter(({ kind }) => kind !== Kind.Nil);
    if (!(tag === 'profile' || tag === 'hostname' || tag === 'user') || argument.kind !== Kind.Map) return undefined;
    // A profile is a keyword, so a string in its place is a value that lost its key.
    return argument.items.filter(({ kind }, index) => index % 2 === 1 || (tag === 'profile' && kind === Kind.String));
  }

  /** What a form's value is made from. The names of variables, files and paths are not part of it. */
  private partsOf(form: Form): readonly Form[] {
    if (form.origin) return [form.origin, ...form.items];
    const tag = this.resolver.aeroTag(form);
    if (tag === 'env' || tag === 'prop') return [];
    if (tag === undefined && this.resolver.evaluator(form)) return this.withoutNames(form);
    if (tag === 'envf' && form.items[0].kind & Kind.Sequence) {
      return form.items[0].items.filter(({ kind }, index) => index === 0 || kind !== Kind.Symbol);
    }
    return this.alternativesOf(form) ?? form.items;
  }

  /** The argument of a user's tag, less the names of the variables that it reads. */
  private withoutNames(tag: Form): readonly Form[] {
    const [argument] = tag.items;
    const names = variablesOf(tag, this.resolver);
    // A symbol that a function gives back is a value after all.
    const result = this.resolver.known(tag);
    const isName = (form: Form): boolean => {
      const text =
        form.kind & (Kind.Symbol | Kind.String | Kind.Keyword) ? stringOf(form)?.replace(/^:/, '') : undefined;
      if (!text || (result && !result.convertible && toText(result).includes(text))) return false;
      return names.some((name) => name.includes(text));
    };
    return (argument.kind & Kind.Sequence ? argument.items : [argument]).filter((form) => !isName(form));
  }

  /** For a reference: its target, and what else it may stand for. */
  private guessedTargets(form: Form, depth = 0): readonly Form[] | undefined {
    if (this.resolver.aeroTag(form) !== 'ref' || depth > MOST_VISITS) return undefined;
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

  /** Hides what may be secret of a form that stands at this path. Even a public map may hold a misplaced secret. */
  private mark(form: Form, path: Path): void {
    const broken = form.at !== undefined && this.broken.has(form.at.source);
    const wraps = form.kind === Kind.Tag && !this.resolver.evaluator(form) && form.items[0].kind & Kind.Collection;
    const guessed = this.secrecy.isPublic(path) ? undefined : this.guessedTargets(form);
    const alternatives = wraps ? form.items : (guessed ?? this.alternativesOf(form));
    if (form.origin || !(alternatives || form.kind & Kind.Collection)) {
      if (broken || !this.secrecy.isPublic(path)) this.hidden.add(form);
      this.gather(form, path);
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
    const names = namesOf(key);
    const computed = names[0].items.length > 0 || key.problems;
    if (computed && !broken && this.secrecy.isPublic(path)) return;
    const text = computed ? undefined : keyOf(key);
    const inner = [...path, text ?? ''];
    const shown = !computed && names.every((name) => this.secrecy.isPublicKey(path, keyOf(name), broken));
    if (shown && !broken && this.strays.isIgnored(inner) && !this.secrecy.isPublic(inner)) this.veiled.add(value);
    else if (shown) this.pending.push([value, inner]);
    else {
      this.hidden.add(key).add(value);
      this.gatherEntry(key, value, path);
    }
  }

  private veilParts(form: Form): void {
    if (this.resolver.aeroTag(form) === 'ref') return;
    for (const part of this.partsOf(form)) this.veiled.add(part);
    if (form.kind !== Kind.Map) return;
    for (const [key, value] of entriesOf(form)) if (this.strays.isSuspect(key.text)) this.hidden.add(value);
  }

  /** A secret's text may be joined from pieces, none of which has all of it. */
  private veilPieces(join: Form): void {
    const spells = (form: Form): boolean => this.spellsSecret(this.resolver.known(form) ?? form);
    const { items } = join.items[0];
    if (spells(join) && !items.some(spells)) for (const item of items) this.veiled.add(item);
  }

  /** Notes the texts of the secrets in a form that stands at this path, as far as it has been evaluated. */
  private gather(written: Form, path: Path): void {
    const form = this.resolver.known(written);
    if (!form || this.gathered.has(form) || this.secrecy.isPublic(path) || this.strays.isStray(path)) return;
    this.gathered.add(form);
    if (form.kind === Kind.Map) for (const [key, value] of entriesOf(form)) this.gatherEntry(key, value, path);
    else if (form.kind === Kind.Tag) this.gather(form.items[0], path);
    else if (form.kind & Kind.Collection) form.items.forEach((item, index) => this.gather(item, [...path, index]));
    else if (!(form.kind & (Kind.Nil | Kind.Boolean | Kind.Invalid))) {
      this.texts.add(form.kind === Kind.Keyword ? form.text.slice(1) : stringOf(form));
    }
  }

  private gatherEntry(key: Form, value: Form, path: Path): void {
    const inner = [...path, key.items.length > 0 || key.problems ? '' : keyOf(key)];
    const isData = key.kind === Kind.String && !this.strays.isSuspect(key.text);
    if (isData && !this.secrecy.isPublicKey(path, key.text, false)) this.gather(key, inner);
    this.gather(value, inner);
  }
}

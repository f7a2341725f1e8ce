import type { Any, Codec } from '../../../combinators/core/codec.js';
import { lazy } from '../../../combinators/core/lazy.js';
import { childrenOf } from '../../../combinators/core/node.js';
import { didYouMean } from '../../../combinators/keys/suggest.js';
import { any } from '../../../combinators/scalars/untyped.js';
import { EdnMap } from '../../../edn/values/collections.js';
import { pascalCase } from '../words.js';
import { clashesAmong } from './clashes.js';
import { type Call, callOf, type Form, type Translation } from './forms.js';
import { shown } from './logic.js';
import { described, titled } from './notes.js';
import { TYPES } from './types.js';

export interface Problem {
  readonly form: Form;
  readonly message: string;
}

/** Types that hold code, or stand for what only a running program has. */
const OF_FUNCTIONS = /^(:fn|:=>|:->|:function|fn\?|ifn\?)$/;
const OF_OBJECTS = /^(uri\?|bytes\?|:time\/.+)$/;

/** One pass over a schema's form. */
export class Translator implements Translation {
  /** By place, so that a form that is met twice has one. */
  readonly problems = new Map<string, Problem>();
  private readonly schemas = new Map<string, () => Any>();
  private readonly recursive = new Map<Any, Form>();
  private readonly origins = new Map<Codec, string>();
  private readonly unions: (readonly Any[])[] = [];
  private readonly checks: (() => void)[] = [];

  /** `exact` has the ids of the schemas that an earlier pass found to clash. */
  constructor(private readonly exact: ReadonlySet<string>) {}

  schemaOf(form: Form, name?: string): Any {
    const known = this.schemas.get(form.id);
    if (known) return known();
    const call = callOf(form);
    const title = call.properties.get(':title')?.value;
    let self: Any | undefined;
    this.schemas.set(form.id, () => (self ??= lazy(typeof title === 'string' ? title : (name ?? 'Tree'), () => body)));
    const bare = this.translate(call);
    const properties = new Map([...call.properties].filter(([key]) => self === undefined || key !== ':title'));
    const body = described(bare, properties, this);
    if (self) this.recursive.set(self, form);
    const isNameless = name !== undefined && typeof title !== 'string' && body.node.kind !== 'lazy';
    const schema = self ?? (isNameless ? titled(body, name) : body);
    this.schemas.set(form.id, () => schema);
    return schema;
  }

  either(id: string, plain: () => Any, exact: () => Any): Any {
    if (this.exact.has(id)) return exact();
    const schema = plain();
    let core = schema;
    while (core.node.kind === 'refine') core = core.node.inner;
    this.origins.set(core.codec, id);
    return schema;
  }

  keepApart(schemas: readonly Any[]): void {
    this.unions.push(schemas);
  }

  refuse(form: Form, message: string): Any {
    const place = JSON.stringify(form.path);
    if (!this.problems.has(place)) this.problems.set(place, { form, message });
    return any();
  }

  finally(check: () => void): void {
    this.checks.push(check);
  }

  /** Runs the checks that need whole schemas, and gives the ids of those that clash. */
  finish(): string[] {
    const endless = [...this.recursive].filter(([schema]) => startsWithItself(schema));
    for (const [, form] of endless)
      this.refuse(form, 'this schema refers to itself outside any collection, and so has no end');
    if (endless.length > 0) return [];
    for (const check of this.checks) check();
    return [...clashesAmong(this.unions)].flatMap(({ codec }) => this.origins.get(codec) ?? []);
  }

  private translate(call: Call): Any {
    const { form, type, target, children } = call;
    if (target && children.length === 0) return this.schemaOf(target, nameOf(type, target));
    const translate = TYPES.get(type);
    return translate ? translate(call, this) : this.refuse(form, whyNot(call));
  }
}

function whyNot({ form, type, target }: Call): string {
  if (target) return `${type} is a name from a registry, and takes no children`;
  if (OF_FUNCTIONS.test(type))
    return `${type} can't be carried over, as it is about a Clojure function; take it out, and use .refine()`;
  if (OF_OBJECTS.test(type)) return `${type} can't be carried over, as EDN has no such value`;
  if (form.value instanceof EdnMap)
    return "expected a schema in malli's vector syntax, as m/form gives it, found a map";
  if (type === '') return `expected a malli schema, found ${shown(form)}`;
  const advice = didYouMean(type, [...form.registry.keys(), ...TYPES.keys()]);
  return `${type} is no type of malli's, and no registry here has it${advice}`;
}

/** A registry's entry is named without its namespace, unless another has the same name. */
function nameOf(key: string, { registry }: Form): string | undefined {
  const name = pascalCase(key);
  const isShared = [...registry.keys()].some((other) => other !== key && pascalCase(other) === name);
  return (isShared ? pascalCase(key.replace(/^.*\.(?=.*\/)/, '').replace('/', ' ')) : name) || undefined;
}

function startsWithItself(schema: Any): boolean {
  const leading = ({ node }: Any): readonly Any[] =>
    /^(lazy|oneOf|nullable|refine)$/.test(node.kind) ? childrenOf(node) : [];
  const reached = new Set(leading(schema));
  for (const each of reached) for (const next of leading(each)) reached.add(next);
  return [...reached].some(({ codec }) => codec === schema.codec);
}

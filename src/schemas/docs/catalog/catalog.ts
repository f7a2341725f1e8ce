import type { Any, Codec } from '../../../combinators/core/codec.js';
import { childrenOf, type Given, type SchemaNode } from '../../../combinators/core/node.js';
import { checkSchema } from '../../../combinators/core/schema.js';
import { holdsSecret } from '../../../combinators/core/secrecy.js';
import type { WrapperNode } from '../../../combinators/core/wrappers.js';
import { Fingerprints } from './fingerprint.js';
import { checkExample, type Shown, steadyText } from './givens.js';
import { readyMadeOf } from './ready-made.js';

/** A type with a name, from `named` or `lazy`. */
export interface Definition {
  readonly name: string;
  readonly body: Any;
}

/** Far more than a real schema has. */
const MOST_DEFINITIONS = 5000;

export function isWrapper(node: SchemaNode): node is WrapperNode {
  return node.kind === 'nullable' || node.kind === 'refine' || node.kind === 'convert';
}

/** What every generator must know of a whole schema: its named types, and which defaults and examples are secret. */
export class Catalog {
  private readonly fingerprints: Fingerprints;
  private readonly definitions = new Map<string, Definition>();
  private readonly bySchema = new Map<Any, Definition>();
  /** What a `lazy` returns is that type also where it is used directly. Noted copies of a schema share its codec. */
  private readonly lazyBodies = new Map<Codec, Definition>();
  private readonly secretGivens = new Set<Given['text']>();

  constructor(root: Any) {
    this.fingerprints = new Fingerprints(checkSchema(root, 'the first argument'));
    const all = this.reach([root]);
    for (const { node } of this.reach([...all].filter((schema) => schema.node.secret))) {
      for (const given of [node.default ?? [], node.examples ?? []].flat()) this.secretGivens.add(given.text);
    }
    for (const { node } of all) node.examples?.filter(({ text }) => !this.secretGivens.has(text)).forEach(checkExample);
  }

  get definitionCount(): number {
    return this.definitions.size;
  }

  /** The named type that a schema stands for. `within` is the one whose body it is, or is under the wrappers of. */
  definitionOf(schema: Any, within?: Definition): Definition | undefined {
    const { node } = schema;
    if (node.kind === 'lazy') return this.define(schema, node.resolve());
    if (within && (node.name ?? within.name) === within.name) return undefined;
    const ofLazy = this.lazyBodies.get(schema.codec);
    if (ofLazy && (node.name ?? ofLazy.name) === ofLazy.name) return ofLazy;
    const inherited = isWrapper(node) && node.inner.node.name === node.name;
    return node.name === undefined || inherited ? undefined : this.define(schema, schema);
  }

  /** What a `lazy` stands for. Like ones give the same schema, so that a walk through here comes to an end. */
  resolve(lazy: Any): Any {
    return (this.definitionOf(lazy) as Definition).body;
  }

  /** The schema, and each one under it through wrappers and `lazy`. The last has the structure. */
  layersOf(schema: Any): Any[] {
    const layers = new Set([schema]);
    for (const layer of layers) {
      if (layer.node.kind === 'lazy') layers.add(this.resolve(layer));
      else if (isWrapper(layer.node)) layers.add(layer.node.inner);
    }
    return [...layers];
  }

  coreOf(schema: Any): SchemaNode {
    return (this.layersOf(schema).at(-1) as Any).node;
  }

  isSecret(schema: Any): boolean {
    return this.layersOf(schema).some(({ node }) => node.secret);
  }

  defaultOf(schema: Any): Shown | undefined {
    return schema.node.default && this.show(schema, schema.node.default);
  }

  /** The text of each example that may be shown. */
  examplesOf(schema: Any): string[] {
    return (schema.node.examples ?? []).flatMap((given) => this.show(schema, given).text ?? []);
  }

  /** Leaves out the example that a ready-made scalar comes with. */
  ownExamplesOf(schema: Any): string[] {
    return this.examplesOf(schema).slice(readyMadeOf(schema) ? 1 : 0);
  }

  private show(schema: Any, given: Given): Shown {
    return this.secretGivens.has(given.text) || holdsSecret(schema) ? { lack: 'secret' } : steadyText(given);
  }

  private define(schema: Any, body: Any): Definition {
    const known = this.bySchema.get(schema);
    if (known) return known;
    const name = schema.node.name as string;
    const key = `${this.fingerprints.of(body)} ${name}`;
    const definition = this.definitions.get(key) ?? { name, body };
    this.definitions.set(key, definition);
    this.bySchema.set(schema, definition);
    if (schema !== body && !this.lazyBodies.has(body.codec)) this.lazyBodies.set(body.codec, definition);
    if (this.definitions.size > MOST_DEFINITIONS) throw new TypeError(`the schema has no end: ${name} keeps changing`);
    return definition;
  }

  private reach(starts: readonly Any[]): Set<Any> {
    const reached = new Set(starts);
    for (const schema of reached) {
      const definition = this.definitionOf(schema);
      if (definition) reached.add(definition.body);
      if (schema.node.kind !== 'lazy') for (const child of childrenOf(schema.node)) reached.add(child);
    }
    return reached;
  }
}

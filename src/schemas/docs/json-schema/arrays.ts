// JSON Schema knows fixed items and then more of one kind. So a sequence is told as a choice of such runs.
import { type Any, isInline } from '../../../combinators/core/codec.js';
import { type Bounds, leastItems, mayBeAbsent, type SchemaNode } from '../../../combinators/core/node.js';
import { formOf } from '../../../combinators/sequences/form.js';
import type { Catalog } from '../catalog/catalog.js';
import { jsonProperty } from './json-form.js';
import { type JsonSchema, merged, unexpressed } from './keywords.js';

interface Run {
  readonly fixed: readonly JsonSchema[];
  /** What may follow the fixed items, in any order. */
  readonly more: readonly JsonSchema[];
  /** Of all items. */
  readonly min: number;
  readonly max: number;
}

/** Each optional part doubles the runs. Past this many, they are made one. */
const MOST_RUNS = 16;

const EMPTY: Run = { fixed: [], more: [], min: 0, max: 0 };

function single(item: JsonSchema): Run[] {
  return [{ fixed: [item], more: [], min: 1, max: 1 }];
}

/** An optional item of a tuple that takes nothing is absent, and then so are all after it. */
function filled(runs: readonly Run[]): Run[] {
  return runs.filter(({ max }) => max > 0).map((run) => ({ ...run, min: run.min || 1 }));
}

function distinct<A>(values: readonly A[]): A[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}

function anyOf(options: readonly JsonSchema[]): JsonSchema {
  return options.length === 1 ? options[0] : { anyOf: options };
}

function arrayOf({ fixed, more, min, max }: Run): JsonSchema {
  return merged({
    type: 'array',
    prefixItems: fixed.length > 0 ? fixed : undefined,
    items: more.length > 0 && anyOf(more),
    minItems: min || undefined,
    maxItems: more.length > 0 ? max : undefined,
  });
}

class Runs {
  /** Whether the runs take only what the sequence does. */
  isExact = true;
  /** The contents that are being followed, each with whether it was met within itself. */
  private readonly recurs = new Map<Any, boolean>();

  constructor(
    private readonly catalog: Catalog,
    private readonly translate: (schema: Any) => JsonSchema,
  ) {}

  contentOf(node: SchemaNode): Run[] {
    switch (node.kind) {
      case 'vector':
      case 'list':
        return this.repeated(this.item(node.item), node);
      case 'tuple': {
        const least = leastItems(node.items);
        return node.items.reduceRight(
          (after, item, index) =>
            index < least
              ? this.inTurn(this.item(item), after)
              : [EMPTY, ...this.inTurn(filled(this.item(item)), after)],
          node.rest ? this.repeated(this.item(node.rest), {}) : [EMPTY],
        );
      }
      case 'seq':
        return node.parts.reduce(
          (before, { key, schema }) =>
            this.inTurn(before, [...(mayBeAbsent(schema) ? [EMPTY] : []), ...this.afterKey(key, schema)]),
          [EMPTY],
        );
      case 'map': {
        const others = node.unknownKeys === 'reject' ? [] : this.inTurn(single({}), single({}));
        const pairs = [...node.fields.flatMap(({ key, schema }) => this.afterKey(key, schema)), ...others];
        return this.repeated(pairs, { min: node.fields.filter(({ schema }) => !mayBeAbsent(schema)).length });
      }
      case 'record':
      case 'dictionary':
        return this.repeated(this.inTurn(this.item(node.keys), this.item(node.values)), {});
      default:
        return [];
    }
  }

  private item(schema: Any): Run[] {
    const { node } = schema;
    if (!isInline(schema)) return single(this.translate(schema));
    if (node.kind === 'inline') return this.inline(node.content);
    if (node.kind === 'oneOf') return node.options.flatMap((option) => this.item(option));
    const inner = this.item((node as { inner: Any }).inner);
    if (node.kind === 'nullable') return [...single({ type: 'null' }), ...inner];
    this.isExact = false;
    return inner;
  }

  private inline(content: Any): Run[] {
    const layers = this.catalog.layersOf(content);
    const core = layers[layers.length - 1];
    if (layers.some(({ node }) => node.kind === 'refine' || node.kind === 'convert')) this.isExact = false;
    if (this.recurs.has(core)) {
      this.recurs.set(core, true);
      return [EMPTY];
    }
    this.recurs.set(core, false);
    const runs = this.contentOf(core.node);
    const isRecursive = this.recurs.get(core);
    this.recurs.delete(core);
    return isRecursive ? [{ ...this.inAnyOrder(runs), max: Infinity }] : runs;
  }

  private afterKey(key: string | undefined, schema: Any): Run[] {
    return this.inTurn(key === undefined ? [EMPTY] : single({ const: jsonProperty(key) }), this.item(schema));
  }

  private inTurn(firsts: readonly Run[], seconds: readonly Run[]): Run[] {
    const runs = firsts.flatMap((first) =>
      seconds.map((second): Run => {
        const counts = { min: first.min + second.min, max: first.max + second.max };
        if (first.max === first.fixed.length) return { ...second, fixed: [...first.fixed, ...second.fixed], ...counts };
        if (second.max > 0) this.isExact = false;
        return { fixed: first.fixed, more: distinct([...first.more, ...second.fixed, ...second.more]), ...counts };
      }),
    );
    return runs.length > MOST_RUNS ? [this.inAnyOrder(runs)] : runs;
  }

  private repeated(runs: readonly Run[], { min = 0, max = Infinity }: Bounds): Run[] {
    if (max === 0 || runs.every((run) => run.max === 0)) return [EMPTY];
    const once = this.inAnyOrder(
      runs,
      runs.every((run) => run.min === 1 && run.max === 1),
    );
    return [{ ...once, min: once.min * min, max: once.max * max }];
  }

  private inAnyOrder(runs: readonly Run[], isExact = false): Run {
    this.isExact &&= isExact;
    const more = distinct(runs.flatMap((run) => [...run.fixed, ...run.more]));
    return {
      fixed: [],
      more,
      min: Math.min(...runs.map(({ min }) => min)),
      max: Math.max(...runs.map(({ max }) => max)),
    };
  }
}

/** The JSON Schema of a vector, a list, a tuple or a `seqOf`. */
export function arraySchema(node: SchemaNode, catalog: Catalog, translate: (schema: Any) => JsonSchema): JsonSchema {
  const runs = new Runs(catalog, translate);
  const schema = anyOf(distinct(runs.contentOf(node).map(arrayOf)));
  const form = node.kind === 'seq' ? ` in ${formOf(node)}` : '';
  return runs.isExact ? schema : merged(schema, unexpressed(`the order and the checks of the items${form}`));
}

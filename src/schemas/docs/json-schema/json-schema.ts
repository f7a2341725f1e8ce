import type { Any } from '../../../combinators/core/codec.js';
import { type Field, mayBeAbsent, type SchemaNode } from '../../../combinators/core/node.js';
import type { Decoder } from '../../../combinators/core/schema.js';
import { Catalog, type Definition } from '../catalog/catalog.js';
import { arraySchema } from './arrays.js';
import { jsonOf, jsonProperty } from './json-form.js';
import { type JsonSchema, merged, unexpressed } from './keywords.js';
import { scalarSchema } from './scalars.js';
import { isString, mayBeString, uniqueness } from './traits.js';
import { inOneLine, ruleOf } from '../outline/describe.js';
import { plainText } from '../outline/phrases.js';
import { type Case, casesOf, fieldsOf, type MapNode, routeTo, valuesOf } from '../catalog/variants.js';

const DIALECT = 'https://json-schema.org/draft/2020-12/schema';

const ABOUT =
  'Describes the JSON form of EDN, in which keywords, symbols and characters are strings, lists and sets are arrays, and 1.0 is 1.';

interface Scope {
  readonly within?: Definition;
  /** The case whose discriminating keys the map under these wrappers has too. */
  readonly branch?: Case;
}

class Translator {
  readonly definitions = new Map<string, JsonSchema>();
  private readonly names = new Map<Definition, Map<Case | undefined, string>>();

  constructor(private readonly catalog: Catalog) {}

  translate(schema: Any, scope: Scope = {}): JsonSchema {
    return merged(this.annotations(schema, scope), this.assertions(schema, scope));
  }

  private assertions(schema: Any, scope: Scope): JsonSchema {
    const definition = this.catalog.definitionOf(schema, scope.within);
    return definition ? this.reference(definition, scope) : this.structure(schema.node, scope);
  }

  /** As a variant's branch a named map has one more key, and so a definition of its own. */
  private reference(definition: Definition, { branch }: Scope): JsonSchema {
    const names = this.names.get(definition) ?? new Map<Case | undefined, string>();
    this.names.set(definition, names);
    if (!names.has(branch)) {
      const base = definition.name.replace(/[^\w.-]/g, '_');
      let name = base;
      for (let count = 2; name === '' || this.definitions.has(name); count++) name = `${base}-${count}`;
      names.set(branch, name);
      // Taking the name first lets the body refer to it.
      this.definitions.set(name, {});
      const body = this.assertions(definition.body, { within: definition, branch });
      this.definitions.set(name, merged({ title: definition.name }, body));
    }
    return { $ref: `#/$defs/${names.get(branch)}` };
  }

  private annotations(schema: Any, { branch }: Scope): JsonSchema {
    const nodes = this.catalog.layersOf(schema).map(({ node }) => node);
    const doc = nodes.find((node) => node.doc !== undefined)?.doc;
    const { deprecated, env } = schema.node;
    const description = [doc ?? [], deprecated === undefined ? [] : `Deprecated: ${deprecated}`].flat().join('\n\n');
    const examples = branch ? [] : this.catalog.examplesOf(schema);
    const exact = examples.flatMap((text) => jsonOf(text) ?? []).map(({ value }) => value);
    return merged(
      description ? { description } : {},
      deprecated === undefined ? {} : { deprecated: true },
      this.catalog.isSecret(schema) ? { writeOnly: true } : {},
      branch ? {} : this.defaultOf(schema),
      exact.length > 0 ? { examples: exact } : {},
      ...examples.filter((text) => !jsonOf(text)).map((text) => unexpressed(`the example ${text}`)),
      env === undefined ? {} : unexpressed(`the variable ${env} overrides it`),
    );
  }

  private defaultOf(schema: Any): JsonSchema {
    const fallback = this.catalog.defaultOf(schema);
    if (fallback === undefined) return {};
    if (fallback.text === undefined) return unexpressed(`its default, which is ${fallback.lack}`);
    const json = jsonOf(fallback.text);
    return json ? { default: json.value } : unexpressed(`the default ${fallback.text}`);
  }

  private structure(node: SchemaNode, scope: Scope): JsonSchema {
    switch (node.kind) {
      case 'vector':
      case 'list':
      case 'tuple':
      case 'seq':
        return arraySchema(node, this.catalog, (item) => this.translate(item));
      case 'inline':
        throw new TypeError('inline(…) stands only in a vectorOf, listOf, tupleOf or seqOf');
      case 'set': {
        const array = { type: 'array', items: this.translate(node.item), minItems: node.min, maxItems: node.max };
        return merged(array, uniqueness(node.item, this.catalog));
      }
      case 'map':
        return this.object(node, scope.branch);
      case 'dictionary':
      case 'record':
        return { type: 'object', ...this.keys(node.keys), additionalProperties: this.translate(node.values) };
      case 'tagged':
        return this.tag({ const: node.tag }, node.inner);
      case 'tags':
        return this.tags(node);
      case 'variant': {
        const options = casesOf(node, scope.branch).map((branch) => this.translate(branch.schema, { branch }));
        return node.otherwise || node.defaultBranch !== undefined ? { anyOf: options } : { oneOf: options };
      }
      case 'oneOf':
        return { anyOf: node.options.map((option) => this.translate(option)) };
      case 'nullable':
        return { anyOf: [this.assertions(node.inner, scope), { type: 'null' }] };
      case 'refine':
        return merged(this.assertions(node.inner, scope), unexpressed(plainText(ruleOf(node, this.catalog))));
      case 'convert':
        return merged(this.assertions(node.inner, scope), unexpressed('a conversion, which may refuse a value'));
      case 'custom':
        return unexpressed('the form that a custom parser takes');
      case 'lazy':
        return this.assertions(node.resolve(), scope);
      default:
        return scalarSchema(node);
    }
  }

  private object(node: MapNode, branch: Case | undefined): JsonSchema {
    const { unknownKeys } = node;
    const fields = fieldsOf(node, branch);
    const properties = new Map<string, JsonSchema>();
    const required = new Set<string>();
    for (const { key, schema } of fields) {
      const name = jsonProperty(key);
      const [earlier, own] = [properties.get(name), this.property(schema, key, unknownKeys !== 'reject')];
      const collision = unexpressed(`${key} shares this property with another key`);
      properties.set(name, earlier ? { anyOf: [earlier, own], ...collision } : own);
      if (!mayBeAbsent(schema)) required.add(name);
    }
    for (const other of routeTo(branch).filter(({ names }) => names.length === 0)) {
      const name = jsonProperty(other.node.discriminator);
      properties.set(name, merged(properties.get(name) as JsonSchema, this.noKnownValue(other, fields)));
    }
    return merged({
      type: 'object',
      properties: Object.fromEntries(properties),
      required: required.size > 0 ? [...required] : undefined,
      additionalProperties: unknownKeys === 'reject' ? false : undefined,
    });
  }

  /** That the key of an `otherwise` picks no other branch. JSON shows it only where the key takes one kind of name. */
  private noKnownValue({ node }: Case, fields: readonly Field[]): JsonSchema {
    const { schema } = fields.find(({ key }) => key === node.discriminator) as Field;
    const known = casesOf(node).flatMap(valuesOf);
    const isPlain = this.catalog.coreOf(schema).kind === node.values.replace('integer', 'int') && !mayBeAbsent(schema);
    if (isPlain) return { not: { enum: known.map((text) => jsonOf(text)?.value) } };
    return unexpressed(`it is none of ${known.join(', ')}`);
  }

  private property(schema: Any, key: string, isOpen: boolean): JsonSchema {
    if (!isOpen || !mayBeAbsent(schema)) return this.translate(schema);
    const why = `that ${key} fits the first option, since an undeclared key of its name may hold anything`;
    return merged(this.annotations(schema, {}), { anyOf: [this.assertions(schema, {}), {}] }, unexpressed(why));
  }

  private keys(keys: Any): JsonSchema {
    const { catalog } = this;
    if (isString(keys, catalog)) return { propertyNames: this.translate(keys) };
    const digits = ['int', 'bigint'].includes(catalog.coreOf(keys).kind) && !this.isNullable(keys);
    return {
      ...(digits && { propertyNames: { type: 'string', pattern: '^-?\\d+$' } }),
      ...unexpressed(`each property name is the EDN of a key (${inOneLine(keys, catalog)})`),
    };
  }

  private tags({ branches, otherwise }: Extract<SchemaNode, { kind: 'tags' }>): JsonSchema {
    const options = branches.map(({ name, schema }) => this.tag({ const: name }, schema));
    if (otherwise === undefined) return { oneOf: options };
    const isNew = branches.length > 0 && { not: { enum: branches.map(({ name }) => name) } };
    const other = this.tag({ type: 'string', ...isNew, ...unexpressed('the spelling of a tag') }, otherwise);
    const builtIn = { type: 'string', ...unexpressed('it is the text of an #inst or a #uuid') };
    return { oneOf: [...options, other, ...(mayBeString(otherwise, this.catalog) ? [builtIn] : [])] };
  }

  private tag(tag: JsonSchema, inner: Any): JsonSchema {
    const properties = { tag, value: this.translate(inner) };
    return { type: 'object', properties, required: ['tag', 'value'], additionalProperties: false };
  }

  private isNullable(schema: Any): boolean {
    return this.catalog.layersOf(schema).some(({ node }) => node.kind === 'nullable');
  }
}

/**
 * A JSON Schema (2020-12) for the JSON form of the EDN that a schema takes, which is what `edn-codec json` prints.
 * Named types are in `$defs`. What JSON Schema can't express, such as a refinement, is told in a `$comment` in its place.
 *
 * @example
 * toJsonSchema(vectorOf(enumOf('a', 'b'))).items; // { type: 'string', enum: ['a', 'b'] }
 */
export function toJsonSchema(schema: Decoder<unknown>): JsonSchema {
  const translator = new Translator(new Catalog(schema));
  const root = translator.translate(schema);
  const { definitions } = translator;
  const $defs = definitions.size > 0 ? Object.fromEntries(definitions) : undefined;
  return merged({ $schema: DIALECT, $comment: ABOUT }, root, { $defs });
}

// A template for each kind of schema that gets a writer of its own, of the value `v`.
import type { Any, Codec } from '../../combinators/core/codec.js';
import { type Bounds, mayBeAbsent, type Part } from '../../combinators/core/node.js';
import { extra } from '../../combinators/keys/extra.js';
import { isObjectFor, refuseMissing, refuseUndeclared } from '../../combinators/maps/write-fields.js';
import { layoutOf } from '../../combinators/sequences/tuples.js';
import { Code } from '../../edn/text/chars.js';
import { isPlainObject } from '../../edn/values/values.js';
import { putFloat, putInteger } from '../../edn/write/put-number.js';
import { BYTE_VIEW, BYTES } from '../../edn/write/text-buffer.js';
import { literal, type Program } from './program.js';
import { branchesOf, type Node, partsOf, tagsOf, type Templated } from './templated.js';
import { put, write } from './write-scalars.js';

const DESCEND = 'if (!w.descend()) return;';

/** The value of a property. Every object inherits `constructor` and its like, which must not pass for one. */
function valueOf(property: string): string {
  return `${property in Object.prototype ? `!Object.hasOwn(v, ${literal(property)}) ? undefined :` : ''} v[${literal(property)}]`;
}

/** Writes a property after `lead`, unless it is absent. `key` is an expression for its step in a path. */
function property(program: Program, { property: name, schema }: Part, lead: string, key: string): string {
  const missing = `refuseMissing(w, v, ${literal(name)}, ${program.ref(schema)})`;
  return `{
    const x = ${valueOf(name)};
    ${mayBeAbsent(schema) ? `if (x === undefined) { ${schema.node.default ? 'w.defaulted++;' : ''} } else` : ''} {
      ${lead} ${write(program, schema, `return x === undefined ? ${missing} : w.within(v, ${key})`)}
      written++;
    }
  }`;
}

/** `isOdd` is a further test for a value that the template does not cover. */
function enterObject(ordinary: string, isOdd: string, isDoubtful: boolean): string {
  return `
    if (typeof v !== 'object' || v === null) ${ordinary}
    const isInstance = v === w.instance, isPlain = v.constructor === Object;
    if (!(isPlain || isObjectFor(w, v)) || ${isOdd}) ${ordinary}
    if (!isInstance && ${isDoubtful || '!isPlain'}) w.doubts++;
    ${DESCEND}
    let written = 0;`;
}

function checkProperties(program: Program, parts: readonly Part[]): string {
  const declared = program.ref(new Set(parts.map((part) => part.property)));
  return `if (!isInstance && Object.keys(v).length !== written && refuseUndeclared(w, v, ${declared})) return;`;
}

function map(program: Program, { fields, unknownKeys }: Node<'map'>, ordinary: string): string {
  const before = `written ? ${Code.Space} : ${Code.OpenBrace}`;
  return `
    ${enterObject(ordinary, unknownKeys === 'keep' ? 'v[extra] !== undefined' : 'false', unknownKeys === 'ignore')}
    ${fields.map((field) => property(program, field, put(`${field.key} `, before), literal(field.key))).join('')}
    ${unknownKeys === 'ignore' ? '' : checkProperties(program, fields)}
    if (written === 0) w.putCode(${Code.OpenBrace});
    w.putCode(${Code.CloseBrace});
    w.depth--;`;
}

function dictionary(program: Program, { kind, keys, values }: Node<'record' | 'dictionary'>, ordinary: string): string {
  const loop =
    kind === 'record'
      ? 'for (const key of Object.keys(v)) { const value = v[key]; if (value === undefined) continue;'
      : 'for (const [key, value] of v) {';
  return `
    if (!(${kind === 'record' ? 'isPlainObject(v)' : 'v instanceof Map'})) ${ordinary}
    ${DESCEND}
    let written = 0;
    w.putCode(${Code.OpenBrace});
    ${loop}
      if (written++) w.putCode(${Code.Space});
      const start = w.length;
      { const x = key; ${write(program, keys, 'return w.within(v)')} }
      const length = w.length - start, x = value;
      w.putCode(${Code.Space});
      ${write(program, values, 'return w.within(v, w.since(start).slice(0, length))')}
    }
    w.putCode(${Code.CloseBrace});
    w.depth--;`;
}

function isMisfit(program: Program, items: string, { min = 0, max = Infinity }: Bounds): string {
  return `!Array.isArray(${items}) || ${items}.length < ${program.ref(min)} || ${items}.length > ${program.ref(max)}`;
}

function sequence(program: Program, node: Node<'seq'>, ordinary: string): string {
  const { singles, rest } = partsOf(node);
  const brackets = node.brackets ?? '[]';
  const others = (item: Any): string => `
    for (let index = 0; index < items.length; index++) {
      if (written + index > 0) w.putCode(${Code.Space});
      const x = items[index];
      ${write(program, item, 'return w.within(items, written + index), w.within(v)')}
    }
    written++;`;
  return `
    let items;
    ${enterObject(ordinary, rest ? `(items = ${valueOf(rest.property)}, ${isMisfit(program, 'items', rest.node)})` : 'false', false)}
    w.putCode(${brackets.charCodeAt(0)});
    ${singles.map((part) => property(program, part, `if (written) w.putCode(${Code.Space});`, 'written')).join('')}
    ${rest ? others(rest.node.item) : ''}
    ${checkProperties(program, node.parts)}
    w.putCode(${brackets.charCodeAt(1)});
    w.depth--;`;
}

/** Tests of `x`, each with the kinds that are sure to refuse what passes it. */
const SORTS = [
  [`typeof x === 'string'`, /^(int|double|boolean|nil|vector|list|tuple|set|dictionary|map|record|seq|variant|tags)$/],
  [
    `typeof x === 'number'`,
    /^(string|keyword|boolean|nil|vector|list|tuple|set|dictionary|map|record|seq|variant|tags)$/,
  ],
  ['Array.isArray(x)', /^(int|double|string|keyword|enum|boolean|nil|set|dictionary|map|record|seq)$/],
  ['x?.constructor === Object', /^(int|double|string|keyword|enum|boolean|nil|vector|list|tuple|set|dictionary)$/],
] as const;

/** Where one branch alone can take the value, and no earlier one could read its text, there is nothing to compare. */
function union(program: Program, { options }: Node<'oneOf'>, ordinary: string, fallback: Any): string {
  const kindOf = ({ node }: Any): string => (node.kind === 'refine' ? kindOf(node.inner) : node.kind);
  const cases = SORTS.flatMap(([test, refusing]) => {
    const [only, other] = options.filter((option) => !refusing.test(kindOf(option))) as (Any | undefined)[];
    if (!only || other) return [];
    const hasRival = options.slice(0, options.indexOf(only)).some(({ codec }) => codec.starts() & only.codec.starts());
    return hasRival ? [] : `if (${test}) { ${write(program, only, 'break tried')} return; }`;
  });
  return `
    const x = v, { depth, instance, doubts, defaulted, length } = w;
    tried: {
      if (x !== instance) { ${cases.join('\n')} }
      return ${program.ref(fallback)}.write(w, v);
    }
    if (w.refusal.code === 'limit') return;
    Object.assign(w, { depth, instance, doubts, defaulted, refusal: undefined }).truncate(length);
    ${ordinary}`;
}

function array(program: Program, node: Node<'vector' | 'list' | 'tuple'>, ordinary: string): string {
  const { fixed, rest, bounds } = layoutOf(node);
  const item = (schema: Any, index: string): string => `{
    if (${index} > 0) w.putCode(${Code.Space});
    const x = v[${index}];
    ${write(program, schema, `return w.within(v, ${index})`)}
  }`;
  return `
    if (${isMisfit(program, 'v', bounds)}) ${ordinary}
    const { length } = v;
    ${DESCEND}
    w.putCode(${node.kind === 'list' ? Code.OpenParen : Code.OpenBracket});
    ${fixed.map((schema, index) => item(schema, `${index}`)).join('')}
    ${rest ? `for (let index = ${fixed.length}; index < length; index++) ${item(rest, 'index')}` : ''}
    w.putCode(${node.kind === 'list' ? Code.CloseParen : Code.CloseBracket});
    w.depth--;`;
}

function tags(program: Program, node: Node<'tagged' | 'tags'>, ordinary: string): string {
  const branch = (name: string, schema: Any, refused: string): string =>
    `if (!w.descend()) return ${refused}; ${put(`#${name} `)} ${write(program, schema, `return ${refused}`)} w.depth--; return;`;
  if (node.kind === 'tagged') return `const x = v; ${branch(node.tag, node.inner, "''")}`;
  const cases = tagsOf(node).map(({ name, schema }) => `case ${literal(name)}: ${branch(name, schema, 'w.within(v)')}`);
  return `if (typeof v === 'object' && v !== null) { const x = v.value; switch (v.tag) { ${cases.join('\n')} } } ${ordinary}`;
}

function variant(program: Program, schema: Any, node: Node<'variant'>, ordinary: string): string {
  const cases = branchesOf(schema, node).map(
    ({ value, schema: branch }) => `case ${literal(value)}: return ${program.ref(program.twin(branch))}.write(w, v);`,
  );
  return `if (typeof v === 'object' && v !== null) switch (v[${literal(node.property)}]) { ${cases.join('\n')} } ${ordinary}`;
}

const HELPERS = {
  ...{ BYTE_VIEW, BYTES, putFloat, putInteger },
  ...{ extra, isObjectFor, isPlainObject, refuseMissing, refuseUndeclared },
};

function bodyOf(program: Program, schema: Any, fallback: Any, node: Templated): string {
  const ordinary = `return ${program.ref(schema)}.write(w, v);`;
  switch (node.kind) {
    case 'map':
      return map(program, node, ordinary);
    case 'variant':
      return variant(program, schema, node, ordinary);
    case 'tagged':
    case 'tags':
      return tags(program, node, ordinary);
    case 'seq':
      return sequence(program, node, ordinary);
    case 'record':
    case 'dictionary':
      return dictionary(program, node, ordinary);
    case 'oneOf':
      return union(program, node, ordinary, fallback);
    default:
      return array(program, node, ordinary);
  }
}

/** `fallback` writes the valid values that the template does not cover. */
export function generateWriter(program: Program, schema: Any, fallback: Any, node: Templated): Codec['write'] {
  return program.build(HELPERS, `function write(w, v) { let n; ${bodyOf(program, schema, fallback, node)} }`);
}

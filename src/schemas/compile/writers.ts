// Templates for writing. In generated code `w` is the writer. A value that fails a check goes to the ordinary codec,
// which refuses it.
import type { Any, Codec } from '../../combinators/core/codec.js';
import { type Bounds, mayBeAbsent, nameText } from '../../combinators/core/node.js';
import { extra } from '../../combinators/keys/extra.js';
import { isObjectFor, refuseMissing, refuseUndeclared } from '../../combinators/maps/write-fields.js';
import { layoutOf } from '../../combinators/sequences/tuples.js';
import { Code } from '../../edn/text/chars.js';
import { BYTE_VIEW, BYTES } from '../../edn/write/text-buffer.js';
import { literal, type Program } from './program.js';
import { branchesOf, type Node, tagsOf, type Templated } from './templated.js';

/** Puts fixed text, eight characters of ASCII at a time. `first` is an expression for a character before it. */
function put(text: string, first?: string): string {
  if (!/^[ -~]{0,200}$/.test(text)) return `${first ? `w.putCode(${first});` : ''} w.put(${literal(text)});`;
  const bytes = new TextEncoder().encode(text.padEnd(Math.ceil(text.length / 8) * 8));
  const stores = Array.from(
    { length: bytes.length / 8 },
    (_, index) =>
      `BYTE_VIEW.setFloat64(n + ${index * 8}, ${new DataView(bytes.buffer).getFloat64(index * 8, true)}, true);`,
  );
  const lead = first ? `BYTES[n++] = ${first};` : '';
  return `n = w.reserve(${bytes.length + 1}); ${lead} ${stores.join(' ')} w.used = n + ${text.length};`;
}

function within(program: Program, { min, max }: Bounds): string {
  return `${min === undefined || `x >= ${program.ref(min)}`} && ${max === undefined || `x <= ${program.ref(max)}`}`;
}

/** Pairs of a test of `x`, and how to put a value that passes it. */
function plain(program: Program, { node }: Any): (readonly [test: string, statement: string])[] {
  switch (node.kind) {
    case 'int':
      return [[`Number.isSafeInteger(x) && ${within(program, node)}`, 'w.putInteger(x);']];
    case 'double':
      return [[`typeof x === 'number' && ${within(program, node)}`, 'w.putFloat(x);']];
    case 'string': {
      const isFree = (node.minLength ?? node.maxLength ?? node.pattern) === undefined;
      return isFree ? [[`typeof x === 'string'`, 'w.putString(x);']] : [];
    }
    case 'boolean':
      return ['true', 'false'].map((word) => [`x === ${word}`, put(word)]);
    case 'enum': {
      const values = node.values.length > 16 ? [] : node.values;
      return values.map((value) => [`x === ${literal(value)}`, put(nameText(value, node.type))]);
    }
    case 'nullable':
      return [['x === null', put('nil')], ...plain(program, node.inner)];
    default:
      return [];
  }
}

/** Writes `x`, and returns `refused` if that fails. */
function write(program: Program, schema: Any, refused: string): string {
  const tests = plain(program, schema).map(([test, statement]) => `if (${test}) { ${statement} } else `);
  return `${tests.join('')} { ${program.ref(program.twin(schema))}.write(w, x); if (w.refusal) return ${refused}; }`;
}

const DESCEND = 'if (!w.descend()) return;';

function map(program: Program, { fields, unknownKeys }: Node<'map'>, ordinary: string): string {
  const entries = fields.map(({ property, key, schema }) => {
    const name = literal(property);
    const missing = `refuseMissing(w, v, ${name}, ${program.ref(schema)})`;
    // Every object inherits `constructor` and its like, which must not pass for a field's value.
    return `{
      const x = ${property in Object.prototype ? `!Object.hasOwn(v, ${name}) ? undefined :` : ''} v[${name}];
      ${mayBeAbsent(schema) ? `if (x === undefined) { ${schema.node.default ? 'w.defaulted++;' : ''} } else` : ''} {
        ${put(`${key} `, `written++ ? ${Code.Space} : ${Code.OpenBrace}`)}
        ${write(program, schema, `x === undefined ? ${missing} : w.within(v, ${literal(key)})`)}
      }
    }`;
  });
  const declared = program.ref(new Set(fields.map(({ property }) => property)));
  const check = `if (!isInstance && Object.keys(v).length !== written && refuseUndeclared(w, v, ${declared})) return;`;
  return `
    if (typeof v !== 'object' || v === null) ${ordinary}
    const isInstance = v === w.instance, isPlain = v.constructor === Object;
    if (!(isPlain || isObjectFor(w, v)) ${unknownKeys === 'keep' ? '|| v[extra] !== undefined' : ''}) ${ordinary}
    if (!isInstance && ${unknownKeys === 'ignore' || '!isPlain'}) w.doubts++;
    ${DESCEND}
    let written = 0;
    ${entries.join('')}
    ${unknownKeys === 'ignore' ? '' : check}
    if (written === 0) w.putCode(${Code.OpenBrace});
    w.putCode(${Code.CloseBrace});
    w.depth--;`;
}

function array(program: Program, node: Node<'vector' | 'list' | 'tuple'>, ordinary: string): string {
  const { fixed, rest, bounds } = layoutOf(node);
  const { min = 0, max = Infinity } = bounds;
  const item = (schema: Any, index: string): string => `{
    if (${index} > 0) w.putCode(${Code.Space});
    const x = v[${index}];
    ${write(program, schema, `w.within(v, ${index})`)}
  }`;
  return `
    if (!Array.isArray(v)) ${ordinary}
    const { length } = v;
    if (length < ${program.ref(min)} || length > ${program.ref(max)}) ${ordinary}
    ${DESCEND}
    w.putCode(${node.kind === 'list' ? Code.OpenParen : Code.OpenBracket});
    ${fixed.map((schema, index) => item(schema, `${index}`)).join('')}
    ${rest ? `for (let index = ${fixed.length}; index < length; index++) ${item(rest, 'index')}` : ''}
    w.putCode(${node.kind === 'list' ? Code.CloseParen : Code.CloseBracket});
    w.depth--;`;
}

function tags(program: Program, node: Node<'tagged' | 'tags'>, ordinary: string): string {
  const branch = (name: string, schema: Any, refused: string): string =>
    `if (!w.descend()) return ${refused}; ${put(`#${name} `)} ${write(program, schema, refused)} w.depth--; return;`;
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

const HELPERS = { BYTE_VIEW, BYTES, extra, isObjectFor, refuseMissing, refuseUndeclared };

export function generateWriter(program: Program, schema: Any, node: Templated): Codec['write'] {
  const ordinary = `return ${program.ref(schema)}.write(w, v);`;
  const body =
    node.kind === 'map'
      ? map(program, node, ordinary)
      : node.kind === 'variant'
        ? variant(program, schema, node, ordinary)
        : node.kind === 'tagged' || node.kind === 'tags'
          ? tags(program, node, ordinary)
          : array(program, node, ordinary);
  return program.build(HELPERS, `function write(w, v) { let n; ${body} }`);
}

// A template for each kind of schema that gets a reader of its own.
import { type Any, type Codec, UNWORDED } from '../../combinators/core/codec.js';
import { defaultOf } from '../../combinators/core/defaults.js';
import { mayBeAbsent, nameText } from '../../combinators/core/node.js';
import { extra } from '../../combinators/keys/extra.js';
import { keyText, openMap, startsMap } from '../../combinators/keys/map-entries.js';
import { layoutOf } from '../../combinators/sequences/tuples.js';
import { findBranch } from '../../combinators/unions/variant.js';
import { readKey, readValue, skip } from '../../edn/read/read-value.js';
import { nextValue, peek } from '../../edn/read/structure.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { POWERS } from '../../edn/scan/scan-number.js';
import { scanLongString } from '../../edn/scan/scan-string.js';
import { UNIT_VIEW, UNITS, windowAt } from '../../edn/scan/window.js';
import { Code, ROLES } from '../../edn/text/chars.js';
import { EdnMap } from '../../edn/values/collections.js';
import { setOwn } from '../../edn/values/values.js';
import { literal, type Program } from './program.js';
import { choose, isToken, readInto, REFUSE_CLOSER, SKIP_BLANKS, withCursor } from './read-scalars.js';
import { branchesOf, type Node, tagsOf, type Templated } from './templated.js';

function fail(cursor: Cursor): undefined {
  return cursor.report('type', cursor.pos, cursor.pos, UNWORDED);
}

const DESCEND = 'if (++c.depth > c.limits.depth) return fail(c);';
const LEAVE = 'c.pos = c.windowStart + i; c.depth--;';

/** Takes a key that is not spelt as declared, and gives its field's index; or takes an undeclared entry, and gives -1. */
function otherKeyReader({ fields, unknownKeys }: Node<'map'>): unknown {
  const indexes = new Map<string | undefined, number>(fields.map(({ key }, index) => [key, index]));
  const hasOtherKeys = fields.some(({ key }) => key[0] !== ':');
  return (cursor: Cursor, code: number, namespace: string | undefined, strays: EdnMap | undefined) => {
    const start = cursor.pos;
    if (strays === undefined && code !== Code.Colon && !hasOtherKeys) return fail(cursor);
    const key = readKey(cursor, code, namespace);
    const index = indexes.get(keyText(key));
    if (index !== undefined || cursor.bailed) return index;
    if (strays === undefined || strays.has(key)) return fail(cursor);
    const first = nextValue(cursor, start, start);
    if (unknownKeys === 'ignore') skip(cursor, first);
    strays.set(key, unknownKeys === 'keep' ? readValue(cursor, first) : null);
    return -1;
  };
}

/** Fields go in locals, with a bit each for "seen", and then into one object literal. */
function map(program: Program, node: Node<'map'>): string {
  const fields = node.fields.map((field, index) => {
    const [mask, bit] = [`seen${Math.floor(index / 30)}`, 1 << (index % 30)];
    return { ...field, name: literal(field.property), value: `v${index}`, mask, bit, seen: `(${mask} & ${bit})` };
  });
  const locals = [...new Set(fields.flatMap(({ mask, value }) => [mask, value]))];
  const cases = fields.map(
    ({ schema, value, mask, bit, seen }, index) =>
      `case ${index}: if ${seen} return fail(c); ${mask} |= ${bit}; ${readInto(program, schema, value)} break;`,
  );
  const required = fields.filter(({ schema }) => !mayBeAbsent(schema)).map(({ seen }) => seen);
  const defaults = fields.flatMap(({ schema: { node }, value, seen }) =>
    node.default ? `if (!${seen}) ${value} = defaultOf(c, 0, ${program.ref(node.default)}, '');` : [],
  );
  const isOptional = (schema: Any): boolean => mayBeAbsent(schema) && !schema.node.default;
  // What follows an optional property is added after it, to keep the declared order.
  const gap = fields.findIndex(({ schema, property }) => isOptional(schema) || property === '__proto__');
  const later = fields.splice(gap < 0 ? fields.length : gap).map(({ schema, property, name, value, seen }) => {
    const store = property === '__proto__' ? `setOwn(object, ${name}, ${value});` : `object[${name}] = ${value};`;
    return isOptional(schema) ? `if ${seen} ${store}` : store;
  });
  const strays = node.unknownKeys === 'reject' ? 'undefined' : '(strays ??= new EdnMap())';
  return `
    let namespace, strays${locals.map((name) => `, ${name} = 0`).join('')};
    if (u === ${Code.OpenBrace}) { i++; ${DESCEND} }
    else if (startsMap(c, u)) { ${withCursor('namespace = openMap(c, u)')} }
    else return fail(c);
    for (;;) {
      ${SKIP_BLANKS}
      if (u === ${Code.CloseBrace}) break;
      let field = -1;
      if (namespace === undefined) { ${choose(node.fields.map(({ key }, index) => [key, `field = ${index};`]))} }
      if (field < 0) {
        ${REFUSE_CLOSER}
        ${withCursor(`field = ${program.ref(otherKeyReader(node))}(c, u, namespace, ${strays})`)}
        if (field < 0) continue;
      }
      ${SKIP_BLANKS}
      switch (field) { ${cases.join('\n')} }
    }
    if (!(${required.join(' && ') || true})) return fail(c);
    i++; ${LEAVE}
    ${defaults.join('\n')}
    const object = { ${fields.map(({ name, value }) => `${name}: ${value}`).join()} };
    ${later.join('\n')}
    ${node.unknownKeys === 'keep' ? 'if (strays?.size) object[extra] = strays;' : ''}
    return object;`;
}

function array(program: Program, node: Node<'vector' | 'list' | 'tuple'>): string {
  const { fixed, rest, bounds } = layoutOf(node);
  const { min = 0, max = Infinity } = bounds;
  const firsts = fixed.map((_, index) => `v${index}`);
  const others = `
    for (;;) {
      ${SKIP_BLANKS}
      if (u === closer) break;
      let item;
      ${rest ? readInto(program, rest, 'item') : 'return fail(c);'}
      items.push(item);
    }`;
  // The first push makes room for 17 more items; a copy has just the room that it needs.
  return `
    if (u !== ${Code.OpenBracket} && u !== ${Code.OpenParen}) return fail(c);
    const closer = u === ${Code.OpenBracket} ? ${Code.CloseBracket} : ${Code.CloseParen};
    i++; ${DESCEND}
    ${fixed.map((item, index) => `let ${firsts[index]}; ${SKIP_BLANKS} ${readInto(program, item, firsts[index])}`).join('')}
    const items = [${firsts.join()}];
    ${others}
    if (items.length < ${program.ref(min)} || items.length > ${program.ref(max)}) return fail(c);
    i++; ${LEAVE}
    return items.length > ${fixed.length} && items.length < 16 ? items.slice() : items;`;
}

function tags(program: Program, schema: Any, node: Node<'tagged' | 'tags'>): string {
  const branch = (name: string, inner: Any): string => `
    let value;
    ${DESCEND} ${SKIP_BLANKS} ${readInto(program, inner, 'value')} ${LEAVE}
    return ${node.kind === 'tags' ? `{ tag: ${literal(name)}, value }` : 'value'};`;
  return `
    ${choose(tagsOf(node).map(({ name, schema: inner }) => [`#${name}`, branch(name, inner)]))}
    return ${program.ref(schema)}.read(c, u);`;
}

/** Most maps start with the key; in the others it is looked for. Either way the branch reads the whole map. */
function variant(program: Program, schema: Any, node: Node<'variant'>): string {
  const { discriminator: key, values } = node;
  const leading = branchesOf(schema, node).map(
    ({ name, schema: branch }) =>
      [nameText(name, values), `return ${program.ref(program.twin(branch))}.read(c, u);`] as const,
  );
  return `
    i++;
    if (u === ${Code.OpenBrace} && ${isToken(key)} && UNITS[i + ${key.length}] === ${Code.Space}) {
      i += ${key.length + 1};
      ${choose(leading)}
    }
    const branch = startsMap(c, u) && findBranch(${program.ref(schema)}, c);
    return branch ? ${program.ref(program.twin)}(branch).read(c, u) : fail(c);`;
}

const HELPERS = {
  ...{ POWERS, ROLES, UNIT_VIEW, UNITS, windowAt, peek, scanLongString },
  ...{ defaultOf, EdnMap, extra, fail, findBranch, openMap, setOwn, startsMap },
};

export function generateReader(program: Program, schema: Any, node: Templated): Codec['read'] {
  const body =
    node.kind === 'map'
      ? map(program, node)
      : node.kind === 'variant'
        ? variant(program, schema, node)
        : node.kind === 'tagged' || node.kind === 'tags'
          ? tags(program, schema, node)
          : array(program, node);
  return program.build(HELPERS, `function read(c, u) { let i = windowAt(c, c.pos); ${body} }`);
}

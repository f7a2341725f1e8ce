// A template for each kind of schema that gets a reader of its own.
import { type Any, type Codec, UNWORDED } from '../../combinators/core/codec.js';
import { defaultOf } from '../../combinators/core/defaults.js';
import { type Bounds, mayBeAbsent, nameText } from '../../combinators/core/node.js';
import { extra } from '../../combinators/keys/extra.js';
import { keyText, openMap, startsMap } from '../../combinators/keys/map-entries.js';
import { closerFor } from '../../combinators/sequences/arrays.js';
import { layoutOf } from '../../combinators/sequences/tuples.js';
import { findBranch } from '../../combinators/unions/variant.js';
import { readKey, readValue, skip } from '../../edn/read/read-value.js';
import { nextValue, peek } from '../../edn/read/structure.js';
import type { Cursor } from '../../edn/scan/cursor.js';
import { Kind } from '../../edn/scan/kind.js';
import { likelyKinds } from '../../edn/scan/scanner.js';
import { POWERS } from '../../edn/scan/scan-number.js';
import { scanLongString } from '../../edn/scan/scan-string.js';
import { UNIT_VIEW, UNITS, windowAt } from '../../edn/scan/window.js';
import { Code, ROLES } from '../../edn/text/chars.js';
import { EdnMap } from '../../edn/values/collections.js';
import { setOwn } from '../../edn/values/values.js';
import { literal, type Program } from './program.js';
import { choose, isToken, readInto, REFUSE_CLOSER, SKIP_BLANKS, withCursor } from './read-scalars.js';
import { branchesOf, type Node, partsOf, tagsOf, type Templated } from './templated.js';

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

/** A property in the making: its local, and the bit that says whether it was seen. */
interface Slot {
  readonly property: string;
  readonly schema: Any;
  readonly value: string;
  readonly mask: string;
  readonly mark: string;
  readonly seen: string;
}

function slotsOf(fields: readonly { property: string; schema: Any }[]): Slot[] {
  return fields.map(({ property, schema }, index) => {
    const [mask, bit] = [`seen${Math.floor(index / 30)}`, 1 << (index % 30)];
    return { property, schema, value: `v${index}`, mask, mark: `${mask} |= ${bit};`, seen: `(${mask} & ${bit})` };
  });
}

function declare(slots: readonly Slot[]): string {
  return [...new Set(slots.flatMap(({ mask, value }) => [mask, value]))].map((name) => `let ${name} = 0;`).join(' ');
}

const isOptional = ({ schema }: Slot): boolean => mayBeAbsent(schema) && !schema.node.default;

/**
 * Makes `object`, in the declared order. A property that is added later costs an allocation, so there is a literal for
 * each case of the first few that may be absent.
 */
function objectOf(slots: readonly Slot[], present: readonly Slot[], forks: number): string {
  const gap = slots.findIndex((slot) => isOptional(slot) || slot.property === '__proto__');
  const certain = [...present, ...(gap < 0 ? slots : slots.slice(0, gap))];
  const others = slots.slice(certain.length - present.length);
  if (gap >= 0 && forks > 0 && others[0].property !== '__proto__') {
    const [there, absent] = [[...certain, others[0]], certain].map((each) =>
      objectOf(others.slice(1), each, forks - 1),
    );
    return `if ${others[0].seen} { ${there} } else { ${absent} }`;
  }
  const later = others.map((slot) => {
    const [name, { value }] = [literal(slot.property), slot];
    const store = slot.property === '__proto__' ? `setOwn(object, ${name}, ${value});` : `object[${name}] = ${value};`;
    return isOptional(slot) ? `if ${slot.seen} ${store}` : store;
  });
  return `object = { ${certain.map(({ property, value }) => `${literal(property)}: ${value}`).join()} }; ${later.join(' ')}`;
}

function build(program: Program, slots: readonly Slot[]): string {
  const defaults = slots.flatMap(({ schema: { node }, value, seen }) =>
    node.default ? `if (!${seen}) ${value} = defaultOf(c, 0, ${program.ref(node.default)}, '');` : [],
  );
  return `${defaults.join('\n')} let object; ${objectOf(slots, [], slots.length > 24 ? 0 : 3)}`;
}

function map(program: Program, node: Node<'map'>): string {
  const fields = slotsOf(node.fields);
  const cases = fields.map(
    ({ schema, value, mark, seen }, index) =>
      `case ${index}: if ${seen} return fail(c); ${mark} ${readInto(program, schema, value)} break;`,
  );
  const required = fields.filter(({ schema }) => !mayBeAbsent(schema)).map(({ seen }) => seen);
  const strays = node.unknownKeys === 'reject' ? 'undefined' : '(strays ??= new EdnMap())';
  return `
    let namespace, strays; ${declare(fields)}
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
    ${build(program, fields)}
    ${node.unknownKeys === 'keep' ? 'if (strays?.size) object[extra] = strays;' : ''}
    return object;`;
}

function dictionary(program: Program, schema: Any, { kind, keys, values }: Node<'record' | 'dictionary'>): string {
  const store =
    kind === 'record'
      ? 'if (Object.hasOwn(entries, key)) return fail(c); setOwn(entries, key, value);'
      : 'if (entries.size === entries.set(key, value).size) return fail(c);';
  return `
    if (u !== ${Code.OpenBrace}) return ${program.ref(schema)}.read(c, u);
    i++; ${DESCEND}
    const entries = ${kind === 'record' ? '{}' : 'new Map()'};
    for (;;) {
      ${SKIP_BLANKS}
      if (u === ${Code.CloseBrace}) break;
      let key, value;
      ${readInto(program, keys, 'key')} ${SKIP_BLANKS} ${readInto(program, values, 'value')} ${store}
    }
    i++; ${LEAVE}
    return entries;`;
}

function openSequence(only?: '[]' | '()'): string {
  return `
    const closer = closerFor(u);
    if (${only ? `u !== ${only.charCodeAt(0)}` : `closer === ${Code.Closed}`}) return fail(c);
    i++; ${DESCEND}`;
}

/** Reads into `items` up to the closer, and leaves the sequence. */
function restOfSequence(program: Program, rest: Any | undefined, { min = 0, max = Infinity }: Bounds): string {
  // The first push makes room for 17 more items; a copy has just the room that it needs.
  return `
    const { length } = items;
    for (;;) {
      ${SKIP_BLANKS}
      if (u === closer) break;
      let item;
      ${rest ? readInto(program, rest, 'item') : 'return fail(c);'}
      items.push(item);
    }
    if (items.length < ${program.ref(min)} || items.length > ${program.ref(max)}) return fail(c);
    if (items.length > length && items.length < 16) items = items.slice();
    i++; ${LEAVE}`;
}

function array(program: Program, node: Node<'vector' | 'list' | 'tuple'>): string {
  const { fixed, rest, bounds } = layoutOf(node);
  return `
    ${openSequence()}
    ${fixed.map((item, index) => `let v${index}; ${SKIP_BLANKS} ${readInto(program, item, `v${index}`)}`).join('')}
    let items = [${fixed.map((_, index) => `v${index}`).join()}];
    ${restOfSequence(program, rest, bounds)}
    return items;`;
}

function sequence(program: Program, node: Node<'seq'>): string {
  const { singles, rest } = partsOf(node);
  const slots = slotsOf(node.parts);
  const parts = slots.slice(0, singles.length).map(({ schema, value, mark }) => {
    const isThere = mayBeAbsent(schema) ? `u !== closer && kindsAt(c, i, u) & ${schema.codec.starts()}` : true;
    return `${SKIP_BLANKS} if (${isThere}) { ${mark} ${readInto(program, schema, value)} }`;
  });
  return `
    ${openSequence(node.brackets)}
    ${declare(slots)} ${parts.join('')}
    let items = [];
    ${restOfSequence(program, rest?.node.item, rest?.node ?? {})}
    ${rest ? `${slots[singles.length].value} = items;` : ''}
    ${build(program, slots)}
    return object;`;
}

function kindsAt(cursor: Cursor, index: number, code: number): Kind {
  cursor.pos = cursor.windowStart + index;
  return likelyKinds(cursor, code);
}

const KINDS_BY_CODE = [
  [Code.Quote, Kind.String],
  [Code.Colon, Kind.Keyword],
  [Code.OpenBrace, Kind.Map],
  [Code.OpenBracket, Kind.Vector],
  [Code.OpenParen, Kind.List],
];

/** Where the first character leaves one branch, there is nothing to try. */
function union(program: Program, schema: Any, { options }: Node<'oneOf'>): string {
  const cases = KINDS_BY_CODE.flatMap(([code, kind]) => {
    const [only, other] = options.filter(({ codec }) => codec.starts() & kind) as (Any | undefined)[];
    return only && !other ? `case ${code}: ${readInto(program, only, 'value')} break;` : [];
  });
  return `
    let value;
    switch (u) { ${cases.join('\n')} default: return ${program.ref(schema)}.read(c, u); }
    c.pos = c.windowStart + i;
    return value;`;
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
  ...{ POWERS, ROLES, UNIT_VIEW, UNITS, windowAt, peek, scanLongString, closerFor, kindsAt },
  ...{ defaultOf, EdnMap, extra, fail, findBranch, openMap, setOwn, startsMap },
};

function bodyOf(program: Program, schema: Any, node: Templated): string {
  switch (node.kind) {
    case 'map':
      return map(program, node);
    case 'variant':
      return variant(program, schema, node);
    case 'tagged':
    case 'tags':
      return tags(program, schema, node);
    case 'seq':
      return sequence(program, node);
    case 'record':
    case 'dictionary':
      return dictionary(program, schema, node);
    case 'oneOf':
      return union(program, schema, node);
    default:
      return array(program, node);
  }
}

/** `schema` reads what the template does not cover. */
export function generateReader(program: Program, schema: Any, node: Templated): Codec['read'] {
  return program.build(HELPERS, `function read(c, u) { let i = windowAt(c, c.pos); ${bodyOf(program, schema, node)} }`);
}

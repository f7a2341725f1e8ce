// The table of malli's types, with the collections and the connectives.
import { recordOf } from '../../../combinators/collections/dictionaries.js';
import { setOf } from '../../../combinators/collections/sets.js';
import type { Any } from '../../../combinators/core/codec.js';
import { type Bounds, coreOf, notesOf } from '../../../combinators/core/node.js';
import { noted, type Schema } from '../../../combinators/core/schema.js';
import { mapOf } from '../../../combinators/maps/maps.js';
import { literal, nil, string } from '../../../combinators/scalars/scalars.js';
import { any } from '../../../combinators/scalars/untyped.js';
import { listOf, vectorOf } from '../../../combinators/sequences/arrays.js';
import { tupleOf } from '../../../combinators/sequences/tuples.js';
import { read } from '../../../edn/read-print.js';
import { Kind } from '../../../edn/scan/kind.js';
import { checked } from '../source/checks.js';
import { callOf, type Form, referent, taking, type Translate, type Translation } from './forms.js';
import { both, negation, shown, union } from './logic.js';
import { mapFormOf, MAPS, mapSchema } from './maps.js';
import { multi } from './multi.js';
import { described } from './notes.js';
import { anyNumber, boundsOf, floatLimits, floats, isNumeric, limited, limitOf, limitsOf, NUMBERS } from './numbers.js';
import { SCALARS } from './scalars.js';
import { childrenOf, SEQUENCES } from './sequences.js';

/** The predicates that other forms can say. As in malli, `:min` and `:max` mean nothing to a predicate. */
const PREDICATES = {
  'any?': ':any',
  'some?': ':some',
  'nil?': ':nil',
  'boolean?': ':boolean',
  'true?': '[:= true]',
  'false?': '[:= false]',
  'int?': ':int',
  'pos-int?': '[:int {:min 1}]',
  'nat-int?': '[:int {:min 0}]',
  'neg-int?': '[:int {:max -1}]',
  'zero?': '[:and [:>= 0] [:<= 0]]',
  'string?': ':string',
  'keyword?': ':keyword',
  'symbol?': ':symbol',
  'uuid?': ':uuid',
  'qualified-keyword?': ':qualified-keyword',
  'qualified-symbol?': ':qualified-symbol',
  'ident?': '[:or :keyword :symbol]',
  'simple-ident?': '[:or simple-keyword? simple-symbol?]',
  'qualified-ident?': '[:or :qualified-keyword :qualified-symbol]',
  'map?': '[:map-of :any :any]',
  'set?': '[:set :any]',
  'vector?': '[:vector :any]',
  'indexed?': 'vector?',
  'sequential?': 'vector?',
  'associative?': '[:or vector? map?]',
  'coll?': '[:or vector? set? map?]',
  'seqable?': '[:or coll? :string :nil]',
  'empty?': '[:or [:vector {:max 0} :any] [:set {:max 0} :any] [:map {:closed true}] [:= ""] :nil]',
};

function predicate(text: string): Translate {
  return taking(0, ({ form }, translation) =>
    translation.schemaOf({ value: read(text), path: form.path, id: `${form.id} means`, registry: new Map() }),
  );
}

function collection(make: (item: Any, count: Bounds) => Any): Translate {
  return taking(1, (call, translation) => make(translation.schemaOf(call.children[0]), boundsOf(call, translation)));
}

/** Any collection of such items, or `nil`. A map's items are its entries, and a string's are its characters. */
const seqable = taking(1, (call, translation) => {
  const count = boundsOf(call, translation);
  const item = translation.schemaOf(call.children[0]);
  translation.finally(() => {
    if (!(item.codec.starts() & (Kind.Char | Kind.Sequence))) return;
    translation.refuse(
      call.form,
      `${call.type} can't be carried over where a map or a string would fit it; use :sequential or :set`,
    );
  });
  const empty = count.min ? [] : [nil(), literal(''), mapOf({})];
  return union([vectorOf(item, count), setOf(item, count), ...empty], translation);
});

function decodesToText({ node }: Any): boolean {
  return node.kind === 'refine' ? decodesToText(node.inner) : /^(string|keyword|symbol|uuid|enum)$/.test(node.kind);
}

function counted(map: Any, comparison: '>=' | '<=', bound: number | undefined): Any {
  if (bound === undefined) return map;
  const sizeOf = (value: object): number => (value instanceof Map ? value.size : Object.keys(value).length);
  const size = coreOf(map.node).kind === 'record' ? 'Object.keys(map).length' : 'map.size';
  return checked(map, {
    message: `must have ${comparison === '>=' ? 'at least' : 'at most'} ${bound} ${bound === 1 ? 'entry' : 'entries'}`,
    test: (value: object) => (comparison === '>=' ? sizeOf(value) >= bound : sizeOf(value) <= bound),
    code: () => `(map) => ${size} ${comparison} ${bound}`,
  });
}

const dictionary = taking(2, (call, translation) => {
  const [keys, values] = call.children.map((child) => translation.schemaOf(child));
  const exact = (): Any => mapOf(keys, values);
  const map = decodesToText(keys)
    ? translation.either(call.form.id, () => recordOf(keys as Schema<string>, values), exact)
    : exact();
  const { min, max } = boundsOf(call, translation);
  return counted(counted(map, '>=', min), '<=', max);
});

function connective(
  join: (forms: readonly Form[], schemas: () => Any[], id: string, translation: Translation) => Any,
): Translate {
  return (call, translation) => {
    const children = childrenOf(call, translation);
    if (children.length === 0) return translation.refuse(call.form, `${call.type} takes at least one child`);
    const schemas = (): Any[] =>
      children.map(({ form, properties }) => described(translation.schemaOf(form), properties, translation));
    const map = call.type === ':and' ? mapFormOf(call.form, translation) : undefined;
    return map
      ? mapSchema(call.form.id, map, translation)
      : join(
          children.map(({ form }) => form),
          schemas,
          call.form.id,
          translation,
        );
  };
}

/** One string schema that says what both do, if they have at most one pattern. */
function bothStrings({ node: a }: Any, { node: b }: Any): Any | undefined {
  if (a.kind !== 'string' || b.kind !== 'string' || (a.pattern && b.pattern)) return undefined;
  const tighter = (pick: (...bounds: number[]) => number, ...bounds: (number | undefined)[]): number | undefined =>
    bounds.some((bound) => bound !== undefined) ? pick(...bounds.filter((bound) => bound !== undefined)) : undefined;
  const schema = string({
    minLength: tighter(Math.max, a.minLength, b.minLength),
    maxLength: tighter(Math.min, a.maxLength, b.maxLength),
    pattern: a.pattern ?? b.pattern,
  });
  return noted(schema, { ...notesOf(b), ...notesOf(a), name: undefined });
}

/** How little a schema says of the type: the one that says most decodes, and the others only check. */
function vagueness({ node }: Any): number {
  if (node.kind === 'refine') return vagueness(node.inner);
  const item = node.kind === 'dictionary' ? node.values : 'item' in node ? node.item : undefined;
  return node.kind === 'any'
    ? 3
    : item?.node.kind === 'any'
      ? 2
      : Number(node.kind === 'oneOf' || node.kind === 'nullable');
}

const conjunction = connective((forms, schemas, id, translation) => {
  const limits = forms.map((form) => limitOf(callOf(form), translation));
  const comparisons = limits.filter((limit) => limit !== undefined);
  const others = schemas()
    .map((schema, index) => ({ schema, form: forms[index] }))
    .filter((_, index) => !limits[index]);
  const [first, ...rest] = others.sort((a, b) => vagueness(a.schema) - vagueness(b.schema));
  const ofFloat = first && rest.length === 0 ? floatLimits(callOf(first.form), translation) : undefined;
  if (ofFloat)
    return described(floats(id, [...ofFloat, ...comparisons], translation), callOf(first.form).properties, translation);
  let whole = first?.schema ?? anyNumber();
  if (isNumeric(whole)) whole = comparisons.reduce(limited, whole);
  else
    rest.push(
      ...forms.filter((_, index) => limits[index]).map((form) => ({ form, schema: translation.schemaOf(form) })),
    );
  for (const { schema, form } of rest) {
    const { node } = schema;
    if (node.kind === 'int' && whole.node.kind === 'int') whole = limitsOf(node).reduce(limited, whole);
    else if (node.kind !== 'any')
      whole = bothStrings(whole, schema) ?? both(whole, schema, `must also fit ${shown(form)}`);
  }
  return whole;
});

const disjunction = connective((_, schemas, __, translation) => union(schemas(), translation));

const reference = taking(1, (call, translation) => {
  const target = referent(call);
  const [name] = call.children;
  return target
    ? translation.schemaOf(call.type === ':ref' ? name : target)
    : translation.refuse(name, `no registry has ${shown(name)}`);
});

export const TYPES: ReadonlyMap<string, Translate> = new Map(
  Object.entries({
    ...SCALARS,
    ...NUMBERS,
    ...MAPS,
    ...SEQUENCES,
    ...Object.fromEntries(Object.entries(PREDICATES).map(([name, text]) => [name, predicate(text)])),
    ':vector': collection(vectorOf),
    ':sequential': collection(vectorOf),
    ':set': collection(setOf),
    ':seqable': seqable,
    ':every': seqable,
    'list?': taking(0, () => listOf(any())),
    'seq?': taking(0, () => listOf(any())),
    ':tuple': ({ children }, translation) => tupleOf(...children.map((child) => translation.schemaOf(child))),
    ':map-of': dictionary,
    ':multi': multi,
    ':maybe': taking(1, ({ children: [child] }, translation) => translation.schemaOf(child).nullable()),
    ':or': disjunction,
    ':orn': disjunction,
    ':and': conjunction,
    ':andn': conjunction,
    ':not': taking(1, ({ children: [child] }, translation) =>
      negation(translation.schemaOf(child), `must not fit ${shown(child)}`, translation),
    ),
    ':ref': reference,
    ':schema': reference,
    ':malli.core/schema': reference,
  } satisfies Record<string, Translate>),
);

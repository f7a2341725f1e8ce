// The table of malli's types, with the collections and the connectives.
import { recordOf } from '../../../combinators/collections/dictionaries.js';
import { setOf } from '../../../combinators/collections/sets.js';
import type { Any } from '../../../combinators/core/codec.js';
import { type Bounds, coreOf } from '../../../combinators/core/node.js';
import type { Schema } from '../../../combinators/core/schema.js';
import { mapOf } from '../../../combinators/maps/maps.js';
import { literal, nil } from '../../../combinators/scalars/scalars.js';
import { vectorOf } from '../../../combinators/sequences/arrays.js';
import { tupleOf } from '../../../combinators/sequences/tuples.js';
import { read } from '../../../edn/read-print.js';
import { Kind } from '../../../edn/scan/kind.js';
import { checked } from '../source/checks.js';
import { CONNECTIVES } from './connectives.js';
import { referent, taking, type Translate } from './forms.js';
import { onlyOf, shown, union } from './logic.js';
import { MAPS } from './maps.js';
import { multi } from './multi.js';
import { boundsOf, NUMBERS } from './numbers.js';
import { SCALARS } from './scalars.js';
import { SEQUENCES } from './sequences.js';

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
  'seq?': 'list?',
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
    ...CONNECTIVES,
    ...Object.fromEntries(Object.entries(PREDICATES).map(([name, text]) => [name, predicate(text)])),
    ':vector': collection(vectorOf),
    ':sequential': collection(vectorOf),
    ':set': collection(setOf),
    ':seqable': seqable,
    ':every': seqable,
    'list?': taking(0, () => onlyOf('List', 'must be a list')),
    ':tuple': ({ children }, translation) => tupleOf(...children.map((child) => translation.schemaOf(child))),
    ':map-of': dictionary,
    ':multi': multi,
    ':maybe': taking(1, ({ children: [child] }, translation) => translation.schemaOf(child).nullable()),
    ':ref': reference,
    ':schema': reference,
    ':malli.core/schema': reference,
  } satisfies Record<string, Translate>),
);

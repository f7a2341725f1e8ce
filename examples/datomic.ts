// Datalog queries and rules, and transaction data, as Datomic takes them.
import * as e from 'edn-codec';

const keyword = e.instance(e.Keyword);

/** A variable or a constant. Instances keep ?name, :name and "name" apart. */
const term = e.oneOf(e.instance(e.EdnSymbol), keyword, e.string(), e.int(), e.instance(e.Float), e.boolean(), e.inst());

/** (< ?year 1970), or the use of a rule. */
const call = e.seqOf({ name: e.symbol(), args: e.inline(e.vectorOf(term)) }, { brackets: '()' });

/** ?x, [?x ?y] or [[?x ?y]]. */
type Binding = string | Binding[];
const binding: e.Schema<Binding> = e.lazy('Binding', () => e.oneOf(e.symbol(), e.vectorOf(binding)));

const clause = e.oneOf(
  e.seqOf({ entity: term, attribute: term.optional(), value: term.optional() }, { brackets: '[]' }),
  e.seqOf({ call, binding: binding.optional() }, { brackets: '[]' }),
  call,
);

export const query = e.seqOf({
  find: e.inline(e.vectorOf(e.oneOf(e.symbol(), call), { min: 1 })).key(':find'),
  with: e
    .inline(e.vectorOf(e.symbol(), { min: 1 }))
    .key(':with')
    .optional(),
  in: e
    .inline(e.vectorOf(binding, { min: 1 }))
    .key(':in')
    .optional(),
  where: e.inline(e.vectorOf(clause)).key(':where'),
});

export const rules = e.vectorOf(e.seqOf({ head: call, body: e.inline(e.vectorOf(clause, { min: 1 })) }));

/** An id, an ident such as :country/GB, a tempid such as "new", or a lookup ref such as [:artist/name "Ada"]. */
const entity = e.oneOf(e.int(), keyword, e.string(), e.tupleOf(e.keyword(), term));
const value = e.oneOf(term, entity);

export const transaction = e.vectorOf(
  e.oneOf(
    e.seqOf({ op: e.enumOf('db/add', 'db/retract'), entity, attribute: e.keyword(), value }),
    e.seqOf({ retractEntity: entity.key(':db/retractEntity') }),
    e.recordOf(e.keyword(), value),
  ),
);

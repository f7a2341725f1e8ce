// The objects of a GraphQL schema as Lacinia reads it. A type is String, :User, (list …) or (non-null …).
import * as e from 'edn-codec';

export type FieldType = e.Keyword | e.EdnSymbol | { list: FieldType } | { nonNull: FieldType };

export const fieldType: e.Schema<FieldType> = e.lazy('Type', () =>
  e.oneOf(
    e.instance(e.Keyword),
    e.instance(e.EdnSymbol),
    e.seqOf({ list: fieldType.key('list') }, { brackets: '()' }),
    e.seqOf({ nonNull: fieldType.key('non-null') }, { brackets: '()' }),
  ),
);

const argument = e.mapOf({ type: fieldType, description: e.string().optional() });
const field = argument.extend({ args: e.recordOf(e.keyword(), argument).optional(), resolve: e.keyword().optional() });

export const objects = e.recordOf(
  e.keyword(),
  e.mapOf({ implements: e.vectorOf(e.keyword()).optional(), fields: e.recordOf(e.keyword(), field) }),
);

// Sharetribe's Intermediary format, in which existing users and listings are imported.
import * as e from 'edn-codec';

const money = e
  .tagged('im/money', e.tupleOf(e.decimal(), e.string({ pattern: /^[A-Z]{3}$/ }).example('EUR')))
  .transform(
    ([amount, currency]) => ({ amount, currency }),
    ({ amount, currency }): [e.Decimal, string] => [amount, currency],
  );

/** An entity is a pair: its identity, with an alias for others to refer to, and its attributes. */
function entity<IdKey extends string, Attributes>(idKey: IdKey, attributes: e.Schema<Attributes>) {
  return e.tupleOf(e.tupleOf(e.enumOf(idKey), e.uuid(), e.keyword()), attributes);
}

const user = e.mapOf(
  {
    primaryEmail: e.mapOf({ address: e.string(), verified: e.boolean() }, { namespace: 'im.email' }),
    createdAt: e.inst(),
    role: e.vectorOf(e.enumOf('user.role/customer', 'user.role/provider')),
    profile: e.mapOf({ firstName: e.string(), lastName: e.string() }, { namespace: 'im.userProfile' }),
  },
  { namespace: 'im.user' },
);

const listing = e.mapOf(
  {
    title: e.string(),
    createdAt: e.inst(),
    state: e.enumOf('listing.state/published', 'listing.state/closed'),
    price: money,
    author: e.tagged('im/ref', e.keyword()),
  },
  { namespace: 'im.listing' },
);

/** A whole migration file. */
export const migrationSchema = e.mapOf({
  ident: e.keyword(),
  data: e.vectorOf(e.oneOf(entity('im.user/id', user), entity('im.listing/id', listing))),
});

/** A migration of one user and one listing. */
export const migration: e.Infer<typeof migrationSchema> = {
  ident: 'canoes',
  data: [
    [
      ['im.user/id', '7b0e3f5c-1c54-4a8e-9d27-52a1f0c6be10', 'user/first'],
      {
        primaryEmail: { address: 'owner@example.com', verified: true },
        createdAt: new Date('2030-04-01T09:00:00Z'),
        role: ['user.role/provider'],
        profile: { firstName: 'First', lastName: 'Last' },
      },
    ],
    [
      ['im.listing/id', 'c3d1a9e2-6f08-4b7d-8a35-0e94b7d2f611', 'listing/red-canoe'],
      {
        title: 'A red canoe for two',
        createdAt: new Date('2030-04-02T09:00:00Z'),
        state: 'listing.state/published',
        price: { amount: new e.Decimal('35.50'), currency: 'EUR' },
        author: 'user/first',
      },
    ],
  ],
};

// Messages in the manner of clj-rpc. The server and the client share these schemas.
import * as e from 'edn-codec';

/** Each method's parameters and result. */
export const methods = {
  add: { params: e.vectorOf(e.bigint()), result: e.bigint() },
  divide: { params: e.tupleOf(e.bigint(), e.bigint()), result: e.ratio() },
};

export type Method = keyof typeof methods;
export type Params<M extends Method> = e.Infer<(typeof methods)[M]['params']>;
export type Result<M extends Method> = e.Infer<(typeof methods)[M]['result']>;

export const request = e.variant(
  'method',
  {
    add: e.mapOf({ params: methods.add.params, id: e.int() }),
    divide: e.mapOf({ params: methods.divide.params, id: e.int() }),
  },
  { values: 'string' },
);

/** The result's schema depends on the request, so it stays text until the client decodes it. */
export const reply = e.mapOf({
  id: e.int().nullable(),
  result: e.raw().optional(),
  error: e.mapOf({ code: e.int(), message: e.string() }).nullable().default(null),
});

/** A body holds one message, or a vector of them. */
export const requests = e.oneOf(request, e.vectorOf(request));
export const replies = e.oneOf(reply, e.vectorOf(reply));

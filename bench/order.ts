import * as e from 'edn-codec';
import { STATUSES } from './data.js';

export const orderSchema = e.mapOf({
  id: e.int(),
  status: e.enumOf(...STATUSES),
  customer: e.mapOf({
    name: e.string(),
    email: e.string(),
    address: e.mapOf({ street: e.string(), city: e.string(), zip: e.string() }),
  }),
  lines: e.vectorOf(e.mapOf({ sku: e.string(), quantity: e.int({ min: 1 }), price: e.double() })),
  gift: e.boolean(),
});

import { z } from 'zod';
import { STATUSES } from './data.js';

export const orderZod = z.strictObject({
  id: z.int(),
  status: z.enum(STATUSES),
  customer: z.strictObject({
    name: z.string(),
    email: z.string(),
    address: z.strictObject({ street: z.string(), city: z.string(), zip: z.string() }),
  }),
  lines: z.array(z.strictObject({ sku: z.string(), quantity: z.int().min(1), price: z.number() })),
  gift: z.boolean(),
});

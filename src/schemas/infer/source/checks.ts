// Refinements that this package makes itself. They are the only functions whose source is known.
import type { Any } from '../../../combinators/core/codec.js';
import type { Code } from './code.js';

export interface Check {
  readonly message: string;
  readonly test: (value: never) => boolean;
  /** The test as source. `use` gives the code for a schema that it needs. */
  readonly code: (use: (schema: Any) => Code) => Code;
  /** The type that the source narrows the value to. */
  readonly type?: string;
}

const CHECKS = new WeakMap<object, Check>();

export function checked(schema: Any, check: Check): Any {
  CHECKS.set(check.test, check);
  return schema.refine(check.test as (value: unknown) => boolean, check.message);
}

export function checkWith(test: object): Check | undefined {
  return CHECKS.get(test);
}

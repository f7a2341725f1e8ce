import type { Any } from '../../combinators/core/codec.js';

/** Keeps each source distinct: V8 folds constants only into a function that was made once. */
let count = 0;

/** A string, number or boolean as source. Users' text enters generated code in no other way. */
export function literal(value: string | number | boolean): string {
  return JSON.stringify(value);
}

/** One generated function, and the values that it refers to. */
export class Program {
  private readonly names = new Map<unknown, string>();

  /** `twin` gives the schema with generated code that stands for an inner one. */
  constructor(readonly twin: (schema: Any) => Any) {}

  /** The name by which the source may refer to a value. */
  ref(value: unknown): string {
    if (!this.names.has(value)) this.names.set(value, `$${this.names.size}`);
    return this.names.get(value) as string;
  }

  /** Makes the function. Its source may also use each of `helpers` by name. */
  build<F>(helpers: object, source: string): F {
    const constants = `const { ${Object.keys(helpers).join()} } = helpers, [${[...this.names.values()].join()}] = values;`;
    // eslint-disable-next-line @typescript-eslint/no-implied-eval, no-new-func -- what this entry point is for
    const make = new Function('helpers', 'values', `'use strict'; ${constants} return ${source}; // ${count++}`);
    return (make as (...parameters: unknown[]) => F)(helpers, [...this.names.keys()]);
  }
}

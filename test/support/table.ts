import { test } from 'uvu';
import { deepStrictEqual } from 'node:assert';

/** One test per row: the row's last cell is what `run` must give for the others. */
export function table<Inputs extends unknown[]>(
  title: string,
  run: (...inputs: Inputs) => unknown,
  rows: NoInfer<[...Inputs, unknown][]>,
) {
  for (const row of rows) {
    const inputs = row.slice(0, -1) as Inputs;
    const label = inputs.find((input) => typeof input === 'string') ?? row.at(-1);
    test(`${title}: ${String(label).slice(0, 60)}`, async () => deepStrictEqual(await run(...inputs), row.at(-1)));
  }
}

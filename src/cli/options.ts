// The options and help that several commands share.
import { InvalidArgumentError, Option } from 'commander';
import type { EdnError } from '../edn/errors/error.js';
import { readAll } from '../edn/read-print.js';
import { type Limits, resolveLimits } from '../edn/scan/options.js';

export function examples(...calls: string[]): string {
  return `\nExamples:\n${calls.map((call) => `  edn-codec ${call}`).join('\n')}`;
}

/** A parser for an argument that is EDN. */
export function asEdn<A>(parse: (text: string) => A): (text: string) => A {
  return (text) => {
    try {
      return parse(text);
    } catch (thrown) {
      throw new InvalidArgumentError(`It must be EDN: ${(thrown as EdnError).issues[0].message}.`);
    }
  };
}

export const pathKeys = asEdn((text) => readAll(text, { lenient: true }));

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}

export function limitOption(): Option {
  const names = Object.keys(resolveLimits(undefined));
  const addLimit = (text: string, limits: Limits | undefined): Limits => {
    const [, name, value] = /^(\w+)=(.*)$/.exec(text) ?? [];
    if (!names.includes(name)) throw new InvalidArgumentError(`It must be like depth=1000, for ${names.join(', ')}.`);
    return { ...limits, [name]: positiveInteger(value) };
  };
  return new Option('--limit <name=number>', `set a limit: ${names.join(', ')}; may be repeated`).argParser(addLimit);
}

export function cirruOption(): Option {
  return new Option('--cirru', 'read Cirru EDN, as for a file named *.cirru');
}

export function lenientOption(): Option {
  return new Option('--lenient', `also read what Clojure prints and EDN lacks: #"regex", #'var, :a/1st`);
}

export function linesOption(): Option {
  return new Option('--lines', 'each line is one record: report a bad one, and go on with the next').conflicts('cirru');
}

export function schemaOption(): Option {
  return new Option('--schema <module#export>', 'a schema that a JavaScript or TypeScript module exports');
}

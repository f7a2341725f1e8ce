import { createRequire } from 'node:module';
import type * as Dotenv from 'dotenv';
import type { Finding } from '../../../edn/errors/report.js';
import type { Input } from '../../../edn/scan/options.js';
import { textOf } from '../../../edn/text/bytes.js';
import { placesIn } from '../../../edn/text/source.js';
import type { Site } from '../forms/form.js';

/** Where a variable is set, and why its text may not be what was meant. */
interface Statement {
  readonly source: string;
  readonly at?: Site;
  readonly doubt?: string;
}

/** What a `.env` file holds. */
export interface EnvFile {
  readonly variables: Map<string, Statement & { readonly text: string }>;
  readonly issues: Finding[];
  readonly warnings: Finding[];
}

/**
 * Node's `parseEnv` loses the variable after an indented comment, among others. dotenv is loaded only when it is needed,
 * as its `require` calls fail in a bundle of ES modules.
 */
function parse(text: string): Record<string, string> {
  return (createRequire(import.meta.url)('dotenv') as typeof Dotenv).parse(text);
}

/** A line, with the name that it sets; and the lines after it, as far as a quoted value goes. */
const STATEMENT =
  /^([^\S\n\r]*(?:export[ \t]+)?)(?:([\w.-]+)(?:[ \t]*=|:[ \t])[ \t]*(?:(["'`])(?:\\\3|(?!\3)[^])*\3(?=[ \t]*(?:#|$)))?)?(.*)/gm;

/** What dotenv reads otherwise than a shell would, in a line that sets this name. */
function doubtAbout(name: string, line: string, quote: string | undefined, rest: string): string | undefined {
  if (quote !== "'" && /^[^#]*\$\{\w/.test(line))
    return `\${…} in ${name} is not expanded; if that is meant, put the value in single quotes`;
  if (quote) return undefined;
  if (/^(["'`])(?!.*\1)/.test(rest)) return `the quote in ${name} is never closed, so it is part of the value`;
  return /^[^#]*[^\s#]#/.test(line)
    ? `${name} ends at a #, which starts a comment; put the value in quotes`
    : undefined;
}

/** dotenv gives the values. Their places are found here, and the lines that it passes over without a word. */
export function parseEnvFile(file: string, content: Input): EnvFile {
  const { text, problem } = textOf(content);
  const found: EnvFile = { variables: new Map(), issues: [], warnings: [] };
  if (problem !== undefined) return { ...found, issues: [{ code: 'encoding', message: problem, path: [], file }] };
  const places = new Map<string, Statement>();
  const placeOf = placesIn({ text });
  for (const { 0: line, 1: lead, 2: name, 3: quote, 4: rest, index } of text.matchAll(STATEMENT)) {
    const start = index + lead.length;
    const span = { start, end: start + (name ?? rest).length };
    // Any value here may be a secret, so an excerpt shows only the name.
    const at = { ...span, source: { text, file, shown: name ? [{ start: index, end: span.end + 1 }] : [] } };
    if (name)
      places.set(name, { source: `${file}:${placeOf(start).line}`, at, doubt: doubtAbout(name, line, quote, rest) });
    else if (/^[^#]/.test(rest))
      found.warnings.push({ code: 'syntax', message: 'this line is not NAME=value, and is passed over', path: [], at });
  }
  for (const [name, value] of Object.entries(parse(text))) {
    found.variables.set(name, { text: value, source: file, ...places.get(name) });
  }
  return found;
}

import { createRequire } from 'node:module';
import type * as Dotenv from 'dotenv';
import type { Finding } from '../../../edn/errors/report.js';
import type { Input } from '../../../edn/scan/options.js';
import { textOf } from '../../../edn/text/bytes.js';
import type { Site } from '../forms/form.js';

/** What a `.env` file holds. */
export interface EnvFile {
  readonly variables: Map<string, { readonly text: string; readonly source: string; readonly at?: Site }>;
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

/** dotenv gives the values. Their places are found here, and the lines that it passes over without a word. */
export function parseEnvFile(file: string, content: Input): EnvFile {
  const { text, problem } = textOf(content);
  const found: EnvFile = { variables: new Map(), issues: [], warnings: [] };
  if (problem !== undefined) return { ...found, issues: [{ code: 'encoding', message: problem, path: [], file }] };
  const places = new Map<string, { source: string; at: Site }>();
  let [line, counted] = [1, 0];
  for (const { 1: lead, 2: name, 4: rest, index } of text.matchAll(STATEMENT)) {
    line += text.slice(counted, index).match(/\r\n?|\n/g)?.length ?? 0;
    counted = index;
    const start = index + lead.length;
    const span = { start, end: start + (name ?? rest).length };
    // Any value here may be a secret, so an excerpt shows only the name.
    const at = { ...span, source: { text, file, shown: name ? [{ start: index, end: span.end + 1 }] : [] } };
    if (name) places.set(name, { source: `${file}:${line}`, at });
    else if (/^[^#]/.test(rest))
      found.warnings.push({ code: 'syntax', message: 'this line is not NAME=value, and is passed over', path: [], at });
  }
  for (const [name, value] of Object.entries(parse(text))) {
    found.variables.set(name, { text: value, source: file, ...places.get(name) });
  }
  return found;
}

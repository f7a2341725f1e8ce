// The process that imports the user's schemas. It reads a job, and writes a line of JSON for each of its targets.
import { writeFileSync } from 'node:fs';
import { register } from 'node:module';
import { json } from 'node:stream/consumers';
import type { Any } from '../../combinators/core/codec.js';
import { checkSchema } from '../../combinators/core/schema.js';
import { messageOf } from '../../edn/errors/error.js';
import { MarkdownWriter } from '../docs/markdown/page.js';
import { outline } from '../docs/outline/outline.js';
import { HIGHLIGHT_LANGUAGE, type HookData, type Job, type Result, RESULTS_FD, type Target } from './job.js';

const { modules, comments, descriptions, targets } = (await json(process.stdin)) as Job;

async function render({ url, names, title }: Target): Promise<Result> {
  try {
    let exported: unknown = await import(url);
    for (const name of names) exported = (exported as Record<string, unknown>)[name];
    const schema = checkSchema(exported as Any, title);
    const sections = outline(schema, { title: `${schema.node.name ?? title} in EDN`, descriptions, comments });
    const dialect = { level: 2, language: HIGHLIGHT_LANGUAGE, anchorPrefix: 'edn-' };
    return { markdown: new MarkdownWriter(sections, dialect).write() };
  } catch (thrown) {
    return { problem: messageOf(thrown) };
  }
}

register<HookData>('./hooks.js', import.meta.url, { data: { modules, usesThisCopy: true } });
for (const target of targets) writeFileSync(RESULTS_FD, `${JSON.stringify(await render(target))}\n`);
// The user's modules may have left timers or servers running.
process.exit();

// Puts a run's figures into docs/performance.md, where a comment with a table's title stands before each table.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { chartOf } from './chart.js';
import { NODE, SUMMARY, tables } from './measure.js';

type Table = string[][];

const MARKED_TABLE = /^<!-- (.*) -->\n\n((?:\|.*\n)+)/gm;

function cellsOf(markdown: string): Table {
  const lines = markdown.trim().split('\n');
  return lines.map((line) => line.split('|').slice(1, -1)).map((cells) => cells.map((cell) => cell.trim()));
}

/** The summary has a column for each version of Node, and a run changes only its own. */
function withColumn([header, rule, ...rows]: Table, measured: Table): Table {
  const column = header.indexOf(NODE);
  if (column < 0) throw new Error(`the page has no column for ${NODE}`);
  const figures = new Map(measured.map(([job, figure]) => [job, figure]));
  return [header, rule, ...rows.map((row) => row.with(column, figures.get(row[0]) ?? row[column]))];
}

/** The other tables and the chart are those of the summary's first version of Node. */
export async function updatePage(file: string, means: Record<string, number> | undefined): Promise<void> {
  const page = readFileSync(file, 'utf8');
  const marked = new Map([...page.matchAll(MARKED_TABLE)].map(([, title, table]) => [title, cellsOf(table)]));
  const isFirst = marked.get(SUMMARY)?.[0][1] === NODE;
  const text = page.replace(MARKED_TABLE, (old, title: string, table: string) => {
    const measured = tables.get(title);
    const rows = measured && (title === SUMMARY ? withColumn(cellsOf(table), measured) : isFirst && measured);
    return rows ? `<!-- ${title} -->\n\n${rows.map((row) => `| ${row.join(' | ')} |\n`).join('')}` : old;
  });
  writeFileSync(file, await format(text, { ...(await resolveConfig(file)), filepath: file }));
  if (isFirst && means) writeFileSync(file.replace(/\.md$/, '.svg'), chartOf(means));
  const lost = [...tables.keys()].filter((title) => !marked.has(title));
  if (lost.length > 0) throw new Error(`the page has no place for: ${lost.join('; ')}`);
}

import type { Phrase, Row, Section } from './model.js';
import { joined } from './phrases.js';

/** A cell for each row, and paragraphs in each cell. */
export interface Column {
  readonly heading: string;
  readonly cells: readonly (readonly Phrase[])[];
}

function descriptionOf({ deprecated, description, isSecret }: Row): Phrase[] {
  return [deprecated ?? [], ...description, isSecret ? [{ style: 'strong', text: ['Secret.'] }] : []];
}

/** A section's rows as a table, without the columns that would be empty. */
export function columnsOf({ keyHeading, rows }: Section): Column[] {
  const column = (heading: string, cellOf: (row: Row) => readonly Phrase[] | undefined): Column => ({
    heading,
    cells: rows.map((row) => cellOf(row)?.filter(({ length }) => length > 0) ?? []),
  });
  return [
    column(keyHeading, ({ key }) => [[{ code: key }]]),
    column('Key', ({ sets }) => sets),
    column('Type', ({ type }) => [type]),
    column('Default', ({ presence }) => presence),
    column('Constraints', ({ constraints }) => [joined(constraints, '; ')]),
    column('Variable', ({ variables }) => variables),
    column('Profiles', ({ profiles }) => (profiles === undefined ? [] : [[profiles]])),
    column('Description', descriptionOf),
  ].filter(({ cells }) => cells.some(({ length }) => length > 0));
}

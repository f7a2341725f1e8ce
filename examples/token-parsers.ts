// Two forms that the vocabulary of schemas lacks.
import * as e from 'edn-codec';
import * as p from 'edn-codec/parser';
import { pipe } from 'fp-ts/lib/function.js';

/** `[1.5 2 3]`, as a `Float64Array`. */
export const samples = p.custom(
  pipe(
    p.sequence(p.token('['), p.many(e.double()), p.token(']')),
    p.map(([, numbers]) => Float64Array.from(numbers)),
  ),
  (numbers) => e.encode(e.vectorOf(e.double()), [...numbers]),
);

export type Markup = string | { tag: string; attributes: Record<string, string>; children: Markup[] };

const attributes = e.recordOf(e.keyword(), e.string());

const node: p.Parser<Markup> = p.recursive(() =>
  p.choice(
    e.string(),
    pipe(
      p.sequence(p.token('['), e.keyword(), p.optional(attributes), p.many(node), p.token(']')),
      p.map(([, tag, given = {}, children]) => ({ tag, attributes: given, children })),
    ),
  ),
);

function writeNode(markup: Markup): string {
  if (typeof markup === 'string') return e.encode(e.string(), markup);
  const given = Object.keys(markup.attributes).length > 0 ? [e.encode(attributes, markup.attributes)] : [];
  return `[${[e.encode(e.keyword(), markup.tag), ...given, ...markup.children.map(writeNode)].join(' ')}]`;
}

/** Hiccup: `[:div {…}? child*]`. */
export const hiccup = p.custom(node, writeNode);

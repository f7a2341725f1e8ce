// Hiccup: HTML as vectors, such as [:a {:href "/"} "Home"].
import * as e from 'edn-codec';

export type Markup = string | { tag: string; attributes?: Record<string, string>; children: Markup[] };

export const markup: e.Schema<Markup> = e.lazy('Markup', () =>
  e.oneOf(
    e.string(),
    e.seqOf({
      tag: e.keyword(),
      attributes: e.recordOf(e.keyword(), e.string()).optional(),
      children: e.inline(e.vectorOf(markup)),
    }),
  ),
);

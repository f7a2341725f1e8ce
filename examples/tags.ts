// Tags as a sum type, and a Clojure record, which prints as a map under its class name.
import * as e from 'edn-codec';

export const contacts = e.listOf(e.tagged({ 'my/uid': e.int(), 'my/email': e.string() }));

export function describe(contact: e.Infer<typeof contacts>[number]): string {
  return contact.tag === 'my/uid' ? `user ${contact.value.toFixed()}` : `mail to ${contact.value.toLowerCase()}`;
}

export class Book {
  constructor(
    readonly title: string,
    readonly pageCount: number,
  ) {}
}

/** `(defrecord Book [title page-count])` in the namespace `lending-library.core`. */
export const book = e.tagged(
  'lending_library.core.Book',
  e
    .mapOf({ title: e.string(), pageCount: e.int({ min: 1 }) }, { keys: 'kebab' })
    .as(Book, ({ title, pageCount }) => new Book(title, pageCount)),
);

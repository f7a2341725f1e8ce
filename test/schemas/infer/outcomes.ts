import * as e from 'edn-codec';
import * as assert from 'uvu/assert';

const canonical = (text: string) => e.readAll(text).map((value) => e.print(value, { sortKeys: true }));

/** Asserts that the schema decodes each element, and encodes it as it was. */
export function assertKeeps(schema: e.Schema<unknown>, text: string) {
  const decoded = e.decodeAll(schema, text);
  if (decoded._tag === 'Left') throw decoded.left;
  assert.equal(canonical(decoded.right.map((value) => e.encode(schema, value)).join(' ')), canonical(text));
}

/** The constants of a generated module, on one line. */
export function condensed(source: string) {
  return source
    .replace(/^(import|export type) [^]*?;\n(?=\n|const|$)/gm, '')
    .replace(/,\n *(?=[)\]])|(?<=[([])\n */g, '')
    .replace(/\n *(?=\.)/g, '')
    .replace(/,\n *}/g, ' }')
    .replace(/\s+/g, ' ')
    .replace(/\be\.|(export )?const (schema = )?|; $/g, '')
    .trim();
}

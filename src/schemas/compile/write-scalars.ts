// Statements that write one value, within a generated function. There `w` is the writer and `x` the value. A value that
// fails a check goes to the ordinary codec, which refuses it.
import type { Any } from '../../combinators/core/codec.js';
import { type Bounds, nameText } from '../../combinators/core/node.js';
import { literal, type Program } from './program.js';

/** Puts fixed text, eight characters of ASCII at a time. `first` is an expression for a character before it. */
export function put(text: string, first?: string): string {
  if (!/^[ -~]{0,200}$/.test(text)) return `${first ? `w.putCode(${first});` : ''} w.put(${literal(text)});`;
  const bytes = new TextEncoder().encode(text.padEnd(Math.ceil(text.length / 8) * 8));
  const stores = Array.from(
    { length: bytes.length / 8 },
    (_, index) =>
      `BYTE_VIEW.setFloat64(n + ${index * 8}, ${new DataView(bytes.buffer).getFloat64(index * 8, true)}, true);`,
  );
  const lead = first ? `BYTES[n++] = ${first};` : '';
  return `n = w.reserve(${bytes.length + 1}); ${lead} ${stores.join(' ')} w.used = n + ${text.length};`;
}

function within(program: Program, { min, max }: Bounds): string {
  return `${min === undefined || `x >= ${program.ref(min)}`} && ${max === undefined || `x <= ${program.ref(max)}`}`;
}

/** Pairs of a test of `x`, and how to put a value that passes it. */
function plain(program: Program, { node }: Any): (readonly [test: string, statement: string])[] {
  switch (node.kind) {
    case 'int':
      return [[`Number.isSafeInteger(x) && ${within(program, node)}`, 'putInteger(w, x);']];
    case 'double':
      return [[`typeof x === 'number' && ${within(program, node)}`, 'putFloat(w, x);']];
    case 'string': {
      const isFree = (node.minLength ?? node.maxLength ?? node.pattern) === undefined;
      return isFree ? [[`typeof x === 'string'`, 'w.putString(x);']] : [];
    }
    case 'boolean':
      return ['true', 'false'].map((word) => [`x === ${word}`, put(word)]);
    case 'enum': {
      const values = node.values.length > 16 ? [] : node.values;
      return values.map((value) => [`x === ${literal(value)}`, put(nameText(value, node.type))]);
    }
    case 'nullable':
      return [['x === null', put('nil')], ...plain(program, node.inner)];
    default:
      return [];
  }
}

/** Writes `x`, and runs the statement `refused` if that fails. */
export function write(program: Program, schema: Any, refused: string): string {
  const tests = plain(program, schema).map(([test, statement]) => `if (${test}) { ${statement} } else `);
  return `${tests.join('')} { ${program.ref(program.twin(schema))}.write(w, x); if (w.refusal) ${refused}; }`;
}

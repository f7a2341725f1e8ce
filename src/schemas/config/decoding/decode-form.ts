import { alternatives, type Any, decodedValue, expectation } from '../../../combinators/core/codec.js';
import { mayBeAbsent } from '../../../combinators/core/node.js';
import { schemasWithin } from '../../../combinators/core/secrecy.js';
import { readInstead } from '../../../combinators/keys/substitute.js';
import { Cursor, type Variables } from '../../../edn/scan/cursor.js';
import { Kind } from '../../../edn/scan/kind.js';
import type { Limits } from '../../../edn/scan/options.js';
import { MALFORMED_TOKEN, MappedText } from '../../../edn/text/mapped-text.js';
import { closerText, type Form } from '../forms/form.js';
import { literalFor } from '../forms/literals.js';

/** One occurrence of a form in the resolved text. References can give a form several. */
export interface Piece {
  readonly form: Form;
  readonly parent: Piece | undefined;
  /** Its place among the parent's items. */
  readonly index: number;
}

/** What the decoder made of a resolved config. The value means nothing if the cursor has faults. */
export interface Decoding {
  readonly value: unknown;
  readonly cursor: Cursor;
  readonly mapped: MappedText<Piece>;
  /** The pieces that had failed before decoding. */
  readonly failures: readonly Piece[];
}

/** A config as text, with the pieces that had failed, and the offsets of those that are unset. */
interface Written {
  readonly mapped: MappedText<Piece>;
  readonly failures: Piece[];
  readonly unsetAt: Set<number>;
}

function writePiece(piece: Piece, written: Written): void {
  const { kind, text, items, unset } = piece.form;
  const { mapped, failures, unsetAt } = written;
  if (unset) unsetAt.add(mapped.text.length);
  mapped.append(kind === Kind.Invalid ? MALFORMED_TOKEN : text, piece);
  if (kind === Kind.Invalid) failures.push(piece);
  for (let index = 0; index < items.length; index++) {
    if (index > 0 || kind === Kind.Tag) mapped.append(' ');
    writePiece({ form: items[index], parent: piece, index }, written);
  }
  if (kind & Kind.Collection) mapped.append(closerText(kind));
}

function adviseOnMissing(given: unknown): string {
  const schema = given as Any;
  if (schema.node.env !== undefined) return `; add it, or set ${schema.node.env}`;
  const within = schemasWithin(schema).flatMap(({ node }) => node.env ?? []);
  return within.length === 0 ? '' : `; add it, or set its keys with ${alternatives(within)}`;
}

function variablesIn({ mapped, unsetAt }: Written): Variables {
  const formAt = (offset: number): Form => mapped.pieceAt(offset).origin.form;
  return {
    isAbsent: (offset, schema) => unsetAt.has(offset) && mayBeAbsent(schema as Any),
    adviseOnMissing,
    convert(cursor, given) {
      const schema = given as Any;
      const start = cursor.pos;
      const { text, value, convertible, reason, variable } = formAt(start);
      if (reason !== undefined) {
        cursor.pos += text.length;
        const say = (): string => `expected ${expectation(schema)}, but ${reason}`;
        return { value: cursor.report(variable ? 'variable' : 'type', start, cursor.pos, say) };
      }
      const literal = convertible ? literalFor(schema.node, value as string) : undefined;
      if (literal === undefined) return undefined;
      cursor.pos += text.length;
      return { value: readInstead(cursor, schema, literal, start) };
    },
  };
}

/** Writes a resolved config as EDN text, and runs the decoder over that. */
export function decodeForm(schema: Any, form: Form, limits: Limits | undefined): Decoding {
  const written: Written = { mapped: new MappedText(), failures: [], unsetAt: new Set() };
  const { mapped, failures } = written;
  writePiece({ form, parent: undefined, index: 0 }, written);
  const cursor = new Cursor(mapped.text, limits);
  cursor.variables = variablesIn(written);
  const value = decodedValue(cursor, schema);
  return { value, cursor, mapped, failures };
}

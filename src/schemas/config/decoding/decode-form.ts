import { alternatives, type Any, decodedValue, expectation } from '../../../combinators/core/codec.js';
import { coreOf, mayBeAbsent } from '../../../combinators/core/node.js';
import { schemasWithin } from '../../../combinators/core/secrecy.js';
import { readInstead } from '../../../combinators/core/substitute.js';
import { explainFaults } from '../../../edn/read/explain-faults.js';
import { Cursor, type Variables } from '../../../edn/scan/cursor.js';
import { Kind } from '../../../edn/scan/kind.js';
import type { Limits } from '../../../edn/scan/options.js';
import { MALFORMED_TOKEN, MappedText } from '../../../edn/text/mapped-text.js';
import { MASK } from '../../../edn/text/source.js';
import { closerText, type Form } from '../forms/form.js';
import { literalFor } from '../forms/literals.js';
import { looseForm } from './variable-text.js';

/** One occurrence of a form in the resolved text. References can give a form several. */
export interface Piece {
  readonly form: Form;
  readonly parent: Piece | undefined;
  /** Its place among the parent's items. */
  readonly index: number;
}

/** A config as text. */
interface Written {
  readonly mapped: MappedText<Piece>;
  /** The pieces that had failed before decoding. */
  readonly failures: Piece[];
  /** The pieces that are made from a string with a gap. */
  readonly gaps: Piece[];
  /** The forms that are unset, by their offsets. */
  readonly unset: Map<number, Form>;
}

/** What the decoder made of a resolved config. The value means nothing if the cursor has faults. */
export interface Decoding extends Written {
  readonly value: unknown;
  readonly cursor: Cursor;
}

export interface DecodeOptions {
  readonly limits?: Limits | undefined;
  /** The variables are unknown, and so is a string with a gap. */
  readonly blind?: boolean;
  /** A variable's text is never a collection, nor a digit a boolean. */
  readonly narrow?: boolean;
}

/** What only decoding can tell of the pieces at some offsets. The config is then decoded again. */
interface Lessons {
  /** A conversion of a variable that is not set, where no value won't do. */
  readonly refused: Set<number>;
  /** A variable in a union, which no branch takes but as a loose form. */
  readonly loose: Set<number>;
}

export function takesNil(schema: Any): boolean {
  return (schema.codec.starts() & Kind.Nil) !== 0;
}

/** Whether a field with this schema is left absent by the form. */
export function leavesAbsent({ unset, orNil }: Form, schema: Any): boolean {
  return unset === true && mayBeAbsent(schema) && !(orNil && takesNil(schema));
}

function writePiece(piece: Piece, written: Written, lessons: Lessons, blind: boolean): void {
  const { kind, text, items, unset, gapped } = piece.form;
  const { mapped } = written;
  const start = mapped.text.length;
  const fails = kind === Kind.Invalid && (!unset || lessons.refused.has(start));
  if (fails) written.failures.push(piece);
  else if (unset) written.unset.set(start, piece.form);
  if (gapped) written.gaps.push(piece);
  // It is as long as `nil`, so that offsets are the same each time.
  if (fails || (gapped && blind)) return mapped.append(`${MALFORMED_TOKEN} `, piece);
  mapped.append(kind === Kind.Invalid ? 'nil' : text, piece);
  for (let index = 0; index < items.length; index++) {
    if (index > 0 || kind === Kind.Tag) mapped.append(' ');
    writePiece({ form: items[index], parent: piece, index }, written, lessons, blind);
  }
  if (kind & Kind.Collection) mapped.append(closerText(kind));
}

function adviseOnMissing(given: unknown): string {
  const schema = given as Any;
  if (schema.node.env !== undefined) return `; add it, or set ${schema.node.env}`;
  const within = schemasWithin(schema).flatMap(({ node }) => node.env ?? []);
  return within.length === 0 ? '' : `; add it, or set its keys with ${alternatives(within)}`;
}

/** Decodes a loose form in place of the variable that starts at `start`, where its faults then point. */
function readLoosely(cursor: Cursor, schema: Any, form: Form | Cursor, start: number): unknown {
  const inner =
    form instanceof Cursor ? { cursor: form, value: undefined } : decodeForm(schema, form, { limits: cursor.limits });
  if (inner.cursor.faultCount === 0) return inner.value;
  const end = cursor.pos;
  const findings = explainFaults(inner.cursor, { text: inner.cursor.text });
  const hidden = `expected ${expectation(schema)}, found ${MASK}`;
  for (const { code, message, path } of findings) {
    const [step] = path;
    const where = path.length === 0 ? '' : typeof step === 'number' ? `item ${step + 1}: ` : `[${path.join(' ')}] `;
    cursor.report(form instanceof Cursor ? 'type' : code, start, end, (_, { secret }) =>
      secret ? hidden : where + message,
    );
  }
  return undefined;
}

/** One run of the decoder, which answers its questions about variables. */
class Pass implements Variables {
  /** The failed conversions that a field has taken for no value. */
  private readonly excused = new Set<number>();
  /** The variables that a branch of a union would have taken loosely. */
  private readonly withheld = new Set<number>();
  readonly adviseOnMissing = adviseOnMissing;

  constructor(
    private readonly written: Written,
    private readonly lessons: Lessons,
    private readonly options: DecodeOptions,
  ) {}

  isAbsent(offset: number, given: unknown): boolean {
    const form = this.written.unset.get(offset);
    if (form === undefined) return false;
    const schema = given as Any;
    const absent = leavesAbsent(form, schema);
    if (absent || (takesNil(schema) && !/^(any|raw)$/.test(coreOf(schema.node).kind))) this.excused.add(offset);
    return absent;
  }

  convert(cursor: Cursor, given: unknown): { readonly value: unknown } | undefined {
    const schema = given as Any;
    const start = cursor.pos;
    const { form } = this.written.mapped.pieceAt(start).origin;
    const { text, reason, variable } = form;
    if (reason !== undefined) {
      cursor.pos += text.length;
      const say = (): string => `expected ${expectation(schema)}, but ${reason}`;
      return { value: cursor.report(variable ? 'variable' : 'type', start, cursor.pos, say) };
    }
    if (!form.convertible) return undefined;
    const literal = literalFor(schema.node, form.value as string);
    if (literal !== undefined) {
      cursor.pos += text.length;
      return { value: readInstead(cursor, schema, literal, start) };
    }
    const loose = this.options.narrow ? undefined : looseForm(schema.node, form, cursor.limits);
    if (loose === undefined) return undefined;
    if (cursor.speculation > 0 && !this.lessons.loose.has(start)) return void this.withheld.add(start);
    cursor.pos += text.length;
    return { value: readLoosely(cursor, schema, loose, start) };
  }

  /** Adds to the lessons, and tells whether any is new. */
  learn({ faults }: Cursor): boolean {
    const { refused, loose } = this.lessons;
    const known = refused.size + loose.size;
    for (const [offset, { problems }] of this.written.unset)
      if (problems && !this.excused.has(offset)) refused.add(offset);
    for (const offset of this.withheld)
      if (faults.some(({ start, end }) => start <= offset && offset < end)) loose.add(offset);
    return refused.size + loose.size > known;
  }
}

/** Writes a resolved config as EDN text, and runs the decoder over that. */
export function decodeForm(schema: Any, form: Form, options: DecodeOptions): Decoding {
  const lessons: Lessons = { refused: new Set(), loose: new Set() };
  const { limits, blind = false } = options;
  for (;;) {
    const written: Written = { mapped: new MappedText(), failures: [], gaps: [], unset: new Map() };
    writePiece({ form, parent: undefined, index: 0 }, written, lessons, blind);
    // What lacks a variable is no issue then, and must not use up the limit.
    const cursor = new Cursor(written.mapped.text, blind ? { ...limits, issues: Infinity } : limits);
    const pass = new Pass(written, lessons, options);
    cursor.variables = pass;
    const value = decodedValue(cursor, schema);
    if (!pass.learn(cursor)) return { ...written, value, cursor };
  }
}

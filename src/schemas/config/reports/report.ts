import type { Fault } from '../../../edn/scan/cursor.js';
import type { EdnError, Path } from '../../../edn/errors/error.js';
import { explainFaults } from '../../../edn/read/explain-faults.js';
import { Kind } from '../../../edn/scan/kind.js';
import { type Finding, toError } from '../../../edn/errors/report.js';
import { MASK, type Span } from '../../../edn/text/source.js';
import type { Piece } from '../decoding/decode-form.js';
import { encloses, type Form, type Problem } from '../forms/form.js';
import { keyOf } from '../forms/keys.js';
import type { Resolution } from '../decoding/resolution.js';
import { blanketSecrecy, ConfigView } from './view.js';

/** The path of a piece in the resolved config, up to the first key that may be a secret. */
function pathOf(piece: Piece, view: ConfigView): Path {
  const route: Piece[] = [];
  for (let each = piece; each.parent; each = each.parent) route.push(each);
  const path: (string | number)[] = [];
  for (const { parent, index } of route.reverse()) {
    const { kind, items } = (parent as Piece).form;
    if (kind === Kind.Map) {
      if (index % 2 === 0 || !view.showsKey(path, items[index - 1])) break;
      path.push(keyOf(items[index - 1]));
    } else if (kind !== Kind.Tag) {
      path.push(index);
    }
  }
  return path;
}

/** Points a finding at where a form comes from; with `part`, at that stretch of it. */
function locate(finding: Finding, form: Form, view: ConfigView, part?: Span): Finding {
  const { at, variable, reason, note = reason ?? (variable && `from the variable ${variable}`) } = form;
  const message = note && !finding.message.includes(note) ? `${finding.message} (${note})` : finding.message;
  const span = at && part && { start: at.start + part.start, end: at.start + part.end };
  return { ...finding, message, variable, at: at && { ...at, ...span, source: view.masked(at.source) } };
}

function syntaxFindings({ schema, resolver }: Resolution, view: ConfigView): Finding[] {
  const secrecy = view.secrecy && blanketSecrecy(schema);
  const faulty = resolver.files.all().filter(({ cursor }) => cursor.faultCount > 0);
  return faulty.flatMap(({ cursor, source }) => explainFaults(cursor, source, { secrecy: () => secrecy }));
}

/** References can put one mistake in several places. It is reported once, for the place where it is written. */
function tagFindings({ decoding }: Resolution, view: ConfigView): Finding[] {
  const places = new Map<Problem, Piece>();
  for (const piece of decoding.failures) {
    for (const problem of piece.form.problems ?? []) {
      if (!places.has(problem) || encloses(piece.form, problem.form)) places.set(problem, piece);
    }
  }
  // One more than the limit, so that the report can say that there are more.
  return [...places]
    .slice(0, decoding.cursor.limits.issues + 1)
    .map(([{ code, form, say }, piece]) => locate({ code, message: say(view), path: pathOf(piece, view) }, form, view));
}

/** The stretch of a form's first token that a fault marks, if the file spells that token as the resolved text does. */
function partOf(form: Form, start: number, end: number): Span | undefined {
  const asWritten = form.at?.source.text.startsWith(form.text, form.at.start);
  return asWritten && end <= form.text.length ? { start, end } : undefined;
}

function schemaFindings({ decoding: { cursor, mapped } }: Resolution, view: ConfigView): Finding[] {
  const formAt = (offset: number): Form => mapped.pieceAt(offset).origin.form;
  const followsFromFailure = ({ code, start }: Fault): boolean => {
    const { kind, items } = formAt(start);
    if (kind === Kind.Invalid) return true;
    return code === 'missing-key' && items.some((item, index) => index % 2 === 0 && item.kind === Kind.Invalid);
  };
  cursor.faults = cursor.faults.filter((fault) => !followsFromFailure(fault));
  for (const fault of cursor.faults) {
    const { say, start } = fault;
    const form = formAt(start);
    if (view.hides(form)) fault.say = (_, scene) => say(MASK, { ...scene, secret: true });
    // The text of what has failed is nothing that the user wrote.
    else if (form.kind === Kind.Tag && form.problems) fault.say = (_, scene) => say(view.show(form), scene);
  }
  return explainFaults(cursor, { text: mapped.text }, { secrecy: () => view.secrecy }).map((finding) => {
    const { start, end } = finding.at as Span;
    const { start: pieceStart, origin: piece } = mapped.pieceAt(start);
    const { form } = piece;
    // A place within a secret would tell how much of it is valid.
    const whole = form.kind === Kind.String && view.hides(form);
    const part = whole ? undefined : partOf(form, start - pieceStart, end - pieceStart);
    return locate({ ...finding, path: pathOf(piece, view) }, form, view, part);
  });
}

/** One report of the issues in the files' syntax, in their tags and under the schema, by file and then by place. */
export function errorOf(resolution: Resolution): EdnError {
  const { resolver, layers, decoding } = resolution;
  const view = new ConfigView(resolution);
  const files = resolver.files.all();
  const order = new Map(files.map(({ source }, index) => [source.file, index]));
  const rank = ({ at }: Finding): number => order.get(at?.source.file) ?? files.length;
  const duplicates = new Set<string>();
  const found = [tagFindings, schemaFindings, syntaxFindings]
    .flatMap((find) => find(resolution, view))
    .filter(({ code, at }) => {
      // A duplicate is found in the resolved text, and again in its file.
      if (code !== 'duplicate' || at === undefined) return true;
      return duplicates.size < duplicates.add(`${at.source.file}:${at.start}`).size;
    })
    .sort((a, b) => rank(a) - rank(b) || (a.at?.start ?? 0) - (b.at?.start ?? 0));
  const findings = [...layers.unreadable, ...found];
  const { issues: limit } = decoding.cursor.limits;
  const truncated = findings.length > limit || [decoding, ...files].some(({ cursor }) => cursor.truncated);
  return toError(findings.slice(0, limit), truncated);
}

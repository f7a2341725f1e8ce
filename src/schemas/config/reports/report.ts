import { schemasWithin } from '../../../combinators/core/secrecy.js';
import { didYouMean } from '../../../combinators/keys/suggest.js';
import type { Fault } from '../../../edn/scan/cursor.js';
import type { EdnError, Path } from '../../../edn/errors/error.js';
import { explainFaults } from '../../../edn/read/explain-faults.js';
import { Kind } from '../../../edn/scan/kind.js';
import { type Finding, toError } from '../../../edn/errors/report.js';
import { resolveLimits } from '../../../edn/scan/options.js';
import { TRY_LENIENT } from '../../../edn/scan/scanner.js';
import { MASK, type Span } from '../../../edn/text/source.js';
import type { Piece } from '../decoding/decode-form.js';
import { encloses, type Form, type Problem } from '../forms/form.js';
import { keyOf } from '../forms/keys.js';
import type { Resolution } from '../decoding/resolution.js';
import { AERO_TAG_NAMES } from '../tags/names.js';
import { blanketSecrecy } from './strays.js';
import { type ConfigView, viewOf } from './view.js';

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
  const { at, variable, reason, lacks = [] } = form;
  const { environment } = view.resolution.resolver;
  const note = form.note ?? reason ?? (variable && `from the variable ${environment.describe(variable)}`);
  let message = note && !finding.message.includes(note) ? `${finding.message} (${note})` : finding.message;
  // A secret may have been put where a variable's name belongs.
  for (const name of [variable ?? [], lacks].flat()) message = message.replaceAll(name, () => view.scrub(name));
  const span = at && part && { start: at.start + part.start, end: at.start + part.end };
  const source = at && { ...at, ...span, source: view.masked(at.source) };
  return { ...finding, message, variable: variable && view.scrub(variable), at: source };
}

/** A problem, and the piece of the config whose path it gets. */
export interface Remark extends Problem {
  readonly piece?: Piece;
}

/** Words the first remarks: one more than the limit, so that a report can say that there are more. */
export function worded(resolution: Resolution, remarks: readonly Remark[]): Finding[] {
  return remarks.slice(0, issueLimit(resolution) + 1).map(({ code, form, say, piece }) => {
    const view = viewOf(resolution);
    return locate({ code, message: say(view), path: piece ? pathOf(piece, view) : [] }, form, view);
  });
}

export function issueLimit({ resolver }: Resolution): number {
  return resolveLimits(resolver.options.limits).issues;
}

/** References can put one mistake in several places. It is reported once, for the place where it is written. */
export function tagRemarks({ decoding }: Resolution): Remark[] {
  const places = new Map<Problem, Piece>();
  for (const piece of decoding.failures) {
    for (const problem of piece.form.problems ?? []) {
      if (!places.has(problem) || encloses(piece.form, problem.form)) places.set(problem, piece);
    }
  }
  return [...places].map(([problem, piece]) => ({ ...problem, piece }));
}

/** The files that can't be read, and the faults in the syntax of the others. */
export function fileFindings(resolution: Resolution): Finding[] {
  const { schema, resolver, layers } = resolution;
  const faulty = resolver.files.all().filter(({ cursor }) => cursor.faultCount > 0);
  const syntax = faulty.flatMap(({ cursor, source }) => {
    const view = viewOf(resolution);
    const secrecy = view.secrecy && blanketSecrecy(schema);
    const findings = explainFaults(cursor, { ...source, file: view.nameOf(source) }, { secrecy: () => secrecy });
    // A config has no such option.
    return findings.map((finding) => ({ ...finding, message: finding.message.replace(TRY_LENIENT, '') }));
  });
  return [...layers.unreadable, ...resolver.environment.issues, ...syntax];
}

/** The stretch of a form's first token that a fault marks, if the file spells that token as the resolved text does. */
function partOf(form: Form, start: number, end: number): Span | undefined {
  const asWritten = form.at?.source.text.startsWith(form.text, form.at.start);
  return asWritten && end <= form.text.length ? { start, end } : undefined;
}

/** The decoder's faults with their forms, but for those that only follow from a tag's failure. */
export function schemaFaults({ decoding: { cursor, mapped } }: Resolution): { fault: Fault; form: Form }[] {
  return cursor.faults
    .map((fault) => ({ fault, form: mapped.pieceAt(fault.start).origin.form }))
    .filter(({ fault, form: { kind, items } }) => {
      if (kind === Kind.Invalid) return false;
      return (
        fault.code !== 'missing-key' || !items.some((item, index) => index % 2 === 0 && item.kind === Kind.Invalid)
      );
    });
}

/** For a tag that neither the load nor the schema knows: a typo, or a tag of the user's that was not given. */
function adviceOnTag({ kind, text }: Form, { schema, resolver }: Resolution): string {
  if (kind !== Kind.Tag || text === '#inst' || text === '#uuid') return '';
  if (schemasWithin(schema).some(({ node }) => node.kind === 'tagged' || node.kind === 'tags')) return '';
  const known = [...AERO_TAG_NAMES, ...Object.keys(resolver.options.tags ?? {})].map((name) =>
    name.replace(/^#?/, '#'),
  );
  return known.includes(text) ? '' : didYouMean(text, known) || ', a tag with no function in the option tags';
}

/** The refusal of a variable whose text is a keyword as EDN writes it. */
const NEEDLESS_COLON = /(?<=found "(:[^"]+)"); did you mean \1\?|(?<=expected a keyword[^,]*, found ":[^"]+")/;

export function schemaFindings(resolution: Resolution, faults: readonly { fault: Fault; form: Form }[]): Finding[] {
  const { cursor, mapped } = resolution.decoding;
  if (faults.length === 0 && cursor.fatalFault === undefined) return [];
  const view = viewOf(resolution);
  cursor.faults = faults.slice(0, issueLimit(resolution) + 1).map(({ fault, form }) => {
    const { say } = fault;
    if (view.hides(form)) return { ...fault, say: (_, scene) => say(MASK, { ...scene, secret: true }) };
    // The text of what has failed is nothing that the user wrote.
    return form.kind === Kind.Tag && form.problems
      ? { ...fault, say: (_, scene) => say(view.show(form), scene) }
      : fault;
  });
  return explainFaults(cursor, { text: mapped.text }, { secrecy: () => view.secrecy }).map((finding) => {
    const { start, end } = finding.at as Span;
    const { start: pieceStart, origin: piece } = mapped.pieceAt(start);
    const { form } = piece;
    // A place within a secret would tell how much of it is valid.
    const whole = form.kind === Kind.String && view.hides(form);
    const part = whole ? undefined : partOf(form, start - pieceStart, end - pieceStart);
    const message = /^(convert|refine)$/.test(finding.code)
      ? view.scrub(finding.message)
      : finding.message + (finding.code === 'type' ? adviceOnTag(form, resolution) : '');
    const advised = form.convertible ? message.replace(NEEDLESS_COLON, '; leave out the colon') : message;
    return locate({ ...finding, message: advised, path: pathOf(piece, view) }, form, view, part);
  });
}

/** Findings by file and then by place, with those about options and whole files first, and each duplicate once. */
export function inOrder({ resolver }: Resolution, findings: readonly Finding[]): Finding[] {
  const files = resolver.files.all();
  const order = new Map(files.map(({ source }, index) => [source.file, index]));
  const rank = ({ at, file, variable, path }: Finding): number =>
    file || !(at || variable || path.length > 0) ? -1 : (order.get(at?.source.file) ?? files.length);
  const duplicates = new Set<string>();
  return findings
    .filter(({ code, at }) => {
      // A duplicate is found in the resolved text, and again in its file.
      if (code !== 'duplicate' || at === undefined) return true;
      return duplicates.size < duplicates.add(`${at.source.file}:${at.start}`).size;
    })
    .sort((a, b) => rank(a) - rank(b) || (a.at?.start ?? 0) - (b.at?.start ?? 0));
}

/** One report of these findings, as far as the limit on issues goes. */
export function errorOf(resolution: Resolution, findings: readonly Finding[]): EdnError {
  const { resolver, decoding } = resolution;
  const limit = issueLimit(resolution);
  const truncated =
    findings.length > limit || [decoding, ...resolver.files.all()].some(({ cursor }) => cursor.truncated);
  return toError(findings.slice(0, limit), truncated);
}

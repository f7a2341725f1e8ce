import { type Any, expectation } from '../../../combinators/core/codec.js';
import { schemasWithin } from '../../../combinators/core/secrecy.js';
import type { Finding } from '../../../edn/errors/report.js';
import { Kind } from '../../../edn/scan/kind.js';
import type { Piece } from '../decoding/decode-form.js';
import { placesOf } from '../decoding/places.js';
import type { Resolution } from '../decoding/resolution.js';
import type { Form } from '../forms/form.js';
import { requiringProfiles } from '../settings/required-in.js';
import { unknownProfiles, unmetRequirements } from './profiles.js';
import { fileFindings, inOrder, type Remark, schemaFaults, schemaFindings, tagRemarks, worded } from './report.js';
import { warningsOf } from './warnings.js';

/** All that is to be said of one load. */
export interface Review {
  readonly issues: readonly Finding[];
  readonly warnings: readonly Finding[];
  /** Of a blind load: the variables whose lack would be an issue. */
  readonly needs: ReadonlySet<string>;
}

const NOUNS = new Map<Kind, string>([
  [Kind.String, 'a string'],
  [Kind.Whole, 'an integer'],
  [Kind.Float, 'a float'],
  [Kind.Boolean, 'a boolean'],
  [Kind.Keyword, 'a keyword'],
]);

/** A blind load doesn't decode what lacks a variable, but a `#join` or a conversion has its type whatever that holds. */
function wrongTypes(resolution: Resolution): Remark[] {
  const check = (form: Form | undefined, schema: Any | undefined, piece: Piece): Remark[] => {
    const kind = form?.becomes ?? (form?.gapped && form.kind === Kind.String ? form.kind : undefined);
    if (!form || !kind || !schema || schema.codec.starts() & kind) return [];
    const say = (): string => `expected ${expectation(schema)}, found ${NOUNS.get(kind)}`;
    return [{ code: 'type', form: { ...form, reason: undefined }, piece, say }];
  };
  return placesOf(resolution).flatMap((piece) => [
    ...check(piece.form, piece.schemas[0], piece),
    ...piece.absent.flatMap(({ field, form }) => check(form, field.schema, piece)),
  ]);
}

export function review(resolution: Resolution): Review {
  const { schema, resolver, blind } = resolution;
  const needs = new Set<string>();
  const isMistake = ({ form: { lacks } }: { readonly form: Form }): boolean => {
    for (const name of (blind && lacks) || []) needs.add(name);
    return !(blind && lacks);
  };
  const schemas = schemasWithin(schema);
  const hasRequirements = schemas.some(({ node }) => node.kind === 'refine' && requiringProfiles(node).length > 0);
  const remarks = [...tagRemarks(resolution), ...(hasRequirements ? unmetRequirements(resolution) : [])];
  const faults = schemaFaults(resolution).filter(isMistake);
  const issues = [
    ...worded(resolution, [
      ...unknownProfiles(resolution),
      ...remarks.filter(isMistake),
      ...(blind ? wrongTypes(resolution) : []),
    ]),
    ...schemaFindings(resolution, faults),
    ...fileFindings(resolution),
  ];
  const warnings = warningsOf(resolution, schemas);
  if (resolver.options.failOnWarning)
    return { issues: inOrder(resolution, [...issues, ...warnings]), warnings: [], needs };
  return { issues: inOrder(resolution, issues), warnings: inOrder(resolution, warnings), needs };
}

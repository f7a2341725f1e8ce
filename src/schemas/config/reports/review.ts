import { expectation } from '../../../combinators/core/codec.js';
import { schemasWithin } from '../../../combinators/core/secrecy.js';
import type { Finding } from '../../../edn/errors/report.js';
import { Kind } from '../../../edn/scan/kind.js';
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

/** A blind load doesn't decode a string with a gap, but no variable would turn it into something else. */
function misplacedStrings(resolution: Resolution): Remark[] {
  if (!resolution.blind || resolution.decoding.gaps.length === 0) return [];
  return placesOf(resolution).flatMap((piece): Remark[] => {
    const { form, schemas } = piece;
    if (!form.gapped || form.kind !== Kind.String || schemas.length === 0) return [];
    const say = (): string => `expected ${expectation(schemas[0])}, found a string`;
    return schemas[0].codec.starts() & Kind.String ? [] : [{ code: 'type', form, piece, say }];
  });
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
      ...misplacedStrings(resolution),
    ]),
    ...schemaFindings(resolution, faults),
    ...fileFindings(resolution),
  ];
  const warnings = warningsOf(resolution, schemas);
  if (resolver.options.failOnWarning)
    return { issues: inOrder(resolution, [...issues, ...warnings]), warnings: [], needs };
  return { issues: inOrder(resolution, issues), warnings: inOrder(resolution, warnings), needs };
}

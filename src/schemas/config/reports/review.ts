import { schemasWithin } from '../../../combinators/core/secrecy.js';
import type { Finding } from '../../../edn/errors/report.js';
import type { Resolution } from '../decoding/resolution.js';
import type { Form } from '../forms/form.js';
import { requiringProfiles } from '../settings/required-in.js';
import { unknownProfiles, unmetRequirements } from './profiles.js';
import { fileFindings, inOrder, schemaFaults, schemaFindings, tagRemarks, worded } from './report.js';
import { warningsOf } from './warnings.js';

/** All that is to be said of one load. */
export interface Review {
  readonly issues: readonly Finding[];
  readonly warnings: readonly Finding[];
  /** Of a blind load: the variables whose lack would be an issue. */
  readonly needs: ReadonlySet<string>;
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
  // No variable would turn a string into something else.
  const faults = schemaFaults(resolution).filter(
    (each) => (each.form.gapped && each.fault.code === 'type') || isMistake(each),
  );
  const issues = [
    ...worded(resolution, [...unknownProfiles(resolution), ...remarks.filter(isMistake)]),
    ...schemaFindings(resolution, faults),
    ...fileFindings(resolution),
  ];
  const warnings = warningsOf(resolution, schemas);
  if (resolver.options.failOnWarning)
    return { issues: inOrder(resolution, [...issues, ...warnings]), warnings: [], needs };
  return { issues: inOrder(resolution, issues), warnings: inOrder(resolution, warnings), needs };
}

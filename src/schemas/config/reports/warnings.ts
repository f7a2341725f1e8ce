import type { Any } from '../../../combinators/core/codec.js';
import type { SchemaNode, StringOptions } from '../../../combinators/core/node.js';
import { schemasWithin } from '../../../combinators/core/secrecy.js';
import { didYouMean } from '../../../combinators/keys/suggest.js';
import { type Finding, toError } from '../../../edn/errors/report.js';
import { Kind } from '../../../edn/scan/kind.js';
import { isPlaceholder, placeholder } from '../../docs/samples/placeholder.js';
import { type Place, placesOf } from '../decoding/places.js';
import type { Resolution } from '../decoding/resolution.js';
import { isGiven, NIL } from '../forms/form.js';
import type { ConfigOptions } from '../options.js';
import { allVariables } from '../tags/written.js';
import { issueLimit, type Remark, worded } from './report.js';

function deprecations(resolution: Resolution): Remark[] {
  return placesOf(resolution).flatMap((piece): Remark[] => {
    const { form, parent, index, schemas } = piece;
    const why = schemas.find(({ node }) => node.deprecated !== undefined)?.node.deprecated;
    if (why === undefined || !isGiven(form) || form.unset) return [];
    const isField = parent?.node?.kind === 'map' && schemas[0].node.deprecated !== undefined;
    const key = isField ? parent.form.items[index - 1] : undefined;
    const at = key?.at && form.at ? key.at : form.at;
    const say = (): string => `${key?.text ?? 'this value'} is deprecated: ${why}`;
    return [{ code: 'deprecated', form: { ...NIL, at, variable: form.variable }, piece, say }];
  });
}

/** Each string once, though references repeat it and a tag makes many forms of it. */
function gaps({ decoding }: Resolution): Remark[] {
  const bySite = new Map(decoding.gaps.toReversed().map((piece) => [piece.form.at, piece]));
  return [...bySite.values()].flatMap((piece) =>
    (piece.form.lacks ?? []).map((variable): Remark => {
      const reason = `the variable ${variable} is not set`;
      const say = (): string => `${reason}, so this string has nothing in its place`;
      return { code: 'variable', form: { ...NIL, at: piece.form.at, variable, reason }, piece, say };
    }),
  );
}

function stringOptions(node: SchemaNode | undefined): StringOptions {
  return node?.kind === 'string' ? node : {};
}

function placeholders(resolution: Resolution, schemas: readonly Any[]): Remark[] {
  // Most configs have none, which their text shows with no look at their places.
  const withinSecrets = schemas.filter(({ node }) => node.secret).flatMap(schemasWithin);
  const starts = withinSecrets.map(({ node }) =>
    JSON.stringify(placeholder(stringOptions(node)))
      .slice(1, -1)
      .slice(0, 10),
  );
  if (![...new Set(starts)].some((start) => resolution.decoding.mapped.text.includes(start))) return [];
  const isSecret = (place: Place | undefined): boolean =>
    place !== undefined && (place.schemas.some(({ node }) => node.secret) || isSecret(place.parent));
  return placesOf(resolution).flatMap((piece): Remark[] => {
    const { form, node } = piece;
    if (form.kind !== Kind.String || !isGiven(form) || !isSecret(piece)) return [];
    const say = (): string => "this secret is still an example's placeholder; give it a value of its own";
    return isPlaceholder(form.value as string, stringOptions(node)) ? [{ code: 'value', form, piece, say }] : [];
  });
}

/** The variables with the prefix that no branch of the files and no setting would read. */
function unreadVariables({ resolver, layers, overrides, abandoned }: Resolution): Finding[] {
  const { envPrefix, envFileSuffix } = resolver.options;
  if (envPrefix === undefined || abandoned || layers.roots.some(({ problems }) => problems)) return [];
  const names = [...overrides.map(({ variable }) => variable), ...allVariables(layers.roots, resolver)];
  const read = new Set(envFileSuffix ? [...names, ...names.map((name) => name + envFileSuffix)] : names);
  // A name that is computed may be a secret, and the prefix would make any two names look alike.
  const stems = [...read].filter((name) => name.startsWith(envPrefix)).map((name) => name.slice(envPrefix.length));
  return [...resolver.environment.startingWith(envPrefix)]
    .filter(([name]) => !read.has(name))
    .map(([variable, at]) => {
      const advice = didYouMean(variable.slice(envPrefix.length), stems).replace('mean ', () => `mean ${envPrefix}`);
      return { code: 'variable', message: `nothing reads the variable ${variable}${advice}`, path: [], variable, at };
    });
}

/** `schemas` are all those within the config's. */
export function warningsOf(resolution: Resolution, schemas: readonly Any[]): Finding[] {
  const { resolver, blind, doubts } = resolution;
  const remarks = [
    ...(schemas.some(({ node }) => node.deprecated !== undefined) ? deprecations(resolution) : []),
    ...(blind ? [] : gaps(resolution)),
    ...(resolver.context.hasSecrets ? placeholders(resolution, schemas) : []),
  ];
  return [
    ...doubts.map((message): Finding => ({ code: 'unknown-key', message, path: [] })),
    ...worded(resolution, remarks),
    ...resolver.environment.warnings,
    ...unreadVariables(resolution),
  ].slice(0, issueLimit(resolution));
}

export function deliver(warnings: readonly Finding[], { onWarning }: ConfigOptions): void {
  for (const finding of warnings) {
    const { issues, message: report } = toError([finding]);
    if (onWarning) onWarning({ ...issues[0], report });
    else process.emitWarning(report, 'ConfigWarning');
  }
}

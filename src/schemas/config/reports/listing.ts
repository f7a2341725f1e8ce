import { Kind } from '../../../edn/scan/kind.js';
import { MASK, placesIn, visible } from '../../../edn/text/source.js';
import { type Place, placesOf } from '../decoding/places.js';
import type { Resolution } from '../decoding/resolution.js';
import { closerText, type Form, type Site, toText } from '../forms/form.js';
import { keyOf } from '../forms/keys.js';
import { literalFor } from '../forms/literals.js';
import { type ConfigView, viewOf } from './view.js';

/** A line of the listing, and the form whose origin its comment gives. */
interface Line {
  readonly text: string;
  readonly form?: Form;
}

/** Comments line up, but not behind a longer line than this. */
const WIDEST = 60;

/** A key or a tag, before a value of one line and above a longer one. */
function labelled(label: string, lines: readonly Line[]): Line[] {
  return lines.length === 1 ? [{ ...lines[0], text: `${label} ${lines[0].text}` }] : [{ text: label }, ...lines];
}

function bracketed(form: Form, lines: readonly Line[]): Line[] {
  if (lines.length === 0) return [{ text: form.text + closerText(form.kind), form }];
  const indent = ' '.repeat(form.text.length);
  return lines.map((line, index) => ({
    ...line,
    text: (index === 0 ? form.text : indent) + line.text + (index === lines.length - 1 ? closerText(form.kind) : ''),
  }));
}

function linesOf({ form, schemas, node, path, parts }: Place, view: ConfigView): Line[] {
  const isPublic = view.isPublic(path);
  const isLeaf = !(form.kind & (Kind.Collection | Kind.Tag));
  const isSecret = schemas.length === 0 || schemas.some(({ node }) => node.secret);
  if (isLeaf ? !isPublic || view.hides(form) : !isPublic && isSecret) return [{ text: MASK, form }];
  if (isLeaf) {
    const literal = node && form.convertible ? literalFor(node, form.value as string) : undefined;
    return [{ text: literal ?? (form.kind === Kind.String ? keyOf(form) : form.text), form }];
  }
  if (form.kind === Kind.Tag) return labelled(`#${view.scrub(form.text.slice(1))}`, linesOf(parts[0], view));
  const lines = parts.flatMap((part) => {
    if (form.kind !== Kind.Map) return linesOf(part, view);
    const key = form.items[part.index - 1];
    return labelled(view.showsKey(path, key) ? toText(key) : MASK, linesOf(part, view));
  });
  return bracketed(form, lines);
}

/** "file:line:column" of each site. They are found in the order of their offsets, which takes one pass. */
function positionsOf(sites: readonly Site[], view: ConfigView): Map<Site, string> {
  const finders = new Map([...new Set(sites.map(({ source }) => source))].map((source) => [source, placesIn(source)]));
  const inOrder = [...sites].sort((a, b) => a.start - b.start);
  return new Map(
    inOrder.map((site) => {
      const place = finders.get(site.source)?.(site.start);
      return [site, `${view.nameOf(site.source)}:${place?.line}:${place?.column}`];
    }),
  );
}

/** The config as EDN, a value to a line, each with a comment that says where it comes from. */
export function listing(resolution: Resolution): string {
  const view = viewOf(resolution);
  const lines = linesOf(placesOf(resolution)[0], view);
  const sites = lines.flatMap(({ form }) => form?.at ?? []);
  const positions = positionsOf(sites, view);
  const originOf = ({ at, variable, unset, gapped }: Form): string => {
    const source = variable && resolution.resolver.environment.describe(variable).slice(variable.length);
    const named = variable && `$${view.scrub(variable)}${source}${unset || gapped ? ' (not set)' : ''}`;
    return [at && positions.get(at), named].filter(Boolean).join(', ') || 'default';
  };
  const width = lines.reduce((most, { text }) => (text.length > WIDEST ? most : Math.max(most, text.length)), 0);
  return lines.map(({ text, form }) => visible(form ? `${text.padEnd(width)} ; ${originOf(form)}` : text)).join('\n');
}

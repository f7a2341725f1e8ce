import type { Any } from '../../../combinators/core/codec.js';
import { schemasWithin, secrecyOf } from '../../../combinators/core/secrecy.js';
import type { Path } from '../../../edn/errors/error.js';
import type { Secrecy } from '../../../edn/read/explain-faults.js';
import { Kind } from '../../../edn/scan/kind.js';
import { blanksBetween, clip, MASK, maskedSlice, type Source, type Span } from '../../../edn/text/source.js';
import { walkTokens } from '../../../edn/scan/token-paths.js';
import type { ConfigFile } from '../sources/files.js';
import { type Form, type Site, toText, type View } from '../forms/form.js';
import { keyOf } from '../forms/keys.js';
import type { Resolution } from '../decoding/resolution.js';
import { Secrets } from './secrets.js';

function isBroken({ cursor }: ConfigFile): boolean {
  return cursor.fatalFault !== undefined || cursor.faults.some(({ code }) => code !== 'duplicate');
}

/** What may be shown of a config: all of it, if its schema has no secret. */
export class ConfigView implements View {
  readonly secrecy: Secrecy | undefined;
  private readonly secrets: Secrets | undefined;
  private readonly maskedSources = new Map<Source, Source>();

  constructor(private readonly resolution: Resolution) {
    const { schema, resolver, layers, overrides, abandoned } = resolution;
    this.secrecy = secrecyOf(schema);
    if (this.secrecy === undefined) return;
    // Where resolving was given up, it is not known where references lead.
    const doubtful = resolver.files.all().filter((file) => abandoned || isBroken(file));
    const broken = new Set(doubtful.map(({ source }) => source));
    this.secrets = new Secrets(this.secrecy, resolver, broken, layers.roots, overrides);
  }

  hides(form: Form): boolean {
    return this.secrets?.hides(form) ?? false;
  }

  show(form: Form): string {
    return this.hides(form) ? MASK : clip(toText(form));
  }

  quote(form: Form): string {
    const { source, start, end } = form.at as Site;
    return clip(maskedSlice(this.masked(source), start, end));
  }

  /** Whether this key of the map at this path may be shown. One that the schema declares always may. */
  showsKey(path: Path, key: Form): boolean {
    if (key.problems) return false;
    if (this.secrecy === undefined || this.secrecy.isPublicKey(path, keyOf(key), true)) return true;
    return !this.hides(key) && this.secrecy.isPublicKey(path, keyOf(key), false);
  }

  /** A file's text, for excerpts. */
  masked(source: Source): Source {
    if (this.secrets === undefined) return source;
    let masked = this.maskedSources.get(source);
    if (masked === undefined) {
      masked = { ...source, shown: shownSpans(source, this.resolution.resolver.files.rootOf(source), this.secrets) };
      this.maskedSources.set(source, masked);
    }
    return masked;
  }
}

/** Blanks, brackets and the tokens that are no secret. Comments, discards and metadata may hold one. */
function shownSpans({ text }: Source, root: Form | undefined, secrets: Secrets): Span[] {
  const forms = new Set(root && [root]);
  const starts = new Set<number | undefined>();
  for (const form of forms) {
    if (!secrets.hidesToken(form)) starts.add(form.at?.start);
    for (const item of form.items) forms.add(item);
  }
  const shown: Span[] = [];
  let previousEnd = 0;
  walkTokens(text, ({ kind, start, end }) => {
    for (const blank of blanksBetween(text, previousEnd, start)) shown.push(blank);
    const isBracket = kind & (Kind.Collection | Kind.Close | Kind.Discard) && end - start <= 2;
    if (isBracket || starts.has(start)) shown.push({ start, end });
    previousEnd = end;
    return true;
  });
  return shown;
}

/** For a file with faults in its syntax, where no path can be trusted: only keys that the schema declares are shown. */
export function blanketSecrecy(schema: Any): Secrecy {
  const keys = new Set<string>();
  for (const { node } of schemasWithin(schema))
    if (node.kind === 'map') for (const { key } of node.fields) keys.add(key);
  return { isPublic: () => false, isPublicKey: (_, key) => keys.has(key) };
}

import { secrecyOf } from '../../../combinators/core/secrecy.js';
import type { Path } from '../../../edn/errors/error.js';
import type { Secrecy } from '../../../edn/read/explain-faults.js';
import { Kind } from '../../../edn/scan/kind.js';
import { blanksBetween, clip, MASK, maskedSlice, type Source, type Span } from '../../../edn/text/source.js';
import { walkTokens } from '../../../edn/scan/token-paths.js';
import type { ConfigFile } from '../sources/files.js';
import { type Form, type Site, toText, type View } from '../forms/form.js';
import { keyOf, namesOf } from '../forms/keys.js';
import type { Resolution } from '../decoding/resolution.js';
import { Secrets } from './secrets.js';

function isBroken({ cursor }: ConfigFile): boolean {
  return cursor.fatalFault !== undefined || cursor.faults.some(({ code }) => code !== 'duplicate');
}

const views = new WeakMap<Resolution, ConfigView>();

/** It is made only once something is to be shown, so a load that succeeds pays nothing for it. */
export function viewOf(resolution: Resolution): ConfigView {
  const view = views.get(resolution) ?? new ConfigView(resolution);
  views.set(resolution, view);
  return view;
}

/** What may be shown of a config: all of it, if its schema has no secret. */
export class ConfigView implements View {
  readonly secrecy: Secrecy | undefined;
  readonly secrets: Secrets | undefined;
  private readonly maskedSources = new Map<Source, Source>();

  constructor(readonly resolution: Resolution) {
    const { schema, resolver, abandoned } = resolution;
    this.secrecy = secrecyOf(schema);
    if (this.secrecy === undefined) return;
    // Where resolving was given up, it is not known where references lead.
    const doubtful = resolver.files.all().filter((file) => abandoned || isBroken(file));
    this.secrets = new Secrets(this.secrecy, resolution, new Set(doubtful.map(({ source }) => source)));
  }

  isPublic(path: Path): boolean {
    return this.secrecy?.isPublic(path) ?? true;
  }

  hides(form: Form): boolean {
    return this.secrets?.hides(form) ?? false;
  }

  scrub(text: string): string {
    return this.secrets?.texts.masked(text) ?? text;
  }

  /** A file's name. That of an included file may be computed from a secret. */
  nameOf(source: Source): string {
    const name = source.file as string;
    return this.resolution.resolver.computedFiles.has(source) ? this.scrub(name) : name;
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
    return !this.hides(key) && namesOf(key).every((name) => this.secrecy?.isPublicKey(path, keyOf(name), false));
  }

  /** A file's text, for excerpts. */
  masked(source: Source): Source {
    if (this.secrets === undefined) return source;
    let masked = this.maskedSources.get(source);
    if (masked === undefined) {
      const shown = shownSpans(source, this.resolution.resolver.files.rootOf(source), this.secrets);
      masked = { ...source, file: this.nameOf(source), shown };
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

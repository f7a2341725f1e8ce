import type { Any } from '../../../combinators/core/codec.js';
import { Kind } from '../../../edn/scan/kind.js';
import type { Finding } from '../../../edn/errors/report.js';
import type { ConfigFile, Files } from './files.js';
import { EMPTY_MAP, failed, type Form, knownEntries, NIL } from '../forms/form.js';
import { keysKeptOnSwitch, valueSchemas } from '../forms/branches.js';
import { keyOf, mergeEntries } from '../forms/keys.js';
import { type ConfigLayer, locationOf } from '../options.js';

/** The files that a config starts from. */
export interface Layers {
  readonly files: readonly ConfigFile[];
  /** The element of each layer that has one, in order. That of an unreadable file has failed. */
  readonly roots: readonly Form[];
  readonly unreadable: readonly Finding[];
}

export function openLayers(given: ConfigLayer | readonly ConfigLayer[], from: Files): Layers {
  const files: ConfigFile[] = [];
  const roots: Form[] = [];
  const unreadable: Finding[] = [];
  for (const { path: file, optional, text } of [given].flat().map(locationOf)) {
    const opened = text === undefined ? from.open(file) : from.add(file, text);
    if ('source' in opened) {
      files.push(opened);
      if (opened.root) roots.push(opened.root);
    } else if (!(optional && opened.missing)) {
      unreadable.push({ code: 'file', message: `can't read the file: ${opened.cause}`, path: [], file });
      roots.push(failed([]));
    }
  }
  return { files, roots, unreadable };
}

/**
 * Maps merge key by key, unless they are of different branches of a union, and any other value replaces the earlier
 * one. What has failed may have been a map. `schemas` are those that may read this place.
 */
export function mergeDeeply(earlier: Form, later: Form, schemas: readonly Any[]): Form {
  if (later.unset && !later.orNil) return earlier;
  const kinds = earlier.kind | later.kind;
  if (kinds !== Kind.Map && kinds !== (Kind.Map | Kind.Invalid)) return later;
  const kept = later.replaces || earlier.unset ? [] : keysKeptOnSwitch(schemas, earlier, later);
  if (kept?.length === 0) return later;
  const entries = knownEntries(earlier).filter(([key]) => !kept || kept.includes(keyOf(key)));
  const items = mergeEntries([entries, knownEntries(later)], (before, after, key) =>
    mergeDeeply(before, after, before.kind === Kind.Map ? valueSchemas(schemas, [later, earlier], key) : []),
  );
  return { ...EMPTY_MAP, items, at: earlier.kind === Kind.Map ? earlier.at : later.at };
}

/** Merges resolved layers. If all are empty, a schema for a map gets an empty one, so that its defaults apply. */
export function mergeLayers(schema: Any, resolved: readonly Form[], [first]: readonly ConfigFile[]): Form {
  const filled = resolved.filter(({ kind }) => kind !== Kind.Nil);
  if (filled.length > 0) return filled.reduce((earlier, later) => mergeDeeply(earlier, later, [schema]));
  const at = first && { source: first.source, start: 0, end: 0 };
  const nothing: Form = resolved.at(-1) ?? {
    ...NIL,
    at,
    note: first ? 'the file is empty' : 'there is no config file',
  };
  const takesMap = schema.codec.starts() === Kind.Map;
  const isMistake = nothing.reason !== undefined && !nothing.standsIn && !nothing.orNil;
  return takesMap && !isMistake ? { ...EMPTY_MAP, at: nothing.at, note: nothing.note } : nothing;
}

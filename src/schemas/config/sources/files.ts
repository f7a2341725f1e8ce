import { readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { textOf } from '../../../edn/text/bytes.js';
import { Cursor } from '../../../edn/scan/cursor.js';
import type { Input, Limits } from '../../../edn/scan/options.js';
import { readUntilFatal } from '../../../edn/read/read-input.js';
import type { Source } from '../../../edn/text/source.js';
import { failed, type Form } from '../forms/form.js';
import { parseForm } from '../forms/parse-form.js';

/** A file that was read. */
export interface ConfigFile {
  readonly source: Source;
  /** `undefined` if the file is empty. */
  readonly root: Form | undefined;
  /** Holds the faults in its syntax. */
  readonly cursor: Cursor;
}

/** Why a file could not be read. */
export interface Unreadable {
  readonly missing: boolean;
  readonly cause: string;
}

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'it does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
  ERR_INVALID_ARG_VALUE: 'its name holds a null character',
};

/** Node's message is left out: it quotes the path, which may be made from a secret. */
export function unreadable(thrown: unknown): Unreadable {
  const { code = 'an unknown error' } = thrown as NodeJS.ErrnoException;
  return { missing: code === 'ENOENT' || code === 'ENOTDIR', cause: CAUSES[code] ?? `the system reports ${code}` };
}

/** The files of one load. Each is read once, so one that includes itself meets its own forms again. */
export class Files {
  /** The length of all their texts. */
  size = 0;
  private readonly byPlace = new Map<string, ConfigFile>();
  private readonly bySource = new Map<Source, ConfigFile>();

  constructor(private readonly limits: Limits | undefined) {}

  /** In the order in which they were opened. */
  all(): ConfigFile[] {
    return [...this.bySource.values()];
  }

  /** The element of a file that is known to have one. */
  rootOf(source: Source): Form {
    return this.bySource.get(source)?.root as Form;
  }

  open(path: string): ConfigFile | Unreadable {
    let place: string;
    let bytes: Uint8Array;
    try {
      // The file's own link is not followed, since its includes are relative to where the link is.
      place = join(realpathSync.native(dirname(path)), basename(path));
      const known = this.byPlace.get(place);
      if (known) return known;
      bytes = readFileSync(path);
    } catch (thrown) {
      return unreadable(thrown);
    }
    const file = this.add(path, bytes);
    this.byPlace.set(place, file);
    return file;
  }

  /** The first of these that exists; or why it can't be read, with the last path that was tried. */
  openFirst([path, ...others]: readonly string[]): ConfigFile | (Unreadable & { readonly path: string }) {
    const file = this.open(path);
    if ('source' in file) return file;
    return file.missing && others.length > 0 ? this.openFirst(others) : { ...file, path };
  }

  /** Takes a file's content. */
  add(path: string, content: Input): ConfigFile {
    const file = this.parse(path, content);
    this.bySource.set(file.source, file);
    this.size += file.source.text.length;
    return file;
  }

  private parse(path: string, content: Input): ConfigFile {
    const { text, problem } = textOf(content);
    const source = { text, file: path };
    const cursor = new Cursor(text, this.limits);
    if (problem === undefined) return { source, cursor, root: parseForm(cursor, source) };
    readUntilFatal(cursor, () => cursor.fatal('encoding', text.length, text.length, () => problem));
    return { source, cursor, root: failed([]) };
  }
}

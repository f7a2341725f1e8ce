import { randomUUID } from 'node:crypto';
import { access, constants, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { textOf } from '../edn/text/bytes.js';
import { fileError } from './failure.js';

const ENCODERS: ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
];

/** A text in the encoding of these bytes, which were read without a fault. */
export function encodedLike(original: Buffer, text: string): Buffer {
  const old = (text.startsWith('\ufeff') ? '\ufeff' : '') + textOf(original).text;
  return (ENCODERS.find((encode) => encode(old).equals(original)) ?? ENCODERS[0])(text);
}

/** Replaces a file's text in one step, so that no reader or crash sees half of it. A link to it stays a link. */
export async function replaceFile(file: string, content: string | Uint8Array): Promise<void> {
  let temporary: string | undefined;
  try {
    const target = await realpath(file);
    // Renaming would ignore that the file is read-only.
    await access(target, constants.W_OK);
    const original = await stat(target);
    if (!original.isFile()) throw new Error('it is not a regular file');
    temporary = join(dirname(target), `.edn-codec-${randomUUID()}.tmp`);
    const handle = await open(temporary, 'wx', 0o600);
    try {
      await handle.writeFile(content);
      // Only root may give a file away; for anyone else, the new file is theirs.
      await handle.chown(original.uid, original.gid).catch(() => undefined);
      await handle.chmod(original.mode);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(temporary, target);
  } catch (thrown) {
    if (temporary !== undefined) await rm(temporary, { force: true });
    throw fileError(file, 'write', thrown);
  }
}

import { getSystemErrorMap } from 'node:util';
import { type EdnError, messageOf } from '../edn/errors/error.js';
import { toError } from '../edn/errors/report.js';

export const enum Exit {
  Success = 0,
  BadInput = 1,
  WrongCall = 2,
}

/** The arguments are wrong, and not the input. */
export class WrongCall extends Error {}

/** By name, since it may come from the copy of this package that a user's module loads. */
export function isEdnError(thrown: unknown): thrown is EdnError {
  return thrown instanceof Error && thrown.name === 'EdnError';
}

/** The system's words for a failed call, such as "permission denied". */
export function reasonOf(thrown: unknown): string {
  const { errno = 0 } = thrown as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? messageOf(thrown);
}

export function fileError(file: string, action: 'read' | 'write', thrown: unknown): EdnError {
  return toError([{ code: 'file', message: `can't ${action} it: ${reasonOf(thrown)}`, path: [], file }]);
}

/** Runs the job for each file. A bad one sets the exit code, and does not stop the others. */
export async function forEachFile(
  files: readonly string[],
  job: (file: string) => Promise<void>,
  onError: (error: EdnError) => void,
): Promise<void> {
  for (const file of files) {
    try {
      await job(file);
    } catch (thrown) {
      if (!isEdnError(thrown)) throw thrown;
      process.exitCode = Exit.BadInput;
      onError(thrown);
    }
  }
}

import { visible } from '../edn/text/source.js';
import { Exit, reasonOf } from './failure.js';

const { stdout, stderr, env } = process;

const BOLD = '\x1b[1m';
const RED = '\x1b[31m';
const RESET = '\x1b[0m';

/** The progress line that is on the screen. */
let progress = '';

stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, is no failure.
  if (error.code !== 'EPIPE') {
    complain(`error: can't write the output: ${reasonOf(error)}`);
    process.exitCode = Exit.BadInput;
  }
  showProgress('');
  process.exit();
});
// With standard error closed, the exit code is all that is left to say.
stderr.on('error', () => undefined);

/** Escapes what a terminal would obey, but for line feeds and tabs. The escapes are also JSON's. */
export function harmless(text: string): string {
  return text.replace(/(?![\n\t]|\r\n)[\p{Cc}\p{Bidi_Control}]/gu, visible);
}

/** Writes to standard output, and waits until it is taken. A pipe or a file gets the text exactly. */
export async function print(text: string): Promise<void> {
  if (text === '') return;
  if (stdout.isTTY) showProgress('');
  // After a failure it never resolves, as the listener above ends the process.
  await new Promise<void>((resolve) =>
    stdout.write(stdout.isTTY ? harmless(text) : text, (error) => error ?? resolve()),
  );
}

/** Writes a report to standard error. */
export function complain(report: string): void {
  showProgress('');
  const lines = harmless(report).split('\n');
  const coloured = stderr.isTTY && !env.NO_COLOR && env.TERM !== 'dumb';
  stderr.write(`${(coloured ? lines.map(colour) : lines).join('\n')}\n`);
}

function colour(line: string): string {
  return line.startsWith(' ') ? line.replace(/(?<=^ +\| +)\^+$/, `${RED}$&${RESET}`) : BOLD + line + RESET;
}

/** Replaces the progress line on a terminal's standard error; an empty text erases it. */
export function showProgress(text: string): void {
  if (!stderr.isTTY || text === progress) return;
  stderr.write(`\r${' '.repeat(progress.length)}\r${text}`);
  progress = text;
}

/** Erases any progress, and waits until both streams have taken all that was written. */
export async function flush(): Promise<void> {
  showProgress('');
  for (const stream of [stdout, stderr]) {
    if (stream.writableLength > 0) await new Promise((resolve) => stream.write('', resolve));
  }
}

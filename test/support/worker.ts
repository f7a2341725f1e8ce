// Runs the uvu files whose paths come on standard input, one after another, so that they share what they import.
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';

// With this, `test.run()` only queues its suite, as under uvu's own command.
Object.assign(globalThis, { UVU_DEFER: true });
const { exec } = (await import('uvu')) as unknown as { exec: () => Promise<void> };

for await (const file of createInterface(process.stdin)) {
  // Now nothing keeps the process alive for a test that never settles.
  process.stdin.unref();
  Object.assign(globalThis, { UVU_QUEUE: [[null]] });
  await import(pathToFileURL(file).href);
  await exec();
  process.stdin.ref();
}

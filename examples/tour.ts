// What `npm start` runs.
import { readFileSync } from 'node:fs';
import * as e from 'edn-codec';
import { drawing } from './geometry.js';

const load = (file: string) => e.decode(drawing, readFileSync(new URL(file, import.meta.url)), { file });

const good = load('drawing.edn');
if (good._tag === 'Left') throw good.left;

console.log('Decoded into class instances:\n');
console.dir(good.right, { depth: null });
console.log(`\nEncoded back:\n\n${e.encode(drawing, good.right, { pretty: true })}`);

const bad = load('drawing-with-mistakes.edn');
if (bad._tag === 'Left') console.log(`\nA file with mistakes:\n\n${bad.left.message}`);

// The chart in docs/performance.md.
import { NODE } from './measure.js';

const [WIDTH, LABELS, BARS, ROW, TOP] = [680, 200, 420, 30, 48];

/** A bar for each contestant's mean time, as a multiple of `JSON.parse`'s. edn-data's would dwarf the others. */
export function chartOf(means: Record<string, number>): string {
  const bars = Object.entries({
    'edn-codec, compiled': means.compiled,
    'edn-codec': means.decode,
    'JSON.parse, no checks': 1,
    'JSON.parse + ArkType': means['JSON.parse + ArkType'],
    'JSON.parse + zod': means['JSON.parse + zod'],
  }).sort(([, a], [, b]) => a - b);
  const longest = Math.max(...bars.map(([, time]) => time));
  const height = TOP + bars.length * ROW + 12;
  const rows = bars.map(([name, time], index) => {
    const [y, length] = [TOP + index * ROW, Math.round((time / longest) * BARS)];
    const colour = name.startsWith('edn-codec') ? '#2563eb' : '#9ca3af';
    return `<text x="${LABELS - 10}" y="${y + 15}" text-anchor="end">${name}</text>
<rect x="${LABELS}" y="${y}" width="${length}" height="20" fill="${colour}"/>
<text x="${LABELS + length + 8}" y="${y + 15}">${time.toFixed(2)}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="14" fill="#111827">
<rect width="${WIDTH}" height="${height}" fill="#fff"/>
<text x="16" y="28" font-weight="bold">Time to decode, as a multiple of JSON.parse's (${NODE}; shorter is faster)</text>
${rows.join('\n')}
</svg>
`;
}

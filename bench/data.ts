// Seeded data for the workloads.
import type { Markup } from '../examples/hiccup.js';

let state = 2030;

function random(): number {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return state / 2 ** 32;
}

const below = (limit: number): number => Math.floor(random() * limit);
const pick = <A>(items: readonly A[]): A => items[below(items.length)];
const decimal = (limit: number, places: number): number => Number((random() * limit).toFixed(places));
export const times = <A>(count: number, make: (index: number) => A): A[] =>
  Array.from({ length: count }, (_, index) => make(index));

const WORDS =
  'amber brook cedar delta ember fjord grove harbour island juniper kestrel lantern meadow north orchard'.split(' ');
const words = (count: number): string => times(count, () => pick(WORDS)).join(' ');

export const STATUSES = ['new', 'paid', 'shipped', 'returned'] as const;

export const order = (id: number) => ({
  id,
  status: pick(STATUSES),
  customer: {
    name: words(2),
    email: `${pick(WORDS)}${below(1000)}@example.com`,
    address: { street: `${below(200)} ${words(2)}`, city: pick(WORDS), zip: String(10000 + below(89999)) },
  },
  lines: times(1 + below(4), () => ({ sku: `SKU-${below(99999)}`, quantity: 1 + below(9), price: decimal(500, 2) })),
  gift: random() < 0.2,
});

/** Its keys come in a random order. */
export function reading(id: number) {
  const record = {
    id,
    sensor: pick(WORDS),
    temperature: decimal(40, 1),
    humidity: below(100),
    pressure: 950 + below(100),
    battery: decimal(1, 3),
    online: random() < 0.9,
    timestamp: 1_900_000_000 + below(1e7),
  };
  const entries = Object.entries(record).map((entry) => ({ entry, rank: random() }));
  return Object.fromEntries(entries.sort((a, b) => a.rank - b.rank).map(({ entry }) => entry)) as typeof record;
}

export const row = (): number[] => times(200, () => decimal(2000, 4) - 1000).map((cell) => Number(cell.toFixed(4)));

/** One body in four has escapes, and one in four has letters beyond ASCII. */
export const article = (id: number) => ({
  id,
  title: words(6),
  body: words(40) + pick(['', '', '\n"quoted"\t', ' größe 日本']) + words(40),
  tags: times(3, () => pick(WORDS)),
});

export function event() {
  const at = below(1e6);
  return pick([
    { type: 'click' as const, at, x: below(2000), y: below(1200) },
    { type: 'key' as const, at, code: pick(WORDS), repeat: random() < 0.1 },
    { type: 'scroll' as const, at, offset: decimal(5000, 1) },
  ]);
}

/** A tree of elements, half of them with attributes, and with text at its leaves. */
export function markup(depth: number): Markup {
  const attributes = random() < 0.5 && { class: words(2), ...(random() < 0.4 && { id: pick(WORDS) }) };
  return {
    tag: pick(['div', 'p', 'span', 'a', 'li', 'ul', 'h2', 'em']),
    ...(attributes && { attributes }),
    children: times(below(5), () => (depth > 0 && random() < 0.7 ? markup(depth - 1) : words(1 + below(6)))),
  };
}

/** About 77 bytes as EDN. */
export const message = (id: number) => ({
  id: 100_000 + id,
  name: words(2),
  status: pick(STATUSES),
  score: decimal(100, 2),
  active: random() < 0.5,
});

// Vectors whose items have roles, though no fixed places.
import { keyword, string } from '../../../combinators/scalars/scalars.js';
import { vectorOf } from '../../../combinators/sequences/arrays.js';
import { inline } from '../../../combinators/sequences/inline.js';
import { seqOf } from '../../../combinators/sequences/seq-of.js';
import { type EdnValue, Keyword } from '../../../edn/values/values.js';
import { append } from '../../groups.js';
import { camelCase } from '../words.js';
import { fit } from './fit.js';
import { lazyName, type Place } from './pools.js';
import { type Inferred, isMap, sortOf, type Vectors } from './samples.js';

const MOST_SECTIONS = 8;

function childrenOf(element: readonly EdnValue[]): readonly EdnValue[] {
  return element.slice(element.length > 1 && isMap(element[1]) ? 2 : 1);
}

/** Vectors of a head, maybe a map, and children among which are more such vectors: Hiccup, or a table of routes. */
export function fitMarkup(vectors: Vectors, place: Place): Inferred | undefined {
  const { pools } = place;
  const known = pools.elements.get(vectors[0]);
  if (known) return vectors.every((vector) => pools.elements.get(vector) === known) ? known() : undefined;
  const headSort = vectors[0].length > 0 ? sortOf(vectors[0][0]) : undefined;
  if (headSort !== 'keyword' && headSort !== 'string') return undefined;
  const all = [...vectors];
  for (const element of all) {
    if (element.length === 0 || sortOf(element[0]) !== headSort) return undefined;
    for (const child of childrenOf(element)) {
      if (Array.isArray(child)) all.push(child);
      else if (isMap(child) || child instanceof Keyword) return undefined;
    }
  }
  const attributes = all.flatMap((element) => element.slice(1, 2).filter(isMap));
  const nested = all.slice(vectors.length);
  const goesDeeper = nested.some((element) => element.some(Array.isArray));
  if (nested.length === 0 || !(attributes.length > 0 || (headSort === 'keyword' && goesDeeper))) return undefined;
  const element = (): Inferred =>
    pools.shared(
      all,
      lazyName(place, 'Element'),
      () =>
        seqOf({
          [headSort === 'keyword' ? 'tag' : 'name']: headSort === 'keyword' ? keyword() : string(),
          ...(attributes.length > 0 && {
            attributes: fit(attributes, { ...place, key: ':attributes', role: 'item' }).optional(),
          }),
          children: inline(vectorOf(fit(all.flatMap(childrenOf), place))),
        }) as Inferred,
    );
  for (const vector of all) pools.elements.set(vector, element);
  return element();
}

/** Vectors that the same few keywords divide into sections, as in `[:find ?a :in $ :where […]]`. */
export function fitSections(vectors: Vectors, place: Place): Inferred | undefined {
  const [[first]] = vectors;
  if (!(first instanceof Keyword)) return undefined;
  const sections = new Map<string, EdnValue[][]>();
  const orders: string[][] = [];
  for (const vector of vectors) {
    if (!(vector[0] instanceof Keyword) || vector[0].text !== first.text) return undefined;
    const order: string[] = [];
    let section: EdnValue[] = [];
    for (const item of vector) {
      if (item instanceof Keyword) {
        order.push(item.text);
        append(sections, item.text, (section = []));
      } else section.push(item);
    }
    orders.push(order);
  }
  const longest = orders.reduce((most, order) => (order.length > most.length ? order : most));
  const properties = new Set(longest.map(camelCase));
  const areWords = longest.every((key) => /^[a-z-]+$/.test(key)) && !properties.has('');
  if (!areWords || longest.length < 2 || longest.length > MOST_SECTIONS || properties.size < longest.length)
    return undefined;
  const keepsOrder = (order: readonly string[]): boolean =>
    order.join() === longest.filter((key) => order.includes(key)).join();
  const all = [...sections.values()].flat();
  // Keywords that stand side by side are mere items.
  if (!orders.every(keepsOrder) || 2 * all.filter(({ length }) => length === 0).length >= all.length) return undefined;
  if (!all.flat().some((item) => sortOf(item) === 'symbol')) return undefined;
  const parts = longest.map((name) => {
    const [key, some] = [`:${name}`, sections.get(name) ?? []];
    const part = inline(vectorOf(fit(some.flat(), { ...place, key }))).key(key);
    return [camelCase(name), some.length < vectors.length ? part.optional() : part] as const;
  });
  return seqOf(Object.fromEntries(parts));
}

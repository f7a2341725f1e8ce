import { format } from '../../../edn/format.js';
import { emptySection, type Section } from './model.js';

/** Narrow enough to stand beside a table. */
const WIDTH = 54;

/** A longer example would keep a reader from the keys after it. */
const MOST_LINES = 20;

/** Gives each section its example, but for the long ones. Those get sections of their own, for the end of the page. */
export function placeExamples(texts: ReadonlyMap<Section, string>, sections: readonly Section[]): Section[] {
  const long = new Map<string, Section>();
  for (const section of sections) {
    const text = texts.get(section);
    const isRoot = section === sections[0];
    if (text === undefined || (text === '{}' && !isRoot)) continue;
    const example = format(text, { width: WIDTH, lenient: true }).slice(0, -1);
    if (example.split('\n').length <= MOST_LINES) {
      section.example = example;
      continue;
    }
    const holder = [...long.keys()].find((other) => other.includes(text));
    const title = isRoot ? ['Example'] : ['Example of ', ...section.title];
    if (holder === undefined) long.set(text, { ...emptySection(title), example });
    section.exampleIn = long.get(holder ?? text);
  }
  return [...long.values()];
}

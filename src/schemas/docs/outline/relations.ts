import type { Phrase, Section } from './model.js';
import { joined } from './phrases.js';

export const DIAGRAM_HEADING = 'How the types fit together';

/** That one named type holds another, under these keys. */
export interface Relation {
  readonly from: Section;
  readonly to: Section;
  readonly keys: readonly string[];
}

/** The named type, or the root, that a section is a part of. */
export function ownerOf(section: Section): Section {
  return section.parent ? ownerOf(section.parent) : section;
}

/** How the named types and the root hold one another, through any nameless maps. */
export function relationsOf(sections: readonly Section[]): Relation[] {
  return sections
    .filter(({ parent }) => parent === undefined)
    .flatMap((from) => {
      const keysByTarget = new Map<Section, Set<string>>();
      const parts = new Set([from]);
      for (const { key, to } of linksOf(parts)) {
        if (to.parent) parts.add(to);
        else keysByTarget.set(to, new Set([...(keysByTarget.get(to) ?? []), ...(key === undefined ? [] : [key])]));
      }
      return [...keysByTarget].map(([to, keys]) => ({ from, to, keys: [...keys] }));
    });
}

/** Goes on to sections that are added meanwhile. */
function* linksOf(sections: ReadonlySet<Section>): Generator<Section['links'][number]> {
  for (const section of sections) yield* section.links;
}

function isRecursive(section: Section): boolean {
  const reached = new Set(section.links.map(({ to }) => to));
  for (const { to } of linksOf(reached)) reached.add(to);
  return reached.has(section);
}

/** Sentences on where a section's type is used, unless its title says it all, and on where its long example is. */
export function usageOf(section: Section): Phrase {
  const users = [...section.usedIn].filter((user) => section.parent ?? ownerOf(user) !== section);
  const links = users.map((to) => [{ to }]);
  const isPlain = users.length === (section.parent ? 1 : 0);
  const sentences = [
    ...(section.parent === undefined && isRecursive(section) ? [['Recursive: it can hold itself.']] : []),
    ...(isPlain ? [] : [['Used in ', ...joined(links, ', ', ' and '), '.']]),
    ...(section.exampleIn ? [['See the ', { to: section.exampleIn, text: ['example'] }, '.']] : []),
  ];
  return joined(sentences, ' ');
}

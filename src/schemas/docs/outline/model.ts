// What a page says, in terms that Markdown and HTML share.

/** Plain text, or text with a role. */
export type Inline =
  | string
  | { readonly code: string }
  | SectionLink
  | { readonly href: string; readonly text: Phrase }
  | { readonly style: 'em' | 'strong' | 's'; readonly text: Phrase }
  | List
  | { readonly listing: string; readonly language: string };

export type Phrase = readonly Inline[];

/** It reads as `text`, or else as its section's title. */
export interface SectionLink {
  readonly to: Section;
  readonly row?: Row;
  readonly text?: Phrase;
}

/** Each item has paragraphs. With a `start`, they are numbered. */
export interface List {
  readonly items: readonly (readonly Phrase[])[];
  readonly start?: number;
}

/** One key of a map, one branch of a variant, one part of a sequence, or one variable. */
export interface Row {
  readonly key: string;
  /** The keys that a variable sets. */
  readonly sets?: readonly Phrase[];
  readonly type: Phrase;
  /** Required, optional, or its default: a line for each group of profiles that agree. A branch has none. */
  readonly presence: readonly Phrase[];
  readonly isSecret: boolean;
  readonly constraints: readonly Phrase[];
  readonly variables?: readonly Phrase[];
  /** The profiles that read a variable, unless all do. */
  readonly profiles?: string;
  readonly deprecated?: Phrase;
  readonly description: readonly Phrase[];
}

/** What a page says of one type; or else its variables, or a long example. */
export interface Section {
  readonly title: Phrase;
  /** For a type with no name, the section in which it first stands. */
  readonly parent?: Section;
  readonly doc: Phrase[];
  deprecated?: Phrase;
  /** Paragraphs on what it is. */
  readonly summary: Phrase[];
  readonly constraints: Phrase[];
  /** The heading of the rows' first column. */
  keyHeading: 'Key' | 'Value' | 'Part' | 'Variable';
  readonly rows: Row[];
  example?: string;
  /** Where its example is, if that is too long to stand among the keys. */
  exampleIn?: Section;
  /** The sections that it links to, each with the key that does. */
  readonly links: { readonly key?: string; readonly to: Section }[];
  readonly usedIn: Set<Section>;
}

export function emptySection(title: Phrase, parent?: Section): Section {
  const lists = { doc: [], summary: [], constraints: [], rows: [], links: [] };
  return { title, parent, keyHeading: 'Key', usedIn: new Set(), ...lists };
}

// Which types get a section, what each is called, and how they link to one another.
import type { Any, Codec } from '../../../combinators/core/codec.js';
import { formOf } from '../../../combinators/sequences/form.js';
import type { Catalog, Definition } from '../catalog/catalog.js';
import type { Case } from '../catalog/variants.js';
import type { Context } from './describe.js';
import { emptySection, type Phrase, type Section } from './model.js';
import { joined } from './phrases.js';

/** A section that is yet to be filled in. */
export interface Draft {
  readonly section: Section;
  readonly schema: Any;
  readonly steps: readonly Phrase[];
  readonly within?: Definition;
  readonly branch?: Case;
  /** For a branch, the outermost variant that it is one of. */
  readonly whole?: Any;
  readonly uses: { readonly schema: Any; readonly isField: boolean }[];
  /** The key under which it first stands. */
  readonly key?: string;
}

export class Drafts {
  private readonly drafts = new Map<Definition | Codec | Case, Draft>();

  constructor(
    private readonly catalog: Catalog,
    private readonly prose: Context['prose'],
    root: Any,
    title: string | undefined,
  ) {
    const own = this.catalog.definitionOf(root);
    // Checks and conversions that come after the root's name still belong in its section.
    const { node } = this.layersOf(root).at(-1) as Any;
    const named = node.kind === 'refine' || node.kind === 'convert' ? this.catalog.definitionOf(node.inner) : undefined;
    const within = own ?? (named?.name === root.node.name ? named : undefined);
    const schema = own?.body ?? root;
    const section = emptySection([title ?? within?.name ?? 'Reference']);
    // A nested map is called by its keys; under a root that has none, it needs the root's name before "item".
    const steps = this.layersOf(schema, within).at(-1)?.node.kind === 'map' ? [] : [[within?.name ?? 'Top-level']];
    const uses = [{ schema: root, isField: false }];
    this.drafts.set(within ?? root.codec, { section, schema, steps, within, uses });
  }

  /** The root's comes first. It goes on to those that are added meanwhile. */
  all(): Iterable<Draft> {
    return this.drafts.values();
  }

  /** Each named type is followed by the nameless ones within it. */
  sections(): Section[] {
    const all = [...this.drafts.values()].map(({ section }) => section);
    const withNested = (section: Section): Section[] => [
      section,
      ...all.filter(({ parent }) => parent === section).flatMap(withNested),
    ];
    return all.filter(({ parent }) => parent === undefined).flatMap(withNested);
  }

  /** The schema, and each one under it through checks and conversions, as far as another named type. */
  layersOf(schema: Any, within?: Definition): Any[] {
    const { node } = schema;
    const goesOn =
      (node.kind === 'refine' || node.kind === 'convert') && !this.catalog.definitionOf(node.inner, within);
    return goesOn ? [schema, ...this.layersOf(node.inner, within)] : [schema];
  }

  /** For describing the draft's body, or else the `field` under one of its keys. */
  context(draft: Draft, key?: string, field?: Any): Context {
    const ofField = field ? this.catalog.layersOf(field) : [];
    const refer: Context['refer'] = (schema, { steps, within, mark }) => {
      const use = { schema, isField: ofField.includes(schema) };
      const definition = this.catalog.definitionOf(schema, within);
      if (definition) {
        const plan = { schema: definition.body, steps: [[definition.name]], within: definition, key };
        return { to: this.link(draft, definition, plan, use), text: [definition.name] };
      }
      const { node } = this.layersOf(schema, within).at(-1) as Any;
      if (node.kind !== 'map' && node.kind !== 'variant' && node.kind !== 'seq') return undefined;
      const noun = node.kind === 'seq' ? { code: formOf(node) } : 'map';
      // Under `nullable`, a map has the steps of the section that it is in.
      const own = steps.length > draft.steps.length ? steps : [...steps, [noun]];
      const to = this.link(draft, schema.codec, { schema, steps: own, within, key }, use);
      return { to, text: mark && noun === 'map' ? ['map ', ...mark] : [noun] };
    };
    return {
      catalog: this.catalog,
      prose: this.prose,
      steps: key === undefined ? draft.steps : [...draft.steps, [{ code: key }]],
      refer,
    };
  }

  /** The section for a type, which is added if it is new. */
  link(
    from: Draft,
    identity: Definition | Codec | Case,
    plan: Omit<Draft, 'section' | 'uses'>,
    use: Draft['uses'][number],
  ): Section {
    const isNamed = identity === plan.within;
    const draft = this.drafts.get(identity) ?? {
      ...plan,
      section: emptySection(joined(plan.steps, ' '), isNamed ? undefined : from.section),
      uses: [],
    };
    this.drafts.set(identity, draft);
    draft.uses.push(use);
    draft.section.usedIn.add(from.section);
    from.section.links.push({ key: plan.key, to: draft.section });
    return draft.section;
  }
}

/** The note that all of a type's uses have, if they agree. */
function sharedNote({ uses }: Draft, name: 'doc' | 'deprecated'): string | undefined {
  const notes = new Set(uses.map(({ schema }) => schema.node[name]));
  return notes.size === 1 ? [...notes][0] : undefined;
}

/** What a field says may be of that field alone, so a named type takes it only from several that agree. */
export function notesOn(draft: Draft): { doc?: string; deprecated?: string } {
  const { section, uses, schema } = draft;
  const isShared = section.parent !== undefined || uses.length > 1 || !uses[0].isField;
  const docs = [
    ...uses.map((use) => use.schema.node.typeDoc),
    uses.some((use) => use.schema.node.kind === 'lazy') ? schema.node.doc : undefined,
    ...uses.map((use) => (use.isField ? undefined : use.schema.node.doc)),
    isShared ? sharedNote(draft, 'doc') : undefined,
  ];
  return {
    doc: docs.find((doc) => doc !== undefined),
    deprecated: isShared ? sharedNote(draft, 'deprecated') : undefined,
  };
}

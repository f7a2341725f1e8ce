import type { Any, Codec } from '../../../combinators/core/codec.js';
import { type Branch, type Field, mayBeAbsent } from '../../../combinators/core/node.js';
import { Catalog, type Definition } from '../catalog/catalog.js';
import { ownDocOf } from '../catalog/ready-made.js';
import { type Context, describe, ruleOf } from './describe.js';
import { placeExamples } from './examples.js';
import { emptySection, type Phrase, type Row, type Section } from './model.js';
import { joined } from './phrases.js';
import { paragraphsOf } from './prose.js';
import { hintFor, orError, Sampler } from '../samples/sampler.js';
import { branchFields, branchText, type MapNode, onlyBranch, type VariantNode } from '../catalog/variants.js';

/** Options of {@link toMarkdown} and {@link toHtml}. */
export interface PageOptions {
  /** The page's heading. By default the schema's name, or else "Reference". */
  readonly title?: string;
  /** How to read the texts of `.doc()` and `.deprecated()`. `'text'` by default. */
  readonly descriptions?: 'text' | 'markdown';
  /** @internal The descriptions that were JSDoc comments, and so are Markdown. */
  readonly comments?: readonly string[];
}

/** A section that is yet to be filled in. */
interface Draft {
  readonly section: Section;
  readonly schema: Any;
  readonly steps: readonly Phrase[];
  readonly within?: Definition;
  readonly branchOf?: readonly [VariantNode, Branch];
  readonly uses: { readonly schema: Any; readonly isField: boolean }[];
  /** The key under which it first stands. */
  readonly key?: string;
}

const LACKS = { secret: 'hidden default', computed: 'computed default', unwritable: 'has a default' };

const UNKNOWN_KEYS = { reject: '', ignore: 'Other keys are ignored.', keep: 'Other keys are kept.' };

class Outliner {
  private readonly catalog: Catalog;
  private readonly sampler: Sampler;
  private readonly drafts = new Map<Definition | Codec | Branch, Draft>();
  private readonly examples = new Map<Section, string>();
  private readonly prose: (text: string | undefined) => Phrase[];

  constructor(root: Any, { title, descriptions = 'text', comments = [] }: PageOptions) {
    if (!['text', 'markdown'].includes(descriptions)) throw new TypeError("descriptions must be 'text' or 'markdown'");
    this.prose = (text) =>
      text === undefined ? [] : paragraphsOf(text, descriptions === 'markdown' || comments.includes(text));
    this.catalog = new Catalog(root);
    this.sampler = new Sampler(this.catalog, 'page');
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

  sections(): Section[] {
    // Filling in one draft adds those that it refers to.
    for (const draft of this.drafts.values()) this.fill(draft);
    for (const draft of this.drafts.values()) this.addNotes(draft);
    const all = [...this.drafts.values()].map(({ section }) => section);
    const withNested = (section: Section): Section[] => [
      section,
      ...all.filter(({ parent }) => parent === section).flatMap(withNested),
    ];
    const types = all.filter(({ parent }) => parent === undefined).flatMap(withNested);
    return [...types, ...placeExamples(this.examples, types)];
  }

  /** The schema, and each one under it through checks and conversions, as far as another named type. */
  private layersOf(schema: Any, within?: Definition): Any[] {
    const { node } = schema;
    const goesOn =
      (node.kind === 'refine' || node.kind === 'convert') && !this.catalog.definitionOf(node.inner, within);
    return goesOn ? [schema, ...this.layersOf(node.inner, within)] : [schema];
  }

  private fill(draft: Draft): void {
    const { section, schema, within, branchOf } = draft;
    const layers = this.layersOf(schema, within);
    const { node } = layers[layers.length - 1];
    const isAlias = this.catalog.definitionOf(schema, within) !== undefined;
    if (!isAlias && (node.kind === 'map' || node.kind === 'variant')) {
      if (node.kind === 'map') this.fillMap(draft, node);
      else this.fillVariant(draft, node);
      for (const { node: layer } of layers.reverse()) {
        if (layer.kind === 'refine') section.constraints.push(ruleOf(layer, this.catalog));
      }
    } else {
      const { type, constraints, remarks } = describe(schema, { ...this.context(draft), within });
      section.summary.push(['Type: ', ...joined([type, ...constraints], '; '), '.'], ...remarks);
    }
    const secret = draft.uses.some((use) => this.catalog.isSecret(use.schema));
    const shown = branchOf ? onlyBranch(...branchOf) : schema;
    const example = orError(() => this.sampler.textOf(shown, { hint: hintFor(draft.key ?? ''), secret }));
    if (typeof example === 'string') this.examples.set(section, example);
    else section.summary.push([`No example: ${example.message}.`]);
  }

  private fillMap(draft: Draft, node: MapNode): void {
    const { section, branchOf } = draft;
    const fields = branchOf ? branchFields(...branchOf, node) : node.fields;
    section.rows.push(...fields.map((field) => this.fieldRow(draft, field)));
    const remarks = [fields.length === 0 ? 'A map with no keys of its own.' : '', UNKNOWN_KEYS[node.unknownKeys]];
    if (remarks.some(Boolean)) section.summary.push([remarks.join(' ').trim()]);
  }

  private fieldRow(draft: Draft, { key, schema }: Field): Row {
    const { type, constraints, remarks } = describe(schema, this.context(draft, key, schema));
    const { deprecated, env } = schema.node;
    const fallback = this.catalog.defaultOf(schema);
    const isRequired = !mayBeAbsent(schema);
    const presence = fallback && (fallback.text === undefined ? LACKS[fallback.lack] : { code: fallback.text });
    return {
      key,
      type,
      presence: [[presence ?? (isRequired ? 'required' : 'optional')]],
      isSecret: this.catalog.isSecret(schema),
      constraints,
      variables: env === undefined ? [] : [[{ code: env }]],
      deprecated: this.warning(deprecated),
      description: [...this.prose(ownDocOf(schema)), ...remarks],
    };
  }

  private fillVariant(draft: Draft, node: VariantNode): void {
    const { section } = draft;
    section.keyHeading = 'Value';
    section.summary.push(['A map whose other keys depend on its ', { code: node.discriminator }, '.']);
    for (const branch of node.branches) {
      const { schema } = branch;
      const key = branchText(node, branch);
      const entry = { code: `${node.discriminator} ${key}` };
      const context = this.context(draft, key);
      const isNamed = this.layersOf(schema).at(-1)?.node.kind !== 'map' || this.catalog.definitionOf(schema);
      const { type, constraints } = isNamed ? describe(schema, context) : { type: [], constraints: [] };
      const [link] = type;
      if (typeof link === 'object' && 'to' in link)
        link.to.summary.push(['In ', { to: section }, ' it also has ', entry, '.']);
      const nested = { schema, steps: [...draft.steps, ['with ', entry]], branchOf: [node, branch] as const, key };
      section.rows.push({
        key,
        type: isNamed
          ? [...type, ' with ', entry]
          : [{ to: this.link(draft, branch, nested, { schema, isField: false }), text: ['map'] }],
        presence: [],
        isSecret: this.catalog.isSecret(schema),
        constraints,
        deprecated: this.warning(schema.node.deprecated),
        description: this.prose(schema.node.doc),
      });
    }
  }

  /** For describing the draft's body, or else the `field` under one of its keys. */
  private context(draft: Draft, key?: string, field?: Any): Context {
    const ofField = field ? this.catalog.layersOf(field) : [];
    const refer: Context['refer'] = (schema, { steps, within, mark }) => {
      const use = { schema, isField: ofField.includes(schema) };
      const definition = this.catalog.definitionOf(schema, within);
      if (definition) {
        const plan = { schema: definition.body, steps: [[definition.name]], within: definition, key };
        return { to: this.link(draft, definition, plan, use), text: [definition.name] };
      }
      const kind = this.layersOf(schema, within).at(-1)?.node.kind;
      if (kind !== 'map' && kind !== 'variant') return undefined;
      // Under `nullable`, a map has the steps of the section that it is in.
      const own = steps.length > draft.steps.length ? steps : [...steps, ['map']];
      const to = this.link(draft, schema.codec, { schema, steps: own, within, key }, use);
      return { to, text: mark ? ['map ', ...mark] : ['map'] };
    };
    return {
      catalog: this.catalog,
      prose: this.prose,
      steps: key === undefined ? draft.steps : [...draft.steps, [{ code: key }]],
      refer,
    };
  }

  /** The section for a type, which is added if it is new. */
  private link(
    from: Draft,
    identity: Definition | Codec | Branch,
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

  private warning(deprecated: string | undefined): Phrase | undefined {
    return deprecated === undefined ? undefined : joined(this.prose(deprecated), '\n');
  }

  /** What a field says may be of that field alone, so a named type takes it only from several that agree. */
  private addNotes(draft: Draft): void {
    const { section, uses, schema } = draft;
    const isShared = section.parent !== undefined || uses.length > 1 || !uses[0].isField;
    const docs = [
      ...uses.map((use) => use.schema.node.typeDoc),
      uses.some((use) => use.schema.node.kind === 'lazy') ? schema.node.doc : undefined,
      ...uses.map((use) => (use.isField ? undefined : use.schema.node.doc)),
      isShared ? sharedNote(draft, 'doc') : undefined,
    ];
    section.doc.push(...this.prose(docs.find((doc) => doc !== undefined)));
    section.deprecated = this.warning(isShared ? sharedNote(draft, 'deprecated') : undefined);
  }
}

/** The note that all of a type's uses have, if they agree. */
function sharedNote({ uses }: Draft, name: 'doc' | 'deprecated'): string | undefined {
  const notes = new Set(uses.map(({ schema }) => schema.node[name]));
  return notes.size === 1 ? [...notes][0] : undefined;
}

/** The sections of a schema's reference, its own first. Each is followed by the nameless maps within it. */
export function outline(schema: Any, options: PageOptions = {}): Section[] {
  return new Outliner(schema, options).sections();
}

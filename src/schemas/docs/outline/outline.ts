import type { Any, Codec } from '../../../combinators/core/codec.js';
import { type Field, nameText, type Part } from '../../../combinators/core/node.js';
import { formOf } from '../../../combinators/sequences/form.js';
import type { VariantNode } from '../../../combinators/unions/variant-branches.js';
import type { ConfigSurvey } from '../../config/survey/setting.js';
import { Catalog, type Definition } from '../catalog/catalog.js';
import { ownDocOf } from '../catalog/ready-made.js';
import { byPlace, fallbackAt, presenceOf } from '../settings/defaults.js';
import { Settings } from '../settings/settings.js';
import { variablesIn, variableTable } from '../settings/variables.js';
import { type Context, describe, ruleOf } from './describe.js';
import { placeExamples } from './examples.js';
import { emptySection, type Phrase, type Row, type Section } from './model.js';
import { joined } from './phrases.js';
import { paragraphsOf } from './prose.js';
import { hintFor, orError, Sampler } from '../samples/sampler.js';
import type { SeqNode } from '../catalog/sequences.js';
import { type Case, casesOf, fieldsOf, type MapNode, valuesOf } from '../catalog/variants.js';

/** Options of {@link toMarkdown} and {@link toHtml}. */
export interface PageOptions {
  /** The page's heading. By default the schema's name, or else "Reference". */
  readonly title?: string;
  /** How to read the texts of `.doc()` and `.deprecated()`. `'text'` by default. */
  readonly descriptions?: 'text' | 'markdown';
  /** What `surveyConfig` finds in a config's files. The page then has each key's variables and values, by profile. */
  readonly config?: ConfigSurvey;
  /** @internal The descriptions that were JSDoc comments, and so are Markdown. */
  readonly comments?: readonly string[];
}

/** A section that is yet to be filled in. */
interface Draft {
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

const SEQUENCES = { '[]': 'A vector', '()': 'A list', both: 'A vector or a list' };

const UNKNOWN_KEYS = { reject: '', ignore: 'Other keys are ignored.', keep: 'Other keys are kept.' };

class Outliner {
  private readonly catalog: Catalog;
  private readonly settings: Settings;
  private readonly rows = new Map<Field, { to: Section; row: Row }>();
  private readonly sampler: Sampler;
  private readonly drafts = new Map<Definition | Codec | Case, Draft>();
  private readonly examples = new Map<Section, string>();
  private readonly prose: (text: string | undefined) => Phrase[];

  constructor(root: Any, { title, descriptions = 'text', comments = [], config }: PageOptions) {
    if (!['text', 'markdown'].includes(descriptions)) throw new TypeError("descriptions must be 'text' or 'markdown'");
    this.prose = (text) =>
      text === undefined ? [] : paragraphsOf(text, descriptions === 'markdown' || comments.includes(text));
    this.catalog = new Catalog(root);
    this.settings = new Settings(this.catalog, root, config);
    this.sampler = new Sampler(this.catalog, 'page', (field) => this.settings.textOf(field));
    const own = this.catalog.definitionOf(root);
    // Checks and conversions that come after the root's name still belong in its section.
    const { node } = this.layersOf(root).at(-1) as Any;
    const named = node.kind === 'refine' || node.kind === 'convert' ? this.catalog.definitionOf(node.inner) : undefined;
    const within = own ?? (named?.name === root.node.name ? named : undefined);
    const schema = own?.body ?? root;
    const section = emptySection([title ?? within?.name ?? 'Reference']);
    const { profiles, mainProfile } = this.settings;
    if (profiles.length > 1) {
      const names = joined(
        profiles.map((code) => [{ code }]),
        ', ',
        ' and ',
      );
      section.summary.push(['The profiles are ', ...names, '. Examples show ', { code: mainProfile }, '.']);
    }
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
    return [...types, ...variableTable(this.settings, this.catalog, this.rows), ...placeExamples(this.examples, types)];
  }

  /** The schema, and each one under it through checks and conversions, as far as another named type. */
  private layersOf(schema: Any, within?: Definition): Any[] {
    const { node } = schema;
    const goesOn =
      (node.kind === 'refine' || node.kind === 'convert') && !this.catalog.definitionOf(node.inner, within);
    return goesOn ? [schema, ...this.layersOf(node.inner, within)] : [schema];
  }

  private fill(draft: Draft): void {
    const { section, schema, within, branch } = draft;
    const layers = this.layersOf(schema, within);
    const { node } = layers[layers.length - 1];
    const isAlias = this.catalog.definitionOf(schema, within) !== undefined;
    if (!isAlias && (node.kind === 'map' || node.kind === 'variant' || node.kind === 'seq')) {
      if (node.kind === 'map') this.fillMap(draft, node);
      else if (node.kind === 'seq') this.fillSequence(draft, node);
      else this.fillVariant(draft, node, draft.whole ?? layers[layers.length - 1]);
      for (const { node: layer } of layers.reverse()) {
        if (layer.kind === 'refine') section.constraints.push(ruleOf(layer, this.catalog));
      }
    } else {
      const { type, constraints, remarks } = describe(schema, { ...this.context(draft), within });
      section.summary.push(['Type: ', ...joined([type, ...constraints], '; '), '.'], ...remarks);
    }
    const secret = draft.uses.some((use) => this.catalog.isSecret(use.schema));
    const shown = draft.whole ?? schema;
    const example = orError(() => this.sampler.textOf(shown, { hint: hintFor(draft.key ?? ''), secret, branch }));
    if (typeof example === 'string') this.examples.set(section, example);
    else section.summary.push([`No example: ${example.message}.`]);
  }

  private fillMap(draft: Draft, node: MapNode): void {
    const { section, branch } = draft;
    const fields = fieldsOf(node, branch);
    for (const field of fields) {
      const row = this.fieldRow(draft, field);
      section.rows.push(row);
      this.rows.set(field, { to: section, row });
    }
    const remarks = [fields.length === 0 ? 'A map with no keys of its own.' : '', UNKNOWN_KEYS[node.unknownKeys]];
    if (remarks.some(Boolean)) section.summary.push([remarks.join(' ').trim()]);
  }

  private fillSequence(draft: Draft, node: SeqNode): void {
    const { section } = draft;
    section.keyHeading = 'Part';
    section.summary.push([`${SEQUENCES[node.brackets ?? 'both']} of the form `, { code: formOf(node) }, '.']);
    section.rows.push(...node.parts.map((part) => this.partRow(draft, part)));
  }

  private partRow(draft: Draft, { property, key, schema }: Part): Row {
    const row = this.fieldRow(draft, { property, key: property, schema });
    return key === undefined ? row : { ...row, constraints: [['after ', { code: key }], ...row.constraints] };
  }

  private fieldRow(draft: Draft, field: Field): Row {
    const { key, schema } = field;
    const { catalog, settings } = this;
    const { type, constraints, remarks } = describe(schema, this.context(draft, key, schema));
    const cases = settings.placesOf(field).flatMap((place) =>
      [...place.byProfile].map(([profile, setting]) => ({
        place,
        profile,
        fallback: fallbackAt(place, setting, catalog),
      })),
    );
    return {
      key,
      type,
      presence: cases.length > 0 ? byPlace(cases, settings.profiles) : [[presenceOf(schema, catalog)]],
      isSecret: this.catalog.isSecret(schema),
      constraints,
      variables: variablesIn(field, settings),
      deprecated: this.warning(schema.node.deprecated),
      description: [...this.prose(ownDocOf(schema)), ...remarks],
    };
  }

  private fillVariant(draft: Draft, node: VariantNode, whole: Any): void {
    const { section } = draft;
    section.keyHeading = 'Value';
    section.summary.push(['A map whose other keys depend on its ', { code: node.discriminator }, '.']);
    if (node.defaultBranch !== undefined) {
      section.summary.push([
        'Without that key, it counts as ',
        { code: nameText(node.defaultBranch, node.values) },
        '.',
      ]);
    }
    for (const branch of casesOf(node, draft.branch)) {
      const { schema } = branch;
      const values = valuesOf(branch);
      const key = values.join(', ') || '…';
      const entry: Phrase =
        values.length > 0
          ? [{ code: `${node.discriminator} ${values.join(' | ')}` }]
          : ['any other ', { code: node.discriminator }];
      const context = this.context(draft, key);
      const kind = this.layersOf(schema).at(-1)?.node.kind;
      const isNamed = (kind !== 'map' && kind !== 'variant') || this.catalog.definitionOf(schema);
      const { type, constraints } = isNamed ? describe(schema, context) : { type: [], constraints: [] };
      const [link] = type;
      if (typeof link === 'object' && 'to' in link && values.length > 0) {
        link.to.summary.push(['In ', { to: section }, ' it also has ', ...entry, '.']);
      }
      const nested = {
        schema,
        steps: [...draft.steps, [draft.branch ? 'and ' : 'with ', ...entry]],
        branch,
        whole,
        key,
      };
      const suffix = isNamed || values.length === 0 ? [' with ', ...entry] : [];
      section.rows.push({
        key,
        type: [
          ...(isNamed ? type : [{ to: this.link(draft, branch, nested, { schema, isField: false }), text: ['map'] }]),
          ...suffix,
        ],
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
  private link(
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

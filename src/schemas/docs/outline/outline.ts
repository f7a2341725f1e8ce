import type { Any } from '../../../combinators/core/codec.js';
import { type Field, mayBeAbsent, nameText, type Part } from '../../../combinators/core/node.js';
import { formOf } from '../../../combinators/sequences/form.js';
import type { VariantNode } from '../../../combinators/unions/variant-branches.js';
import type { ConfigSurvey } from '../../config/survey/setting.js';
import { Catalog } from '../catalog/catalog.js';
import { ownDocOf } from '../catalog/ready-made.js';
import { byPlace, fallbackAt, presenceOf } from '../settings/defaults.js';
import { Settings } from '../settings/settings.js';
import { variablesIn, variableTable } from '../settings/variables.js';
import { describe, ruleOf } from './describe.js';
import { type Draft, Drafts, notesOn } from './drafts.js';
import { placeExamples } from './examples.js';
import type { Phrase, Row, Section } from './model.js';
import { joined } from './phrases.js';
import { paragraphsOf } from './prose.js';
import { hintFor, orError } from '../samples/place.js';
import { Sampler } from '../samples/sampler.js';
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

const SEQUENCES = { '[]': 'A vector', '()': 'A list', both: 'A vector or a list' };

const UNKNOWN_KEYS = { reject: '', ignore: 'Other keys are ignored.', keep: 'Other keys are kept.' };

class Outliner {
  private readonly catalog: Catalog;
  private readonly settings: Settings;
  private readonly rows = new Map<Field, { to: Section; row: Row }>();
  private readonly sampler: Sampler;
  private readonly drafts: Drafts;
  private readonly examples = new Map<Section, string>();
  private readonly prose: (text: string | undefined) => Phrase[];

  constructor(root: Any, { title, descriptions = 'text', comments = [], config }: PageOptions) {
    if (!['text', 'markdown'].includes(descriptions)) throw new TypeError("descriptions must be 'text' or 'markdown'");
    this.prose = (text) =>
      text === undefined ? [] : paragraphsOf(text, descriptions === 'markdown' || comments.includes(text));
    this.catalog = new Catalog(root);
    this.settings = new Settings(this.catalog, root, config);
    this.sampler = new Sampler(this.catalog, 'page', (field) => this.settings.textOf(field));
    this.drafts = new Drafts(this.catalog, this.prose, root, title);
  }

  sections(): Section[] {
    // Filling in one draft adds those that it refers to.
    for (const draft of this.drafts.all()) this.fill(draft);
    for (const draft of this.drafts.all()) {
      const { doc, deprecated } = notesOn(draft);
      draft.section.doc.push(...this.prose(doc));
      draft.section.deprecated = this.warning(deprecated);
    }
    const types = this.drafts.sections();
    const { profiles, mainProfile } = this.settings;
    if (profiles.length > 1) {
      const names = profiles.map((code) => [{ code }]);
      types[0].summary.unshift([
        'The profiles are ',
        ...joined(names, ', ', ' and '),
        '. Examples show ',
        { code: mainProfile },
        '.',
      ]);
    }
    const variables = variableTable(this.settings, this.catalog, this.rows);
    if (variables.length > 0 && types.length > 1) {
      types[0].summary.push(['One table has all ', { to: variables[0], text: ['environment variables'] }, '.']);
    }
    return [...types, ...variables, ...placeExamples(this.examples, types)];
  }

  private fill(draft: Draft): void {
    const { section, schema, within, branch } = draft;
    const layers = this.drafts.layersOf(schema, within);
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
      const { type, constraints, remarks } = describe(schema, { ...this.drafts.context(draft), within });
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
    if (key === undefined) return row;
    // The key must be there even before no elements.
    const presence = mayBeAbsent(schema) ? row.presence : [['required']];
    return { ...row, presence, constraints: [['after ', { code: key }], ...row.constraints] };
  }

  private fieldRow(draft: Draft, field: Field): Row {
    const { key, schema } = field;
    const { catalog, settings } = this;
    const { type, constraints, remarks } = describe(schema, this.drafts.context(draft, key, schema));
    const cases = settings.places.of(field).flatMap((place) =>
      [...place.byProfile].map(([profile, setting]) => ({
        place,
        profile,
        fallback: fallbackAt({ place, profile, setting }, catalog),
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
    for (const branch of casesOf(node, draft.branch)) section.rows.push(this.branchRow(draft, branch, whole));
  }

  private branchRow(draft: Draft, branch: Case, whole: Any): Row {
    const { schema } = branch;
    const { discriminator } = branch.node;
    const values = valuesOf(branch);
    const key = values.join(', ') || '…';
    const entry =
      values.length > 0
        ? [{ code: `${discriminator} ${values.join(' | ')}` }]
        : ['any other ', { code: discriminator }];
    const notes = {
      key,
      presence: [],
      isSecret: this.catalog.isSecret(schema),
      deprecated: this.warning(schema.node.deprecated),
      description: this.prose(schema.node.doc),
    };
    const kind = this.drafts.layersOf(schema).at(-1)?.node.kind;
    if ((kind === 'map' || kind === 'variant') && !this.catalog.definitionOf(schema)) {
      const steps = [...draft.steps, [draft.branch ? 'and ' : 'with ', ...entry]];
      const to = this.drafts.link(draft, branch, { schema, steps, branch, whole, key }, { schema, isField: false });
      return {
        ...notes,
        type: [{ to, text: ['map'] }, ...(values.length > 0 ? [] : [' with ', ...entry])],
        constraints: [],
      };
    }
    const { type, constraints } = describe(schema, this.drafts.context(draft, key));
    const [link] = type;
    if (typeof link === 'object' && 'to' in link && values.length > 0) {
      link.to.summary.push(['In ', { to: draft.section }, ' it also has ', ...entry, '.']);
    }
    return { ...notes, type: [...type, ' with ', ...entry], constraints };
  }

  private warning(deprecated: string | undefined): Phrase | undefined {
    if (deprecated === undefined) return undefined;
    if (deprecated === '') return [{ style: 'strong', text: ['Deprecated.'] }];
    return [{ style: 'strong', text: ['Deprecated:'] }, ' ', ...joined(this.prose(deprecated), '\n')];
  }
}

/** The sections of a schema's reference, its own first; then its variables, and its long examples. */
export function outline(schema: Any, options: PageOptions = {}): Section[] {
  return new Outliner(schema, options).sections();
}

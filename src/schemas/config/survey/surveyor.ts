import type { Path } from '../../../edn/errors/error.js';
import { Kind } from '../../../edn/scan/kind.js';
import { MASK } from '../../../edn/text/source.js';
import type { Resolution } from '../decoding/resolution.js';
import { entriesOf, type Form, toText } from '../forms/form.js';
import { keyOf } from '../forms/keys.js';
import { type ConfigView, viewOf } from '../reports/view.js';
import { Environment } from '../sources/environment.js';
import { Resolver } from '../tags/resolver.js';
import { commentsIn } from './comments.js';
import type { Presence, Setting } from './setting.js';

/** How a value comes about. */
type Making = Pick<
  Setting,
  'variables' | 'parts' | 'selectors' | 'readers' | 'others' | 'conversion' | 'sample' | 'referred'
>;

const PLAIN: Making = { variables: [], parts: [], others: [] };

/** The place of a file's name or of a reference's step, which is no secret for leading to one. */
const ADDRESS: Path = [];

export const NOTHING: Setting = { ...PLAIN, presence: 'given', kind: Kind.Nil, value: 'nil', secret: false };

const unsetVariable = (name: string): Setting => ({
  ...NOTHING,
  presence: 'unset',
  value: undefined,
  variables: [name],
});

const referredIn = (parts: readonly Making[]): Pick<Making, 'referred'> | undefined =>
  parts.some(({ referred }) => referred) ? { referred: true } : undefined;

/** Those of these settings that are variables, and the variables that they are made from. */
function variablesAmong(settings: readonly Setting[]): Setting[] {
  return settings.flatMap((each) => [...(each.variables.length > 0 ? [each] : []), ...each.parts]);
}

function presenceOf({ kind, problems, unset, orNil, gapped, reason }: Form): Presence {
  if (orNil) return 'optional';
  if (kind === Kind.Invalid) return problems?.length && problems.every(({ form }) => form.lacks) ? 'unset' : 'failed';
  if (gapped || (unset && kind === Kind.Nil)) return 'unset';
  return reason?.includes(' has no branch for ') ? 'no-branch' : 'given';
}

/** Describes the written forms of a blind load. */
export class Surveyor {
  private readonly resolver: Resolver;
  private readonly view: ConfigView;
  /** Evaluates with every variable set to `1`, to learn what a user's tag makes of one. */
  private readonly prober: Resolver;
  private readonly comments = new Map<Form, string | undefined>();
  /** Each is traced once, as references may lead to it in very many ways. */
  private readonly merges = new Map<Form, Making>();
  /** The forms that are being described, which a cycle would meet again. */
  private readonly open = new Set<Form>();

  constructor(resolution: Resolution) {
    this.resolver = resolution.resolver;
    this.view = viewOf(resolution);
    const env = new Proxy<Record<string, string>>({}, { get: () => '1' });
    this.prober = new Resolver({ ...this.resolver.context, environment: new Environment({ env }, false) });
  }

  /** `holder` is the key that the form stands under, or the root of its file. */
  describe(form: Form, path: Path, holder?: Form): Setting {
    const { resolver, view } = this;
    const head = resolver.head(form);
    if (this.open.has(form)) return { ...NOTHING, presence: 'failed', kind: Kind.Invalid, value: undefined };
    this.open.add(form);
    const whole = resolver.resolve(form);
    const presence = presenceOf(head);
    const within = this.within(head, path);
    const parts = [...(within.entries?.values() ?? within.items ?? [])];
    const isLeaf = !(head.kind & (Kind.Collection | Kind.Tag));
    const withheld = (path !== ADDRESS && !view.isPublic(path)) || view.hides(form) || view.hides(whole);
    const making = this.trace(form, path);
    this.open.delete(form);
    // A nil is no secret, though its place may hold some.
    const isBare = head.kind & (Kind.Nil | Kind.Invalid) && making.variables.length === 0;
    const secret = withheld && (isLeaf ? !isBare : parts.length > 0 && parts.every((part) => part.secret));
    const comment = holder && this.commentOf(holder);
    return {
      ...making,
      ...within,
      ...(withheld && { sample: undefined }),
      ...(presence === 'given' && head.unset && { yields: true }),
      presence,
      kind: head.kind,
      value: presence === 'given' && !withheld && !whole.problems ? toText(whole) : undefined,
      secret,
      comment: comment && view.scrub(comment),
    };
  }

  private commentOf(holder: Form): string | undefined {
    if (!this.comments.has(holder)) {
      const file = this.resolver.files.all().find(({ source }) => source === holder.at?.source);
      if (file?.root && !this.comments.has(file.root))
        for (const found of commentsIn(file)) this.comments.set(...found);
    }
    return this.comments.get(holder);
  }

  private within(head: Form, path: Path): Pick<Setting, 'entries' | 'items' | 'tag'> {
    if (head.kind === Kind.Tag) return { tag: head.text.slice(1), items: [this.describe(head.items[0], path)] };
    if (!(head.kind & Kind.Collection)) return {};
    if (head.kind !== Kind.Map)
      return { items: head.items.map((item, index) => this.describe(item, [...path, index])) };
    const entries = new Map<string, Setting>();
    for (const [written, value] of entriesOf(head)) {
      const key = this.resolver.resolve(written);
      if (key.problems) continue;
      const text = keyOf(key);
      const shown = this.view.showsKey(path, key) || this.view.secrets?.strays.declared.has(text);
      const name = shown ? text : MASK + (entries.has(MASK) ? entries.size + 1 : '');
      entries.set(name, this.describe(value, [...path, text], written));
    }
    return { entries };
  }

  /** Follows an evaluated form through its tags. */
  private trace(form: Form, path: Path, passed = new Set<Form>()): Making {
    const { resolver } = this;
    if (!resolver.evaluator(form) || passed.has(form)) return PLAIN;
    const trace = (inner: Form | undefined): Making =>
      inner ? this.trace(inner, path, new Set([...passed, form])) : PLAIN;
    const tag = resolver.aeroTag(form);
    const argument = resolver.known(form.items[0]);
    const read = [...(resolver.reads.get(form) ?? [])].filter((name) => this.view.scrub(name) === name);
    switch (tag) {
      case 'env':
        return { ...PLAIN, variables: read };
      case 'envf':
        return { ...PLAIN, conversion: tag, parts: read.map(unsetVariable) };
      case 'join': {
        const items = (argument?.items ?? []).map((item) => this.describe(item, path));
        const selectors = items.flatMap((item) => item.selectors ?? []);
        return { ...PLAIN, conversion: tag, parts: variablesAmong(items), selectors, ...referredIn(items) };
      }
      case 'or':
        return this.firstOf(argument?.items ?? [], trace);
      case 'hostname':
      case 'user': {
        const taken = resolver.targets.get(form);
        const branches = argument?.kind === Kind.Map ? entriesOf(argument).map(([, branch]) => branch) : [];
        const others = branches.filter((branch) => branch !== taken).map((branch) => this.describe(branch, path));
        const making = trace(taken);
        return { ...making, others: [...making.others, ...others] };
      }
      case 'ref': {
        // The target's selectors are listed at its own place.
        const target = { ...trace(resolver.targets.get(form)), selectors: [], referred: true };
        return this.selected(target, argument?.items ?? [], ADDRESS, trace);
      }
      case 'include':
        return this.selected(trace(resolver.targets.get(form)), form.items, ADDRESS, trace);
      case 'merge':
        if (!this.merges.has(form)) this.merges.set(form, this.selected(PLAIN, argument?.items ?? [], path, trace));
        return this.merges.get(form) as Making;
      case 'profile':
        return trace(resolver.targets.get(form));
      case 'prop':
        return PLAIN;
      case undefined:
        return this.byUser(form, read, trace(form.items[0]));
      default:
        return { ...trace(form.items[0]), conversion: tag, sample: undefined };
    }
  }

  /** Adds the variables of the forms that lead to a value, and are no part of it. */
  private selected(making: Making, forms: readonly Form[], path: Path, trace: (form: Form) => Making): Making {
    const found = forms.flatMap((form) => {
      const { variables, parts, selectors = [] } = trace(form);
      return [
        ...(variables.length + parts.length > 0 ? variablesAmong([this.describe(form, path)]) : []),
        ...selectors,
      ];
    });
    return { ...making, selectors: [...found, ...(making.selectors ?? [])] };
  }

  /** The items of an `#or`, as far as the first that has a value. */
  private firstOf(items: readonly Form[], trace: (item: Form) => Making): Making {
    const heads = items.map((item) => this.resolver.known(item));
    const taken = heads.findIndex((head) => head && !(head.kind & (Kind.Nil | Kind.Invalid)) && head.value !== false);
    const tried = items.slice(0, taken < 0 ? undefined : taken + 1).map(trace);
    return {
      ...tried.find(({ conversion }) => conversion),
      ...referredIn(tried),
      variables: [...new Set(tried.flatMap(({ variables }) => variables))],
      parts: tried.flatMap(({ parts }) => parts),
      selectors: tried.flatMap(({ selectors = [] }) => selectors),
      readers: tried.flatMap(({ readers = [] }) => readers),
      others: tried.flatMap(({ others }) => others),
    };
  }

  private byUser(tag: Form, read: readonly string[], inner: Making): Making {
    const variables = [...new Set([...read, ...inner.variables, ...(this.resolver.head(tag).lacks ?? [])])];
    const making = {
      ...inner,
      variables: variables.filter((name) => !inner.parts.some((part) => part.variables.includes(name))),
    };
    const probe = variables.length > 0 ? this.prober.resolve(tag) : undefined;
    if (probe?.convertible || probe?.unset)
      return { ...making, readers: [tag.text.slice(1), ...(inner.readers ?? [])] };
    return { ...making, conversion: tag.text.slice(1), sample: probe && !probe.problems ? toText(probe) : undefined };
  }
}

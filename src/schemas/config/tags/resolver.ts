import { Kind } from '../../../edn/scan/kind.js';
import type { Source } from '../../../edn/text/source.js';
import type { Files } from '../sources/files.js';
import { failedEntry, failure, type Form, type Problem, sizeOf } from '../forms/form.js';
import { type ConfigOptions, profileName } from '../options.js';
import type { Environment } from '../sources/environment.js';

/** Gives what a tag stands for. */
export type Evaluate = (tag: Form, resolver: Resolver) => Form;

/** What the tags of one load work with. */
export interface Context {
  readonly options: ConfigOptions;
  readonly files: Files;
  readonly environment: Environment;
  /** Whether the schema has a secret. */
  readonly hasSecrets: boolean;
  readonly evaluatorOf: (tag: string, options: ConfigOptions) => Evaluate | undefined;
}

const DEFAULT_EXPANSION = 4_000_000;

/** Thrown to give up on a config that grows past its limit. */
export class Overrun extends Error {
  constructor(readonly problem: Problem) {
    super('the config grew past its limit');
  }
}

/**
 * Evaluates the tags of one load, each on demand and at most once. A mistake is a value, a failed form, so it counts
 * only if it ends up in the config. Results are shared, so the size of a config is known before it is written out.
 */
export class Resolver {
  readonly options: ConfigOptions;
  readonly files: Files;
  readonly environment: Environment;
  readonly profile: string;
  /** What each `#ref` and `#include` stands for, and the branch that each `#profile` and its like has taken. */
  readonly targets = new Map<Form, Form>();
  /** The variables that each tag has read. */
  readonly reads = new Map<Form, Set<string>>();
  /** The files that an `#include` has named by other tags. */
  readonly computedFiles = new Set<Source>();
  /** The forms that are being worked on, outermost first. */
  readonly trail: Form[] = [];

  private readonly expansion: number;
  private spent = 0;
  /** `undefined` stands for a result that is under way. */
  private readonly heads = new Map<Form, Form | undefined>();
  private readonly wholes = new Map<Form, Form | undefined>();

  constructor(readonly context: Context) {
    ({ options: this.options, files: this.files, environment: this.environment } = context);
    this.profile = profileName(this.options.profile);
    this.expansion = this.options.limits?.expansion ?? DEFAULT_EXPANSION;
    if (!(this.expansion >= 1)) throw new TypeError('limits.expansion must be at least 1');
  }

  /** The evaluator of a form, unless it is data or a tag for the schema. */
  evaluator(form: Form): Evaluate | undefined {
    return form.kind === Kind.Tag && !form.origin
      ? this.context.evaluatorOf(form.text.slice(1), this.options)
      : undefined;
  }

  /** The name of Aero's tag, if the form is one. */
  aeroTag(form: Form): string | undefined {
    const name = form.text.slice(1);
    return this.evaluator(form) && !Object.hasOwn(this.options.tags ?? {}, name) ? name : undefined;
  }

  /** What `head` gives, if that is known with no more evaluation. */
  known(form: Form): Form | undefined {
    return this.evaluator(form) ? this.heads.get(form) : form;
  }

  /** The tags that have been evaluated. */
  evaluated(): Iterable<Form> {
    return this.heads.keys();
  }

  /** Evaluates the form itself, but not the items of its result. So a reference can reach into an unfinished map. */
  head(form: Form): Form {
    const evaluate = this.evaluator(form);
    if (evaluate === undefined) return form;
    if (this.heads.has(form)) return this.heads.get(form) ?? this.cycle(this.trail.lastIndexOf(form));
    this.heads.set(form, undefined);
    this.trail.push(form);
    const head = evaluate(form, this);
    this.trail.pop();
    this.heads.set(form, head);
    return head;
  }

  /** The head of the form that a tag stands for. */
  follow(tag: Form, target: Form): Form {
    this.targets.set(tag, target);
    return this.head(target);
  }

  /** Evaluates the form and all within it. */
  resolve(form: Form): Form {
    const head = this.head(form);
    if (head.kind === Kind.Invalid) return { ...head, at: form.at };
    if (head.items.length === 0) return head;
    let whole = this.wholes.get(head);
    if (whole) return whole;
    this.trail.push(form);
    if (this.wholes.has(head)) {
      whole = this.cycle(this.trail.findIndex((outer) => (this.heads.get(outer) ?? outer) === head) + 1);
    } else {
      this.wholes.set(head, undefined);
      whole = this.resolveItems(head);
      this.wholes.set(head, whole);
    }
    this.trail.pop();
    return whole;
  }

  /** Whether the form waits for the one that is being evaluated. */
  isPending(form: Form): boolean {
    return this.trail.includes(form);
  }

  /** Counts the characters or entries that a tag is about to produce. */
  spend(amount: number, tag: Form): void {
    this.checkSize((this.spent += amount), tag);
  }

  private resolveItems(head: Form): Form {
    const items: Form[] = [];
    let size = head.text.length + head.items.length;
    let problems: Set<Problem> | undefined;
    for (const written of head.items) {
      const item = written.items.length === 0 ? written : this.resolve(written);
      items.push(item);
      size += sizeOf(item);
      if (item.problems === undefined) continue;
      problems ??= new Set();
      for (const problem of item.problems) problems.add(problem);
    }
    this.checkSize(size, head);
    for (let index = 0; problems && head.kind === Kind.Map && index < items.length; index += 2) {
      if (items[index].problems) items.splice(index, 2, ...failedEntry(items[index].problems));
    }
    return { ...head, items, origin: head.origin ?? head, size, problems: problems && [...problems] };
  }

  private checkSize(size: number, form: Form): void {
    if (size <= this.files.size + this.expansion) return;
    const message = `references, includes and other tags add more than ${this.expansion} characters (limits.expansion)`;
    throw new Overrun({ code: 'limit', form, say: () => message });
  }

  /** The failure of the forms on the trail from this index on, which wait for each other. */
  private cycle(from: number): Form {
    const tags = this.trail.slice(from).filter((form) => this.evaluator(form));
    const direct = tags.filter(({ text }) => text === '#ref' || text === '#include');
    const links = direct.length > 0 ? direct : tags;
    return failure('cycle', links[links.length - 1], (view) => {
      const named = links.slice(0, 8).map((link) => view.quote(link));
      if (links.length === 1) return `a cycle: ${named[0]} needs its own value`;
      return `a cycle: ${named.join(' → ')}${links.length > 8 ? ' → …' : ''} → ${named[0]}`;
    });
  }
}

import { dirname, isAbsolute, join } from 'node:path';
import { nearest } from '../../../combinators/keys/suggest.js';
import { Kind } from '../../../edn/scan/kind.js';
import { MASK } from '../../../edn/text/source.js';
import { entriesOf, failed, type Form, madeBy, NIL, type Problem, type Site, type View } from '../forms/form.js';
import { indexOf, keyOf } from '../forms/keys.js';
import { locationOf } from '../options.js';
import type { Resolver } from './resolver.js';
import { refuse } from './arguments.js';

/** Where an include looks for a file, in order. */
export function includePaths(tag: Form, name: string, { options }: Resolver): string[] {
  if (isAbsolute(name)) return [name];
  const roots = options.includeRoots?.map((root) => locationOf(root).path) ?? [];
  const folders = [...roots, dirname((tag.at as Site).source.file as string)];
  return [...new Set(folders.map((folder) => join(folder, name)))];
}

export function include(tag: Form, name: Form, resolver: Resolver): Form {
  if (name.kind !== Kind.String) return refuse(tag, name, "a file's path in a string");
  const paths = includePaths(tag, name.value as string, resolver);
  const file = resolver.files.openFirst(paths);
  if ('source' in file) {
    if (name !== tag.items[0]) resolver.computedFiles.add(file.source);
    if (file.root) return resolver.follow(tag, file.root);
    return madeBy(tag, { ...NIL, reason: 'the included file is empty' });
  }
  if (file.missing && resolver.options.allowMissingIncludes) {
    return madeBy(tag, { ...NIL, unset: true, standsIn: true, reason: 'the included file does not exist' });
  }
  const say = (view: View): string => {
    if (view.hides(name)) return `can't include ${MASK}: ${file.cause}`;
    if (!file.missing || paths.length === 1) return `can't include ${file.path}: ${file.cause}`;
    return `can't include ${name.value as string}: ${file.cause}; looked for ${paths.join(', ')}`;
  };
  return failed([{ code: 'file', form: awaiting(tag, [name]), say, missing: file.missing }]);
}

/** The tag, for a problem that may go away once the variables that these forms lack are set. */
function awaiting(tag: Form, parts: readonly Form[]): Form {
  const part = parts.find(({ lacks }) => lacks);
  return part ? { ...tag, origin: tag, lacks: part.lacks, note: part.note ?? part.reason } : tag;
}

/** The form under one step of a path. If a key of the map has failed, so has the search for one that is not there. */
function lookUp(holder: Form, step: Form, resolver: Resolver): Form | undefined {
  if (holder.kind & Kind.Sequence) return step.kind === Kind.Integer ? holder.items[step.value as number] : undefined;
  if (holder.kind !== Kind.Map) return undefined;
  const wanted = keyOf(step);
  const { plain, computed } = indexOf(holder);
  if (plain.has(wanted)) return plain.get(wanted);
  let unknown: Form | undefined;
  for (const [written, value] of computed) {
    if (resolver.isPending(written)) continue;
    const key = resolver.resolve(written);
    if (key.problems) unknown = failed(key.problems);
    else if (keyOf(key) === wanted) return value;
  }
  return unknown;
}

function missingReference(tag: Form, steps: readonly Form[], index: number, holder: Form): Problem {
  const say = (view: View): string => {
    const route = (count: number): string => {
      const shown = steps.slice(0, count).map((step) => view.show(step));
      return `[${shown.join(' ')}]`;
    };
    const step = view.show(steps[index]);
    const keys = holder.kind === Kind.Map ? entriesOf(holder).map(([key]) => key) : [];
    const visible = keys.filter((key) => key.kind & (Kind.Keyword | Kind.String) && !view.hides(key));
    const meant = nearest(step, visible.map(keyOf));
    const place = index === 0 ? 'the top of this file' : route(index);
    return `nothing is at ${route(steps.length)}: ${place} has no ${step}${meant ? `; did you mean ${meant}?` : ''}`;
  };
  return { code: 'reference', form: awaiting(tag, steps), say, missing: true };
}

export function ref(tag: Form, path: Form, resolver: Resolver): Form {
  if (!(path.kind & Kind.Sequence)) return refuse(tag, path, 'a path in a vector, such as [:db :host]');
  let target = resolver.files.rootOf((tag.at as Site).source);
  for (const [index, step] of path.items.entries()) {
    let holder = resolver.head(target);
    // A path passes through the tags that are left to the schema.
    for (const passed = new Set<Form>(); holder.kind === Kind.Tag && !passed.has(holder);) {
      passed.add(holder);
      holder = resolver.head(holder.items[0]);
    }
    if (holder.kind === Kind.Invalid || holder.standsIn) return holder;
    const next = lookUp(holder, step, resolver);
    if (next === undefined) return failed([missingReference(tag, path.items, index, holder)]);
    target = next;
  }
  return resolver.follow(tag, target);
}

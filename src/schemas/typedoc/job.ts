// What the plugin and the process that runs the user's modules say to each other, as JSON.
import type { PageOptions } from '../docs/outline/outline.js';

/** TypeDoc's highlighter knows EDN under this name. */
export const HIGHLIGHT_LANGUAGE = 'clojure';

/** The results have a file descriptor of their own, since the user's modules may print. */
export const RESULTS_FD = 3;

/** The schemas must come from the plugin's own copy of this package, even where `paths` lead to another. */
export const OWN_PACKAGE = /^edn-codec(\/|$)/;

/** A module of the user's project, as JavaScript. */
export interface Module {
  readonly source: string;
  /** The URL of each of its imports that is another such module. */
  readonly imports: Readonly<Record<string, string>>;
}

/** By URL. */
export type Modules = Readonly<Record<string, Module>>;

export interface Compiled {
  readonly modules: Modules;
  /** The descriptions that were JSDoc comments. */
  readonly comments: readonly string[];
}

export interface HookData {
  readonly modules: Modules;
  /** Whether {@link OWN_PACKAGE} is to be this copy, and not the one that the modules would find. */
  readonly usesThisCopy?: boolean;
}

/** Where to find a schema. */
export interface Target {
  readonly url: string;
  /** The export, then any members of namespaces. */
  readonly names: readonly string[];
  readonly title: string;
}

export interface Job extends Compiled {
  readonly descriptions: PageOptions['descriptions'];
  readonly targets: readonly Target[];
}

export type Result = { readonly markdown: string } | { readonly problem: string };

// Node's module hooks, which serve the user's TypeScript from its compiled text.
import { createRequire, type InitializeHook, type LoadHook, type ResolveHook } from 'node:module';
import { pathToFileURL } from 'node:url';
import { type HookData, type Modules, OWN_PACKAGE } from './job.js';

let modules: Modules = {};
let usesThisCopy = false;

export const initialize: InitializeHook<HookData> = (given) => {
  ({ modules, usesThisCopy = false } = given);
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  if (Object.hasOwn(modules, specifier)) return { url: specifier, shortCircuit: true };
  if (usesThisCopy && OWN_PACKAGE.test(specifier)) return next(specifier, { ...context, parentURL: import.meta.url });
  const { parentURL = '' } = context;
  if (!Object.hasOwn(modules, parentURL)) return next(specifier, context);
  const { imports } = modules[parentURL];
  if (Object.hasOwn(imports, specifier)) return { url: imports[specifier], shortCircuit: true };
  try {
    return await next(specifier, context);
  } catch {
    // A project for CommonJS or a bundler may import a folder, such as `fp-ts/Either`.
    return { url: pathToFileURL(createRequire(parentURL).resolve(specifier)).href, shortCircuit: true };
  }
};

export const load: LoadHook = (url, context, next) =>
  Object.hasOwn(modules, url)
    ? { format: 'module', source: modules[url].source, shortCircuit: true }
    : next(url, context);

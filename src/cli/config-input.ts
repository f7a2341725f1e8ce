// What the commands that read a config share: its layers, and the options of `loadConfig`.
import type { Command } from 'commander';
import type { ConfigLayer, ConfigOptions, ConfigSurvey } from '../schemas/config/index.js';
import { WrongCall } from './failure.js';
import { bytesOf, nameOf, orStdin, refuseCirru, STDIN } from './input.js';
import { type Library, loadOptions, ownLibrary } from './user-module.js';

export interface ConfigFlags {
  readonly options?: string;
  readonly includeRoot?: readonly string[];
}

export function addConfigOptions(command: Command): Command {
  const add = (folder: string, earlier: readonly string[] = []): string[] => [...earlier, folder];
  return command
    .option('--options <module#export>', "loadConfig's options, such as tags and profiles, from a module")
    .option('--include-root <folder>', 'where #include looks first; may be repeated', add);
}

/** For a command that was called without `--config`. */
export function refuseConfigFlags({ options, includeRoot }: ConfigFlags): void {
  if (options !== undefined || includeRoot) throw new WrongCall('--options and --include-root go with --config');
}

/** The options, and the copy of this package whose values their tags take and give. */
export async function loadConfigOptions(flags: ConfigFlags): Promise<{ options: ConfigOptions; library: Library }> {
  const { options, library } = flags.options ? await loadOptions(flags.options) : { options: {}, library: ownLibrary };
  if (!flags.includeRoot) return { options, library };
  return { options: { ...options, includeRoots: [...flags.includeRoot, ...(options.includeRoots ?? [])] }, library };
}

export async function layersOf(files: readonly string[]): Promise<ConfigLayer[]> {
  refuseCirru('a config', files);
  const layers: ConfigLayer[] = [];
  for (const file of orStdin(files)) {
    layers.push(file === STDIN ? { path: nameOf(file), text: await bytesOf(file, {}) } : file);
  }
  return layers;
}

/** `library` is that of the schema which the survey will be used with, if there is one. */
export async function surveyFiles(
  files: readonly string[],
  flags: ConfigFlags,
  library?: Library,
): Promise<ConfigSurvey> {
  const loaded = await loadConfigOptions(flags);
  const { surveyConfig } = await (library ?? loaded.library)('edn-codec/config');
  return surveyConfig(await layersOf(files), loaded.options);
}

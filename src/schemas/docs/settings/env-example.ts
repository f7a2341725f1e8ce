import type { Decoder } from '../../../combinators/core/schema.js';
import { string } from '../../../combinators/scalars/scalars.js';
import { parse } from '../../../edn/parse-stringify.js';
import { stringLiteral } from '../../../edn/write/literals.js';
import { Catalog } from '../catalog/catalog.js';
import { ownDocOf } from '../catalog/ready-made.js';
import { inOneLine } from '../outline/describe.js';
import type { PageOptions } from '../outline/outline.js';
import { plainText, wrapped } from '../outline/phrases.js';
import { hintFor, orError } from '../samples/place.js';
import { holdsPlaceholder, isPlaceholder } from '../samples/placeholder.js';
import { Sampler } from '../samples/sampler.js';
import { agreeing } from './defaults.js';
import { pathOf, type Reading } from './places.js';
import { Settings } from './settings.js';
import { type Variable, variablesOf } from './variables.js';

const NAME = /^[\w.-]+$/;
const AERO_CONVERSIONS = [undefined, 'long', 'double', 'boolean', 'keyword'];

/** No schema says what a part of a text is, but the end of its variable's name may. */
const PARTS = new Map(Object.entries({ port: '8080', host: 'example.com', domain: 'example.com' }));

/** The text that a variable must have to give this element, if one does. */
function variableText(edn: string, { setting, overrides }: Reading): string | undefined {
  const conversion = overrides ? undefined : setting?.conversion;
  if (conversion === 'read-edn') return edn;
  if (!AERO_CONVERSIONS.includes(conversion)) return undefined;
  const scalar = edn.replace(/^#(inst|uuid) /, '');
  if (/^["\\]/.test(scalar)) return parse(scalar) as string;
  if (/^#?[([{]/.test(scalar)) return edn;
  return /^#|^nil$/.test(scalar) ? undefined : scalar.replace(/^:|(?<=^-?[\d.]+)[NM]$/, '');
}

/** As dotenv reads it back. It has no escapes but `\n` within double quotes. */
function quoted(text: string): string | undefined {
  if (/^[\w.,:/@+=-]*$/.test(text)) return text;
  if (/(?!\n)[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]|\\$/u.test(text)) return undefined;
  if (text.includes('\n')) return /["\\]/.test(text) ? undefined : `"${text.replaceAll('\n', '\\n')}"`;
  const quote = ["'", '`'].find((mark) => !text.includes(mark));
  return quote && quote + text + quote;
}

/** EDN text for a variable that must be set. */
function madeUp(
  { name, isSecret: secret }: Variable,
  { place, isPart }: Reading,
  sampler: Sampler,
): string | undefined {
  const hint = hintFor(name.toLowerCase().split('_').at(-1) as string);
  const schema = isPart ? undefined : place.schema;
  const core = place.schema && sampler.catalog.coreOf(place.schema);
  const isNumber = core?.kind === 'int' || core?.kind === 'double';
  if (!schema && !secret) return stringLiteral(PARTS.get(hint) ?? (isNumber ? '1' : hint));
  const text = orError(() => sampler.textOf(schema ?? string(), { hint, secret }));
  if (typeof text !== 'string') return undefined;
  const isMarked =
    core?.kind === 'string' && text !== 'nil' ? isPlaceholder(parse(text) as string, core) : holdsPlaceholder(text);
  // Any other value would be a secret that everyone knows, and that nothing warns of.
  return !secret || isMarked ? text : undefined;
}

function assignment(variable: Variable, sampler: Sampler): string {
  const { name, readings } = variable;
  if (!NAME.test(name)) return comment(`${name} is a name that only the environment itself can set.`).join('\n');
  const main = agreeing(readings).at(-1) as Variable['readings'];
  const reading = main.find(({ isPart }) => !isPart) ?? main[0];
  const isRequired = readings.every(({ fallback }) => fallback === 'required');
  const { fallback } = reading;
  const edn = isRequired ? madeUp(variable, reading, sampler) : typeof fallback === 'object' && fallback.code;
  const text = edn ? variableText(edn, reading) : undefined;
  const value = text === undefined ? undefined : quoted(text);
  return isRequired && value ? `${name}=${value}` : `# ${name}=${value ?? ''}`;
}

function comment(text: string | undefined): string[] {
  return wrapped(text ?? '').map((line) => `# ${line}`);
}

function explanation({ targets, defaults, profiles, isSecret }: Variable, catalog: Catalog): string[] {
  const field = targets.flatMap(({ place }) => [...place.fields]).at(0);
  const deprecated = field?.schema.node.deprecated;
  const keys = targets.map(({ place, isPart }) => {
    if (isPart) return `Part of ${pathOf(place)}`;
    return `Sets ${pathOf(place)}${place.schema ? `: ${inOneLine(place.schema, catalog)}` : ''}`;
  });
  const words = defaults.map(plainText).join('; ');
  const presence = typeof defaults[0][0] === 'string' ? words[0].toUpperCase() + words.slice(1) : `Default: ${words}`;
  return [
    field && ownDocOf(field.schema),
    deprecated === undefined ? undefined : `Deprecated: ${deprecated}`,
    ...keys,
    [`${presence}.`, isSecret ? 'Secret.' : [], profiles === undefined ? [] : `Read in ${profiles}.`].flat().join(' '),
  ].flatMap(comment);
}

/**
 * The text of a commented `.env.example`, which the option `envFiles` of `loadConfig` reads. A required variable has an
 * example or a placeholder. The others are commented out, with their defaults, so that the file changes no setting.
 *
 * @example
 * writeFileSync('.env.example', toEnvExample(configSchema, { config: surveyConfig('config.edn') }));
 */
export function toEnvExample(schema: Decoder<unknown>, { config }: Pick<PageOptions, 'config'> = {}): string {
  const catalog = new Catalog(schema);
  const sampler = new Sampler(catalog, 'file');
  const variables = variablesOf(new Settings(catalog, schema, config), catalog);
  const entries = variables.map((variable) => [...explanation(variable, catalog), assignment(variable, sampler)]);
  const paragraphs = [comment(schema.node.doc), ...(entries.length > 0 ? entries : [comment('No variable is read.')])];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}

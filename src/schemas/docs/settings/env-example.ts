import type { Decoder } from '../../../combinators/core/schema.js';
import { string } from '../../../combinators/scalars/scalars.js';
import { parse } from '../../../edn/parse-stringify.js';
import { Catalog } from '../catalog/catalog.js';
import { ownDocOf } from '../catalog/ready-made.js';
import { inOneLine } from '../outline/describe.js';
import type { PageOptions } from '../outline/outline.js';
import { plainText, wrapped } from '../outline/phrases.js';
import { hintFor, orError } from '../samples/place.js';
import { Sampler } from '../samples/sampler.js';
import { agreeing, pathOf } from './defaults.js';
import { type Reading, Settings } from './settings.js';
import { type Variable, variablesOf } from './variables.js';

const NAME = /^[\w.-]+$/;
const AERO_CONVERSIONS = [undefined, 'long', 'double', 'boolean', 'keyword'];

/** The text that a variable must have to give this element, if one does. */
function variableText(edn: string, { setting, overrides }: Reading): string | undefined {
  const conversion = overrides ? undefined : setting?.conversion;
  if (conversion === 'read-edn') return edn;
  if (!AERO_CONVERSIONS.includes(conversion)) return undefined;
  const scalar = edn.replace(/^#(inst|uuid) /, '');
  if (/^["\\]/.test(scalar)) return parse(scalar) as string;
  return /^[#([{]|^nil$/.test(scalar) ? undefined : scalar.replace(/^:|(?<=^-?[\d.]+)[NM]$/, '');
}

/** As dotenv reads it back. It has no escapes but `\n` within double quotes. */
function quoted(text: string): string | undefined {
  if (/^[\w.,:/@+=-]*$/.test(text)) return text;
  if (/(?!\n)[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]|\\$/u.test(text)) return undefined;
  if (text.includes('\n')) return /["\\]/.test(text) ? undefined : `"${text.replaceAll('\n', '\\n')}"`;
  const quote = ["'", '`'].find((mark) => !text.includes(mark));
  return quote && quote + text + quote;
}

function assignment({ name, readings, isSecret }: Variable, sampler: Sampler): string {
  const [reading] = agreeing(readings).at(-1) as Variable['readings'];
  const { fallback, place, isPart } = reading;
  const isRequired = readings.every((each) => each.fallback === 'required');
  const options = { hint: hintFor(name.toLowerCase().split('_').at(-1) as string), secret: isSecret };
  const sample = (): string => sampler.textOf(isPart || !place.schema ? string() : place.schema, options);
  const edn = typeof fallback === 'object' ? fallback.code : isRequired && orError(sample);
  const text = typeof edn === 'string' ? variableText(edn, reading) : undefined;
  const value = text === undefined ? undefined : quoted(text);
  if (!NAME.test(name)) return comment(`${name} is a name that only the environment itself can set.`).join('\n');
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
  const [[first]] = defaults;
  const isPlain = defaults.length === 1 && typeof first === 'string';
  const presence = isPlain
    ? `${first[0].toUpperCase()}${first.slice(1)}.`
    : `Default: ${defaults.map(plainText).join('; ')}.`;
  return [
    field && ownDocOf(field.schema),
    deprecated === undefined ? undefined : `Deprecated: ${deprecated}`,
    ...keys,
    [presence, isSecret ? 'Secret.' : [], profiles === undefined ? [] : `Read in ${profiles}.`].flat().join(' '),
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

import { parseEDNString } from 'edn-data';

const asTag = (tag: string) => [tag, (value: unknown) => ({ tag, value })];
const tagHandlers = { uuid: String, ...Object.fromEntries(['ui/click', 'ui/key', 'ui/scroll'].map(asTag)) };

/** edn-data, set to give the plain data that zod takes. */
export function plainEdnData(text: string): unknown {
  return parseEDNString(text, { mapAs: 'object', keywordAs: 'string', listAs: 'array', tagHandlers });
}

// Titles, descriptions and defaults.
import type { Any } from '../../../combinators/core/codec.js';
import { noted } from '../../../combinators/core/schema.js';
import { decode, decodeOrThrow } from '../../../combinators/decode.js';
import { type Call, chainOf, type Form, isSet, type Properties, referent, textOf, type Translation } from './forms.js';

export function described(schema: Any, properties: Properties, translation: Translation): Any {
  const [title, description] = [':title', ':description'].map((name) => {
    const form = properties.get(name);
    if (form && typeof form.value !== 'string' && form.value !== null)
      translation.refuse(form, `${name} must be a string`);
    return typeof form?.value === 'string' ? form.value : undefined;
  });
  const documented = description === undefined ? schema : schema.doc(description);
  return title === undefined ? documented : titled(documented, title);
}

/** The description that it has by now is that of the named type, and not of one use. */
export function titled(schema: Any, name: string): Any {
  return noted(schema, { name, typeDoc: schema.node.doc });
}

function defaultHolder(call: Call): Form | undefined {
  return referent(call) ?? (call.type === ':maybe' || call.type === ':and' ? call.children[0] : undefined);
}

/** The schema of a map's key, with the default that its entry or its own form has. */
export function defaulted(schema: Any, entry: Properties, form: Form, translation: Translation): Any {
  const all = [entry, ...chainOf(form, defaultHolder).map(({ properties }) => properties)];
  const properties = all.find((each) => each.has(':default') || each.has(':default/fn'));
  if (properties === undefined) return schema;
  const given = properties.get(':default');
  if (given === undefined) {
    return translation.refuse(
      properties.get(':default/fn') as Form,
      "a default's function can't be carried over; give a :default",
    );
  }
  // Malli leaves an optional key absent, so such a `nil` need not fit.
  if (given.value === null && isSet(entry, ':optional')) return schema;
  const text = textOf(given);
  // A recursive schema can't decode anything yet.
  translation.finally(() => {
    const decoded = decode(schema, text);
    if (decoded._tag === 'Left')
      translation.refuse(given, `the default does not fit: ${decoded.left.issues[0].message}`);
  });
  return noted(schema, { default: { value: () => decodeOrThrow(schema, text), text: () => text } });
}

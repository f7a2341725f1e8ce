/** The tags that Aero defines, without their `#`. Apart from their evaluators, which need Node's modules. */
export const AERO_TAG_NAMES: ReadonlySet<string> = new Set(
  'or profile hostname user merge ref include env envf prop join long double boolean keyword read-edn'.split(' '),
);

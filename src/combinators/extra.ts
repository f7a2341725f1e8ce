/** With `unknownKeys: 'keep'`, the property under which a decoded object holds its undeclared entries, as an `EdnMap`. */
export const extra: unique symbol = Symbol.for('edn-codec.extra');

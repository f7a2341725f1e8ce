import { charLiteral, floatLiteral, stringLiteral } from '../../../edn/write/literals.js';
import { isKeywordText, isSymbolText } from '../../../edn/text/names.js';
import { isCharText } from '../../../edn/values/values.js';
import type { SchemaNode } from '../../../combinators/core/node.js';

// Each function here gives the EDN literal that a text stands for, or `undefined`. Only what a pattern has
// matched becomes a token, so no text can turn into syntax.

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(e[+-]?\d+)?$/i;

/** Always decimal: EDN would read `042` as octal. */
export function integerLiteral(text: string): string | undefined {
  return /^[+-]?\d+$/.test(text) ? text.replace(/^(?:\+|(-))?0*(?=\d)/, '$1') : undefined;
}

function decimalDigits(text: string): string | undefined {
  const parts = DECIMAL.exec(text);
  if (parts === null) return undefined;
  const [, sign, whole, fraction, exponent = ''] = parts;
  return `${sign}${integerLiteral(whole) ?? 0}${fraction ? `.${fraction}` : ''}${exponent}`;
}

/** An integer stays one, so that the decoder refuses to round it. */
export function numberLiteral(text: string): string | undefined {
  return Number.isFinite(Number(text)) ? decimalDigits(text) : undefined;
}

export function booleanLiteral(text: string): string | undefined {
  return /^(true|false)$/i.test(text) ? text.toLowerCase() : undefined;
}

/** A digit as a boolean. */
export function digitLiteral(text: string): string | undefined {
  return /^[01]$/.test(text) ? `${text === '1'}` : undefined;
}

/** The literal for a variable's text, where a schema of this kind takes something other than a string. */
export function literalFor(node: SchemaNode, text: string): string | undefined {
  switch (node.kind === 'enum' || node.kind === 'instance' ? node.type : node.kind) {
    case 'float':
      return numberLiteral(text) && floatLiteral(Number(text));
    case 'int':
    case 'bigint':
      return integerLiteral(text);
    case 'double':
      return numberLiteral(text);
    case 'decimal':
      return decimalDigits(text)?.concat('M');
    case 'ratio':
      return /^[+-]?\d+\/\d+$/.test(text) ? text : integerLiteral(text);
    case 'boolean':
      return booleanLiteral(text);
    case 'keyword':
      return isKeywordText(text) ? `:${text}` : undefined;
    case 'symbol':
      return isSymbolText(text) ? text : undefined;
    case 'char':
      return isCharText(text) ? charLiteral(text) : undefined;
    case 'inst':
    case 'timestamp':
      return `#inst ${stringLiteral(text)}`;
    case 'uuid':
      return `#uuid ${stringLiteral(text)}`;
    case 'literal':
      if (node.kind !== 'literal' || typeof node.value === 'string') return undefined;
      return typeof node.value === 'number' ? numberLiteral(text) : booleanLiteral(text);
    default:
      return undefined;
  }
}

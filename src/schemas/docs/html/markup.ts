import { type TokenKind, tokens } from '../../../edn/read/tokens.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** An element around content that is markup already. Attributes that are `undefined` are left out. */
export function element(name: string, attributes: Record<string, string | undefined>, ...content: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escape(value)}"`,
  );
  return `<${name}${written.join('')}>${content.join('')}</${name}>`;
}

const CLASSES: Partial<Record<TokenKind, string>> = {
  keyword: 'keyword',
  string: 'string',
  char: 'string',
  tag: 'tag',
  symbol: 'symbol',
  nil: 'number',
  boolean: 'number',
  integer: 'number',
  float: 'number',
  decimal: 'number',
  ratio: 'number',
};

/** Valid EDN as markup, with a class on each token that has a colour. */
export function highlight(text: string): string {
  let markup = '';
  let position = 0;
  const open = [{ isMap: false, elements: 0 }];
  for (let rest = tokens(text); rest.first.kind !== 'end'; rest = rest.rest) {
    const token = rest.first;
    const around = open[open.length - 1];
    const isKey = around.isMap && around.elements % 2 === 0;
    if (token.kind !== 'tag') around.elements++;
    if (/[([{]/.test(token.kind)) open.push({ isMap: token.kind === '{', elements: 0 });
    if (/[)\]}]/.test(token.kind)) open.pop();
    const name = isKey && token.kind === 'keyword' ? 'key' : CLASSES[token.kind];
    if (name === undefined) continue;
    markup += escape(text.slice(position, token.start)) + element('span', { class: name }, escape(token.text));
    position = token.end;
  }
  return markup + escape(text.slice(position));
}

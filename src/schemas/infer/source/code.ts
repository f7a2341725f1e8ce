import { visible } from '../../../edn/text/source.js';

/** Source text that is not yet broken into lines. An array is its parts, one after another. */
export type Code = string | readonly Code[] | Bracketed | Union | Property | Reference;

/** Items between brackets: on one line if they fit, or else one to a line. */
interface Bracketed {
  readonly brackets: '()' | '[]' | '{}' | '<>';
  readonly items: readonly Code[];
  readonly separator: ',' | ';';
}

/** The members of a union type: on one line if they fit, or else one to a line. */
interface Union {
  readonly members: readonly Code[];
}

/** An entry of an object, which is short for one whose value is the constant of its name. */
interface Property {
  readonly key: string;
  readonly value: Code;
}

/** Code that is written in place, unless it has been given an identifier. */
export interface Reference {
  readonly id: number;
  readonly code: Code;
  identifier?: string;
}

const WIDTH = 100;

export function bracketed(brackets: Bracketed['brackets'], items: readonly Code[], separator: ',' | ';' = ','): Code {
  return { brackets, items, separator };
}

export function call(callee: string, ...parameters: Code[]): Code {
  return [callee, bracketed('()', parameters)];
}

/** A string literal. Line breaks and what can't be seen are escaped. */
export function quote(text: string): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  return mark + visible(text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`).replaceAll('\n', '\\n')) + mark;
}

export function propertyKey(name: string): string {
  return /^[a-z_$][\w$]*$/i.test(name) ? name : quote(name);
}

/** An object literal, without the entries that have no code. */
export function object(entries: readonly (readonly [string, Code | undefined])[]): Code {
  const items = entries.flatMap(([name, code]): Code[] => {
    // Written plainly, `__proto__` would set the prototype.
    const key = name === '__proto__' ? `[${quote(name)}]` : propertyKey(name);
    return code === undefined ? [] : [{ key, value: code }];
  });
  return bracketed('{}', items);
}

function isParts(code: Code): code is readonly Code[] {
  return Array.isArray(code);
}

function partsOf({ key, value }: Property): Code {
  return typeof value === 'object' && 'id' in value && value.identifier === key ? value : [`${key}: `, value];
}

function expand(reference: Reference): string {
  return reference.identifier ?? oneLine(reference.code);
}

export function oneLine(code: Code, show: (reference: Reference) => string = expand): string {
  if (typeof code === 'string') return code;
  if (isParts(code)) return code.map((part) => oneLine(part, show)).join('');
  if ('id' in code) return show(code);
  if ('key' in code) return oneLine(partsOf(code), show);
  if ('members' in code) return code.members.map((member) => oneLine(member, show)).join(' | ');
  const { brackets, items, separator } = code;
  const padding = brackets === '{}' && items.length > 0 ? ' ' : '';
  return brackets[0] + padding + items.map((item) => oneLine(item, show)).join(`${separator} `) + padding + brackets[1];
}

/** A call whose last argument is an object, or a function, stays open on its line: `mapOf({`. */
function hugs({ brackets, items }: Bracketed): boolean {
  const last = items.at(-1) ?? '';
  const opensBlock = typeof last === 'object' && ('brackets' in last || (isParts(last) && last[0] === '() => '));
  return brackets === '()' && opensBlock && items.slice(0, -1).every((item) => typeof item === 'string');
}

/** Breaks code into lines, much as Prettier would. */
export function layOutCode(whole: Code): string {
  const lines: string[] = [];
  let line = '';
  const breakLine = (indent: string): void => {
    lines.push(line.trimEnd());
    line = indent;
  };
  // `after` is the width of what must follow on the same line.
  const put = (code: Code, indent: string, after: number): void => {
    const flat = oneLine(code);
    if (typeof code === 'string' || line.length + flat.length + after <= WIDTH) line += flat;
    else if (isParts(code)) putParts(code, indent, after);
    else if ('key' in code) put(partsOf(code), indent, after);
    else if ('members' in code) putMembers(code, indent);
    else if ('items' in code) putItems(code, indent, after);
    else put(code.identifier ?? code.code, indent, after);
  };
  const putParts = (parts: readonly Code[], indent: string, after: number): void => {
    const flats = parts.map((part) => oneLine(part));
    parts.forEach((part, index) => {
      const [flat, next] = [flats[index], flats[index + 1]];
      const follows = next?.startsWith('.') ? 0 : (next?.length ?? 0) + (index >= parts.length - 2 ? after : 0);
      // A method's call that would fit on a line of its own gets one, unless it opens an object.
      const room = WIDTH - flat.length - follows;
      if (/^\.\w+\((?!\{)/.test(flat) && line.length > room && indent.length + 2 <= room) breakLine(`${indent}  `);
      put(part, indent, follows);
    });
  };
  const putMembers = ({ members }: Union, indent: string): void => {
    // As an item between brackets, the union has a line of its own already.
    const own = line === indent ? indent : `${indent}  `;
    for (const member of members) {
      if (line !== own) breakLine(own);
      line += '| ';
      put(member, `${own}  `, 1);
    }
  };
  const putItems = (code: Bracketed, indent: string, after: number): void => {
    const { brackets, items, separator } = code;
    line += brackets[0];
    if (hugs(code)) {
      for (const item of items.slice(0, -1)) line += `${oneLine(item)}, `;
      put(items[items.length - 1], indent, after + 1);
    } else if (items.length > 0) {
      items.forEach((item, index) => {
        breakLine(`${indent}  `);
        put(item, `${indent}  `, 1);
        // Type arguments take no trailing comma.
        if (brackets !== '<>' || index < items.length - 1) line += separator;
      });
      breakLine(indent);
    }
    line += brackets[1];
  };
  put(whole, '', 0);
  return [...lines, line].join('\n');
}

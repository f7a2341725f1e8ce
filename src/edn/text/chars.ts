/** Character codes. A `const enum`, because V8 does not fold imported constants into hot loops. */
export const enum Code {
  Tab = 9,
  Newline = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Hash = 35,
  OpenParen = 40,
  CloseParen = 41,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  Semicolon = 59,
  At = 64,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  Caret = 94,
  Underscore = 95,
  LowerA = 97,
  LowerE = 101,
  LowerF = 102,
  LowerN = 110,
  LowerR = 114,
  LowerT = 116,
  LowerU = 117,
  LowerZ = 122,
  OpenBrace = 123,
  CloseBrace = 125,
  Delete = 127,
  ByteOrderMark = 0xfeff,
  /** Past the end of the text. */
  End = 0x10000,
  /** In place of an element's first character: its collection has closed. */
  Closed = -1,
}

/** What a character means to the scanner, as bit flags. */
export const enum Role {
  Blank = 1,
  Delimiter = 2,
  Closer = 4,
  /** May begin a comment, a discard or metadata; or marks the end of the window. */
  Aside = 8,
  /** Makes a name worth a closer look. */
  Unusual = 16,
}

function allRoles(): Uint8Array {
  const roles = new Uint8Array(Code.End + 1).fill(Role.Unusual, Code.Delete + 1, Code.End);
  const mark = (chars: string, role: Role): void => {
    for (const char of chars) roles[char.charCodeAt(0)] = role;
  };
  // The comma, and Java's whitespace, which leaves out the no-break spaces.
  mark('\t\n\v\f\r\x1c\x1d\x1e\x1f ,\u1680\u2028\u2029\u205f\u3000', Role.Blank | Role.Delimiter);
  roles.fill(Role.Blank | Role.Delimiter, 0x2000, 0x200b);
  mark('"([{\\', Role.Delimiter);
  mark(')]}', Role.Closer | Role.Delimiter);
  mark(';^', Role.Aside | Role.Delimiter);
  mark('#', Role.Aside);
  mark('@', Role.Aside | Role.Unusual);
  mark(':/`~\u2007', Role.Unusual);
  roles[Code.End] = Role.Closer | Role.Delimiter;
  return roles;
}

export const ROLES = allRoles();

export function roleOf(code: number): Role {
  return ROLES[code];
}

// eslint-disable-next-line @typescript-eslint/unbound-method -- it is called on a string
const { charCodeAt } = String.prototype;

/** V8 has a dozen kinds of string. Where it has seen five, `text.charCodeAt` looks the method up for each character. */
export function unitAt(text: string, index: number): number {
  return charCodeAt.call(text, index);
}

/** One `charCodeAt` past the end makes V8 give up its fast path at that site for good. */
export function codeAt(text: string, index: number): number {
  return index < text.length ? unitAt(text, index) : Code.End;
}

export function isDigit(code: number): boolean {
  return code >= Code.Zero && code <= Code.Nine;
}

/** Where the symbol-like token that goes on at `from` ends. */
export function tokenEnd(text: string, from: number): number {
  let end = from;
  while (!(ROLES[codeAt(text, end)] & Role.Delimiter)) end++;
  return end;
}

/** For a pattern with large classes such as `\p{L}`: as literals, those took a tenth of the time to import the library. */
export function unicodePattern(source: string): RegExp {
  return new RegExp(source, 'gu');
}

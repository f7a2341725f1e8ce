// Statements that read one element, within a generated function. There `c` is the cursor, `i` the position as an index
// in the window, and `u` the unit at it. Each takes the plain spelling, and leaves any other to the ordinary codec.
import type { Any } from '../../combinators/core/codec.js';
import { type Bounds, nameText } from '../../combinators/core/node.js';
import { Window } from '../../edn/scan/window.js';
import { Code, Role } from '../../edn/text/chars.js';
import { groupBy } from '../groups.js';
import { literal, type Program } from './program.js';

/** Up to this many characters, a number's digits are an exact double. */
export const LONGEST_NUMBER = 15;

/** Runs a statement that moves the cursor, and may move the window. */
export function withCursor(statement: string): string {
  return `c.pos = c.windowStart + i; ${statement}; if (c.bailed) return; i = windowAt(c, c.pos);`;
}

/** Moves to the next token. */
export const SKIP_BLANKS = `
  while (ROLES[u = UNITS[i]] & ${Role.Blank}) i++;
  if (ROLES[u] & ${Role.Aside}) { ${withCursor('u = peek(c)')} }`;

export const REFUSE_CLOSER = `if (ROLES[u] & ${Role.Closer}) return fail(c);`;

/** Whether this token stands at `i`. Four units of ASCII compare at once, as a double. */
export function isToken(text: string): string {
  const tests: string[] = [];
  for (let at = 0; at < text.length;) {
    const from = Math.max(0, Math.min(at, text.length - 4));
    const units = Uint16Array.from({ length: 4 }, (_, index) => text.charCodeAt(from + index));
    const isWide = units.every((unit) => unit > 0 && unit < Code.Delete);
    const quad = new DataView(units.buffer).getFloat64(0, true);
    tests.push(
      isWide
        ? `UNIT_VIEW.getFloat64(2 * i + ${2 * from}, true) === ${quad}`
        : `UNITS[i + ${at}] === ${text.charCodeAt(at)}`,
    );
    at += isWide ? 4 : 1;
  }
  return [...tests, `ROLES[UNITS[i + ${text.length}]] & ${Role.Delimiter}`].join(' && ');
}

type Case = readonly [token: string, then: string];

/** Moves past the token that stands at `i`, if it is among these, and runs its statement. */
export function choose(cases: readonly Case[], place = 0): string {
  if (cases.length < 2 || place === Window.Margin) {
    return cases.map(([token, then]) => `if (${isToken(token)}) { i += ${token.length}; ${then} }`).join(' else ');
  }
  const groups = groupBy(cases, ([token]) => token.charCodeAt(place));
  if (groups.size === 1) return choose(cases, place + 1);
  const arms = [...groups].map(
    ([unit, group]) => `${Number.isNaN(unit) ? 'default' : `case ${unit}`}: ${choose(group, place + 1)} break;`,
  );
  return `switch (UNITS[i + ${place}]) { ${arms.join('\n')} }`;
}

const DIGITS = `for (; (d = UNITS[j] - ${Code.Zero}) >= 0 && d <= 9; j++) n = n * 10 + d;`;

function number(program: Program, { min, max }: Bounds, isDouble: boolean, done: (value: string) => string): string {
  const fraction = `if (d === ${Code.Dot - Code.Zero}) { j++; ${DIGITS} }`;
  const negated = isDouble ? 'j > point ? -n : 0 - n' : '0 - n';
  return `
    const from = u === ${Code.Minus} ? i + 1 : i;
    let j = from, n = 0, d;
    ${DIGITS}
    const point = j;
    ${isDouble ? fraction : ''}
    if (ROLES[d + ${Code.Zero}] & ${Role.Delimiter} && point > from && j - i <= ${LONGEST_NUMBER} &&
        (point === from + 1 || UNITS[from] !== ${Code.Zero})) {
      ${isDouble ? 'if (j > point) n /= POWERS[j - point - 1];' : ''}
      if (from > i) n = ${negated};
      if (${min === undefined || `n >= ${program.ref(min)}`} && ${max === undefined || `n <= ${program.ref(max)}`}) {
        i = j; ${done('n')}
      }
    }`;
}

/** The window ends in a line feed. */
const string = (done: (value: string) => string): string => `
  if (u === ${Code.Quote}) {
    let j = i, d;
    while ((d = UNITS[++j]) !== ${Code.Quote} && d !== ${Code.Backslash} && d !== ${Code.Newline} && j - i < 24);
    let text;
    if (d === ${Code.Quote}) { text = c.text.slice(c.windowStart + i + 1, c.windowStart + j); i = j + 1; }
    else { ${withCursor('text = scanLongString(c)')} }
    ${done('text')}
  }`;

function plain(program: Program, { node }: Any, done: (value: string) => string): string {
  switch (node.kind) {
    case 'int':
    case 'double':
      return number(program, node, node.kind === 'double', done);
    case 'string':
      return (node.minLength ?? node.maxLength ?? node.pattern) === undefined ? string(done) : '';
    case 'boolean':
      return choose(['true', 'false'].map((word) => [word, done(word)]));
    case 'enum': {
      const values = node.values.length > 64 ? [] : [...new Set(node.values)];
      return choose(values.map((value) => [nameText(value, node.type), done(literal(value))]));
    }
    case 'nullable':
      return `${choose([['nil', done('null')]])} { ${plain(program, node.inner, done)} }`;
    default:
      return '';
  }
}

/** Reads the element at `i` into a variable. */
export function readInto(program: Program, schema: Any, target: string): string {
  return `read: {
    { ${plain(program, schema, (value) => `${target} = ${value}; break read;`)} }
    ${REFUSE_CLOSER}
    ${withCursor(`${target} = ${program.ref(program.twin(schema))}.read(c, u)`)}
  }`;
}

// Java's regular expressions as JavaScript's.

/** The members of each class that Java names and JavaScript doesn't. */
const CLASSES: Partial<Record<string, string>> = {
  Lower: 'a-z',
  Upper: 'A-Z',
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  XDigit: '0-9a-fA-F',
  ASCII: '\\0-\\x7f',
  Punct: '!-\\/:-@\\[-`{-~',
  Graph: '!-~',
  Print: ' -~',
  Blank: ' \\t',
  Space: ' \\t-\\r',
  Cntrl: '\\0-\\x1f\\x7f',
};

const ESCAPES: Partial<Record<string, string>> = { A: '^', z: '$', Z: '(?=\\n?$)', a: '\\x07', e: '\\x1b' };

const TOKEN = /\\Q[^]*?(?:\\E|$)|\\[pPx]\{[^}]*\}|\\[pP]\w|\\[^]|\{\d+(?:,\d*)?\}|\[\^?\]?|&&|[^]/gu;

/** Throws an `Error` that says what JavaScript lacks. */
export function toRegExp(java: string): RegExp {
  const [prefix = '', flags = ''] = /^\(\?([imsu]+)\)/.exec(java) ?? [];
  let inClass = false;
  const literally = (char: string): string =>
    /[$()*+./?[\\\]^{|}]/.test(char) || (inClass && char === '-') ? `\\${char}` : char;

  const named = (token: string): string => {
    const name = token.slice(2).replace(/^\{|\}$/g, '');
    const members = CLASSES[name];
    if (members === undefined)
      return `\\${token[1]}{${name.replace(/^Is(?=[A-Z][a-z]?$|Alphabetic$|Letter$)/, '').replace(/^Is/, 'Script=')}}`;
    if (inClass && token[1] === 'P') throw new Error(`JavaScript has no ${token} within a class`);
    return inClass ? members : `[${token[1] === 'P' ? '^' : ''}${members}]`;
  };

  const escape = (token: string): string => {
    const letter = token[1];
    if (letter === 'Q') return [...token.slice(2).replace(/\\E$/, '')].map(literally).join('');
    if (letter === 'p' || letter === 'P') return named(token);
    if (token.startsWith('\\x{')) return `\\u${token.slice(2)}`;
    // In Java, these stand for vertical space and for an octal code.
    if (letter === 'v' || letter === '0') throw new Error(`${token} means something else in JavaScript`);
    return /[a-z\d]/i.test(letter) ? (ESCAPES[letter] ?? token) : literally(token.slice(1));
  };

  const source = java.slice(prefix.length).replace(TOKEN, (token, offset: number, all: string) => {
    if (token[0] === '\\' && token.length > 1) return escape(token);
    if (inClass && (token[0] === '[' || token === '&&')) throw new Error('JavaScript has no classes within a class');
    if (token[0] === '[') {
      inClass = true;
      return token.replace(']', '\\]');
    }
    if (!inClass) return /^[\]{}]$/.test(token) ? `\\${token}` : token;
    inClass = token !== ']';
    const besideClass = /\\([dsw]|p\{\w+\})$/i.test(all.slice(0, offset)) || /^\\[dswp]/i.test(all.slice(offset + 1));
    return token === '-' && besideClass ? '\\-' : token;
  });
  return new RegExp(source, [...new Set(`${flags}u`)].join(''));
}

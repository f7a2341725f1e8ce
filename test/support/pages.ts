// Turns a Markdown page into the programs that check its code blocks.
export interface Block {
  language: string;
  /** The words after the language. */
  flags: string[];
  code: string;
}

export function blocksOf(markdown: string): Block[] {
  return [...markdown.matchAll(/^(`{3,})(.*)\n([^]*?)^\1$/gm)].map(([, , info, code]) => {
    const [language, ...flags] = info.split(' ');
    return { language, flags, code };
  });
}

export const proseOf = (markdown: string) => markdown.replace(/^(`{3,})[^]*?^\1$/gm, '');

/** The anchors that GitHub gives a page's headings. */
export function anchorsOf(markdown: string) {
  const headings = [...proseOf(markdown).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\w -]/g, '').replaceAll(' ', '-'));
}

const PRELUDE = `import { deepStrictEqual as $equal, ok as $ok } from 'node:assert';
import { format as $format } from 'node:util';
let $printed = '';
console.log = (...parts: unknown[]) => void ($printed += $format(...parts) + '\\n');
function $throws(action: () => unknown, text: string) {
  let message = 'nothing was thrown';
  try { action(); } catch (thrown) { message = (thrown as Error).message; }
  $ok(message.includes(text), \`expected "\${text}" in: \${message}\`);
}
const $same = (actual: unknown, expected: unknown): void => $equal(actual, expected);
export {};
`;

function withAssertions(code: string) {
  return code
    .replace(/^( *)(.+); \/\/ => (.+)$/gm, '$1$same($2, $3);')
    .replace(/^( *)(.+); \/\/ throws: (.+)$/gm, (_, indent, action, text) => {
      return `${indent}$throws(() => ${action}, ${JSON.stringify(text)});`;
    });
}

export const fileOf = ({ flags }: Block) => flags.find((flag) => flag.startsWith('file='))?.slice('file='.length);

/** The page's `ts` blocks as one module, with its claims as assertions. */
export function moduleOf(blocks: Block[]) {
  const parts = blocks.map((block) => {
    if (block.language === 'ts' && !fileOf(block)) return `$printed = '';\n${withAssertions(block.code)}`;
    return block.flags.includes('output') ? `$same($printed, ${JSON.stringify(block.code)});\n` : '';
  });
  return PRELUDE + parts.join('');
}

/** The commands of a `console` block, each with what it must print. */
export function commandsOf({ code }: Block) {
  return code
    .split(/^\$ /m)
    .slice(1)
    .map((part) => ({ command: part.slice(0, part.indexOf('\n')), output: part.slice(part.indexOf('\n') + 1) }));
}

// Makes the JSDoc comment of a field its schema's description, by changing the module as it is compiled.
import type ts from 'typescript';

/** The user's own copy of the compiler. */
export type Compiler = typeof ts;

const DESCRIBE = '__ednCodecDescribe';

/** Which properties hold schemas shows only when the module runs. */
export const DESCRIBE_SOURCE = `
function ${DESCRIBE}(value, notes) {
  const isSchema = value instanceof Object && 'node' in value && 'codec' in value && 'deprecated' in value;
  return isSchema ? Object.entries(notes).reduce((schema, [method, text]) => schema[method](text), value) : value;
}`;

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
/** It ends the line of the property before. */
const TRAILING_COMMENT = /^[ \t]*\/\*(?:(?!\*\/).)*\*\/[ \t]*\r?\n/;
const LINK = /\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/g;

/** A page has nothing to link a name to. */
function linkAsMarkdown(_: string, target: string, label: string): string {
  if (!target.includes('://')) return label || `\`${target}\``;
  return label ? `[${label}](${target})` : `<${target}>`;
}

/** The text of the last JSDoc comment among the blanks and comments before a property, without its frame. */
function jsdocIn(trivia: string, isFirst: boolean): string {
  const comments = (isFirst ? trivia : trivia.replace(TRAILING_COMMENT, '')).match(COMMENT);
  const comment = comments?.findLast((each) => each.startsWith('/**')) ?? '';
  const [first, ...rest] = comment
    .slice(3, -2)
    .replaceAll('*\\/', '*/')
    .split(/\r\n?|\n/);
  const filled = rest.filter((line) => line.trim() !== '');
  const indent = Math.min(...filled.map((line) => line.search(/\S/)));
  const hasStars = filled.every((line) => /^\s*\*/.test(line));
  return [first, ...rest.map((line) => (hasStars ? line.replace(/^\s*\* ?/, '') : line.slice(indent)))].join('\n');
}

/** By the name of the schema's method, what a comment's text says. Other tags are for the TypeScript side. */
function notesIn(text: string): [method: string, text: string][] {
  // An @ within code starts no tag.
  const marked = text.replace(/```[^]*?```|`[^`]*`|(?<=^|\s)@(?=[a-z]+(\s|$))/gi, (found) =>
    found === '@' ? '\0' : found,
  );
  const [summary, ...tags] = marked.replace(LINK, linkAsMarkdown).split('\0');
  const bodiesOf = (name: string): string[] =>
    tags.filter((tag) => tag.split(/\s/)[0] === name).map((tag) => tag.slice(name.length).trim());
  const doc = [summary.trim(), ...bodiesOf('remarks'), ...bodiesOf('see').map((what) => `See ${what}`)].filter(Boolean);
  const deprecations = bodiesOf('deprecated').map((why): [string, string] => ['deprecated', why]);
  return doc.length > 0 ? [['doc', doc.join('\n\n')], ...deprecations] : deprecations;
}

/** The methods of a chain such as `int().optional().doc('…')`. */
function methodsOf(compiler: Compiler, value: ts.Expression): string[] {
  const { isAsExpression, isParenthesizedExpression, isSatisfiesExpression } = compiler;
  if (isParenthesizedExpression(value) || isAsExpression(value) || isSatisfiesExpression(value)) {
    return methodsOf(compiler, value.expression);
  }
  if (!compiler.isCallExpression(value) || !compiler.isPropertyAccessExpression(value.expression)) return [];
  return [value.expression.name.text, ...methodsOf(compiler, value.expression.expression)];
}

/** Passes the value of each commented property through {@link DESCRIBE_SOURCE}, and adds the texts to `comments`. */
export function describingFields(compiler: Compiler, comments: string[]): ts.TransformerFactory<ts.SourceFile> {
  const { factory } = compiler;
  return (context) => (file) => {
    const visit = (original: ts.Node): ts.Node => {
      const node = compiler.visitEachChild(original, visit, context);
      if (!compiler.isPropertyAssignment(node) && !compiler.isShorthandPropertyAssignment(node)) return node;
      const value = compiler.isPropertyAssignment(node) ? node.initializer : node.name;
      const comment = jsdocIn(
        file.text.slice(original.pos, original.getStart(file)),
        file.text[original.pos - 1] === '{',
      );
      const notes = notesIn(comment).filter(([method]) => !methodsOf(compiler, value).includes(method));
      if (notes.length === 0) return node;
      comments.push(...notes.map(([, text]) => text));
      const given = notes.map(([method, text]) =>
        factory.createPropertyAssignment(method, factory.createStringLiteral(text)),
      );
      const parameters = [value, factory.createObjectLiteralExpression(given)];
      return factory.createPropertyAssignment(
        node.name,
        factory.createCallExpression(factory.createIdentifier(DESCRIBE), [], parameters),
      );
    };
    return compiler.visitEachChild(file, visit, context);
  };
}

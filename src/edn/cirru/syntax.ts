import type { IssueCode } from '../errors/error.js';
import { tooDeep } from '../scan/options.js';
import { toError } from '../errors/report.js';
import type { Source, Span } from '../text/source.js';
import { type Line, linesOf, type Token } from './grammar.js';

/** A node of a Cirru tree: a leaf, or an expression of nodes. */
export type CirruNode = string | CirruNode[];

export interface Leaf extends Span {
  readonly text: string;
}

export interface Expression extends Span {
  readonly items: readonly Syntax[];
}

/** A node with its place in the text. */
export type Syntax = Leaf | Expression;

interface Level {
  readonly start: number;
  /** It was opened by `$`, and so ends with the expression around it. */
  readonly folded: boolean;
  items: Syntax[];
  depth: number;
  fresh: boolean;
}

/**
 * Nests tokens, in a loop. Parentheses and indentation open and close the same levels, as in Cirru's own parser, so a
 * parenthesis may be closed on a later line.
 */
class TreeBuilder {
  private readonly root: Level = { start: 0, folded: false, items: [], depth: 0, fresh: false };
  private readonly outer: Level[] = [];
  private level = this.root;
  private readonly unclosed: Token[] = [];
  private firstStray: Token | undefined;
  /** How many levels the last line stands in. */
  private lineLevels = 0;
  private end = 0;

  constructor(
    private readonly source: Source,
    private readonly depthLimit: number,
    private readonly maxDepth: number,
  ) {}

  addLine({ indentation, tokens }: Line): void {
    if (tokens.length === 0) return;
    const [first] = tokens;
    if (first.kind === 'mistake' && first.start === indentation.end) this.refuse(first.code, first, first.message);
    const spaces = indentation.end - indentation.start;
    if (spaces % 2 === 1) {
      this.refuse('syntax', indentation, `odd indentation (${spaces}): Cirru takes two spaces for each level`);
    }
    const levels = spaces / 2 + 1;
    for (; this.lineLevels >= levels; this.lineLevels--) this.close();
    for (; this.lineLevels < levels; this.lineLevels++) this.open(indentation.end, false);
    for (const token of tokens) {
      if (token.kind === 'mistake') this.refuse(token.code, token, token.message);
      this.addToken(token);
    }
  }

  finish(): Syntax[] {
    for (; this.lineLevels > 0; this.lineLevels--) this.close();
    if (this.level === this.root) return this.root.items;
    this.refuse('unclosed', this.unclosed[this.unclosed.length - 1], 'this ( is never closed: expected )');
  }

  private addToken(token: Token): void {
    const { level } = this;
    this.end = token.end;
    if (token.kind === 'open') {
      this.unclosed.push(token);
      this.open(token.start, false);
    } else if (token.kind === 'close') {
      if (this.unclosed.pop() === undefined) this.firstStray ??= token;
      this.close();
    } else if (level === this.root) {
      this.refuseStray();
    } else if (token.text === '$') {
      this.open(token.start, true);
    } else if (token.text === ',' && level.fresh) {
      // What follows a leading comma belongs to the expression around it.
      level.items = this.outer[this.outer.length - 1].items;
      level.depth--;
      level.fresh = false;
    } else {
      this.checkDepth(token);
      level.items.push(token);
      level.fresh = false;
    }
  }

  private open(start: number, folded: boolean): void {
    this.checkDepth({ start, end: start + 1 });
    this.level.fresh = false;
    this.outer.push(this.level);
    this.level = { start, folded, items: [], depth: this.level.depth + 1, fresh: true };
  }

  private close(): void {
    let closed: Level;
    do {
      closed = this.level;
      this.level = this.outer.pop() ?? this.refuseStray();
      if (closed.items === this.level.items) continue;
      const expression = { start: closed.start, end: this.end, items: closed.items };
      this.checkDepth(expression, closed.depth);
      this.level.items.push(expression);
    } while (closed.folded);
  }

  /** A level counts only once it is known not to start with a comma. */
  private checkDepth(at: Span, depth = this.level.depth): void {
    if (depth > this.maxDepth) this.refuse('limit', at, tooDeep(this.depthLimit));
  }

  private refuseStray(): never {
    this.refuse('syntax', this.firstStray as Token, 'unexpected ): nothing is open here');
  }

  private refuse(code: IssueCode, { start, end }: Span, message: string): never {
    throw toError([{ code, message, path: [], at: { source: this.source, start, end } }]);
  }
}

/**
 * The top-level nodes of a Cirru text, with `$` and `,` resolved. Throws an `EdnError`.
 * `maxDepth` is the depth of tree that `depthLimit` allows, where the two differ.
 */
export function parseSyntax(source: Source, depthLimit: number, maxDepth = depthLimit): Syntax[] {
  const builder = new TreeBuilder(source, depthLimit, maxDepth);
  for (const line of linesOf(source.text)) builder.addLine(line);
  return builder.finish();
}

/** The same nodes without their places. It is a loop, so that a raised limit can't overflow the stack. */
export function treeOf(nodes: readonly Syntax[]): CirruNode[] {
  const tree: CirruNode[] = [];
  const pending = [{ nodes, copies: tree }];
  for (const { nodes, copies } of pending) {
    for (const node of nodes) {
      if ('text' in node) {
        copies.push(node.text);
      } else {
        const inner: CirruNode[] = [];
        copies.push(inner);
        pending.push({ nodes: node.items, copies: inner });
      }
    }
  }
  return tree;
}

import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token, type Tokens } from "../../lexer/tokens.js";
import { hasBetween } from "../base/sorted.js";
import { statementAt } from "../semantic/model.js";
import type { SourceFile } from "../semantic/source-file.js";
import { type Block, Kind, type Node } from "../syntax/ast.js";
import type { NodeIndex } from "../syntax/node-index.js";
import { isFormatDirective } from "./comments.js";

/**
 * A zone is the stretch of a list, between the tokens `first` and `last`, that must stay free of comments: a new
 * comment there would make `zig fmt` spread the list over several lines.
 */
interface Zone {
  readonly first: Token;
  readonly last: Token;
}

export function layoutOf(file: SourceFile): Layout {
  return file.once(newLayout);
}

function newLayout({ tokens, nodeIndex }: SourceFile): Layout {
  return new Layout(tokens, nodeIndex);
}

const INDENT = /[ \t]*/y;

/** A layout answers questions about a file's indentation, line ends and comments, so that new text can match them. */
export class Layout {
  private unit: string | undefined;
  /** `commented` lists the tokens that a comment follows. It is filled on first use. */
  private commented: readonly Token[] | undefined;
  private readonly ownZones = new Map<Node, Zone | undefined>();
  /** This map remembers, for a node, the last token of the outermost comment-free zone around it, or `NO_TOKEN`. */
  private readonly outerZoneEnds = new Map<Node, Token>();

  constructor(
    private readonly tokens: Tokens,
    private readonly nodeIndex: NodeIndex,
  ) {}

  /**
   * Returns the line end, `\n` or `\r\n`, of the line that holds `token`. The file's last line has no line end, so that
   * of the line above it is returned.
   */
  newlineAt(token: Token): string {
    const { lines, text } = this.tokens;
    const line = Math.max(0, Math.min(this.tokens.line(token), lines.count - 2));
    return text[lines.end(line)] === "\r" ? "\r\n" : "\n";
  }

  /** Returns the indentation of the line that holds `token`. */
  indentAt(token: Token): string {
    return this.indentOfLine(this.tokens.line(token));
  }

  /**
   * Returns the indentation for a new statement of `block`. If `neighbour`, an existing statement of the block, starts
   * a line, its indentation is used.
   */
  indentIn(block: Block, neighbour: Node | undefined = block.statements[0]): string {
    const { tokens } = this;
    if (neighbour && tokens.endsLine(neighbour.first - 1)) return this.indentAt(neighbour.first);
    // A function's body is indented from its `fn`, because a long return type may put the `{` on a deeper line.
    const owner = this.nodeIndex.parentOf(block);
    const outer = this.indentAt(owner?.kind === Kind.Function ? owner.first : block.open);
    const below = tokens.line(block.open) + 1;
    const inner = below < tokens.line(block.last) ? this.indentOfLine(below) : "";
    if (inner.length > outer.length) return inner;
    return outer + (outer.includes("\t") ? "\t" : this.indentUnit());
  }

  /**
   * Returns the first token after which a comment may go again, or `NO_TOKEN` if one may go right after `token`.
   * `zig fmt` keeps some lists without a trailing comma on one line only while they hold no comment: `.{ a, b }`,
   * parameters, the items of a prong, and a container that has only fields. If `token` is inside such lists, the result
   * is the closing bracket or `=>` of the outermost one.
   */
  commentFreeUntil(token: Token): Token {
    const node = this.nodeIndex.nodeAt(token);
    const outer = this.outerZoneEnd(node);
    return outer === NO_TOKEN ? this.ownZoneEnd(node, token) : outer;
  }

  /** Tells whether a comment can be added or extended after `token` without changing what `zig fmt` does. */
  takesComment(token: Token): boolean {
    const comment = this.tokens.trailingComment(token);
    const isDirective = comment && isFormatDirective(this.tokens.text.slice(comment.start, comment.end));
    return !isDirective && this.commentFreeUntil(token) === NO_TOKEN;
  }

  /**
   * Guesses whether `body` is really the next statement, which the parser took for a branch's body because the person
   * has typed only a head such as `if (x) |y|` so far. The sign is that `body` starts a line with the same indentation
   * as the statement that holds it, whereas a real body would be indented further.
   */
  isStillBeingTyped(body: Node): boolean {
    const block = this.nodeIndex.enclosing(this.nodeIndex.parentOf(body), Kind.Block);
    if (!block || !this.tokens.endsLine(body.first - 1)) return false;
    const indent = this.indentAt(body.first);
    return indent !== "" && indent === this.indentAt(statementAt(block, body.first).first);
  }

  hasComment(first: Token, last: Token): boolean {
    this.commented ??= this.tokens.beforeCommentsWith("//");
    return hasBetween(this.commented, first - 1, last - 1);
  }

  private indentOfLine(line: number): string {
    INDENT.lastIndex = this.tokens.lines.start(line);
    return INDENT.exec(this.tokens.text)?.[0] ?? "";
  }

  private indentUnit(): string {
    const { tokens } = this;
    for (let token = 0; this.unit === undefined && token < tokens.count; token++) {
      if (tokens.tags[token] !== Tag.LBrace || !tokens.endsLine(token)) continue;
      const [outer, inner] = [this.indentAt(token), this.indentAt(token + 1)];
      if (inner.length > outer.length && inner.startsWith(outer)) this.unit = inner.slice(outer.length);
    }
    this.unit ??= "    ";
    return this.unit;
  }

  private outerZoneEnd(start: Node): Token {
    const path: [child: Node, parent: Node][] = [];
    let node = start;
    while (!this.outerZoneEnds.has(node)) {
      const parent = this.nodeIndex.parentOf(node);
      if (!parent) break;
      path.push([node, parent]);
      node = parent;
    }
    let end = this.outerZoneEnds.get(node) ?? NO_TOKEN;
    for (const [child, parent] of path.reverse()) {
      if (end === NO_TOKEN) end = this.ownZoneEnd(parent, child.first);
      this.outerZoneEnds.set(child, end);
    }
    return end;
  }

  private ownZoneEnd(node: Node, token: Token): Token {
    if (!this.ownZones.has(node)) {
      const list = this.fragileList(node);
      const fragile = list && this.tokens.tags[list.last - 1] !== Tag.Comma && !this.hasComment(list.first, list.last);
      this.ownZones.set(node, fragile ? list : undefined);
    }
    const zone = this.ownZones.get(node);
    return zone && zone.first <= token && token < zone.last ? zone.last : NO_TOKEN;
  }

  private fragileList(node: Node): Zone | undefined {
    switch (node.kind) {
      case Kind.Init:
        return node.named || node.elements.length > 1 ? { first: node.open, last: node.last } : undefined;
      case Kind.Function:
        return { first: node.open, last: node.close };
      case Kind.Prong:
        return { first: node.first, last: node.branch.lead };
      case Kind.Container: {
        const onlyFields = node.open !== NO_TOKEN && node.members.every(({ kind }) => kind === Kind.ContainerField);
        return onlyFields ? { first: node.open, last: node.last } : undefined;
      }
      default:
        return undefined;
    }
  }
}

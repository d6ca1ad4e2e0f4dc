import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token, type Tokens } from "../../lexer/tokens.js";
import { hasBetween } from "../base/sorted.js";
import { statementAt } from "../semantic/model.js";
import type { SourceFile } from "../semantic/source-file.js";
import { type Block, Kind, type Node } from "../syntax/ast.js";
import type { NodeIndex } from "../syntax/node-index.js";
import { isFormatDirective } from "./comments.js";

/** The gaps after `first` and before `last`. */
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

/** How a file is laid out, so that new text can follow its neighbours. */
export class Layout {
  private unit: string | undefined;
  /** The tokens that a comment follows. */
  private commented: readonly Token[] | undefined;
  private readonly ownZones = new Map<Node, Zone | undefined>();
  /** By node: where the outermost comment-free zone around it ends. */
  private readonly outerZoneEnds = new Map<Node, Token>();

  constructor(
    private readonly tokens: Tokens,
    private readonly nodeIndex: NodeIndex,
  ) {}

  /** The line end of the line that holds `token`, or of the one above if it has none. */
  newlineAt(token: Token): string {
    const { lines, text } = this.tokens;
    const line = Math.max(0, Math.min(this.tokens.line(token), lines.count - 2));
    return text[lines.end(line)] === "\r" ? "\r\n" : "\n";
  }

  /** The indentation of the line that holds `token`. */
  indentAt(token: Token): string {
    return this.indentOfLine(this.tokens.line(token));
  }

  /** The indentation for a statement of `block`, beside `neighbour` if that starts a line. */
  indentIn(block: Block, neighbour: Node | undefined = block.statements[0]): string {
    const { tokens } = this;
    if (neighbour && tokens.endsLine(neighbour.first - 1)) return this.indentAt(neighbour.first);
    // A return type may go on over lines that are indented further than its function.
    const owner = this.nodeIndex.parentOf(block);
    const outer = this.indentAt(owner?.kind === Kind.Function ? owner.first : block.open);
    const below = tokens.line(block.open) + 1;
    const inner = below < tokens.line(block.last) ? this.indentOfLine(below) : "";
    if (inner.length > outer.length) return inner;
    return outer + (outer.includes("\t") ? "\t" : this.indentUnit());
  }

  /**
   * `zig fmt` keeps a list without a trailing comma on its lines only while no comment is anywhere
   * inside, however deep. Gives the closing token of the outermost such list around the gap after
   * `token`, or `NO_TOKEN` if a comment there is harmless.
   */
  commentFreeUntil(token: Token): Token {
    const node = this.nodeIndex.nodeAt(token);
    const outer = this.outerZoneEnd(node);
    return outer === NO_TOKEN ? this.ownZoneEnd(node, token) : outer;
  }

  /** Whether a comment after `token`, or a new part in the one there, leaves `zig fmt` doing what it did. */
  takesComment(token: Token): boolean {
    const comment = this.tokens.trailingComment(token);
    const isDirective = comment && isFormatDirective(this.tokens.text.slice(comment.start, comment.end));
    return !isDirective && this.commentFreeUntil(token) === NO_TOKEN;
  }

  /**
   * Whether a branch's body is really the next statement, which the parser took because nothing has been typed
   * after the head yet. A body that is meant to be on the next line is indented further.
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

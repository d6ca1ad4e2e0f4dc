// Parses the patterns in which migrations are written, such as `$file.writeAll($bytes)`, with the ordinary Zig parser.

import { lex } from "../../../lexer/lex.js";
import { spellMember } from "../../../lexer/quoting.js";
import { Tag } from "../../../lexer/tags.js";
import type { Token, Tokens } from "../../../lexer/tokens.js";
import { remembered } from "../../../src/base/collections.js";
import { Kind, type Node, type Test, type Tree } from "../../../src/syntax/ast.js";
import { ParseError } from "../../../src/syntax/cursor.js";
import { NodeIndex } from "../../../src/syntax/node-index.js";
import { parse } from "../../../src/syntax/parse.js";

/**
 * A parsed pattern: Zig code with holes such as `$file`, which stand for any code. To make the pattern valid Zig, each
 * hole is turned into a quoted identifier, so `tokens` has `@"$file"`.
 */
export class Pattern {
  readonly tokens: Tokens;
  readonly root: Node;
  readonly nodeIndex: NodeIndex;

  constructor(code: string) {
    const quoted = code
      .replace(/\.(\$\w+\.\.\.)/g, ".$1 = $1")
      .replace(/\$\w+(?:\.\.\.)?/g, '@"$&"')
      .trim();
    // The code is tried with a semicolon and then without, since a statement that ends in a block takes none.
    const first = parseStatement(`${quoted};`);
    const tree = first instanceof ParseError ? parseStatement(quoted) : first;
    if (tree instanceof ParseError) throw new Error(`the pattern '${code}' is not Zig: ${tree.message}`);
    this.tokens = tree.tokens;
    [this.root] = (tree.root.members[0] as Test).body.statements;
    this.nodeIndex = new NodeIndex(tree);
  }

  /**
   * Returns the name of the hole at a token, without its `$`. For a hole like `$rest...`, the name includes the dots.
   */
  holeAt(token: Token): string | undefined {
    const name = this.tokens.tags[token] === Tag.Identifier ? this.tokens.name(token) : "";
    return name.startsWith("$") ? name.slice(1) : undefined;
  }

  holeOf(node: Node | undefined): string | undefined {
    return node?.kind === Kind.Identifier ? this.holeAt(node.first) : undefined;
  }

  isRest(node: Node | undefined): boolean {
    return this.holeOf(node)?.endsWith("...") ?? false;
  }

  /** Splits a path that starts with `std` or `builtin` into its names. It returns undefined for any other node. */
  readonly pathOf: (node: Node) => readonly string[] | undefined = remembered((node: Node) => {
    const name = node.kind === Kind.Field || node.kind === Kind.Identifier ? this.tokens.name(node.last) : "$";
    if (node.kind !== Kind.Field) return name === "std" || name === "builtin" ? [name] : undefined;
    const owner = name.startsWith("$") ? undefined : this.pathOf(node.object);
    return owner && [...owner, name];
  });
}

function parseStatement(code: string): Tree | ParseError {
  const lexed = lex(`test { ${code} }`);
  const tokens = lexed.copy();
  lexed.release();
  try {
    return parse(tokens);
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

const parsed = new Map<string, Pattern>();

/** Returns the parsed pattern for `code`. Each distinct pattern is parsed only once. */
export function patternOf(code: string): Pattern {
  const pattern = parsed.get(code) ?? new Pattern(code);
  parsed.set(code, pattern);
  return pattern;
}

/** Writes a dotted path as Zig code, with `@"…"` around each name that is a keyword or not a valid identifier. */
export function quotePath(path: string): string {
  return path.split(".").map(spellMember).join(".");
}

/** Returns `count` holes to use as the arguments of a call: `$a`, `$b` and so on. */
export function holesFor(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `$${String.fromCharCode(97 + index)}`);
}

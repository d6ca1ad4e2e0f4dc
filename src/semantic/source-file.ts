import { lex } from "../../lexer/lex.js";
import { tableMemory } from "../../lexer/memory.js";
import type { Tokens } from "../../lexer/tokens.js";
import type { Node, Tree } from "../syntax/ast.js";
import { ParseError } from "../syntax/cursor.js";
import { NodeIndex } from "../syntax/node-index.js";
import { parse } from "../syntax/parse.js";
import { OLDEST_ZIG, type ZigVersion } from "../syntax/version.js";
import { analyzeLiveness } from "./liveness.js";
import type { Binding, Liveness } from "./model.js";
import { References } from "./references.js";

/**
 * A parsed Zig source. The tree and the liveness analysis (which names are used, and where) are computed by the
 * constructor, and everything else when it is first asked for.
 */
export class SourceFile {
  readonly tree: Tree;
  readonly text: string;
  readonly liveness: Liveness;
  readonly references: References;
  readonly nodeIndex: NodeIndex;
  private readonly facts = new Map<(file: SourceFile) => unknown, unknown>();

  /** Parses and analyses `tokens`. Throws a `ParseError` if they have a syntax error. */
  constructor(
    readonly tokens: Tokens,
    readonly version: ZigVersion,
  ) {
    this.text = tokens.text;
    this.tree = parse(tokens);
    this.liveness = analyzeLiveness(this.tree, version);
    this.references = new References(this.tokens, this.liveness);
    this.nodeIndex = new NodeIndex(this.tree);
  }

  /** Returns this file's memory to the pools for reuse. Neither the file nor its tokens may be used afterwards. */
  release(): void {
    this.tokens.release();
    tableMemory.release(this.liveness.mentions);
  }

  /** Clears the cache of `once`, whose results may depend on other files that have since changed. */
  forgetFacts(): void {
    this.facts.clear();
  }

  /** Gives `compute(this)`, and remembers it for the next call with the same function. */
  once<T>(compute: (file: SourceFile) => T): T {
    if (!this.facts.has(compute)) this.facts.set(compute, compute(this));
    return this.facts.get(compute) as T;
  }
}

/** Returns the nodes that mention a binding, in source order. There are none if `binding` is undefined. */
export function mentionNodes({ nodeIndex, references }: SourceFile, binding: Binding | undefined): Node[] {
  return binding ? references.mentionsOf(binding).map((token) => nodeIndex.nodeAt(token)) : [];
}

/** Parses `text` with `read`. Returns undefined if `text` is undefined or has a syntax error. */
export function parsedIfValid(
  text: string | undefined,
  read = (source: string): SourceFile => new SourceFile(lex(source), OLDEST_ZIG),
): SourceFile | undefined {
  try {
    return text === undefined ? undefined : read(text);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

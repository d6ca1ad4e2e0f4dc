import { Tag } from "../../lexer/tags.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import { isWord } from "../../src/syntax/queries.js";

/** Tells whether `code` is under `comptime`, outside all functions and tests, or in a function that returns `type`. */
export function runsAtCompileTime({ tokens, nodeIndex }: SourceFile, code: Node): boolean {
  const isComptime = ({ first }: Node): boolean => tokens.tags[first] === Tag.Comptime;
  const isBoundary = (node: Node): boolean => node.kind === Kind.Function || node.kind === Kind.Test;
  const outer = nodeIndex.closest(code, (node) => isComptime(node) || isBoundary(node));
  if (!outer || !isBoundary(outer)) return true;
  return outer.kind === Kind.Function && isWord(tokens, outer.returnType, "type");
}

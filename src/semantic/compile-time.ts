import { Tag } from "../../lexer/tags.js";
import { Kind, type Node } from "../syntax/ast.js";
import { isBuiltin, isWord } from "../syntax/queries.js";
import type { SourceFile } from "./source-file.js";

/**
 * Tells whether `code` is under `comptime`, outside all functions and tests, or in a function that returns `type`. An
 * argument of `@TypeOf` does not count: it is analysed as run-time code wherever it stands.
 */
export function runsAtCompileTime({ tokens, nodeIndex }: SourceFile, code: Node): boolean {
  const isComptime = ({ first }: Node): boolean => tokens.tags[first] === Tag.Comptime;
  const isBoundary = (node: Node): boolean => node.kind === Kind.Function || node.kind === Kind.Test;
  const isTypeOf = (node: Node): boolean => isBuiltin(tokens, node, "@TypeOf");
  const outer = nodeIndex.closest(code, (node) => isComptime(node) || isBoundary(node) || isTypeOf(node));
  if (outer && isTypeOf(outer)) return false;
  if (!outer || !isBoundary(outer)) return true;
  return outer.kind === Kind.Function && isWord(tokens, outer.returnType, "type");
}

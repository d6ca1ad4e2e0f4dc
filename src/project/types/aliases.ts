// Tells plain aliases from constants that compile-time code chooses. Their types do not show the difference: that of
// `if (is_windows) @import("windows.zig") else undefined` is the type of the import alone.

import { Kind, type Node } from "../../syntax/ast.js";
import { isBuiltin } from "../../syntax/queries.js";
import { constantValue, type Declaration } from "./declarations.js";
import type { Frame } from "./frame.js";
import { candidatesFor } from "./resolve.js";

/** Bounds the recursion through aliases of aliases, and ends cycles. */
const MAX_DEPTH = 16;

/**
 * Tells whether a declaration is a function, or a constant that leads to a function, a container or an `@import` by
 * names alone. Any other constant may be `undefined` or a `@compileError` on some target. A member whose declaration
 * cannot be seen, such as one that is taken from the tables of `std`, is assumed to be the same on all targets.
 */
export function isUnconditional(declaration: Declaration, depth = 0): boolean {
  const value = constantValue(declaration);
  return value ? isPlainPath(declaration.frame, value, depth) : declaration.node.kind === Kind.Function;
}

function isPlainPath(frame: Frame, path: Node, depth: number): boolean {
  const { tokens } = frame.unit.file;
  if (path.kind === Kind.Container || isBuiltin(tokens, path, "@import") || isBuiltin(tokens, path, "@This"))
    return true;
  if (depth > MAX_DEPTH) return false;
  const named = candidatesFor(frame, path);
  const startsPlainly = path.kind === Kind.Field ? isPlainPath(frame, path.object, depth + 1) : named.length > 0;
  return startsPlainly && named.every((declaration) => isUnconditional(declaration, depth + 1));
}

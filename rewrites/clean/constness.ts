// Whether a `var` that is never mutated means the same as a `const`.

import { Tag } from "../../lexer/tags.js";
import type { Unit } from "../../src/project/types/project.js";
import { isRuntimeKnown } from "../../src/project/types/runtime.js";
import type { Binding } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import { isWord } from "../../src/syntax/queries.js";
import { obstacleInUses } from "./comptime-uses.js";
import { staysACopy } from "./copies.js";

/** Returns the reason why changing `var` to `const` might change the program, or undefined if that is proved safe. */
export function obstacleToConst(unit: Unit, variable: Binding): string | undefined {
  if (isComptimeAlready(unit.file, variable.node)) return undefined;
  const obstacle = isRuntimeKnown(unit, variable) ? undefined : obstacleInUses(unit, variable);
  if (obstacle) return `as a constant it may be comptime-known, which ${obstacle}`;
  return staysACopy(unit, variable)
    ? undefined
    : "before Zig 0.16 a constant may share its memory with the value that it copies, and change with it";
}

function isComptimeAlready({ tokens, nodeIndex }: SourceFile, declaration: Node): boolean {
  const isComptime = ({ first }: Node): boolean => tokens.tags[first] === Tag.Comptime;
  const isBoundary = (node: Node): boolean => node.kind === Kind.Function || node.kind === Kind.Test;
  const outer = nodeIndex.closest(declaration, (node) => isComptime(node) || isBoundary(node));
  if (!outer || !isBoundary(outer)) return true;
  return outer.kind === Kind.Function && isWord(tokens, outer.returnType, "type");
}

import { Tag } from "../../lexer/tags.js";
import { insertBefore, replaceRun } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import type { Unit } from "../../src/project/types/project.js";
import type { Binding } from "../../src/semantic/model.js";
import { Kind } from "../../src/syntax/ast.js";
import { declaringStatement } from "../../src/syntax/queries.js";
import { obstacleToConst } from "./constness.js";
import type { Decision } from "./permanent.js";

/** Returns the fix that makes a `var` that is never mutated a `const`, or the reason why that may not be safe. */
export function toConstant(unit: Unit, binding: Binding): Decision {
  const { file } = unit;
  const { node, name } = binding;
  const { tokens } = file;
  const value = node.kind === Kind.VarDecl ? node.value : undefined;
  const isComptime = tokens.tags[declaringStatement(file.nodeIndex, node).first] === Tag.Comptime;
  if (isComptime && !value) return { reason: "'comptime' applies to its whole destructuring" };
  // `comptime const` is an error, so the `comptime` of a `comptime var` moves to the value. A literal or a name does
  // not need it.
  const moved = isComptime && value && value.kind !== Kind.Literal && value.kind !== Kind.Identifier;
  const fix = {
    title: `Make '${tokens.name(name)}' a constant`,
    fixups: splices([
      ...replaceRun(file, { first: node.first, last: name - 1 }, "const"),
      ...(moved ? [insertBefore(file, value.first, "comptime ")] : []),
    ]),
  };
  const obstacle = obstacleToConst(unit, binding);
  return obstacle ? { reason: obstacle, unproved: fix } : fix;
}

import { Tag } from "../../lexer/tags.js";
import { insertBefore, replaceRun } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import type { Module } from "../../src/project/project.js";
import { type Binding, BindingKind } from "../../src/semantic/model.js";
import { Kind } from "../../src/syntax/ast.js";
import { standingOf, takeAddress } from "../shared/discards.js";
import { isDead } from "../shared/feeders.js";
import type { Rule } from "../shared/rule.js";
import { obstacleToConst } from "./constness.js";
import { propose, type Verdict } from "./permanent.js";

/** `const` can make a value comptime-known, so it is written only where that is proved to change nothing. */
export const neverMutated: Rule<"never-mutated"> = {
  name: "never-mutated",

  check: (file, context) =>
    file.liveness.bindings
      .filter(
        (binding) =>
          binding.kind === BindingKind.Variable && !isDead(file, binding) && !standingOf(file, binding).mutated,
      )
      .flatMap((binding) =>
        propose(file, binding, "local variable is never mutated", toConstant(context.moduleOf(file), binding), () =>
          takeAddress(file, binding),
        ),
      ),
};

function toConstant(module: Module, binding: Binding): Verdict {
  const { file } = module;
  const { node, name } = binding;
  const { tokens } = file;
  const value = node.kind === Kind.VarDecl ? node.value : undefined;
  const statement = value ? node : (file.locator.parentOf(node) ?? node);
  const isComptime = tokens.tags[statement.first] === Tag.Comptime;
  if (isComptime && !value) return { reason: "'comptime' applies to its whole destructuring" };
  // `comptime const` is an error; the keyword moves to the value, unless that is plainly comptime-known.
  const moved = isComptime && value && value.kind !== Kind.Literal && value.kind !== Kind.Identifier;
  const fix = {
    title: `Make '${tokens.name(name)}' a constant`,
    fixups: splices([
      ...replaceRun(file, { first: node.first, last: name - 1 }, "const"),
      ...(moved ? [insertBefore(file, value.first, "comptime ")] : []),
    ]),
  };
  const obstacle = obstacleToConst(module, binding);
  return obstacle ? { reason: `as a constant it may be comptime-known, which ${obstacle}`, unproved: fix } : fix;
}

// Decides whether a `var` that is never mutated can become a `const` without changing what the program does.

import type { Unit } from "../../src/project/types/project.js";
import { isRuntimeKnown } from "../../src/project/types/runtime.js";
import { runsAtCompileTime } from "../../src/semantic/compile-time.js";
import type { Binding } from "../../src/semantic/model.js";
import { obstacleInUses } from "./comptime-uses.js";
import { staysACopy } from "./copies.js";

/** Returns the reason why changing `var` to `const` might change the program, or undefined if that is proved safe. */
export function obstacleToConst(unit: Unit, variable: Binding): string | undefined {
  if (runsAtCompileTime(unit.file, variable.node)) return undefined;
  const obstacle = isRuntimeKnown(unit, variable) ? undefined : obstacleInUses(unit, variable);
  if (obstacle) return `as a constant it may be comptime-known, which ${obstacle}`;
  return staysACopy(unit, variable)
    ? undefined
    : "before Zig 0.16 a constant may share its memory with the value that it copies, and change with it";
}

// From Zig 0.16, `std` works with the environment that the program was started with. The C library's `setenv` and its
// relatives change another one. This file finds the calls for which that matters.

import type { Run } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { occursInProject } from "../matching/file-reach.js";
import { callsNamed } from "../matching/library-calls.js";
import { calledName, type MeaningChange } from "../matching/meaning-change.js";
import { isOfSystem } from "./system-uses.js";

/** Matches the code that makes `std` read the environment by itself, in its old and its new spelling. */
const INHERITS_ENVIRONMENT = /\bprocess\.(?:Child|spawn|run|replace|execv)\b|[aA]ppDataDir\(/;

export const ENVIRONMENT_CHANGES: readonly MeaningChange[] = [
  {
    advice:
      "a child process no longer inherits this change; put the variable into the environ_map that you start it with",
    find: (unit) => systemCalls(unit, "setenv putenv").filter(() => occursInProject(unit, INHERITS_ENVIRONMENT)),
  },
  {
    advice:
      "std may panic once a variable is gone from the environment that it started with; change a std.process.Environ.Map instead",
    find: (unit) => systemCalls(unit, "unsetenv clearenv"),
  },
];

function systemCalls(unit: Unit, names: string): Run[] {
  const { references } = unit.file;
  return callsNamed(unit.file, names)
    .filter(({ callee }) => isOfSystem(unit, references.namedBy(callee)?.name ?? callee.last))
    .map(calledName);
}

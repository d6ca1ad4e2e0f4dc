import { typeNamedBy } from "../../../src/project/types/type-of.js";
import type { Found, Row } from "../matching/row.js";
import { isOldValue } from "../matching/type-evidence.js";

const TRACE = "std.builtin.StackTrace";

/**
 * The migrations for fuzzing and for stack traces. In 0.16, an error return trace is printed by `dumpErrorReturnTrace`,
 * and no longer by `dumpStackTrace`.
 */
export function debuggingRows(): Row[] {
  return [
    {
      match: "std.debug.dumpStackTrace($trace.*)",
      types: { trace: TRACE },
      write: "std.debug.dumpErrorReturnTrace($trace)",
    },
    {
      match: "std.debug.dumpStackTrace($trace)",
      types: { trace: TRACE },
      write: "std.debug.dumpErrorReturnTrace(&$trace)",
    },
    { match: "std.debug.dumpCurrentStackTrace(null)", write: "std.debug.dumpCurrentStackTrace(.{})" },
    {
      match: "std.debug.dumpCurrentStackTrace($address)",
      when: isAddress,
      write: "std.debug.dumpCurrentStackTrace(.{ .first_address = $address })",
    },
    {
      match: "std.testing.fuzz($context, $test, $options)",
      when: takesBytes,
      advice: "the function takes a *std.testing.Smith, from which it draws its input",
    },
  ];
}

function isAddress({ unit, holes }: Found): boolean {
  return isOldValue(unit, holes.address, { was: "?usize", now: ".debug.StackUnwindOptions" });
}

function takesBytes({ unit, holes }: Found): boolean {
  const test = unit.typeOf(holes.test);
  return test.kind === "function" && typeNamedBy(test.frame, test.node.params[1]?.type).kind === "slice";
}

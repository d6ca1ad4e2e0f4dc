import { typeNamedBy } from "../../../src/project/types/type-of.js";
import { behindPointer } from "../../../src/project/types/types.js";
import { adding } from "../matching/helpers.js";
import type { Found, Row } from "../matching/row.js";
import { isOldValue } from "../matching/type-evidence.js";

const FUZZ_BYTES = `/// Fuzzes a function that takes bytes. Each entry of the corpus is given to it as it is.
fn $fuzzBytes(
    $context: anytype,
    comptime $testOne: fn (@TypeOf($context), []const u8) anyerror!void,
    $options: std.testing.FuzzInputOptions,
) anyerror!void {
    const $drawing = struct {
        fn run($given: @TypeOf($context), $smith: *std.testing.Smith) anyerror!void {
            var $buffer: [4096]u8 = undefined;
            return $testOne($given, $smith.in orelse $buffer[0..$smith.slice(&$buffer)]);
        }
    };
    return std.testing.fuzz($context, $drawing.run, $options);
}`;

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
      write: "$helper($context, $test, $options)",
      computed: { helper: adding(FUZZ_BYTES) },
    },
  ];
}

function isAddress({ unit, holes }: Found): boolean {
  return isOldValue(unit, holes.address, { was: "?usize", now: ".debug.StackUnwindOptions" });
}

function takesBytes({ unit, holes }: Found): boolean {
  const test = behindPointer(unit.typeOf(holes.test));
  return test.kind === "function" && typeNamedBy(test.frame, test.node.params[1]?.type).kind === "slice";
}

import { Kind } from "../../../src/syntax/ast.js";
import { adding } from "../matching/helpers.js";
import type { Row } from "../matching/row.js";
import { hasClosedErrors } from "../streams/failures.js";
import { mayFork, SYSTEM_RANDOM } from "./secure-random.js";

/**
 * The migrations for `std.crypto.random` and `getrandom`. The replacement for `std.crypto.random` is a `std.Random`
 * that points at an `IoSource`. These migrations make that source a temporary, so they apply only where a method is
 * called at once, as in `std.crypto.random.int(u8)`.
 */
export function randomBytesRows(): Row[] {
  return [
    {
      match: "std.crypto.random.$draw($arguments...)",
      when: ({ unit }) => mayFork(unit),
      write: "$generator.$draw($arguments...)",
      computed: { generator: adding(SYSTEM_RANDOM) },
    },
    { match: "std.crypto.random.bytes($buffer)", when: ({ unit }) => !mayFork(unit), write: "$io.random($buffer)" },
    { match: "std.posix.getrandom($buffer)", write: "$io.randomSecure($buffer)" },
    // If the enclosing function has an explicit error set, that set holds the errors of `getrandom`, including
    // `Unexpected`. It lacks the errors of `randomSecure`, so those are turned into `Unexpected`.
    {
      match: "try std.posix.getrandom($buffer)",
      when: ({ unit, node }) => {
        const fn = unit.file.nodeIndex.enclosing(node, Kind.Function);
        return fn !== undefined && hasClosedErrors(unit, fn);
      },
      write: "$io.randomSecure($buffer) catch return error.Unexpected",
    },
    {
      match: "std.crypto.random.$draw($arguments...)",
      when: ({ unit, holes }) => !unit.file.tokens.spells(holes.draw.first, "bytes") && !mayFork(unit),
      write: "std.Random.IoSource.interface(&.{ .io = $io }).$draw($arguments...)",
    },
    {
      match: "std.crypto.random",
      advice:
        "declare 'const source: std.Random.IoSource = .{ .io = io };' where it outlives the generator, and use " +
        "source.interface()",
    },
  ];
}

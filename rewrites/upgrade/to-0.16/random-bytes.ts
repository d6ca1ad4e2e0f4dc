import type { Row } from "../matching/row.js";

/**
 * The migrations for `std.crypto.random` and `getrandom`. The replacement for `std.crypto.random` points at an
 * `IoSource` that must outlive it, so it is written automatically only where a method is called on it at once.
 */
export function randomBytesRows(): Row[] {
  return [
    { match: "std.crypto.random.bytes($buffer)", write: "$io.random($buffer)" },
    { match: "std.posix.getrandom($buffer)", write: "$io.randomSecure($buffer)" },
    {
      match: "std.crypto.random.$draw($arguments...)",
      when: ({ unit, holes }) => !unit.file.tokens.spells(holes.draw.first, "bytes"),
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

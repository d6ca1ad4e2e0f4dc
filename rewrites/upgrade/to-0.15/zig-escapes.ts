import type { Row } from "../matching/row.js";

/**
 * Returns the migrations for `std.zig.fmtEscapes`. It escaped text for a string literal, but for a character literal
 * when it was printed with `{'}`. Its successor `fmtString` cannot do that, so a file with `{'}` only gets advice.
 */
export function zigEscapeRows(): Row[] {
  const mayEscapeCharacters: Row["when"] = ({ unit }) => /\{(?:\d+|\[\w+\])?'[:}]/.test(unit.file.text);
  return [
    {
      match: 'std.zig.stringEscape($bytes, "", $options, $stream)',
      write: '$stream.print("{f}", .{std.zig.fmtString($bytes)})',
    },
    { match: "std.zig.fmtEscapes", when: (found) => !mayEscapeCharacters(found), write: "std.zig.fmtString" },
    {
      match: "std.zig.fmtEscapes",
      when: mayEscapeCharacters,
      advice: "print std.zig.fmtString(bytes) with {f}, or where the placeholder was {'}, std.zig.fmtChar of each byte",
    },
  ];
}

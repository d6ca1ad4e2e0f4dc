// Before 0.15, a specifier such as `{x}` was applied to each element of an array or slice. This file keeps that output
// by adding a helper to the user's code: `print("{x}", .{list})` becomes `print("{f}", .{fmtEach("{x}", list)})`.

import type { Edit } from "../../../src/fixups/edits.js";
import { insertAfter, insertBefore } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { Placeholder } from "../matching/placeholders.js";
import { addHelper } from "../streams/stand-ins.js";

const FORMATTER = `/// Prints the elements of a list between braces, each in the given format.
fn $fmtEach(comptime $each: []const u8, $list: anytype) struct {
    items: @TypeOf($list),

    pub fn format($self: @This(), $writer: *std.Io.Writer) std.Io.Writer.Error!void {
        try $writer.writeAll("{ ");
        for ($self.items, 0..) |$item, $index| {
            if ($index > 0) try $writer.writeAll(", ");
            try $writer.print($each, .{$item});
        }
        try $writer.writeAll(" }");
    }
} {
    return .{ .items = $list };
}`;

/**
 * Returns the edits that wrap the array or slice that `placeholder` prints in `FORMATTER`, which prints each element
 * with `specifier`. Returns undefined if other code also uses the format string or the tuple of arguments, or if
 * another placeholder may print the same list, since the edits would change those uses too.
 */
export function printEachElement(unit: Unit, placeholder: Placeholder, specifier: string): Edit[] | undefined {
  const { specifierSpan, options, value, text, isShared } = placeholder;
  // If the placeholder picks its argument, as `{0x}` or `{[name]x}` do, another one may print the same argument.
  if (isShared || /^\{\d|\[/.test(text)) return undefined;
  const { name, edits } = addHelper(unit, FORMATTER);
  return [
    { start: specifierSpan.start, end: specifierSpan.end + options.length, text: "f" },
    insertBefore(unit.file, value.first, `${name}("{${specifier}${options}}", `),
    insertAfter(unit.file, value.last, ")"),
    ...edits,
  ];
}

// Makes a placeholder of a format string print in Zig 0.15 what it did in 0.14, by wrapping its value in a formatter
// that is added to the user's code. For example, `print("{x}", .{list})` becomes
// `print("{f}", .{fmtEach("{x}", list)})`.

import type { Edit } from "../../../src/fixups/edits.js";
import { insertAfter, insertBefore } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { addHelper } from "../matching/helpers.js";
import type { Placeholder } from "../matching/placeholders.js";

/**
 * Returns the edits that add the Zig function `source` to the file and wrap the placeholder's value in a call of it.
 * `before` and `after` are the arguments on either side of the value, with their commas. Returns undefined if the
 * edits would change another use of the value or the format string too, or if the placeholder has an argument's number,
 * a `[name]`, a quote or a backslash in it.
 */
export function printThrough(
  unit: Unit,
  { specifierSpan, options, value, text, ownsValue }: Placeholder,
  source: string,
  { before = "", after = "" },
): Edit[] | undefined {
  // The placeholder may be copied into a string that formats this one value, where it could not pick another argument.
  if (!ownsValue || /^\{\d|[["\\]/.test(text)) return undefined;
  const { name, edits } = addHelper(unit, source);
  return [
    { start: specifierSpan.start, end: specifierSpan.end + options.length, text: "f" },
    insertBefore(unit.file, value.first, `${name}(${before}`),
    insertAfter(unit.file, value.last, `${after})`),
    ...edits,
  ];
}

const EACH_ELEMENT = `/// Prints the elements of a list between braces, each in the given format.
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

/** Prints each element of an array or slice with `specifier`, as `{d}` or `{x}` did before 0.15. */
export function printEachElement(unit: Unit, placeholder: Placeholder, specifier: string): Edit[] | undefined {
  return printThrough(unit, placeholder, EACH_ELEMENT, { before: `"{${specifier}${placeholder.options}}", ` });
}

const EITHER_WAY = `/// Prints a value by its \`format\` method if it has one, and otherwise in the given format.
fn $fmtEither(comptime $plain: []const u8, $subject: anytype) struct {
    value: @TypeOf($subject),

    pub fn format($self: @This(), $writer: *std.Io.Writer) std.Io.Writer.Error!void {
        if (comptime std.meta.hasMethod(@TypeOf($subject), "format")) return $self.value.format($writer);
        return $writer.print($plain, .{$self.value});
    }
} {
    return .{ .value = $subject };
}`;

/**
 * Prints a value in generic code, where some callers pass a type with a `format` method and others may not. Before
 * 0.15, every placeholder but `{*}` called that method if there was one.
 */
export function printEitherWay(unit: Unit, placeholder: Placeholder): Edit[] | undefined {
  return printThrough(unit, placeholder, EITHER_WAY, { before: `"${placeholder.text}", ` });
}

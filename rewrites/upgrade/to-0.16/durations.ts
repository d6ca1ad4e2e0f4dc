import { insertAfter, insertBefore } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { addHelper } from "../matching/helpers.js";
import { type Placeholder, printingCallsIn } from "../matching/placeholders.js";
import { spellAt } from "../matching/spelling.js";

const PADDED_DURATION = `/// Prints nanoseconds as a duration, in the width that a placeholder such as \`{d:<10}\` gives.
const $PaddedDuration = struct {
    nanoseconds: i96,

    pub fn formatNumber($self: @This(), $writer: *std.Io.Writer, $number: std.fmt.Number) std.Io.Writer.Error!void {
        var $buffer: [48]u8 = undefined;
        var $text: std.Io.Writer = .fixed(&$buffer);
        try std.Io.Duration.fromNanoseconds($self.nanoseconds).format(&$text);
        try $writer.alignBuffer($text.buffered(), $number.width orelse 0, $number.alignment, $number.fill);
    }
};`;

export const durations: Rule = {
  name: "durations",
  task: "upgrade",
  summary: "Prints a `std.Io.Duration` where a format has `{D}`",
  explanation: "A duration cannot be padded, so for a placeholder with a width a small type is added to the file.",
  example: `
 const std = @import("std");
 
 pub fn report(elapsed: u64) void {
-    std.debug.print("took {D}", .{elapsed});
+    std.debug.print("took {f}", .{std.Io.Duration.fromNanoseconds(elapsed)});
 }
`,
  isPermanent: true,
  needs: "project",
  step: 16,

  check: (file, context) =>
    (/\{(?:\d+|\[\w+\])?D[:}]/.test(file.text) ? printingCallsIn(file) : []).flatMap(({ placeholders }) =>
      placeholders
        .filter(({ specifier }) => specifier === "D")
        .map((one) => mend(context.unitOf(file), one, placeholders)),
    ),
};

function mend(unit: Unit, placeholder: Placeholder, all: readonly Placeholder[]): Finding {
  const { file } = unit;
  const { value, options, specifierSpan, isShared } = placeholder;
  const format = file.tokens.at(specifierSpan.start);
  const report = changed.bind(
    undefined,
    file,
    { first: format, last: format },
    "the format {D} is gone in 0.16: print a std.Io.Duration with {f}",
  );
  const isPrintedTwice = all.some((other) => other !== placeholder && other.value === value);
  if (isShared || isPrintedTwice || options.includes("[") || unit.typeOf(value).kind === "container") return report();
  const wrapped = (before: string, after: string) => [
    insertBefore(file, value.first, before),
    insertAfter(file, value.last, after),
  ];
  if (/^(?::.?[<^>]?)?(?:\.\d+)?$/.test(options) && !/^:\d$/.test(options)) {
    const specifier = { start: specifierSpan.start, end: specifierSpan.end + options.length, text: "f" };
    return report([specifier, ...wrapped(`${spellAt(unit, value, "std.Io.Duration")}.fromNanoseconds(`, ")")]);
  }
  const { name, edits } = addHelper(unit, PADDED_DURATION);
  return report([{ ...specifierSpan, text: "d" }, ...wrapped(`${name}{ .nanoseconds = `, " }"), ...edits]);
}

import { Tag } from "../../../lexer/tags.js";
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
  step: 16,

  check(file, context) {
    const places = Array.from(file.text.matchAll(/(?<!\{)\{(?:\d+|\[\w+\])?D(?::[^}\n]*)?\}/g), ({ index }) => index);
    const placeholders = (places.length > 0 ? printingCallsIn(file) : []).flatMap(({ placeholders: all }) =>
      all.filter(({ specifier }) => specifier === "D"),
    );
    const paired = new Set(placeholders.map((one) => file.tokens.at(one.specifierSpan.start)));
    // A format string with `{D}` whose arguments cannot be found is reported without a fix. Any string literal that is
    // followed by a comma is taken for a format string.
    const others = [...new Set(places.map((offset) => file.tokens.at(offset)))].filter(
      (token) =>
        !paired.has(token) && file.tokens.tags[token] === Tag.String && file.tokens.tags[token + 1] === Tag.Comma,
    );
    return [
      ...placeholders.map((one) => mend(context.unitOf(file), one)),
      ...others.map((token) => changed(file, { first: token, last: token }, GONE)),
    ];
  },
};

const GONE = "the format {D} is gone in 0.16: print a std.Io.Duration with {f}";

function mend(unit: Unit, placeholder: Placeholder): Finding {
  const { file } = unit;
  const { value, options, specifierSpan, ownsValue } = placeholder;
  const format = file.tokens.at(specifierSpan.start);
  const report = changed.bind(undefined, file, { first: format, last: format }, GONE);
  if (!ownsValue || options.includes("[") || unit.typeOf(value).kind === "container") return report();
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

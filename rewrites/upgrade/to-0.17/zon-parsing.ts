import { remembered } from "../../../src/base/collections.js";
import type { Unit } from "../../../src/project/types/project.js";
import { projectAround, type WholeProject } from "../../../src/project/workspace.js";
import type { Node } from "../../../src/syntax/ast.js";
import { callOf } from "../../../src/syntax/queries.js";
import type { Rule } from "../../shared/rule.js";
import { searchFor } from "../matching/find-matches.js";
import { shownAsAdded } from "../matching/helpers.js";
import { addingStandIns, type StandIn, usesAnyMember } from "../stand-ins/shared-stand-ins.js";

const ZON_PARSER = `/// Parses ZON into values that are freed one by one, and so need no arena.
pub const $zon_parser = struct {
    pub const Options = struct { ignore_unknown_fields: bool = false, free_on_error: bool = true };

    pub const Diagnostics = struct {
        text: []const u8 = "",

        pub fn deinit($diagnostics: *@This(), $gpa: std.mem.Allocator) void {
            $gpa.free($diagnostics.text);
        }

        pub fn format($diagnostics: *const @This(), $writer: *std.Io.Writer) std.Io.Writer.Error!void {
            try $writer.writeAll($diagnostics.text);
        }
    };

    pub const fromSliceAlloc = @This().fromSlice;

    pub fn fromSlice(
        comptime $Result: type,
        $gpa: std.mem.Allocator,
        $source: [:0]const u8,
        $diagnostics: ?*@This().Diagnostics,
        $options: @This().Options,
    ) error{ OutOfMemory, ParseZon }!$Result {
        // A first attempt in an arena finds any error, so that the second leaves nothing half made.
        var $scratch: std.heap.ArenaAllocator = .init($gpa);
        defer $scratch.deinit();
        var $found: std.zon.parse.Diagnostics = undefined;
        var $attempt: std.zon.parse.Options = .{
            .gpa = $gpa,
            .arena = $scratch.allocator(),
            .source = $source,
            .diagnostics = &$found,
            .ignore_unknown_fields = $options.ignore_unknown_fields,
        };
        _ = std.zon.parse.fromSlice($Result, $attempt) catch |$failure| {
            if ($failure == error.ParseZon and $diagnostics != null) $diagnostics.?.text = try $describe($gpa, $found);
            return $failure;
        };
        $attempt.arena = $gpa;
        return std.zon.parse.fromSlice($Result, $attempt);
    }

    fn $describe($gpa: std.mem.Allocator, $found: std.zon.parse.Diagnostics) ![]const u8 {
        var $text: std.ArrayList(u8) = .empty;
        defer $text.deinit($gpa);
        const $line = "{d}:{d}: {s}: {s}\\n";
        for ($found.errors) |$fault| {
            try $text.print($gpa, $line, .{ $fault.loc.line + 1, $fault.loc.column + 1, "error", $fault.msg });
            for ($fault.notes) |$note|
                try $text.print($gpa, $line, .{ $note.loc.line + 1, $note.loc.column + 1, "note", $note.msg });
        }
        return $text.toOwnedSlice($gpa);
    }

    pub fn free($gpa: std.mem.Allocator, $parsed: anytype) void {
        switch (@typeInfo(@TypeOf($parsed))) {
            .pointer => |$info| if ($info.size == .one) {
                @This().free($gpa, $parsed.*);
                $gpa.destroy($parsed);
            } else {
                for ($parsed) |$part| @This().free($gpa, $part);
                $gpa.free($parsed);
            },
            .array => for ($parsed) |$part| @This().free($gpa, $part),
            .optional => if ($parsed) |$part| @This().free($gpa, $part),
            .@"struct" => |$info| inline for ($info.field_names) |$name| @This().free($gpa, @field($parsed, $name)),
            .@"union" => |$info| if ($info.tag_type != null) switch ($parsed) {
                inline else => |$part| @This().free($gpa, $part),
            },
            else => {},
        }
    }
};`;

const NAMES = ["fromSlice", "fromSliceAlloc", "free", "Diagnostics", "Options"];

/**
 * Members of the old `std.zon.parse` that `ZON_PARSER` lacks. They work only with the old `Diagnostics` of `std`, not
 * with the one in `ZON_PARSER`, so nothing is rewritten in a project that uses a member of such a name.
 */
const MISSING_MEMBERS = ["iterateErrors", "zoir", "fromZoir", "fromZoirAlloc", "fromZoirNode", "fromZoirNodeAlloc"];

const findNames = searchFor(...NAMES.map((name) => ({ match: `std.zon.parse.${name}` })));

/** Whether a use is a call of the parser in the form before 0.17, which had five arguments. */
function isOldCall({ file }: Unit, use: Node): boolean {
  return callOf(file.nodeIndex, use)?.args.length === 5;
}

/**
 * Tells whether the project calls `std.zon.parse` with the five arguments that it took before 0.17. Most of `NAMES`
 * still exist in 0.17 with another meaning, so they are replaced only in such a project.
 */
const hasOldCall = remembered(({ units }: WholeProject) =>
  units.some((unit) => findNames(unit).some(({ node }) => isOldCall(unit, node))),
);

const STAND_IN: StandIn = {
  names: NAMES,
  usesIn(unit) {
    const uses = unit.file.tokens.occurrences.has("parse") ? findNames(unit).map(({ node }) => node) : [];
    const isNewCall = (use: Node): boolean => unit.file.tokens.spells(use.last, "fromSlice") && !isOldCall(unit, use);
    const isOld = uses.length > 0 && !uses.some(isNewCall) && hasOldCall(projectAround(unit));
    return isOld && !usesAnyMember(unit, MISSING_MEMBERS) ? uses : [];
  },
  sourceFor: () => ZON_PARSER,
};

export const zonParsing: Rule = {
  name: "zon-parsing",
  task: "upgrade",
  summary: "Adds a ZON parser to the project whose results can be freed",
  explanation:
    "From 0.17, `std.zon.parse` puts its results into an arena and has no `free`. A namespace with the old functions " +
    "is added at the end of one file, and the other files import it from there. Where your results have an arena " +
    "already, you can call `std.zon.parse.fromSlice` by hand later.",
  example: `
 const std = @import("std");
 
 pub fn names(gpa: std.mem.Allocator, text: [:0]const u8) ![]const []const u8 {
-    return std.zon.parse.fromSliceAlloc([]const []const u8, gpa, text, null, .{});
+    return zon_parser.fromSliceAlloc([]const []const u8, gpa, text, null, .{});
 }
${shownAsAdded(ZON_PARSER)}
`,
  isPermanent: true,
  step: 17,

  check: addingStandIns(
    () => [STAND_IN],
    (name) => `'zon.parse.${name}' changed in 0.17, where results need an arena: the project gets the old form`,
  ),
};

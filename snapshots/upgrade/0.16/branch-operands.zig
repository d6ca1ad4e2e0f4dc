const std = @import("std");

fn name(buffer: []u8) ![]u8 {
    return std.fmt.bufPrint(buffer, "{d}", .{123});
}

fn widths(title: ?[]const u8, items: ?[]const u16, is_long: bool) usize {
    const mark = (if (is_long) "--" else "-").len;
    return (title orelse "?").len + (items orelse &.{}).len + mark + (title orelse "?")[0];
}

test "branches of different types" {
    var buffer: [2]u8 = undefined;
    try std.testing.expectEqual(1, (name(&buffer) catch "?").len);
    try std.testing.expectEqual(3 + '?', widths(null, null, true));
}

const Entry = struct { size: u8 };
const untitled = "none";
const typed: []const u8 = "typed";

fn variable(is_set: bool) ?[*:0]const u8 {
    return if (is_set) "1" else null;
}

fn sum(title: ?[]const u8, bytes: ?[]u8, first: ?Entry, second: ?Entry) usize {
    var spare: [2]u8 = .{ 0, 0 };
    const last: Entry = .{ .size = 7 };
    var total = (title orelse untitled).len + (title orelse typed).len;
    total += (bytes orelse &spare).len;
    total += (variable(title != null) orelse "0")[0];
    total += (first orelse second orelse last).size;
    total += (first orelse second orelse first orelse last).size;
    total += (first orelse last).size;
    return total + (first orelse second orelse return total).size;
}

test "named strings, arrays, C strings and chains of optionals" {
    try std.testing.expectEqual(4 + 5 + 2 + '0' + 1 + 1 + 7 + 1, sum(null, null, null, .{ .size = 1 }));
}

fn parse(text: []const u8) ![2]u8 {
    return if (text.len == 2) text[0..2].* else error.Length;
}

fn lengthIfSet(is_set: bool, text: []const u8) usize {
    return (if (is_set) text else null).?.len;
}

test "branches that are optional only together" {
    var text: []const u8 = "ab";
    _ = &text;
    try std.testing.expectEqual('a', ((parse(text) catch null) orelse return)[0]);
    try std.testing.expectEqual('a', (parse(text) catch .{ 0, 0 })[0]);
    try std.testing.expectEqual(2, lengthIfSet(true, text));
    const fixed: ?[]const u8 = null;
    try std.testing.expectEqual('?', (fixed orelse "?")[0]);
    try std.testing.expectEqual(2, (if (@sizeOf(u8) > 0) text else null).len);
}

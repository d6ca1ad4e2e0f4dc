const std = @import("std");
const expectEqual = std.testing.expectEqual;

const limits = @import("limits.zig");

fn repeat(comptime items: anytype, comptime count: usize) [:0]const u8 {
    return items ** count;
}

test "a long tuple whose place shows no type" {
    const zeros = .{0} ** 40;
    const pairs: [40]u8 = .{ 1, 2 } ** 20;
    try expectEqual(.{ 40, 2 }, .{ zeros.len, pairs[39] });
    try std.testing.expectFmt("77777777777777777", "{d}" ** 17, .{7} ** 17);
}

test "a tuple that is joined to an array" {
    const padded = [_]u8{ 1, 2, 3 } ++ .{0} ** 40;
    try expectEqual([43]u8, @TypeOf(padded));
}

test "an operand of unknown type" {
    try std.testing.expectEqualStrings("ababababab", repeat("ab", 5));
    try std.testing.expectEqualStrings("", repeat("ab", 0));
}

test "a count that brings in tests keeps its mention" {
    var row: [3]u8 = undefined;
    row = [_]u8{1} ** limits.Row.width;
    try expectEqual(1, row[2]);
}

const std = @import("std");

const Command = enum { run, stop };

fn countOf(comptime T: type) usize {
    const names = std.meta.fieldNames(T);
    var lengths: [names.len]usize = undefined;
    inline for (names, 0..) |name, index| lengths[index] = name.len;
    return lengths.len;
}

test "names whose number must be known at compile time" {
    var copy = std.meta.fieldNames(Command).*;
    std.mem.reverse([:0]const u8, &copy);
    try std.testing.expectEqualStrings("stop", copy[0]);
    try std.testing.expectEqual(2, countOf(Command));
}

test "names that serve as a slice" {
    const names = std.meta.fieldNames(Command);
    for (names) |name| try std.testing.expect(name.len > 2);
}

const std = @import("std");

const Commands = struct {
    pub const start = 1;
    pub const stop = 2;
};

const commands = @typeInfo(Commands).@"struct".decls;

pub fn last(comptime all: []const std.builtin.Type.Declaration) []const u8 {
    return all[all.len - 1].name;
}

test "declarations that are kept as values" {
    try std.testing.expectEqualStrings("stop", last(commands));
    try std.testing.expectEqual(1, @field(Commands, commands[0].name));
}

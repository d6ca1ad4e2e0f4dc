const std = @import("std");
const Parser = @import("parser.zig");

pub const Document = struct { parser: ?*Parser };

test {
    std.testing.refAllDecls(@This());
}

test "the tests of the parser and of its lexer are in the build" {
    var count: usize = 0;
    for (@import("builtin").test_functions) |one| count += @intFromBool(std.mem.endsWith(u8, one.name, "is run"));
    try std.testing.expectEqual(2, count);
}

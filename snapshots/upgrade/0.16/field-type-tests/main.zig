const std = @import("std");
const Parser = @import("parser.zig");
const Span = @import("text.zig").Span;

pub const Document = struct { parser: ?*Parser, span: Span };

test {
    std.testing.refAllDecls(@This());
}

test "the tests that the fields lead to are in the build" {
    var count: usize = 0;
    for (@import("builtin").test_functions) |one| count += @intFromBool(std.mem.endsWith(u8, one.name, "is run"));
    try std.testing.expectEqual(3, count);
}

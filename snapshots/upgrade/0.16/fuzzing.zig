const std = @import("std");

test "a fuzz test that takes bytes" {
    const Context = struct {
        total: *usize,

        fn testOne(context: @This(), input: []const u8) anyerror!void {
            context.total.* += input.len;
        }
    };
    var total: usize = 0;
    try std.testing.fuzz(Context{ .total = &total }, Context.testOne, .{ .corpus = &.{ "ab", "cde" } });
    try std.testing.expectEqual(5, total);
}

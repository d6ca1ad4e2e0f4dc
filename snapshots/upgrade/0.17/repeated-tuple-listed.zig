const std = @import("std");

const count = 3;
const Triple = std.meta.Tuple(&.{ u8, u8, u8 });

test "places that take a tuple and no array" {
    var byte: u8 = 0;
    byte += 1;
    const made: Triple = .{byte} ** count;
    const written: struct { u8, u8, u8 } = .{byte} ** count;
    try std.testing.expectEqual(made[2], written[0]);
    try std.testing.expectFmt("111", "{d}{d}{d}", .{byte} ** count);
}

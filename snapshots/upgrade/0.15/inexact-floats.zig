const std = @import("std");

fn fraction(number: u32) f32 {
    return @as(f32, @floatFromInt(number)) / std.math.maxInt(u32);
}

test "an integer is rounded to its float type as before" {
    const big: f32 = 123_456_789;
    const limit: f64 = std.math.maxInt(i64);
    const exact: f32 = std.math.maxInt(u16);
    try std.testing.expectEqual(123_456_792.0, big);
    try std.testing.expectEqual(0x1p63, limit);
    try std.testing.expectEqual(1, fraction(0xffff_ffff) * exact / 65535);
    try std.testing.expect(limit > std.math.maxInt(i64));
    try std.testing.expect(big < 0x7fff_ffff);
}

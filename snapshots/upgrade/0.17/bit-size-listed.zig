const std = @import("std");

fn bitsOf(comptime T: type) usize {
    return @bitSizeOf(T);
}

test "types that have no size in bits" {
    try std.testing.expect(bitsOf(?u8) > 8 and @bitSizeOf(struct { a: u8 }) == 8);
    try std.testing.expect(@bitSizeOf(packed struct { a: u3 }) == 3 and @bitSizeOf(?*u8) > 8);
}

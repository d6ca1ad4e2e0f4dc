const std = @import("std");

test "a packed union with an aligned field" {
    const Aligned = packed union { byte: u8 align(1), signed: i8 };
    const Plain = packed union { byte: u8, signed: i8 };
    try std.testing.expectEqual(@sizeOf(Plain), @sizeOf(Aligned));
}

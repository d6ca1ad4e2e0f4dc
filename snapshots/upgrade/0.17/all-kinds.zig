const std = @import("std");

fn isNumber(comptime T: type) bool {
    return switch (@typeInfo(T)) {
        .int, .float, .comptime_int, .comptime_float => true,
        .type, .void, .bool, .noreturn, .pointer, .array, .@"struct", .undefined, .null, .optional, .error_union => false,
        .error_set, .@"enum", .@"union", .@"fn", .@"opaque", .frame, .@"anyframe", .vector, .enum_literal => false, // Rare.
    };
}

test "a switch over every kind of type" {
    try std.testing.expect(isNumber(u8) and !isNumber(bool));
}

test "a call that can no longer fail" {
    const key = std.crypto.dh.X25519.recoverPublicKey(@splat(1)) catch unreachable;
    try std.testing.expect(key[0] != 1);
}

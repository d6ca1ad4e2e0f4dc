const std = @import("std");
const crypto = std.crypto;

test "the old names of functions that take constant time" {
    var sum = [_]u8{9};
    _ = crypto.utils.timingSafeAdd(u8, &.{1}, &.{2}, &sum, .little);
    _ = crypto.utils.timingSafeSub(u8, &sum, &.{1}, &sum, .little);
    try std.testing.expect(crypto.utils.timingSafeEql([1]u8, sum, .{2}));
    crypto.utils.secureZero(u8, &sum);
    try std.testing.expectEqual(.lt, crypto.utils.timingSafeCompare(u8, &sum, &.{1}, .little));
}

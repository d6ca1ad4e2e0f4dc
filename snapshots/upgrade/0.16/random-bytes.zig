const std = @import("std");

test "random bytes and numbers" {
    var key: [32]u8 = @splat(0);
    std.crypto.random.bytes(key[0..16]);
    try std.posix.getrandom(key[16..]);
    try std.testing.expect(!std.mem.allEqual(u8, key[0..16], 0) and !std.mem.allEqual(u8, key[16..], 0));
    const random = std.crypto.random;
    try std.testing.expect(random.uintLessThan(u8, 6) < 6);
    std.crypto.random.shuffle(u8, &key);
}

fn seedInto(bytes: []u8) std.posix.OpenError!void {
    try std.posix.getrandom(bytes);
}

test "a function that spells out its errors keeps them" {
    var bytes: [32]u8 = @splat(0);
    try seedInto(&bytes);
    try std.testing.expect(!std.mem.allEqual(u8, &bytes, 0));
}

const std = @import("std");

fn generator() std.Random {
    return std.crypto.random;
}

test "a generator that outlives its function" {
    try std.testing.expect(generator().uintLessThan(u8, 6) < 6);
}

const Dice = struct { random: std.Random = std.crypto.random };

test "a generator in a field fills a long buffer to its end" {
    var bytes: [600]u8 = @splat(0);
    (Dice{}).random.bytes(&bytes);
    try std.testing.expect(!std.mem.allEqual(u8, bytes[560..], 0));
}

const std = @import("std");

const secure = std.crypto.random;

fn roll(random: std.Random) u8 {
    return random.uintLessThan(u8, 6);
}

fn rollTwice() u8 {
    return roll(secure) + secure.uintLessThan(u8, 6);
}

test "the generator as an argument" {
    try std.testing.expect(roll(std.crypto.random) < 6);
    try std.testing.expect(rollTwice() < 11);
}

test "the generator under a local name" {
    const random = std.crypto.random;
    try std.testing.expect(roll(random) + random.uintLessThan(u8, 6) < 11);
}

const std = @import("std");
const expectEqual = std.testing.expectEqual;

fn encapsulate(comptime Kem: type, key: Kem.PublicKey, seed: []const u8) !void {
    _ = try key.encapsDeterministic(seed);
}

fn blank(comptime Set: type) [2]Set {
    return .{ Set.initEmpty(), Set.initFull() };
}

test "a seed that is a slice" {
    const Kem = std.crypto.kem.hybrid.MlKem768X25519;
    const seed: [64]u8 = @splat(1);
    try encapsulate(Kem, (try Kem.KeyPair.generate(std.testing.io)).public_key, &seed);
}

test "a set in generic code" {
    try expectEqual(8, blank(std.StaticBitSet(8))[1].count());
}

test "an enum without tags, and swapping a plain struct" {
    try expectEqual(1, @sizeOf(enum(u8) {}));
    var plain: struct { size: u16 } = .{ .size = 1 };
    std.mem.byteSwapAllFields(@TypeOf(plain), &plain);
    try expectEqual(0, std.testing.allocator_instance.detectLeaks());
}

fn read(comptime T: type, bytes: [@sizeOf(T)]u8) T {
    return @bitCast(bytes);
}

test "a cast to an extern container in generic code" {
    try expectEqual(2, read(extern struct { low: u8, high: u8 }, .{ 1, 2 }).high);
}

test "the address of a vector's element, and the size of an empty enum" {
    var vector: @Vector(2, f32) = .{ 1, 2 };
    const first: *f32 = &vector[0];
    const second = &vector[1];
    std.mem.swap(f32, &vector[0], &vector[1]);
    try expectEqual(1, first.* - second.*);
    try expectEqual(0, @sizeOf(enum {}));
}

const std = @import("std");
const expectEqual = std.testing.expectEqual;

const rsa = std.crypto.Certificate.rsa;

test "the host of a URI may be an address" {
    var arena: std.heap.ArenaAllocator = .init(std.testing.allocator);
    defer arena.deinit();
    const uri = try std.Uri.parse("http://[::1]/index");
    var buffer: [255]u8 = undefined;
    try std.testing.expectEqualStrings("[::1]", (try uri.getHost(&buffer)).bytes);
    try std.testing.expectEqualStrings("[::1]", (try uri.getHostAlloc(arena.allocator())).bytes);
}

test "a checksum from the catalogue" {
    try expectEqual(0x4b37, std.hash.crc.Crc16Modbus.hash("123456789"));
}

test "text that ZON escapes" {
    var buffer: [32]u8 = undefined;
    var out: std.Io.Writer = .fixed(&buffer);
    var serializer: std.zon.Serializer = .{ .writer = &out };
    try serializer.string("a");
    try serializer.codePoint('b');
    try std.testing.expectEqualStrings("\"a\"'b'", out.buffered());
}

fn verify(signature: [256]u8, key: rsa.PublicKey) !void {
    const Hash = std.crypto.hash.sha2.Sha256;
    try rsa.PSSSignature.verify(256, signature, "text", key, Hash);
    try rsa.PSSSignature.concatVerify(256, signature, &.{"text"}, key, Hash);
    try rsa.PKCS1v1_5Signature.verify(256, signature, "text", key, Hash);
    try rsa.PKCS1v1_5Signature.concatVerify(256, signature, &.{"text"}, key, Hash);
}

test "signatures" {
    _ = &verify;
}

test "a call that can no longer fail" {
    const X25519 = std.crypto.dh.X25519;
    const pair = X25519.KeyPair.generateDeterministic(@splat(1)) catch return error.WeakSeed;
    try expectEqual(pair.public_key, X25519.recoverPublicKey(pair.secret_key) catch unreachable);
}

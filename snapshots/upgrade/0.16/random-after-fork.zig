const std = @import("std");

test "a parent and its child draw different numbers" {
    if (@import("builtin").os.tag != .linux) return error.SkipZigTest;
    _ = std.crypto.random.int(u64);
    const ends = try std.posix.pipe();
    const child = try std.posix.fork();
    var own: [16]u8 = undefined;
    std.crypto.random.bytes(&own);
    if (child == 0) {
        _ = std.os.linux.write(ends[1], &own, own.len);
        std.os.linux.exit(0);
    }
    var other: [16]u8 = undefined;
    _ = try std.posix.read(ends[0], &other);
    try std.testing.expect(!std.mem.eql(u8, &own, &other));
}

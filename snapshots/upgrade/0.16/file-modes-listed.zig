const std = @import("std");

fn attributes(file: std.fs.File) !u64 {
    const mode = try file.mode();
    return (mode & 0o777) << 32;
}

test "the width of a mode, and the mode of a folder under a umask" {
    var tmp = std.testing.tmpDir(.{});
    defer tmp.cleanup();
    const old = std.os.linux.syscall1(.umask, 0);
    defer _ = std.os.linux.syscall1(.umask, old);
    try tmp.dir.makeDir("a");
    try tmp.dir.makePath("b/c");
    const stat = try tmp.dir.statFile("a");
    try std.testing.expectEqual(0o755, stat.mode & 0o777);
    try std.testing.expect(std.mem.asBytes(&stat.mode).len >= 4);
    _ = &attributes;
}

const std = @import("std");
const expectEqual = std.testing.expectEqual;

test "modes, owners and times" {
    var tmp = std.testing.tmpDir(.{});
    defer tmp.cleanup();
    const file = try tmp.dir.createFile("key", .{ .read = true, .mode = 0o600 });
    defer file.close();
    try expectEqual(0o600, try file.mode() & 0o777);
    try file.chmod(std.fs.File.default_mode);
    try expectEqual(0o666, (file.mode() catch 0) & 0o777);
    try file.chown(null, null);
    try file.updateTimes(0, 1000);
    try tmp.dir.copyFile("key", tmp.dir, "copy", .{ .override_mode = 0o400 });
    const stat = try tmp.dir.statFile("copy");
    try expectEqual(0o400, stat.mode & 0o777);
}

test "a link is not followed" {
    var tmp = std.testing.tmpDir(.{});
    defer tmp.cleanup();
    try tmp.dir.symLink(".", "link", .{});
    try std.testing.expectError(error.NotDir, tmp.dir.openDir("link", .{ .no_follow = true }));
}

fn protect(file: std.fs.File, mode: u64, is_private: bool) !void {
    try file.chmod(mode);
    try file.chmod(if (is_private) 0o600 else mode);
    try file.chmod(if (is_private) 0o600 else 0o644);
    try file.chmod(@intCast(mode));
}

test "a mode in a wide integer" {
    var tmp = std.testing.tmpDir(.{});
    defer tmp.cleanup();
    var mode: usize = 0o700;
    mode -= 0o100;
    const file = try tmp.dir.createFile("key", .{ .mode = mode });
    defer file.close();
    try protect(file, 0o640, false);
    try tmp.dir.copyFile("key", tmp.dir, "copy", .{ .override_mode = mode });
    try expectEqual(0o640, try file.mode() & 0o777);
}

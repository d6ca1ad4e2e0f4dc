const std = @import("std");
const posix = std.posix;

test "a file by its handle" {
    var tmp = std.testing.tmpDir(.{});
    defer tmp.cleanup();
    const root = ".zig-cache/tmp/" ++ tmp.sub_path;
    try posix.mkdir(root ++ "/folder", 0o700);
    try posix.rmdir(root ++ "/folder");
    const handle = try posix.open(root ++ "/a", .{ .ACCMODE = .RDWR, .CREAT = true }, 0o600);
    defer posix.close(handle);
    try std.testing.expectEqual(3, try posix.write(handle, "abc"));
    _ = try posix.pwrite(handle, "B", 1);
    try posix.ftruncate(handle, 2);
    try posix.fchmod(handle, 0o400);
    try posix.fsync(handle);
    try posix.rename(root ++ "/a", root ++ "/b");
    var bytes: [4]u8 = undefined;
    const file = try tmp.dir.openFile("b", .{});
    defer file.close();
    try std.testing.expectEqualStrings("aB", bytes[0..try posix.pread(file.handle, &bytes, 0)]);
    try std.testing.expect(!posix.isatty(file.handle));
    try posix.unlink(root ++ "/b");
    try std.testing.expectError(error.FileNotFound, posix.openZ("no such file", .{}, 0));
}

test "the process" {
    try std.testing.expectEqual(posix.getuid(), posix.geteuid());
    try posix.chdir(".");
    posix.nanosleep(0, 1000);
}

fn lastError() posix.WriteError!u32 {
    return if (@import("builtin").os.tag == .windows) @intFromEnum(std.os.windows.kernel32.GetLastError()) else 0;
}

test lastError {
    try std.testing.expectEqual(0, try lastError());
}

test "a clock of the system" {
    try std.testing.expect((try std.posix.clock_gettime(.REALTIME)).sec > 0);
}

const std = @import("std");
const posix = std.posix;

test "a pipe, copies of its end, and its flags" {
    const ends = try posix.pipe();
    defer for (ends) |end| posix.close(end);
    const copy = try posix.dup(ends[1]);
    defer posix.close(copy);
    try posix.dup2(ends[0], copy);
    _ = try posix.fcntl(copy, posix.F.SETFL, @as(u32, @bitCast(posix.O{ .NONBLOCK = true })));
    var byte: [1]u8 = undefined;
    try std.testing.expectError(error.WouldBlock, posix.read(ends[0], &byte));
}

test "a lock that is taken" {
    var tmp = std.testing.tmpDir(.{});
    defer tmp.cleanup();
    const first = try tmp.dir.createFile("a", .{});
    defer first.close();
    const second = try tmp.dir.openFile("a", .{});
    defer second.close();
    try posix.flock(first.handle, posix.LOCK.EX);
    try std.testing.expectError(error.WouldBlock, posix.flock(second.handle, posix.LOCK.EX | posix.LOCK.NB));
    try posix.symlink("a", ".zig-cache/tmp/" ++ tmp.sub_path ++ "/b");
    try tmp.dir.access("b", .{});
}

test "a copy of the process" {
    const child = try posix.fork();
    if (child == 0) std.process.exit(0);
    try posix.kill(child, 0);
}

test "a page that becomes writable" {
    const page = try posix.mmap(null, 1, posix.PROT.READ, .{ .TYPE = .PRIVATE, .ANONYMOUS = true }, -1, 0);
    defer posix.munmap(page);
    try posix.mprotect(page, posix.PROT.READ | posix.PROT.WRITE);
    page[0] = 1;
}

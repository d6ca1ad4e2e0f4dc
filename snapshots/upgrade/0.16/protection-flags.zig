const std = @import("std");
const expect = std.testing.expect;
const PROT = std.posix.PROT;

test "flags that are given whole" {
    const readable = PROT.READ;
    const none = try std.posix.mmap(null, 4096, PROT.NONE, .{ .TYPE = .PRIVATE, .ANONYMOUS = true }, -1, 0);
    defer std.posix.munmap(none);
    const zeros = try std.posix.mmap(null, 4096, readable, .{ .TYPE = .PRIVATE, .ANONYMOUS = true }, -1, 0);
    defer std.posix.munmap(zeros);
    const page = try std.posix.mmap(null, 4096, PROT.READ | std.posix.PROT.WRITE, .{ .TYPE = .PRIVATE, .ANONYMOUS = true }, -1, 0);
    defer std.posix.munmap(page);
    page[0] = 1;
    try expect(page[0] > zeros[0]);
}

test "the flags of the system's own calls" {
    if (@import("builtin").os.tag != .linux) return error.SkipZigTest;
    const linux = std.os.linux;
    const Flags = std.posix.system.PROT;
    const address = linux.mmap(null, 4096, Flags.READ | Flags.WRITE, .{ .TYPE = .PRIVATE, .ANONYMOUS = true }, -1, 0);
    const page: [*]u8 = @ptrFromInt(address);
    page[0] = 1;
    try expect(linux.mprotect(page, 4096, linux.PROT.READ) == 0);
}

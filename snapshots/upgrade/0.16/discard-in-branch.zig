const std = @import("std");

fn closeAll(handles: []const std.posix.fd_t, is_owner: bool) void {
    defer if (is_owner) std.posix.close(handles[0]);
    defer for (handles[1..]) |handle| std.posix.close(handle);
    if (handles.len > 8) std.posix.close(handles[8]);
}

test "a call that becomes a discard, in the branch of an expression" {
    if (@import("builtin").os.tag != .linux) return error.SkipZigTest;
    var handles: [2]std.posix.fd_t = undefined;
    _ = std.os.linux.pipe(&handles);
    closeAll(&handles, true);
    try std.testing.expect(std.os.linux.close(handles[1]) != 0);
}

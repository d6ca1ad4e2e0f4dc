const std = @import("std");
const posix = std.posix;

test "a set of signals" {
    const action: posix.Sigaction = .{ .handler = .{ .handler = null }, .mask = posix.empty_sigset, .flags = 0 };
    posix.sigaction(posix.SIG.USR1, &action, null);
    var mask = std.os.linux.empty_sigset;
    try std.testing.expectEqual(0, std.mem.asBytes(&mask)[0]);
}

test "the options of a server" {
    const port: std.net.Address.ListenOptions = .{ .reuse_port = true };
    const both: std.net.Address.ListenOptions = .{ .reuse_address = true, .reuse_port = true, .kernel_backlog = 1 };
    _ = .{ port, both };
}

fn readLine(reader: std.net.Stream.Reader, buffer: []u8) ![]u8 {
    return reader.readUntilDelimiter(buffer, '\n');
}

test "the streams of a socket" {
    var handles: [2]i32 = undefined;
    try std.testing.expectEqual(0, std.os.linux.socketpair(posix.AF.UNIX, posix.SOCK.STREAM, 0, &handles));
    const near: std.net.Stream = .{ .handle = handles[0] };
    const far: std.net.Stream = .{ .handle = handles[1] };
    defer far.close();
    const writer: std.net.Stream.Writer = near.writer();
    try writer.print("{d}\n", .{12});
    try near.writer().writeAll("rest");
    near.close();
    var storage: [8]u8 = undefined;
    const buffer: []u8 = &storage;
    try std.testing.expectEqualStrings("12", try readLine(far.reader(), buffer));
    try std.testing.expectEqual(4, try far.readAll(buffer));
    try std.testing.expectEqual(0, try far.readAll(&storage));
}

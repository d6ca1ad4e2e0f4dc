const std = @import("std");

fn connect(gpa: std.mem.Allocator, name: []const u8, stream: std.net.Stream) !void {
    if (!std.net.isValidHostName(name)) return;
    _ = try std.net.getAddressList(gpa, name, 80);
    _ = &std.net.tcpConnectToHost;
    _ = &std.net.connectUnixSocket;
    _ = try std.net.Address.initUnix(name);
    _ = try stream.readAtLeast(&.{}, 0);
    _ = std.net.Ip4Address.init(.{ 127, 0, 0, 1 }, 80);
    _ = (try std.net.Ip4Address.parse(name, 80)).getPort();
    _ = try (try std.net.Address.parseIp4(name, 80)).listen(.{ .force_nonblocking = true });
}

test "an address that is none" {
    try std.testing.expectError(error.InvalidIPAddressFormat, std.net.Address.parseIp("nowhere", 80));
    try std.testing.expectError(error.InvalidCharacter, std.net.Address.parseIp6("nowhere", 80));
}

test "the socket address of the system" {
    _ = &connect;
    const address = try std.net.Address.parseIp4("127.0.0.1", 80);
    try std.testing.expectEqual(80, std.net.Address.initPosix(@alignCast(&address.any)).getPort());
}

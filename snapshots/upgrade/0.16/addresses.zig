const std = @import("std");
const net = std.net;

test "addresses" {
    const parsed = try net.Address.parseIp("127.0.0.1", 80);
    const built = std.net.Address.initIp4(.{ 127, 0, 0, 1 }, 80);
    try std.testing.expect(parsed.eql(built));
    const literal: net.Address = try .parseIpAndPort("127.0.0.1:81");
    try std.testing.expectEqual(81, literal.getPort());
    try std.testing.expectEqual(82, (try net.Address.resolveIp("::1", 82)).getPort());
    try std.testing.expectEqual(83, net.Address.initIp6(@splat(0), 83, 0, 0).getPort());
}

test "a server and its client" {
    const address = try net.Address.parseIp4("127.0.0.1", 0);
    var server = try address.listen(.{ .reuse_address = true });
    defer server.deinit();
    const client = try net.tcpConnectToAddress(server.listen_address);
    defer client.close();
    const connection: net.Server.Connection = try server.accept();
    defer connection.stream.close();
    try client.writeAll("ab");
    _ = client.write("c") catch 0;
    var byte: [1]u8 = undefined;
    try std.testing.expectEqual(1, try connection.stream.read(&byte));
    try std.testing.expectEqual(1, connection.stream.read(&byte) catch 0);
    try std.testing.expectEqual('b', byte[0]);
    try std.testing.expect(connection.address.getPort() != 0);
    try std.testing.expect(client.handle != server.stream.handle);
}

test "the reader and the writer of a connection" {
    const address = try net.Address.parseIp4("127.0.0.1", 0);
    var server = try address.listen(.{});
    defer server.deinit();
    const client = try net.tcpConnectToAddress(server.listen_address);
    const connection = try server.accept();
    var writer = client.writer(&.{});
    defer writer.getStream().close();
    try writer.interface.writeAll("ab");
    var buffer: [8]u8 = undefined;
    var reader = connection.stream.reader(&buffer);
    defer reader.getStream().close();
    try std.testing.expectEqual('a', try reader.interface().takeByte());
    const input = reader.interface();
    try std.testing.expectEqual('b', try input.takeByte());
    try std.testing.expect(reader.getError() == null);
}

fn connect(gpa: std.mem.Allocator) !void {
    var client: std.http.Client = .{ .allocator = gpa };
    defer client.deinit();
    var bundle: std.crypto.Certificate.Bundle = .{};
    try bundle.rescan(gpa);
    try bundle.addCertsFromFilePath(gpa, std.fs.cwd(), "a.pem");
    try bundle.addCertsFromFilePathAbsolute(gpa, "/a.pem");
    _ = try net.tcpConnectToHost(gpa, "localhost", 80);
}

test "the client has the right types" {
    _ = &connect;
}

fn connectByName(gpa: std.mem.Allocator, host: []const u8) ?std.net.Stream {
    if (host[0] == '/') return std.net.connectUnixSocket(host) catch null;
    return std.net.tcpConnectToHost(gpa, host, 80) catch null;
}

test "connecting by name compiles" {
    _ = &connectByName;
}

const std = @import("std");

const DecodeError = error{ EndOfStream, Zero };

fn byte(reader: anytype) DecodeError!u8 {
    const value = try reader.readByte();
    return if (value == 0) error.Zero else value;
}

fn pair(reader: anytype) DecodeError![2]u8 {
    return .{ try byte(reader), try byte(reader) };
}

fn decode(bytes: []const u8) DecodeError![2]u8 {
    var stream = std.io.fixedBufferStream(bytes);
    return pair(stream.reader());
}

fn put(writer: anytype) error{NoSpaceLeft}!void {
    try writer.writeAll("ab");
}

fn encode(buffer: []u8) error{NoSpaceLeft}![]u8 {
    var stream = std.io.fixedBufferStream(buffer);
    try put(stream.writer());
    return stream.getWritten();
}

test "the callers see the same errors" {
    var buffer: [2]u8 = undefined;
    try std.testing.expectError(error.NoSpaceLeft, encode(buffer[0..1]));
    try std.testing.expectEqual("ab".*, try decode(try encode(&buffer)));
    try std.testing.expectError(error.EndOfStream, decode("a"));
}

fn Encoder(Writer: type) type {
    return struct {
        writer: Writer,

        fn check(_: @This(), value: u8) !void {
            if (value == 0) return error.Zero;
        }

        fn add(encoder: *@This(), value: u8) !void {
            try encoder.writer.writeByte(value);
        }
    };
}

fn encoderFor(writer: anytype) Encoder(@TypeOf(writer)) {
    return .{ .writer = writer };
}

fn encodeOne(buffer: []u8) !void {
    var stream = std.io.fixedBufferStream(buffer);
    var encoder = encoderFor(stream.writer());
    try encoder.check(1);
    try encoder.add(1);
}

test "so do those of a value that keeps the stream" {
    try std.testing.expectError(error.NoSpaceLeft, encodeOne(&.{}));
}

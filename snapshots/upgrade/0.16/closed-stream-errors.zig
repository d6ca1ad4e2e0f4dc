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

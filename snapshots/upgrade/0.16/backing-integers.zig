const std = @import("std");

const Mode = enum(u2) { off, slow, fast };
const Flags = packed struct { ready: bool, mode: Mode, level: u5 };
const Either = packed union { flags: Flags, byte: u8 };
const Private = packed struct { level: u3 };
const Header = extern struct { flags: Flags, either: Either };

test "packed containers in an extern one" {
    try std.testing.expectEqual(2, @sizeOf(Header));
    try std.testing.expectEqual(3, @bitSizeOf(Private));
}

fn Handle(Index: type) type {
    return extern union { id: u8, bits: packed struct { used: bool, index: Index } };
}

test "one whose size depends on an argument" {
    try std.testing.expectEqual(1, @sizeOf(Handle(u7)));
}

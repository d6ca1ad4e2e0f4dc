const std = @import("std");
const Mode = std.builtin.OptimizeMode;

const modes = [_]Mode{
    .Debug,        .ReleaseSafe, .ReleaseFast,
    .ReleaseSmall, .Debug,       .Debug,
    .Debug, .ReleaseFast, .ReleaseFast, // A comment starts a new group.
    .Debug, .Debug,
};

const types = [_]type{
    u8,                         u16, u32,
    std.meta.Int(.unsigned, 3), u1,  u2,
};

// zig fmt: off
const by_hand = [_]Mode{
    .Debug,   .Debug,
    .ReleaseFast, .Debug,
};
// zig fmt: on

test "lists in columns" {
    try std.testing.expect(modes[3] == by_hand[2] or types[3] == u3);
}

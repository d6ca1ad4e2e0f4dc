const std = @import("std");
const builtin = @import("builtin");
const expect = std.testing.expect;
const expectEqual = std.testing.expectEqual;

fn isChecked(mode: std.builtin.OptimizeMode) bool {
    return switch (mode) {
        .Debug, .ReleaseSafe => true,
        .ReleaseFast, .ReleaseSmall => false,
    };
}

test "the target and the mode" {
    try expect(builtin.mode == .Debug and isChecked(.ReleaseSafe));
    try expect(builtin.os.tag != .other and builtin.cpu.arch != .avr and builtin.abi != .gnuf32 and builtin.object_format != .raw);
    try expectEqual(8, builtin.target.cTypeBitSize(.char));
}

fn hasSafety(chosen: anytype) bool {
    return chosen == .Debug or chosen == .ReleaseSafe;
}

fn isQuick(options: anytype) bool {
    return switch (@field(options, "level")) {
        .Debug, .ReleaseSmall => false,
        .ReleaseSafe, .ReleaseFast => true,
    };
}

test "modes whose place shows no type" {
    const chosen: std.builtin.OptimizeMode = .Debug;
    try std.testing.expect(hasSafety(chosen) and !isQuick(.{ .level = chosen }));
}

const std = @import("std");

const Hooks = struct {
    const hidden = 1;
    pub const shown = 2;
    fn run() void {}
};

test "kept: a private declaration" {
    try std.testing.expect(@hasDecl(Hooks, "hidden"));
}

test "changed: a private one that other code must not see" {
    try std.testing.expect(@hasDecl(Hooks, "run")); // listed
    try std.testing.expect(!std.meta.hasFn(Hooks, "run"));
}

test "kept: a public one" {
    try std.testing.expect(@hasDecl(Hooks, "shown"));
}

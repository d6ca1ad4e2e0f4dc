const std = @import("std");

fn addTests(b: *std.Build, module: *std.Build.Module) *std.Build.Step.Compile {
    const is_quick = if (b.args) |args| args.len > 0 else false;
    return b.addTest(.{ .name = if (is_quick) "quick" else "all", .root_module = module, .filters = b.args orelse &.{} });
}

test "a script that reads its arguments" {
    _ = &addTests;
}

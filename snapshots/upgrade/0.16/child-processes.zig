const std = @import("std");
const Child = std.process.Child;
const gpa = std.testing.allocator;

fn output(argv: []const []const u8, folder: ?[]const u8) Child.RunError![]u8 {
    const result = try Child.run(.{
        .allocator = gpa,
        .argv = argv,
        .cwd = folder, // Null is the current one.
        .max_output_bytes = 64,
    });
    gpa.free(result.stderr);
    return result.stdout;
}

test "run" {
    const text = try output(&.{"pwd"}, "/");
    defer gpa.free(text);
    try std.testing.expectEqualStrings("/\n", text);
    var map = std.process.EnvMap.init(gpa);
    defer map.deinit();
    const result = try std.process.Child.run(.{ .argv = &.{"true"}, .env_map = &map, .allocator = gpa });
    try std.testing.expectEqual(0, result.term.Exited);
}

fn start(allocator: std.mem.Allocator) Child.SpawnError!Child {
    var child = Child.init(&.{"pwd"}, allocator);
    // The output is read by the caller.
    child.stdout_behavior = .Pipe;
    child.cwd = "/";
    try child.spawn();
    try child.waitForSpawn();
    return child;
}

test "settings in a row become one initializer" {
    var child = try start(gpa);
    var text: [8]u8 = undefined;
    const length = try child.stdout.?.readAll(&text);
    try std.testing.expectEqualStrings("/\n", text[0..length]);
    _ = try child.wait();
}

test "settings under a condition go into a variable" {
    const modes = [_]Child.StdIo{ .Inherit, .Ignore, .Pipe, .Close };
    var child = Child.init(&.{ "sleep", "9" }, gpa);
    if (modes.len > 1) child.stdin_behavior = modes[1];
    child.spawn() catch return error.SkipZigTest;
    _ = try child.kill();
}

test "spawning and waiting at once" {
    var first = Child.init(&.{"false"}, gpa);
    const term = try first.spawnAndWait();
    try std.testing.expectEqual(1, term.Exited);
    var second = Child.init(&.{"no such program"}, gpa);
    _ = second.spawnAndWait() catch |err| return std.testing.expectEqual(error.FileNotFound, err);
    return error.Found;
}

fn stop(child: *std.process.Child, is_late: bool) !bool {
    if (is_late) {
        _ = child.kill() catch {};
        _ = child.wait() catch {};
        return false;
    }
    try std.testing.expectEqual(.Exited, std.meta.activeTag(try child.wait()));
    return true;
}

test "a kill in a branch that returns" {
    for ([_]bool{ false, true }) |is_late| {
        var child = std.process.Child.init(&.{"true"}, std.testing.allocator);
        try child.spawn();
        try std.testing.expectEqual(!is_late, try stop(&child, is_late));
    }
}

const std = @import("std");

fn collect(gpa: std.mem.Allocator, out: *std.ArrayList(u8), errors: *std.ArrayList(u8), limit: usize) !void {
    var child = std.process.Child.init(&.{ "/bin/sh", "-c", "printf abc; printf de >&2" }, gpa);
    child.stdout_behavior = .Pipe;
    child.stderr_behavior = .Pipe;
    try child.spawn();
    try child.waitForSpawn();
    defer _ = child.wait() catch {};
    try child.collectOutput(gpa, out, errors, limit);
}

test "both pipes are appended, up to the limit" {
    const gpa = std.testing.allocator;
    var out: std.ArrayList(u8) = .empty;
    defer out.deinit(gpa);
    var errors: std.ArrayList(u8) = .empty;
    defer errors.deinit(gpa);
    try collect(gpa, &out, &errors, 3);
    try std.testing.expectEqualStrings("abc", out.items);
    try std.testing.expectEqualStrings("de", errors.items);
    try std.testing.expectError(error.StdoutStreamTooLong, collect(gpa, &out, &errors, 5));
}

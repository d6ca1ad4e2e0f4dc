const std = @import("std");

test "a missing program is reported by the wait" {
    var child = std.process.Child.init(&.{"no such program"}, std.testing.allocator);
    try child.spawn();
    try std.testing.expectError(error.FileNotFound, child.wait());
}

test "a wait after a kill" {
    var child = std.process.Child.init(&.{ "sleep", "9" }, std.testing.allocator);
    try child.spawn();
    _ = try child.kill();
    try std.testing.expect(try child.wait() == .Signal);
}

const std = @import("std");

var nested: std.Thread.Mutex.Recursive = .init;

test "waits that end by themselves" {
    var semaphore: std.Thread.Semaphore = .{};
    try std.testing.expectError(error.Timeout, semaphore.timedWait(1));
}

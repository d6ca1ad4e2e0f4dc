const std = @import("std");

var nested: std.Thread.Mutex.Recursive = .init;

test "a mutex that its owner may take again" {
    try std.testing.expectEqual(0, nested.lock_count);
}

const std = @import("std");

const Gate = struct {
    mutex: std.Thread.Mutex = .{},
    opened: std.Thread.Condition = .{},
    is_open: bool = false,

    fn open(gate: *Gate) void {
        gate.mutex.lock();
        defer gate.mutex.unlock();
        gate.is_open = true;
        gate.opened.signal();
    }
};

test "a wait ends at its time, or at a signal" {
    var gate: Gate = .{};
    gate.mutex.lock();
    try std.testing.expectError(error.Timeout, gate.opened.timedWait(&gate.mutex, 1000));
    const thread = try std.Thread.spawn(.{}, Gate.open, .{&gate});
    defer thread.join();
    defer gate.mutex.unlock();
    while (!gate.is_open) try gate.opened.timedWait(&gate.mutex, 60 * std.time.ns_per_s);
}

test "a semaphore gives as many permits as it has" {
    var semaphore: std.Thread.Semaphore = .{ .permits = 1 };
    try semaphore.timedWait(1000);
    try std.testing.expectError(error.Timeout, semaphore.timedWait(1000));
}

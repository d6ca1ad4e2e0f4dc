const std = @import("std");
const Mutex = std.Thread.Mutex;

const Shared = struct {
    mutex: Mutex = .{},
    changed: std.Thread.Condition = .{},
    stripes: [2]Mutex = .{ .{}, .{} },
};

test "a mutex and a condition" {
    var shared: Shared = .{};
    shared.mutex.lock();
    defer shared.mutex.unlock();
    try std.testing.expect(!shared.mutex.tryLock());
    shared.changed.signal();
    shared.changed.broadcast();
    while (!shared.stripes[0].tryLock()) shared.changed.wait(&shared.mutex);
}

test "readers keep a writer out" {
    var lock = std.Thread.RwLock{};
    lock.lockShared();
    try std.testing.expect(!lock.tryLock());
    lock.unlockShared();
    lock.lock();
    try std.testing.expect(!lock.tryLockShared());
    lock.unlock();
}

test "signals" {
    var semaphore: std.Thread.Semaphore = .{ .permits = 1 };
    semaphore.post();
    semaphore.wait();
    try std.testing.expectEqual(1, semaphore.permits);
    var event: std.Thread.ResetEvent = .{};
    event.set();
    event.wait();
    try std.testing.expect(event.isSet());
    var word: std.atomic.Value(u32) = .init(1);
    const pointer = &word;
    std.Thread.Futex.wait(&word, 0);
    std.Thread.Futex.wake(pointer, 1);
}

fn expire(event: *std.Thread.ResetEvent) !void {
    try event.timedWait(1000);
}

test "an event that is waited for no longer than a given time" {
    var event: std.Thread.ResetEvent = .{};
    try std.testing.expectError(error.Timeout, expire(&event));
    event.set();
    try event.timedWait(1000);
}

fn Counter(comptime is_shared: bool) type {
    return struct {
        mutex: if (is_shared) std.Thread.Mutex else void = if (is_shared) .{} else {},
        count: u8 = 0,

        fn add(counter: *@This()) void {
            if (is_shared) counter.mutex.lock();
            defer if (is_shared) counter.mutex.unlock();
            counter.count += 1;
        }
    };
}

test "a mutex that only some instances have" {
    inline for (.{ true, false }) |is_shared| {
        var counter: Counter(is_shared) = .{};
        counter.add();
        try std.testing.expectEqual(1, counter.count);
    }
}

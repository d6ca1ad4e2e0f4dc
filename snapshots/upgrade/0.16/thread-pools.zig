const std = @import("std");

fn add(total: *std.atomic.Value(usize), amount: usize) void {
    _ = total.fetchAdd(amount, .monotonic);
}

fn sumUpTo(gpa: std.mem.Allocator, last: usize, threads: usize) !usize {
    var total: std.atomic.Value(usize) = .init(0);
    var pool: std.Thread.Pool = undefined;
    try pool.init(.{ .allocator = gpa, .n_jobs = threads });
    defer pool.deinit();
    var group: std.Thread.WaitGroup = .{};
    for (0..last + 1) |amount| pool.spawnWg(&group, add, .{ &total, amount });
    if (threads == 0) pool.waitAndWork(&group) else group.wait();
    return total.load(.monotonic);
}

test "jobs in a wait group" {
    try std.testing.expectEqual(5050, try sumUpTo(std.testing.allocator, 100, 3));
    try std.testing.expectEqual(55, try sumUpTo(std.testing.allocator, 10, 0));
}

fn finishLater(group: *std.Thread.WaitGroup) void {
    std.Thread.sleep(1000);
    group.finish();
}

test "a job that says itself when it has finished" {
    var pool: std.Thread.Pool = undefined;
    try pool.init(.{ .allocator = std.testing.allocator });
    defer pool.deinit();
    var group = std.Thread.WaitGroup{};
    group.start();
    try pool.spawn(finishLater, .{&group});
    group.wait();
    group.reset();
    try std.testing.expect(group.isDone());
}

var setups: u8 = 0;
var setup = std.once(count);

fn count() void {
    setups += 1;
}

test "a function that runs once" {
    setup.call();
    setup.call();
    try std.testing.expectEqual(1, setups);
}

test "an allocator that threads share" {
    var shared: std.heap.ThreadSafeAllocator = .{ .child_allocator = std.testing.allocator };
    const gpa = shared.allocator();
    const bytes = try gpa.realloc(try gpa.alloc(u8, 1), 100);
    defer gpa.free(bytes);
    try std.testing.expectEqual(15, try sumUpTo(gpa, 5, 2));
}

const std = @import("std");
const expect = std.testing.expect;
const Instant = std.time.Instant;

test "the wall clock keeps its units" {
    const seconds = std.time.timestamp();
    try expect(seconds > 1_600_000_000);
    try expect(@divTrunc(std.time.milliTimestamp(), 1000) - seconds < 60);
    try expect(@divTrunc(std.time.microTimestamp(), 1_000_000) - seconds < 60);
    const nanoseconds = std.time.nanoTimestamp();
    try expect(@TypeOf(nanoseconds) == i128 and @divTrunc(nanoseconds, 1_000_000_000) >= seconds);
}

test "a timer measures a sleep" {
    var timer = try std.time.Timer.start();
    const pause: u64 = 1000;
    std.Thread.sleep(2 * std.time.ns_per_ms);
    std.Thread.sleep(std.time.ns_per_s * 0);
    if (pause > 0) std.Thread.sleep(pause) else return error.NoPause;
    std.Thread.sleep(@truncate(@as(u128, 1 << 64)));
    const elapsed: u64 = timer.read();
    try expect(elapsed >= 2_001_000 and timer.read() >= elapsed);
}

test "laps add up" {
    var timer: std.time.Timer = std.time.Timer.start() catch @panic("no clock");
    const pointer = &timer;
    pointer.reset();
    std.Thread.sleep(1000);
    const first = timer.lap();
    try expect(first >= 1000 and @TypeOf(first) == u64);
}

test "a timer that might have been missing stays optional" {
    var timer = std.time.Timer.start() catch null;
    if (timer) |*running| running.reset();
}

test "instants have an order" {
    const before = try Instant.now();
    std.Thread.sleep(1000);
    const after = Instant.now() catch |err| return err;
    try expect(after.since(before) >= 1000);
    try expect(after.order(before) == .gt);
}

test "the time since an instant that is a field" {
    var span: struct { start: std.time.Instant } = undefined;
    span.start = try std.time.Instant.now();
    try std.testing.expect((try std.time.Instant.now()).since(span.start) < std.time.ns_per_min);
}

const std = @import("std");

const Failure = error{ Three, Nine };

fn step(number: u32) Failure!u32 {
    return if (number == 3) error.Three else number;
}

const Log = struct { last: ?anyerror = null, rounds: u32 = 0, rounds_at_failure: u32 = 0 };

fn sum(log: *Log, numbers: []const u32) !u32 {
    var total: u32 = 0;
    for (numbers) |number| {
        errdefer |err| {
            log.last = err;
            log.rounds_at_failure = log.rounds;
        }
        defer log.rounds += 1;
        if (number == 0) return total;
        if (number == 9) return error.Nine;
        total += 2 * try step(number);
    }
    return total;
}

fn first(code: *u8, numbers: []const u32) Failure!u32 {
    for (numbers) |number| {
        errdefer |err| code.* = switch (err) {
            error.Three => 3,
            error.Nine => 9,
        };
        if (number > 0) return step(number);
    }
    return 0;
}

test "later deferred code runs first, and every way out gives its error" {
    var log: Log = .{};
    try std.testing.expectEqual(2, try sum(&log, &.{ 1, 0 }));
    try std.testing.expectEqual(null, log.last);
    try std.testing.expectError(error.Three, sum(&log, &.{3}));
    try std.testing.expectEqual(Log{ .last = error.Three, .rounds = 3, .rounds_at_failure = 3 }, log);
    try std.testing.expectError(error.Nine, sum(&log, &.{9}));
    try std.testing.expectEqual(error.Nine, log.last.?);
}

test "the error keeps the function's own set" {
    var code: u8 = 0;
    try std.testing.expectError(error.Three, first(&code, &.{ 0, 3 }));
    try std.testing.expectEqual(3, code);
}

fn choose(log: *Log, number: u32) !u32 {
    errdefer |err| log.last = err;
    if (number == 0) return std.math.maxInt(u8);
    return switch (number) {
        1 => unreachable,
        2 => @intCast(log.rounds),
        3 => step(number) catch |err| if (err == error.Three) err else 0,
        4 => try choose(log, 0) + 1,
        else => choose(log, number - 2),
    };
}

test "each branch of a result is passed on by itself" {
    var log: Log = .{};
    try std.testing.expectEqual(256, try choose(&log, 6));
    try std.testing.expectEqual(null, log.last);
    try std.testing.expectError(error.Three, choose(&log, 5));
    try std.testing.expectEqual(error.Three, log.last.?);
}

const Checked = struct {
    number: u32,

    fn init(number: u32) Failure!Checked {
        return .{ .number = try step(number) };
    }
};

fn largest(last: *?Failure, code: *u8, numbers: [3]u32) !Checked {
    errdefer |err| {
        last.* = err;
        code.* = switch (err) {
            error.Three => 3,
            error.Nine => 9,
        };
    }
    var best: Checked = try .init(numbers[0]);
    if (numbers[1] > best.number) best = try .init(numbers[1]);
    if (numbers[2] > best.number) return .init(numbers[2]);
    return best;
}

test "calls that take their type from their place, and deferred code that needs the inferred set" {
    var last: ?Failure = null;
    var code: u8 = 0;
    try std.testing.expectEqual(2, (try largest(&last, &code, .{ 1, 2, 0 })).number);
    for ([_][3]u32{ .{ 3, 0, 0 }, .{ 0, 3, 0 }, .{ 0, 0, 3 } }) |numbers| {
        last, code = .{ null, 0 };
        try std.testing.expectError(error.Three, largest(&last, &code, numbers));
        try std.testing.expectEqual(.{ error.Three, 3 }, .{ last.?, code });
    }
}

fn sizeOf(comptime T: type, room: usize, last: *?anyerror) !u8 {
    errdefer |err| last.* = err;
    if (room == 0) return error.Empty;
    if (room < T.size) return error.Full;
    return T.size;
}

test "a result that is known at compile time stays so" {
    const Digest = struct {
        const size = 32;
    };
    var last: ?anyerror = null;
    try std.testing.expectEqual(32, try sizeOf(Digest, 64, &last));
    try std.testing.expectError(error.Full, sizeOf(Digest, 1, &last));
    try std.testing.expectEqual(error.Full, last.?);
}

const std = @import("std");

const Handler = *const fn (value: i64) i64;

fn same(value: i64) i64 {
    return value;
}

fn age(value: i64) i64 {
    return std.time.timestamp() - value;
}

pub const Route = struct { name: []const u8, handler: ?Handler = null };

pub const routes = [_]Route{ .{ .name = "same", .handler = same }, .{ .name = "age", .handler = &age } };

pub fn dispatch(index: usize, value: i64) i64 {
    return if (routes[index].handler) |handler| handler(value) else 0;
}

test "a table of functions" {
    try std.testing.expectEqual(3, dispatch(0, 3));
    try std.testing.expect(dispatch(1, 3) > 3);
}

const SystemClock = struct {
    pub fn now() i64 {
        return std.time.timestamp();
    }
};

const FakeClock = struct {
    pub fn now() i64 {
        return 5;
    }
};

pub fn Deadline(comptime Clock: type) type {
    return struct {
        pub fn hasPassed(at: i64) bool {
            return Clock.now() > at;
        }
    };
}

pub const Real = Deadline(SystemClock);

test "generic code that is given several types" {
    try std.testing.expect(Real.hasPassed(9));
    try std.testing.expect(!Deadline(FakeClock).hasPassed(9));
}

fn read(clock: *const fn () i64) i64 {
    return clock();
}

pub fn millis() i64 {
    return read(std.time.milliTimestamp);
}

test "a clock as a value" {
    try std.testing.expect(millis() > 0);
}

test "a file whose handler leaves in every branch" {
    var tmp = std.testing.tmpDir(.{});
    defer tmp.cleanup();
    const file = tmp.dir.createFile("a", .{}) catch |err| {
        if (err == error.AccessDenied) return error.SkipZigTest else return err;
    };
    defer file.close();
    try std.testing.expect(!file.isTty() and !file.supportsAnsiEscapeCodes());
}

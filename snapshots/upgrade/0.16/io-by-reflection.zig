const std = @import("std");

pub fn run(job: anytype) void {
    const exec: *const fn (@TypeOf(job)) void = &@field(@TypeOf(job.*), "exec");
    exec(job);
}

test "a method that generic code takes by its name keeps its parameters" {
    const Job = struct {
        done_at: i64 = 0,

        pub fn exec(job: *@This()) void {
            job.done_at = std.time.timestamp();
        }
    };
    var job: Job = .{};
    run(&job);
    try std.testing.expect(job.done_at > 0);
}

fn stamp() i64 {
    const Job = struct {
        done_at: i64 = 0,

        pub fn exec(job: *@This()) void {
            job.done_at = std.time.timestamp();
        }
    };
    var job: Job = .{};
    run(&job);
    return job.done_at;
}

test "so does one in a function that only tests use" {
    try std.testing.expect(stamp() > 0);
}

const std = @import("std");

test "durations with and without a width" {
    const elapsed: u64 = 1_500_000;
    try std.testing.expectFmt("1.5ms, 2s", "{D}, {D:.3}", .{ elapsed, 2 * std.time.ns_per_s });
    try std.testing.expectFmt("[1.5ms  ] [**-1us]", "[{D:<7}] [{D:*>6}]", .{ elapsed, @as(i64, -1000) });
}

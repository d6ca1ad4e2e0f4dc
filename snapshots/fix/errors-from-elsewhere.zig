const std = @import("std");

const Oops = std.mem.Allocator.Error;

fn elsewhere() void {
    @compileError("only for another target");
}

fn likely(given: anytype, cause: std.mem.Allocator.Error, alias: Oops, causes: []const Oops, slot: ?Oops) void {
    for (causes) |each| {}
    if (slot) |held| {}
}

fn generic(comptime T: type, value: T, context: anytype) void {
    const copy = context.outcome;
    const Child = T;
}

fn ordinary(gpa: std.mem.Allocator, text: []const u8, version: std.SemanticVersion) !void {
    const parsed = try std.fmt.parseInt(u8, "7", 10);
    const recovered = std.fmt.parseInt(u8, "7", 10) catch 0;
    const major = version.major;
    const List = std.ArrayList(u8);
    const function = elsewhere;
    const foreign = std.fmt.parseInt;
    for (text) |byte| {}
}

test "what may well be an error is discarded by its address" {
    const attempt = std.fmt.parseInt(u8, "7", 10);
    const source = std.fmt.parseInt(u8, "7", 10);
    const copied = source;
    const named = Oops.OutOfMemory;
    const left, const right = .{ std.math.add(u8, 1, 2), 1 };
    likely(error.Full, error.OutOfMemory, error.OutOfMemory, &.{error.OutOfMemory}, error.OutOfMemory);
    generic(anyerror, error.Full, .{ .outcome = error.Full });
    try ordinary(std.testing.allocator, "", .{ .major = 1, .minor = 0, .patch = 0 });
}

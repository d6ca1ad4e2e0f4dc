const std = @import("std");

const Arguments = struct {
    list: [][:0]u8,

    fn init(gpa: std.mem.Allocator) !Arguments {
        return .{ .list = try std.process.argsAlloc(gpa) };
    }

    fn deinit(arguments: Arguments, gpa: std.mem.Allocator) void {
        std.process.argsFree(gpa, arguments.list);
    }
};

fn first(list: [][*:0]u8) u8 {
    return list[0][0];
}

pub fn main() !void {
    const arguments: Arguments = try .init(std.heap.page_allocator);
    defer arguments.deinit(std.heap.page_allocator);
    arguments.list[0][0] = first(std.os.argv);
}

test "arguments that are kept and changed" {
    _ = &main;
}

test "a variable is read with an allocator that has room only for its value" {
    var buffer: [8]u8 = undefined;
    var fixed: std.heap.FixedBufferAllocator = .init(&buffer);
    const value = std.process.getEnvVarOwned(fixed.allocator(), "NO_SUCH_VARIABLE") catch |err| {
        return std.testing.expect(err != error.OutOfMemory);
    };
    try std.testing.expectEqualStrings("", value);
}

const std = @import("std");

fn fill(object: *std.json.ObjectMap) !void {
    try object.put(try object.allocator.dupe(u8, "a"), .null);
}

fn decode(gpa: std.mem.Allocator, value: *std.json.Value) !void {
    value.* = .{ .object = std.json.ObjectMap.init(gpa) };
    try fill(&value.object);
}

pub fn free(gpa: std.mem.Allocator, value: *std.json.Value) void {
    switch (value.*) {
        .object => |*object| {
            for (object.keys()) |key| gpa.free(key);
            object.deinit();
        },
        else => {},
    }
}

test "a map inside a value" {
    var value: std.json.Value = .null;
    try decode(std.testing.allocator, &value);
    free(std.testing.allocator, &value);
}

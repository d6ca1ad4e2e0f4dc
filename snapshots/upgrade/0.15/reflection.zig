const std = @import("std");
const gpa = std.testing.allocator;

const Pair = struct { count: u8, @"odd name": bool };

fn TypeAt(comptime field: std.meta.FieldEnum(Pair)) type {
    return std.meta.FieldType(Pair, field);
}

test "the type of a field" {
    try std.testing.expect(std.meta.FieldType(Pair, .count) == TypeAt(.count));
    try std.testing.expect(std.meta.FieldType(Pair, .@"odd name") == bool);
}

test "Zig's own syntax" {
    var tree = try std.zig.Ast.parse(gpa, "const a=1;", .zig);
    defer tree.deinit(gpa);
    const text = try tree.render(gpa);
    defer gpa.free(text);
    try std.testing.expectEqualStrings("const a = 1;\n", text);
    var status: std.zon.parse.Status = .{};
    defer status.deinit(gpa);
    try std.testing.expectEqual(7, try std.zon.parse.fromSlice(u8, gpa, "7", &status, .{}));
}

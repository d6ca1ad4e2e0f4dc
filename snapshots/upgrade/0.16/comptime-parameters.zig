const std = @import("std");

const Option = struct { name: []const u8, type: type };

const Command = struct {
    options: []const Option,

    fn size(command: Command) usize {
        var total: usize = 0;
        inline for (command.options) |option| total += @sizeOf(option.type);
        return total;
    }
};

const Hook = struct { name: []const u8, run: *const fn () void };

fn nameOf(hooks: []const Hook) []const u8 {
    return hooks[0].name;
}

fn longestName(fields: []const std.builtin.Type.StructField) usize {
    var longest: usize = 0;
    inline for (fields) |field| longest = @max(longest, field.name.len);
    return longest;
}

fn numbers() []const type {
    return &.{ u8, u32 };
}

test "parameters that hold types behind a pointer" {
    const command: Command = .{ .options = &.{ .{ .name = "a", .type = u8 }, .{ .name = "b", .type = u32 } } };
    try std.testing.expectEqual(5, command.size());
    try std.testing.expectEqual(4, longestName(@typeInfo(Option).@"struct".fields));
    try std.testing.expectEqualStrings("a", nameOf(&.{.{ .name = "a", .run = undefined }}));
}

test "a result that holds types behind a pointer" {
    const types = numbers();
    var total: usize = @sizeOf(types[0]);
    inline for (numbers()) |T| total += @sizeOf(T);
    try std.testing.expectEqual(6, total);
}

fn fieldsOf(comptime T: type) []const std.builtin.Type.StructField {
    return @typeInfo(T).@"struct".fields;
}

test "a condition on the result of such a call" {
    if (fieldsOf(struct { a: u8 }).len == 0) @compileError("no fields");
}

//! Every shape that changes from Zig 0.16 to 0.17. The tests pass before and after.
const std = @import("std");
const builtin = @import("builtin");
const meta = std.meta;
const bufPrintZ = std.fmt.bufPrintZ;
const expect = std.testing.expect;
const expectEqual = std.testing.expectEqual;
const expectEqualSlices = std.testing.expectEqualSlices;
const expectEqualStrings = std.testing.expectEqualStrings;
const gpa = std.testing.allocator;

const Grid = struct {
    cells: [2][3]u8 = .{.{7} ** 3} ** 2,
    name: [4:0]u8 = [_:0]u8{'a'} ** 4,
};

fn ones(comptime T: type, comptime count: usize) [3]u8 {
    return [_]T{1} ** count;
}

fn sum(items: []const u8) u32 {
    var total: u32 = 0;
    for (items) |item| total += item;
    return total;
}

test "repeating one element" {
    var zeros = [_]u16{0} ** (2 + 2); // four
    zeros[1] = 1;
    try expectEqual([4]u16{ 0, 1, 0, 0 }, zeros);
    const grid: Grid = .{};
    try expectEqual(7, grid.cells[1][2]);
    try expectEqualStrings("aaaa", &grid.name);
    try expectEqual([3]u8{ 1, 1, 1 }, ones(u8, 3));
    try expectEqual(6, sum(&([_]u8{2} ** 3)));
    try expectEqual(6, sum(&(.{2} ** 3)));
    try expectEqual(60, sum(&(.{2} ** 30)));
    try expectEqual(11, sum(&([_]u8{5} ++ [_]u8{2} ** 3)));
    try expectEqual(14, sum(&[_]u8{2} ** 3) + sum(&[_]u8{ 1, 2 } ** 2) + 2);
    const seed: [32]u8 = .{1} ++ .{0} ** 31;
    try expectEqual(1, sum(&seed));
    const vector: @Vector(4, u8) = [_]u8{3} ** 4;
    try expectEqual(12, @reduce(.Add, vector));
    const nested = [_][2]bool{[_]bool{true} ** 2} ** 3;
    try expect(nested[2][1]);
}

test "repeating strings and longer arrays" {
    const dashes: [:0]const u8 = "-" ** 3;
    try expectEqualStrings("---", dashes);
    try expectEqualStrings("<''\n\n>", "<" ++ "'" ** 2 ++ "\n" ** 2 ++ ">");
    try expectEqualStrings("abab", "ab" ** 2);
    const count = 2;
    const long: [:0]const u8 = "é," ** (count + 1);
    try expectEqualStrings("é,é,é,", long);
    const word = "xy";
    try expectEqualStrings("xyxy!", word ** count ++ "!");
    try expectEqual([4]u16{ 1, 2, 1, 2 }, [_]u16{ 1, 2 } ** count);
    const pair = [_]Color{ .red, .green };
    try expectEqualSlices(Color, &.{ .red, .green, .red, .green }, &(pair ** 2));
}

const Color = enum(u8) { red = 1, green = 4 };
const Point = struct {
    x: u8 = 3,
    y: bool align(4) = true,
    pub const origin = 0;
};

fn countBools(value: anytype) usize {
    var count: usize = 0;
    inline for (meta.fields(@TypeOf(value))) |field| {
        if (field.type == bool and @field(value, field.name)) count += 1;
    }
    return count + meta.fields(@TypeOf(value)).len * 10;
}

fn describe(comptime field: std.builtin.Type.StructField, comptime suffix: []const u8) []const u8 {
    return field.name ++ ": " ++ @typeName(field.type) ++ suffix;
}

test "a record as an argument" {
    try expectEqualStrings("x: u8!", describe(@typeInfo(Point).@"struct".fields[0], "!"));
    inline for (meta.fields(Point)[1..]) |field| try expectEqualStrings("y: bool", describe(field, ""));
    const outer = @typeInfo(struct {
        pub const Inner = Point;
    }).@"struct".decls[0];
    const inner = @typeInfo(if (outer.name.len > 0) Point else void).@"struct".fields;
    try expect(inner[0].type == u8 and inner[0].name.len == 1);
    var bundle: std.zig.ErrorBundle.Wip = undefined;
    try bundle.init(gpa);
    bundle.deinit();
}

test "lists of @typeInfo" {
    try expectEqual(21, countBools(Point{}));
    const fields = @typeInfo(Point).@"struct".fields; // all
    try expectEqual(bool, fields[fields.len - 1].type);
    const first = fields[0];
    try expectEqualStrings("x", first.name);
    try expectEqual(3, first.defaultValue().?);
    inline for (fields[1..], 1..) |field, index| {
        try expect(!field.is_comptime and field.alignment.? == 4 and index == 1);
    }
    var total: u8 = 0;
    inline for (meta.fields(Color)) |tag| total += tag.value;
    try expectEqual(5, total);
    inline for (comptime meta.declarations(Point)) |decl| try expectEqualStrings("origin", decl.name);
    switch (@typeInfo(@TypeOf(sum))) {
        .@"fn" => |info| {
            try expectEqual([]const u8, info.params[0].type.?);
            try expect(!info.is_var_args and info.calling_convention == .auto);
        },
        else => unreachable,
    }
    inline for (@typeInfo(error{Odd}).error_set.?) |one| try expectEqualStrings("Odd", one.name);
    if (@typeInfo(error{Odd}).error_set) |errors| try expectEqualStrings("Odd", errors[0].name);
    const pointer = @typeInfo(*const u8).pointer;
    try expect(pointer.is_const and !pointer.is_volatile and !pointer.is_allowzero and pointer.alignment == null);
    try expect(pointer.address_space == .generic and !!@typeInfo(Color).@"enum".is_exhaustive);
}

test "types from parts" {
    try expectEqual(u3, meta.Int(.unsigned, 3));
    try expectEqual(2, @as(meta.Tuple(&.{ u8, u8 }), .{ 1, 2 })[1]);
    try expectEqual(0, @as(i0, 0));
    try expectEqual({}, void{});
    try expectEqual(Color.green, @as(Color, @enumFromInt(@as(usize, @intFromEnum(Color.red)) + 3)));
    const Type = std.builtin.Type;
    try expect((Type.StructField.Attributes{}).@"align" == null and (Type.UnionField.Attributes{}).@"align" == null);
    try expect(!(Type.Fn.Param.Attributes{}).@"noalias");
}

fn isChecked(mode: std.builtin.OptimizeMode) bool {
    return switch (mode) {
        .Debug, .ReleaseSafe => true,
        .ReleaseFast, .ReleaseSmall => false,
    };
}

test "the target and the mode" {
    try expect(builtin.mode == .Debug and isChecked(.ReleaseSafe));
    try expect(builtin.os.tag != .other and builtin.cpu.arch != .avr and builtin.abi != .gnuf32 and builtin.object_format != .raw);
    try expectEqual(8, builtin.target.cTypeBitSize(.char));
}

const Own = struct {
    const Mode = enum { Debug };
    fn dupeZ(_: Own, _: type, _: []const u8) Mode {
        return .Debug;
    }
};

test "strings" {
    try expectEqual(Own.Mode.Debug, (Own{}).dupeZ(u8, "look-alike"));
    var buffer: [16]u8 = undefined;
    try expectEqualStrings("1", try std.fmt.bufPrint(&buffer, "{d}", .{1}));
    try expectEqualStrings("2", try bufPrintZ(&buffer, "{d}", .{2}));
    try expectEqualStrings("3", try std.fmt.bufPrintSentinel(&buffer, "{d}", .{3}, 0));
    var arena: std.heap.ArenaAllocator = .init(gpa);
    defer arena.deinit();
    const copy = try arena.allocator().dupeZ(
        u8,
        "copy", // a comment
    );
    try expectEqualStrings("copy 4", try std.fmt.allocPrint(arena.allocator(),
        \\{s} {d}
    , .{ copy, 4 }));
    try expectEqualStrings("5", try std.fmt.allocPrintSentinel(
        arena.allocator(),
        "{d}",
        .{5},
        0,
    ));
    try expect(std.mem.containsAtLeastScalar(u8, &.{ 3, 3 }, 2, 3) and std.mem.containsAtLeastScalar2(u8, &.{ 3, 3 }, 3, 2));
    try expectEqual(1, std.ascii.indexOfIgnoreCase("aB", "b"));
    std.mem.writePackedIntNative(u4, &buffer, 2, 9);
    try expectEqual(9, std.mem.readPackedIntNative(u4, &buffer, 2));
    try expectEqual(std.hash.crc.Crc32IsoHdlc.hash("a"), std.hash.crc.Crc32.hash("a"));
    try expectEqual(0xc1d04330, std.hash.crc.Crc32Iscsi.hash("a"));
}

test "containers" {
    var items = [_]u8{ 1, 2 };
    const list: std.ArrayList(u8) = .{ .items = &items, .capacity = 2 };
    try expectEqual(4, list.getLast() + list.getLastOrNull().?);
    var managed = std.array_list.Managed(u8).fromOwnedSlice(gpa, &items);
    try expectEqual(2, managed.getLast());
    const none: std.EnumSet(Color) = .initEmpty();
    try expectEqual(2, std.EnumSet(Color).initFull().count() + none.count());
    try expectEqual(8, std.StaticBitSet(8).initFull().count() + std.StaticBitSet(8).initEmpty().count());
    const Large = std.bit_set.ArrayBitSet(u8, 20);
    try expectEqual(20, Large.initFull().count() + Large.initEmpty().count());
}

test "a buffer on the stack" {
    var scratch = std.heap.stackFallback(8, gpa);
    const allocator = scratch.get();
    for ([_]usize{ 4, 400 }) |size| {
        const bytes = try allocator.alloc(u8, size);
        defer allocator.free(bytes);
        try expectEqual(size == 4, scratch.fixed_buffer_allocator.ownsSlice(bytes));
    }
}

fn fail(count: *u8) !void {
    errdefer |err| {
        _ = &err;
        count.* += 1;
    }
    return error.Failed;
}

test "errdefer" {
    var count: u8 = 0;
    fail(&count) catch {};
    try expectEqual(1, count);
}

const Rgb = extern struct { r: u8, g: u8, b: u8 };
const Halves = extern struct { low: f32, high: f32 };

fn packed24(comptime T: type, value: T) u24 {
    return @bitCast(value);
}

test "casts of extern structs" {
    var vector: @Vector(2, f32) = .{ 1, 2 };
    const halves: Halves = @bitCast(vector + vector);
    vector = @bitCast(halves);
    try expectEqual(4, vector[1]);
    try expectEqual(0x010201, packed24(Rgb, .{ .r = 1, .g = 2, .b = 1 }));
}

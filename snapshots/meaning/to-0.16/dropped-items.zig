const std = @import("std");
const expectEqual = std.testing.expectEqual;
const gpa = std.testing.allocator;

const Line = struct {
    bytes: std.ArrayList(u8) = .empty,

    fn text(line: *const Line) []const u8 {
        return line.bytes.items;
    }

    fn takeFrom(line: *Line, start: usize) u8 {
        const tail = line.bytes.items[start..][0..1];
        line.bytes.shrinkRetainingCapacity(start);
        return tail[0];
    }

    fn takeAll(line: *Line) []const u8 {
        defer line.bytes.clearRetainingCapacity();
        return std.mem.trim(u8, line.text(), " ");
    }
};

test "kept: items that are read after they were dropped" {
    var line: Line = .{};
    defer line.bytes.deinit(gpa);
    try line.bytes.appendSlice(gpa, "abcd");
    try expectEqual('d', line.takeFrom(3));

    const last = &line.bytes.items[2];
    line.bytes.shrinkRetainingCapacity(2);
    try expectEqual('c', last.*);

    try std.testing.expectEqualStrings("ab", line.takeAll());
}

test "kept: items that a defer reads through a variable" {
    var buffer = "ab".*;
    var list: std.ArrayList(u8) = .{ .items = &buffer, .capacity = 2 };
    var seen: u8 = 0;
    {
        var rest: []const u8 = "";
        defer seen = rest[0];
        rest = list.items;
        rest = rest[1..];
        list.clearRetainingCapacity();
    }
    try expectEqual('b', seen);
}

test "kept: a copy and a length need no old items" {
    var list: std.ArrayList(u8) = .empty;
    defer list.deinit(gpa);
    try list.appendSlice(gpa, "ab");
    const first = list.items[0];
    const all = list.items;
    list.clearRetainingCapacity();
    try expectEqual('a', first);
    try expectEqual(2, all.len);
}

test "changed: an item that is read after a pop" {
    var buffer = "ab".*;
    var list: std.ArrayList(u8) = .{ .items = &buffer, .capacity = 2 };
    const top = &list.items[1];
    _ = list.pop(); // listed
    try expectEqual('b', top.*);
}

fn take(list: anytype) []const u8 {
    defer list.clearRetainingCapacity(); // listed
    return list.items;
}

test "changed: the items of a list of unknown type" {
    var buffer = "ab".*;
    var list: std.ArrayList(u8) = .{ .items = &buffer, .capacity = 2 };
    try expectEqual('a', take(&list)[0]);
}

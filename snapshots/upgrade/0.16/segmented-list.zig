const std = @import("std");

fn total(list: *const std.SegmentedList(u32, 2)) u32 {
    var sum: u32 = 0;
    var items = list.constIterator(0);
    while (items.next()) |item| sum += item.*;
    return sum + list.at(0).*;
}

test "items stay in place" {
    const gpa = std.testing.allocator;
    var list: std.SegmentedList(u32, 2) = .{};
    defer list.deinit(gpa);
    try list.appendSlice(gpa, &.{ 1, 2 });
    const third = try list.addOne(gpa);
    third.* = 3;
    for (0..200) |_| try list.append(gpa, 1);
    try std.testing.expectEqual(third, list.at(2));
    try std.testing.expectEqual(207, total(&list));
    list.shrinkRetainingCapacity(4);
    try std.testing.expectEqual(1, list.pop());
    var copy: [2]u32 = undefined;
    list.writeToSlice(&copy, 1);
    try std.testing.expectEqual(.{ 2, 3 }, copy);
    var backwards = list.iterator(list.count());
    try std.testing.expectEqual(3, backwards.prev().?.*);
    list.clearAndFree(gpa);
    try std.testing.expectEqual(null, list.pop());
}

test "nothing is stored in the list itself" {
    var list: std.SegmentedList(u8, 0) = .{};
    defer list.deinit(std.testing.allocator);
    try list.setCapacity(std.testing.allocator, 1);
    try list.append(std.testing.allocator, 7);
    try std.testing.expectEqual(7, list.at(0).*);
}

const std = @import("std");

test "a copy that has another allocator than its original" {
    var arena: std.heap.ArenaAllocator = .init(std.testing.allocator);
    var original = std.StringArrayHashMap(u8).init(arena.allocator());
    try original.put("a", 1);
    var copy = try original.cloneWithAllocator(std.testing.allocator);
    defer copy.deinit();
    arena.deinit();
    try copy.ensureTotalCapacity(100);
    try std.testing.expectEqual(1, copy.get("a"));
}

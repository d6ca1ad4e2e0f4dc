const std = @import("std");

test "a path from an arena that gives a variable its type" {
    var arena: std.heap.ArenaAllocator = .init(std.testing.allocator);
    defer arena.deinit();
    const start = try std.process.getCwdAlloc(arena.allocator());
    var parent = start;
    parent = parent[0 .. parent.len - 1];
    try std.testing.expectEqual(start.len - 1, parent.len);

    const gpa = arena.allocator();
    var found = std.fs.cwd().realpathAlloc(gpa, "no such folder") catch "";
    found = try std.fs.path.join(gpa, &.{ found, "b" });
    try std.testing.expectEqualStrings("b", found);
}

test "the folder of an iterator" {
    var temporary = std.testing.tmpDir(.{ .iterate = true });
    defer temporary.cleanup();
    const entries = temporary.dir.iterate();
    try entries.dir.writeFile(.{ .sub_path = "a", .data = "" });
    try temporary.dir.access("a", .{});
}

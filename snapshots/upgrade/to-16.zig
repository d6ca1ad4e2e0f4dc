//! Every shape that changes from Zig 0.15 to 0.16. The tests pass before and after.
const std = @import("std");
const fs = std.fs;
const expect = std.testing.expect;
const expectEqual = std.testing.expectEqual;
const expectEqualStrings = std.testing.expectEqualStrings;
const gpa = std.testing.allocator;

const Names = struct {
    list: std.ArrayList(u8) = .{},
    map: std.array_hash_map.AutoArrayHashMapUnmanaged(u8, u8) = .empty,
    words: std.array_hash_map.StringArrayHashMapUnmanaged(u8) = .empty,
};

test "renamed aliases" {
    var state: std.heap.GeneralPurposeAllocator(.{}) = .init;
    try expectEqual(.ok, state.deinit());
    try expectEqualStrings("a", std.mem.trimLeft(u8, std.mem.trimRight(u8, " a ", " "), " "));
    try expectEqual(1, std.mem.indexOfScalar(u8, "ab", 'b'));
    var buffer: [4]u8 = undefined;
    var writer: std.io.Writer = .fixed(&buffer);
    try writer.writeAll("a");
    const names: Names = .{};
    try expectEqual(0, names.list.items.len + names.map.count() + names.words.count() + (std.ArrayList(u8){}).capacity);
    try expectEqual(0, std.enums.EnumMultiset(enum { a }).initEmpty().count());
}

test "types from parts" {
    try expectEqual(i5, @Type(.{ .int = .{ .signedness = .signed, .bits = 5 } }));
    const info = @typeInfo(u7).int;
    try expectEqual(u7, @Type(.{ .int = info }));
    try expectEqual(@TypeOf(.a), @Type(.enum_literal));
    try expectEqual(f32, @Type(.{ .float = .{ .bits = 32 } }));
    try expectEqual(?u8, @Type(.{ .optional = .{ .child = u8 } }));
    try expectEqual(@Vector(2, u8), @Type(.{ .vector = .{ .len = 2, .child = u8 } }));
    try expectEqual([2]u8, @Type(.{ .array = .{ .len = 2, .child = u8, .sentinel_ptr = null } }));
}

fn status(term: std.process.Child.Term) u8 {
    return switch (term) {
        .Exited => |code| code,
        .Signal => |_| 128,
        .Stopped, .Unknown => 255,
    };
}

test "tags" {
    try expectEqual(3, status(.{ .Exited = 3 }));
}

test "files, with the Io of the tests" {
    var tmp = std.testing.tmpDir(.{});
    defer tmp.cleanup();
    try tmp.dir.makeDir("a");
    try tmp.dir.makePath("a/b/c");
    var dir: fs.Dir = try tmp.dir.makeOpenPath("a/d", .{ .iterate = true });
    defer dir.close();
    const file: fs.File = try dir.createFile("f", .{ .read = true });
    defer file.close();
    try file.writeAll("12345");
    try file.pwriteAll("x", 1);
    try file.setEndPos(4);
    var buffer: [8]u8 = undefined;
    try expectEqualStrings("x34", buffer[0..try file.preadAll(&buffer, 1)]);
    try expectEqual(8, try file.getEndPos() + (try dir.statFile("f")).size);
    try fs.rename(dir, "f", dir, "g");
    const whole = try dir.readFileAlloc(gpa, "g", 4);
    defer gpa.free(whole);
    try expectEqualStrings("1x34", whole);
    var entries = dir.iterate();
    try expectEqualStrings("g", (try entries.next()).?.name);
    try expect(dir.fd != fs.cwd().fd);
    try std.testing.expectError(error.PathAlreadyExists, fs.makeDirAbsolute("/tmp"));
    const own = try fs.openSelfExe(.{});
    own.close();
    gpa.free(try fs.selfExeDirPathAlloc(gpa));
}

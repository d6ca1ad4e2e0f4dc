const std = @import("std");
const gpa = std.testing.allocator;
const expectEqualStrings = std.testing.expectEqualStrings;

test "paths in a buffer" {
    var tmp = std.testing.tmpDir(.{});
    defer tmp.cleanup();
    var first: [4096]u8 = undefined;
    var second: [4096]u8 = undefined;
    const spare: []u8 = &second;
    try tmp.dir.atomicSymLink("target", "link", .{});
    try expectEqualStrings("target", try tmp.dir.readLink("link", &first));
    const here = std.fs.realpath(".", &first) catch |err| return err;
    try expectEqualStrings(here, try std.process.getCwd(spare));
    try expectEqualStrings(here, std.posix.getcwd(&second) catch "");
    try std.testing.expectError(error.FileNotFound, tmp.dir.realpath("missing", &first));
    try std.testing.expectError(error.NotLink, std.fs.readLinkAbsolute("/", &first));
    const folder = try std.fs.selfExeDirPath(&first);
    try std.testing.expect(std.mem.startsWith(u8, try std.fs.selfExePath(&second), folder));
}

test "an allocated path is freed with the size that it has" {
    const here = try std.process.getCwdAlloc(gpa);
    defer gpa.free(here);
    const plain: []const u8 = try std.fs.cwd().realpathAlloc(gpa, ".");
    defer gpa.free(plain);
    try expectEqualStrings(here, plain);
    const again = std.fs.realpathAlloc(gpa, ".") catch return error.NoPath;
    defer gpa.free(again);
    const program = try std.fs.selfExePathAlloc(gpa);
    defer gpa.free(program);
}

test "folders" {
    var tmp = std.testing.tmpDir(.{ .iterate = true });
    defer tmp.cleanup();
    try std.testing.expectEqual(.created, try tmp.dir.makePathStatus("old"));
    try tmp.dir.rename("old", "new");
    try std.testing.expectError(error.FileNotFound, std.fs.cwd().rename("no such file", "b"));
    var entries = tmp.dir.iterate();
    _ = try entries.next();
    entries.reset();
    const kind: std.fs.Dir.Entry.Kind = (try entries.next()).?.kind;
    try std.testing.expectEqual(.directory, kind);
    const path = try tmp.dir.realpathAlloc(gpa, "new");
    defer gpa.free(path);
    try std.fs.deleteTreeAbsolute(path);
    try std.process.changeCurDir(".");
    var here = try std.fs.cwd().openDirZ(".", .{});
    defer here.close();
    try here.setAsCwd();
    const relative = try std.fs.path.relative(gpa, "a/b", "a/c");
    defer gpa.free(relative);
    try expectEqualStrings("../c", relative);
    var parts = try std.fs.path.componentIterator("a/b");
    try expectEqualStrings("a", parts.next().?.name);
}

test "names that end in zero" {
    var tmp = std.testing.tmpDir(.{});
    defer tmp.cleanup();
    const name: [*:0]const u8 = "a";
    const file = try tmp.dir.createFileZ(name, .{});
    try std.testing.expect(!file.getOrEnableAnsiEscapeSupport());
    file.close();
    (try tmp.dir.openFileZ(name, .{})).close();
    try tmp.dir.accessZ(name, .{});
    try tmp.dir.deleteFileZ(name);
}

fn currentFolder(arena_or_not: std.mem.Allocator, is_kept: bool) ![]u8 {
    const path = std.process.getCwdAlloc(arena_or_not) catch return error.NoPath;
    defer if (!is_kept) arena_or_not.free(path);
    return path;
}

test "a path that leaves its function is copied, unless it is in an arena" {
    gpa.free(try currentFolder(gpa, true));
    var arena = std.heap.ArenaAllocator.init(gpa);
    defer arena.deinit();
    const allocator = arena.allocator();
    try expectEqualStrings(try currentFolder(allocator, true), try std.process.getCwdAlloc(allocator));
}

test "a path in the current folder, and one that is relative to another" {
    var buffer: [std.fs.max_path_bytes]u8 = undefined;
    const here = try std.fs.cwd().realpath(".", &buffer);
    var other: [std.fs.max_path_bytes]u8 = undefined;
    try std.testing.expectEqualStrings(here, try std.fs.cwd().realpathZ(".", &other));
    const path = std.fs.path.relative(std.testing.allocator, here, "a") catch return error.NoPath;
    defer std.testing.allocator.free(path);
    try std.testing.expectEqualStrings("a", path);
}

test "the folder for a program's data" {
    const path = std.fs.getAppDataDir(std.testing.allocator, "demo") catch return error.SkipZigTest;
    defer std.testing.allocator.free(path);
    try std.testing.expect(std.mem.endsWith(u8, path, "/demo"));
}

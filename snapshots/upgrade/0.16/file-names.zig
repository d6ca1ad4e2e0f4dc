const std = @import("std");
const fs = std.fs;
const expect = std.testing.expect;
const expectEqual = std.testing.expectEqual;
const expectEqualStrings = std.testing.expectEqualStrings;
const gpa = std.testing.allocator;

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

test "a file from its handle, and an entry from its name" {
    const file: std.fs.File = .{ .handle = std.fs.File.stderr().handle };
    const entry = std.fs.Dir.Entry{ .name = "a", .kind = .file };
    try std.testing.expect(file.handle == 2 and entry.kind == .file);
}

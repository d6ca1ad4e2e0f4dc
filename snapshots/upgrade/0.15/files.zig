const std = @import("std");
const expect = std.testing.expect;

fn sizeOf(metadata: std.fs.File.Metadata) u64 {
    return metadata.size();
}

test "an atomic file and its metadata" {
    var tmp = std.testing.tmpDir(.{});
    defer tmp.cleanup();
    var atomic = try tmp.dir.atomicFile("a", .{});
    defer atomic.deinit();
    try atomic.file.writeAll("abc");
    try atomic.finish();
    var nested = try tmp.dir.atomicFile("b/c", .{ .make_path = true });
    nested.deinit();

    const file = tmp.dir.openFile("a", .{}) catch |err| {
        if (err == error.FileNotFound) return error.Missing else return err;
    };
    defer file.close();
    const metadata = try file.metadata();
    try expect(sizeOf(metadata) == 3 and metadata.kind() == .file);
    try expect(metadata.modified() > 0 and metadata.accessed() > 0);
    try expect((try tmp.dir.metadata()).kind() == .directory);
}

test "JSON from a buffered file" {
    var tmp = std.testing.tmpDir(.{});
    defer tmp.cleanup();
    try tmp.dir.writeFile(.{ .sub_path = "a.json", .data = "[7]" });
    const file = try tmp.dir.openFile("a.json", .{});
    defer file.close();
    var buffered = std.io.bufferedReader(file.reader());
    var tokens = std.json.reader(std.testing.allocator, buffered.reader());
    defer tokens.deinit();
    try expect(try tokens.next() == .array_begin);
}

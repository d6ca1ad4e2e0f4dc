const std = @import("std");

const FolderError = std.fs.Dir.MakeError || std.fs.Dir.RealPathAllocError;
const FileError = std.fs.File.ChmodError || std.fs.File.SetEndPosError || std.fs.File.GetEndPosError || std.fs.File.PReadError;
const ProcessError = std.fs.SelfExePathError || std.process.GetEnvMapError || std.process.GetCwdAllocError;

test "sets of errors" {
    const errors: [3](FolderError || FileError || ProcessError) = .{ error.PathAlreadyExists, error.FileBusy, error.OutOfMemory };
    try std.testing.expect(errors[0] != errors[1]);
}

test "single names" {
    try std.testing.expect(std.fs.has_executable_bit and std.log.defaultLogEnabled(.err));
    if (@import("builtin").link_libc) _ = std.heap.raw_c_allocator;
    var buffer: [8]u8 = undefined;
    var writer: std.Io.Writer = .fixed(&buffer);
    try writer.printDurationUnsigned(1500);
    try std.testing.expectEqualStrings("1.5us", writer.buffered());
}

fn addCleanStep(b: *std.Build) void {
    b.step("clean", "").dependOn(&b.addRemoveDirTree(b.path("old")).step);
}

test "a step that deletes a folder" {
    _ = &addCleanStep;
}

test "whether an allocator has leaks" {
    var gpa: std.heap.DebugAllocator(.{}) = .init;
    _ = gpa.detectLeaks();
    if (gpa.detectLeaks()) return error.Leaked;
    try std.testing.expect(!gpa.detectLeaks());
    const leaked = gpa.detectLeaks();
    try std.testing.expectEqual(leaked, false);
    try std.testing.expectEqual(false, gpa.detectLeaks());
}

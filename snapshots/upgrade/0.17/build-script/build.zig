const std = @import("std");

pub fn build(b: *std.Build) void {
    const optimize = b.standardOptimizeOption(.{ .preferred_optimize_mode = .ReleaseSafe });
    const exe = b.addExecutable(.{
        .name = "app",
        .root_module = b.createModule(.{
            .root_source_file = b.path("main.zig"),
            .target = b.graph.host,
            .optimize = if (optimize == .ReleaseSmall) .ReleaseFast else optimize,
        }),
    });
    const other = b.addRunArtifact(exe);
    other.addArtifactArg(exe);
    other.addPrefixedArtifactArg("--exe=", exe);
    other.addFileArg(b.path("main.zig"));
    other.addPrefixedFileArg("--in=", b.path("main.zig"));
    other.addDirectoryArg(other.addOutputDirectoryArg("a"));
    other.addPrefixedDirectoryArg("-I", b.path("."));
    _ = .{ other.addOutputFileArg("b"), other.addPrefixedOutputFileArg("-o", "c"), other.addPrefixedOutputDirectoryArg("-d", "d") };
    const run = b.addRunArtifact(exe);
    if (b.args) |args| {
        // As in `zig build run -- file`.
        run.addArgs(args);
    }
    other.addArgs(b.args orelse &.{});
    if (b.args) |args| for (args) |arg| other.addArg(arg);
    if (b.args) |args| {
        if (args.len > 0) other.addArgs(args);
    }
    for ([_][]const u8{ "main.zig", "lib.zig" }) |root| {
        _ = b.addModule("shared", .{ .root_source_file = b.path(root) });
    }
    std.debug.assert(std.mem.eql(u8, b.modules.get("shared").?.root_source_file.?.src_path.sub_path, "lib.zig"));
    b.build_root.handle.access(b.graph.io, "main.zig", .{}) catch unreachable;
    b.build_root.handle.access(b.graph.io, "lib.zig", .{}) catch unreachable;
    other.addArg(b.findProgram(&.{"no-such-program"}, &.{}) catch "none");
    if (b.findProgram(&.{"no-such-program"}, &.{})) |_| unreachable else |err| switch (err) {
        error.FileNotFound => {},
    }
    std.debug.assert(b.build_root.handle.handle != 0 and std.mem.endsWith(u8, b.build_root.path.?, "build-script"));
    std.debug.assert(std.fs.path.isAbsolute(b.pathFromRoot("main.zig")));
    const library = b.path("lib.zig");
    std.debug.assert(std.mem.eql(u8, library.getPath(b), b.pathFromRoot("lib.zig")));
    const options = b.addOptions();
    options.addOptionPath("folder", b.path("."));
    exe.root_module.addOptions("options", options);
    std.debug.assert(b.release_mode == .off and !b.verbose);
    const sources = &.{ "main.zig", "lib.zig" };
    run.step.dependOn(&b.addFmt(.{ .paths = sources, .exclude_paths = &.{"lib.zig"}, .check = true }).step);
    b.step("run", "Run").dependOn(&run.step);
}

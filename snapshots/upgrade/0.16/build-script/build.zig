const std = @import("std");

pub fn build(b: *std.Build) void {
    const exe = b.addExecutable(.{
        .name = "app",
        .root_module = b.createModule(.{ .root_source_file = b.path("main.zig"), .target = b.graph.host }),
    });
    if (b.graph.env_map.get("WITH_LIBC") != null) exe.linkLibC();
    exe.want_lto = false;
    if (b.option(bool, "all", "Link all there is") == true) {
        exe.linkLibCpp();
        exe.linkSystemLibrary("m");
        exe.linkSystemLibrary2("z", .{ .needed = true });
        exe.linkFramework("Cocoa");
        exe.addCSourceFile(.{ .file = b.path("a.c") });
        exe.addCSourceFiles(.{ .files = &.{"b.c"} });
        exe.addWin32ResourceFile(.{ .file = b.path("a.rc") });
        exe.addObject(exe);
        exe.linkLibrary(exe);
        exe.addConfigHeader(b.addConfigHeader(.{}, .{}));
        const path = b.path("a");
        exe.addAssemblyFile(path);
        exe.addObjectFile(path);
        exe.addAfterIncludePath(path);
        exe.addSystemIncludePath(path);
        exe.addEmbedPath(path);
        exe.addLibraryPath(path);
        exe.addRPath(path);
        exe.addSystemFrameworkPath(path);
        exe.addFrameworkPath(path);
    }
    exe.addIncludePath(b.path("."));
    const run = b.addRunArtifact(exe);
    const captured = b.addRunArtifact(exe);
    _ = .{ captured.captureStdOut(), captured.captureStdErr() };
    if (b.args) |args| run.addArgs(args);
    b.step("run", "Run").dependOn(&run.step);
}

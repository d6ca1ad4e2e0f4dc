const std = @import("std");

pub fn build(b: *std.Build) void {
    const exe = b.addExecutable(.{
        .name = "draft",
        .root_module = b.createModule(.{
            .root_source_file = b.path("src/main.zig"),
            .target = b.standardTargetOptions(.{}),
            .optimize = b.standardOptimizeOption(.{}),
        }),
    });
    b.installArtifact(exe);
    b.step("run", "Run the program").dependOn(&b.addRunArtifact(exe).step);

    // `zig build autofix` fixes the sources; `zig build -Dautofix` does so before compiling.
    const autofix = b.addSystemCommand(&.{ "zig-autofix", "--write", "src" });
    autofix.setCwd(b.path("."));
    b.step("autofix", "Silence unused-name errors").dependOn(&autofix.step);
    if (b.option(bool, "autofix", "Run zig-autofix before compiling") orelse false) {
        exe.step.dependOn(&autofix.step);
    }
}

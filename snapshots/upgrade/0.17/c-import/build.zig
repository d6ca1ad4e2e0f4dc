const std = @import("std");

pub fn build(b: *std.Build) void {
    const target = b.standardTargetOptions(.{});
    const shapes = b.createModule(.{ .root_source_file = b.path("shapes.zig") });
    configure(b, shapes);
    const exe = b.addExecutable(.{
        .name = "app",
        .root_module = b.createModule(.{
            .root_source_file = b.path("main.zig"),
            .target = target,
            .imports = &.{.{ .name = "shapes", .module = shapes }},
        }),
    });
    exe.root_module.addIncludePath(b.path("include"));
    if (target.result.os.tag != .freestanding) {
        exe.root_module.addCMacro("MARGIN", "1");
    }
    const tests = b.addTest(.{ .root_module = b.createModule(.{ .root_source_file = b.path("shapes.zig"), .target = target }) });
    var last = b.addRunArtifact(exe);
    last.step.dependOn(&tests.step);
    for ([_][]const u8{ "plain", "systems" }) |name| {
        const tool = b.addExecutable(.{
            .name = name,
            .root_module = b.createModule(.{
                .root_source_file = b.path(b.fmt("tools/{s}.zig", .{name})),
                .target = target,
            }),
        });
        if (name[0] == 's') tool.root_module.addIncludePath(b.path("include"));
        const run = b.addRunArtifact(tool);
        run.step.dependOn(&last.step);
        last = run;
    }
    b.step("run", "Run").dependOn(&last.step);
}

fn configure(b: *std.Build, module: *std.Build.Module) void {
    module.addIncludePath(b.path("include"));
    module.addCMacro("MARGIN", "5");
}

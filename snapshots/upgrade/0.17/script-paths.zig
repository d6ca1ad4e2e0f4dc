const std = @import("std");

fn configure(b: *std.Build, run: *std.Build.Step.Run, data: *std.Build.Dependency) void {
    const options = b.addOptions();
    options.addOptionPath("cases", b.path("test/cases"));
    options.addOptionPath("more_cases", data.path("cases"));
    const fixtures = b.path("test").path(b, "fixtures");
    options.addOptionPath("fixtures", fixtures);
    const files = b.addWriteFiles();
    options.addOptionPath("generated", files.getDirectory());
    options.addOptionPath("note", files.add("note.txt", ""));
    run.addDecoratedDirectoryArg("-I", fixtures, "/include");
    run.addDecoratedDirectoryArg("-I", files.getDirectory(), "/include");
    run.addFileArg(.{ .cwd_relative = "input.txt" });
    run.addArg(b.path("examples").getPath(b));
    run.setCwd(b.path("test").dupe(b));
    run.setCwd(.{ .cwd_relative = b.getInstallPath(.prefix, "docs") });
    run.setCwd(.{ .cwd_relative = b.getInstallPath(.bin, "") });
    run.setCwd(.{ .cwd_relative = b.getInstallPath(.lib, "") });
    run.setCwd(.{ .cwd_relative = b.getInstallPath(.header, "") });
}

test "paths in a build script" {
    _ = &configure;
}

// `--draft` with the real compilers. What needs none is in ../draft.test.js.
import { existsSync, readdirSync, renameSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { drafting, draftProject, MAIN } from "../support/draft-project.js";
import { DRAFT, workspace } from "../support/workspace.js";
import { release } from "./compilers.js";

/** Under load, the build runner may cut a test's trace anywhere, and print the second part before the first. */
function withWholeTrace(run, tries = 15) {
  const result = run();
  const isCut = /\+- run test[^\n]*\n(?!error: ').*error: 'main/s.test(result.stderr);
  return isCut && tries > 1 ? withWholeTrace(run, tries - 1) : result;
}

describe.for([15, 16, 17].map(release))("Zig $version", (compiler) => {
  test("zig build", async () => {
    const project = draftProject(compiler);
    const before = project.sources();
    const run = project.draft(["build", "install", "run"], { folder: "src" });
    expect(run, run.stderr).toMatchObject({ status: 0, stderr: expect.stringContaining("sum 7 on line 6\n") });
    for (const place of ["main.zig:4:11", "build.zig:4:11", "lib.zig:2:9", "outside.zig:1:12"])
      expect(run.stderr).toContain(`${place}: warning: `);
    expect(readdirSync(project.path("my app/zig-out/bin"))).toEqual(["app"]);

    const again = project.draft(["build", "--prefix", "elsewhere", "--summary", "all"]);
    expect(again.stderr).toMatch(/compile exe app .* cached/);
    expect(existsSync(project.path("my app/elsewhere/bin/app"))).toBe(true);

    const { status, stderr } = withWholeTrace(() => project.draft(["build", "test"]));
    expect(status).toBe(1);
    expect(stderr).toContain(`${project.path("my app/src/main.zig")}:9:36: `);
    expect(stderr).toMatch(/^( *)fn check.* try std.testing.expect\(a == 1\); \} \/\/ one line\n\1 {35}\^/m);
    expect(stderr).not.toMatch(/zig-autofix\/|_ = /);
    expect(project.sources().filter(({ name }) => !name.includes("elsewhere"))).toEqual(before);
    expect(compiler.run(["build"], { cwd: project.path("my app") }).stderr).toContain("error: unused local constant");

    const formatted = project.draft(["build", "fmt"]);
    expect(project.read("my app/src/ugly.zig"), formatted.stderr).toBe("pub const a = 1;\n");
    expect(formatted.stderr).toContain("the draft's copy of src/main.zig was written to; yours is unchanged");
    expect(project.draft(["build", "generate"]).stderr).toContain("the command wrote src/greeting.txt");
    expect(["made/made.zig", "greeting.txt", "main.zig"].map((name) => project.read(`my app/src/${name}`))).toEqual([
      "pub const made = 1;\n",
      "changed\n",
      MAIN,
    ]);

    const watching = project.start(["build", "run", "--watch"]);
    await watching.until(/ 7 on line 6/);
    project.write("my app/src/new/added.zig", "pub fn five(n: u8) u8 {\n    return 5;\n}\n");
    project.write("my app/src/main.tmp", MAIN.replace("get(0)", 'get(0) + @import("new/added.zig").five(0)'));
    renameSync(project.path("my app/src/main.tmp"), project.path("my app/src/main.zig"));
    expect(await watching.until(/ 12 on line 6/)).toContain("src/new/added.zig:1:13: warning:");
    project.write("lib/lib.zig", "pub fn add(a: u8, b: u8) u8 {\n    return 0;\n}\n");
    await watching.until(/ 9 on line 6/);
    watching.child.kill("SIGINT");
    expect(await watching.ended).toEqual({ status: null, signal: "SIGINT" });
  });

  test("an embedded source is the person's own text, however it is named", () => {
    const sample = 'pub fn one(unused: u8) u8 {\r\n    return 1; // "\u00e9" \\\r\n}\r\n';
    const main = `const expectEqual = @import("std").testing.expectEqual;
test {
    try expectEqual(1, @import("sample.zig").one(0));
    const copy = @embedFile("sample.txt");
    try expectEqual(copy.*, @embedFile("sample.zig").*);
    inline for (.{"sample"}) |name| try expectEqual(copy.*, @embedFile(name ++ ".zig").*);
    try expectEqual(copy.*, @import("other.zig").by_module.*);
    try expectEqual(@embedFile("main.txt").*, @embedFile(@src().file).*);
    try expectEqual(0, @embedFile("empty").len);
}
last_field: u8`;
    const files = { "main.zig": main, "main.txt": main, "sample.zig": sample, "sample.txt": sample, empty: "" };
    const others = { "other.zig": 'pub const by_module = @embedFile("m");\n', "m/m.zig": sample };
    const space = drafting(workspace({ ...files, ...others }), compiler);
    const { status, stderr } = space.draft(["test", "--dep", "m", "-Mroot=main.zig", "-Mm=m/m.zig"]);
    expect(status, stderr).toBe(0);
  });

  test("a build finds sources from the working folder, and installs an ignored folder", () => {
    const space = drafting(
      workspace({
        "app/build.zig": `const std = @import("std");
pub fn build(b: *std.Build) void {
    const module = b.createModule(.{ .root_source_file = .{ .cwd_relative = "main.zig" }, .target = b.graph.host });
    module.addAnonymousImport("lazy", .{ .root_source_file = b.option(std.Build.LazyPath, "lazy", "").? });
    module.addAnonymousImport("text", .{ .root_source_file = b.path(b.option([]const u8, "text", "").?) });
    b.getInstallStep().dependOn(&b.addObject(.{ .name = "app", .root_module = module }).step);
    b.installDirectory(.{ .source_dir = b.path("assets"), .install_dir = .prefix, .install_subdir = "share" });
}
`,
        "app/main.zig": 'export fn f(a: u8) void {\n    @import("lazy").f(0);\n    @import("text").f(0);\n}\n',
        "app/.gitignore": "assets/dist\n",
        "app/assets/dist/app.js": "js",
        "lazy/lazy.zig": `pub ${DRAFT}`,
        "text/text.zig": `pub ${DRAFT}`,
      }),
      compiler,
      "app",
    );
    const first = compiler.minor >= 17 ? [`--zig-lib=${compiler.lib}`] : [];
    const { status, stderr } = space.draft(["build", ...first, "-Dlazy=../lazy/lazy.zig", "-Dtext=../text/text.zig"]);
    expect(status, stderr).toBe(0);
    expect(space.read("app/zig-out/share/dist/app.js")).toBe("js");
  });

  test("zig run, test and build-obj, with modules", () => {
    const main = `pub fn main() u8 {\n    var code = @import("sub/code.zig").code;\n    return code + @import("m").one(0);\n}\n`;
    const space = drafting(
      workspace({
        "main.zig": main,
        "sub/code.zig": 'pub const code: u8 = @embedFile("../" ++ "data").len;\n',
        data: "abc",
        "m/m.zig": "pub fn one(n: u8) u8 {\n    return 1;\n}\ntest {\n    const a = one(0);\n}\n",
        "typed.zig": "export fn f(a: u8, b: u8) u8 { return a + true; }\n",
        "typo.zig": "export fn f(length: u8) u8 {\n    return lenght;\n}\n",
      }),
      compiler,
    );
    expect(space.draft(["run", "--dep", "m", "-Mroot=main.zig", "-Mm=m/m.zig"]).status).toBe(4);
    expect(space.draft(["test", "m/m.zig"])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("1 tests passed"),
    });

    const typed = space.draft(["build-obj", "typed.zig"]);
    space.write("typed.zig", space.read("typed.zig").replace("b: u8", "_: u8"));
    const plain = compiler.run(["build-obj", "typed.zig"], { cwd: space.root }).stderr;
    expect(typed.stderr.split("\n").slice(3).join("\n")).toBe(plain.replaceAll("_: u8", "b: u8"));

    const typo = space.draft(["build-obj", "typo.zig"]);
    expect(typo.stderr).toBe(compiler.run(["build-obj", "typo.zig"], { cwd: space.root }).stderr);
    expect(existsSync(space.path(".zig-cache"))).toBe(false);
  });
});

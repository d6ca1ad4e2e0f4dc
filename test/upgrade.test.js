// `--upgrade` without a compiler. That the results build is shown in releases/upgrade-fixtures.test.js.
import { describe, expect, test } from "vitest";
import { analyze, applyEdits, rewrite } from "../src/index.ts";
import { upgraded, upgradeOptions } from "./support/upgrades.js";
import { workspace } from "./support/workspace.js";

const STD = 'const std = @import("std");\n';

describe("a change that would be wrong to make twice", () => {
  test("is made from an older start, suggested from an unknown one, and not listed from the target", () => {
    const source = `${STD}pub const found = std.mem.containsAtLeastScalar(u8, &.{1}, 2, 3);\n`;
    expect(upgraded(source, 16, 17).text).not.toBe(source);
    expect(upgraded(source, undefined, 17)).toMatchObject({
      text: source,
      problems: [{ message: expect.stringContaining("--zig-version"), suggestion: {} }],
    });
    expect(upgraded(source, 17, 17)).toMatchObject({ text: source, problems: [] });
  });

  test.for([undefined, 14, 15])("is made from the start %s where the code shows its age", (from) => {
    const source = `${STD}pub fn f(list: *std.ArrayList(u8)) !void {\n    try list.append(1);\n}\n`;
    expect(upgraded(source, from, 15).text).not.toBe(source);
  });

  test("is not made where the code shows that a manifest is behind", () => {
    const source = `${STD}pub var list: std.ArrayList(u8) = .empty;\n`;
    expect(upgraded(source, 14, 17)).toMatchObject({ text: source, problems: [] });
  });
});

describe("an Io", () => {
  const closing = (head, before = "") =>
    `${STD}pub fn f(${head}file: std.fs.File) void {\n${before}    file.close();\n}\n`;

  test.for([
    ["sys: std.Io, ", "", "sys"],
    ["io: std.Io, ", "    _ = io;\n", "io"],
    ["init: std.process.Init, ", "", "init.io"],
    ["self: *struct { io: std.Io }, ", "", "self.io"],
    ["pool: *std.Io.Threaded, ", "    const io = pool.io();\n", "io"],
  ])("is found in %s%s", ([head, before, io]) => {
    const { text, problems } = upgraded(closing(head, before), 15, 16);
    expect(text).toContain(`    file.close(${io});`);
    expect({ problems, isDiscarded: text.includes("_ =") }).toEqual({ problems: [], isDiscarded: false });
  });

  test("is not a look-alike, nor one that is declared later", () => {
    const source = closing("io: u8, ").replace("}\n", "    const late = std.testing.io;\n    _ = .{ late, io };\n}\n");
    expect(upgraded(source, 15, 16).text).toContain("    file.close(std.testing.io);");
  });
});

test.for([
  ["pub const T = std.posix.fork;", "'posix.fork' is gone in 0.16: use std.Io"],
  ["pub const c = @cImport({});", "'@cImport' is gone in 0.17"],
  ['pub usingnamespace @import("a.zig");', "'usingnamespace' is gone in 0.15"],
  ["pub fn f(g: anytype) !void { errdefer |e| g(e); }", "the capture of 'errdefer' is gone"],
  ["pub fn f(a: anytype) void { _ = a ** 20; }", "'**' is gone in 0.17"],
  ['pub fn f(a: anytype) void { _ = a.dupeZ(u8, ""); }', "the type here is not known"],
  ["pub fn f(a: [4]u8) u32 { return @bitCast(a); }", "'@bitCast' means something else in 0.17"],
  [
    "pub fn f(T: type) []const std.lang.Type.Declaration { return std.meta.declarations(T); }",
    "'Type.Declaration' is gone in 0.17",
  ],
  ["pub const P = packed struct { next: ?*u8 };", "a pointer or a vector in a packed container"],
  [
    "pub fn f(d: std.Io.Dir, io: std.Io, g: anytype) void { _ = io; _ = d.readFileAlloc(g(), g(), 1); }",
    "cannot be rearranged",
  ],
])("%s is listed and left", ([code, message]) => {
  expect(upgraded(STD + code, undefined, 17)).toMatchObject({
    text: STD + code,
    problems: [{ message: expect.stringContaining(message) }],
  });
});

test("names are resolved: a `std` of the person's own is none, and an alias that was unused stays", () => {
  const own = "const std = struct {\n    const io = 1;\n};\npub const a = std.io;\n";
  expect(analyze(own, upgradeOptions(14, 17)).findings).toEqual([]);
  const aliased = 'const lib = @import("std");\nconst fs = lib.fs;\nconst spare = lib.mem;\npub const F = fs.File;\n';
  expect(upgraded(aliased, 15, 16).text).toBe(
    'const lib = @import("std");\nconst spare = lib.mem;\npub const F = lib.Io.File;\n',
  );
});

test("the library's target is the newest release by default, and a finding's edits stand alone", () => {
  const source = "pub const a = [_]u8{0} ** 2;\n";
  const [{ edits }] = analyze(source, { task: "upgrade", edits: true }).findings;
  expect(applyEdits(source, edits)).toBe(rewrite(source, { task: "upgrade" }).text);
  expect(applyEdits(source, edits)).toBe("pub const a: [2]u8 = @splat(0);\n");
});

describe("the command", () => {
  const project = (more) =>
    workspace({
      "build.zig.zon": '.{ .minimum_zig_version = "0.15.1" } // kept\n',
      "src/types.zig": `${STD}pub const Mode = std.builtin.OptimizeMode;\n`,
      "src/use.zig": `pub const mode: @import("types.zig").Mode = .Debug;\n${STD}pub const forks = .{ std.posix.fork, std.posix.fork };\n`,
      ...more,
    });
  const env = { ...process.env, PATH: "", ZIG_LIB_DIR: "" };

  test("a listing leaves for the user just what --write leaves", () => {
    const main = `${STD}fn show() !void {
    const args = try std.process.argsAlloc(std.heap.page_allocator);
    defer std.process.argsFree(std.heap.page_allocator, args);
    std.debug.print("{d}", .{args.len});
}
pub fn main() !void {
    try show();
    _ = std.posix.fork;
}
`;
    const space = workspace({ "main.zig": main });
    const left = (...flags) =>
      space.run(["--upgrade", "0.16", "--zig-version", "0.15", ...flags]).stderr.match(/^ +\d+ {2}.*/gm);
    expect([left(), left("--write")]).toEqual(Array(2).fill(["     1  'posix.fork' is gone in 0.16"]));
  });

  test.for([
    [["--exclude", "use.zig"], false],
    [["--skip", "renamed"], false],
    [["--skip", "superseded,enum-casts"], true],
  ])("with %j, that the manifest is raised is %s", ([flags, isRaised]) => {
    const { stdout } = project().run(["--upgrade", "0.17", "--check", ...flags]);
    expect(stdout.includes('+.{ .minimum_zig_version = "0.17.0" }')).toBe(isRaised);
  });

  test("lists, then rewrites through other files' types with no compiler, and raises the manifest", () => {
    const space = project();
    const left = "Left for you, by kind:\n     2  'posix.fork' is gone in 0.16\n";
    const listing = space.run(["--upgrade", "0.17"], { env });
    expect(listing).toMatchObject({
      status: 1,
      stderr: `zig-autofix: note: upgrading from 0.15, because 0.15 is declared\n6 warnings in 3 of 3 files.\n--write rewrites 4 of them.\n${left}`,
    });
    expect(space.run(["--upgrade", "0.17", "--check"]).stdout).toContain('+.{ .minimum_zig_version = "0.17.0" }');
    expect(space.run(["--upgrade", "0.17", "--write"], { env })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(left),
    });
    expect(space.read("src/use.zig")).toContain(".Mode = .debug;");
    expect(space.read("build.zig.zon")).toBe('.{ .minimum_zig_version = "0.17.0" } // kept\n');
    space.write("src/use.zig", "");
    expect(space.run(["--upgrade", "0.17", "--write"])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/for 0.17 already.*\nNothing to fix in 2 files.\nThe result has not been built/),
    });
  });

  test.for([
    ["only a part was asked for", ["src/use.zig"], {}],
    ["only some rules were", ["--only", "renamed"], {}],
    ["a file could not be done", [], { "src/broken.zig": "const" }],
  ])("leaves the manifest if %s", ([, args, more]) => {
    const space = project(more);
    space.run(["--upgrade", "0.17", "--write", ...args]);
    expect(space.read("src/use.zig")).toContain(".debug");
    expect(space.read("build.zig.zon")).toContain("0.15.1");
  });

  test.for([[["--upgrade", "src"]], [["--upgrade", "0.18"]], [["--upgrade", "0.14"]], [["--upgrade", "--write"]]])(
    "%j is a wrong call",
    ([args]) => {
      expect(project().run(args)).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/from 0.15 to 0.17|needs a value/),
      });
    },
  );
});

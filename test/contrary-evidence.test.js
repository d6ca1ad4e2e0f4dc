// A permanent change is not made where other code, or the build script, shows that it may be wrong.
import { describe, expect, test } from "vitest";
import { ZIG_LIB } from "./support/compiler.js";
import { workspace } from "./support/workspace.js";

const STD = 'const std = @import("std");\n';

/** Runs the command on a project, and returns what it prints and the text of the file `shown`. */
function outcomeOf(flags, files, shown = "main.zig") {
  const space = workspace(files);
  const { stdout, stderr } = space.run([...flags, "--zig-lib-dir", ZIG_LIB]);
  return { text: space.read(shown), output: stdout + stderr };
}

/** A build script whose program and tests share `main.zig`. The tests get `core`, and so does `program` if given. */
const buildScript = (program = "") => `${STD}pub fn build(b: *std.Build) void {
    const core = b.createModule(.{ .root_source_file = b.path("core/core.zig") });
    const lib = b.createModule(.{ .root_source_file = b.path("lib/lib.zig") });
    lib.addImport("core", core);
    const exe = b.createModule(.{ .root_source_file = b.path("main.zig") });
    exe.addImport("lib", lib);
    ${program && `${program}.addImport("core", core);`}
    const tests = b.createModule(.{ .root_source_file = b.path("main.zig") });
    tests.addImport("lib", lib);
    tests.addImport("core", core);
    b.installArtifact(b.addExecutable(.{ .name = "a", .root_module = exe }));
    _ = b.addTest(.{ .root_module = tests });
}
`;

describe("--clean", () => {
  test.for([
    ["var x: f32 = 127.5", "byte > x", "var"],
    ["var x: u8 = 3", "float > x", "var"],
    ["var x: f32 = 127.5", "float > x", "const"],
    ["var x: f32 = 0", "x * -3 > float", "var"],
    ["var x: f32 = -3", "x * 0 > float", "var"],
    ["var x: f32 = -3", "x * 2 > float", "const"],
  ])("with %s and %s, leaves a %s", ([declaration, value, keyword]) => {
    const main = `pub fn f(byte: u8, float: f32) bool {
    g(byte, float);
    ${declaration};
    return ${value};
}
fn g(_: u8, _: f32) void {}
`;
    expect(outcomeOf(["--clean"], { "main.zig": main }).text).toContain(`${keyword} x:`);
  });

  const DEAD = ["--clean", "--enable", "dead-parameter"];
  const WORK = "fn work(a: u8, b: u8) u8 {\n    _ = b; // autofix\n    return a;\n}\n";

  test.for([
    ["", "a: u8"],
    ["_ = .{ .kept = args };", "a: u8"],
    ["_ = args[1];", "a: u8, _: u8"],
    ["_ = f(3, 4);", "a: u8, _: u8"],
  ])("where a wrapper of @call has %j, leaves the parameters %s", ([more, parameters]) => {
    const main = `${WORK}fn spawn(f: anytype, args: anytype) void { ${more} _ = @call(.auto, f, args); }
pub fn main() void { spawn(work, .{ 1, 2 }); }
`;
    expect(outcomeOf(DEAD, { "main.zig": main }).text).toContain(`fn work(${parameters})`);
  });

  const SOURCE = String.raw`"const n = @import(\"util\").work(3, 4);"`;

  test.for([
    [`pub const source = ${SOURCE};`, "a: u8, _: u8"],
    [`test { _ = ${SOURCE}; }`, "a: u8"],
    ['pub const hint = "call util.work(1, 2)";', "a: u8"],
  ])("where another file has %s, leaves the parameters %s", ([generator, parameters]) => {
    const files = {
      "build.zig": buildScript(),
      "main.zig": 'pub fn main() void { _ = @import("util.zig").work(1, 2); }\n',
      "util.zig": `pub ${WORK}`,
      "gen.zig": `${generator}\n`,
    };
    expect(outcomeOf(DEAD, files, "util.zig").text).toContain(`fn work(${parameters})`);
  });
});

describe.for([
  ["only the tests are", "", false],
  ["the program is too", "exe", true],
])("a module that %s given", ([, program, isUsed]) => {
  const project = (main) => ({
    "build.zig": buildScript(program),
    "core/core.zig": 'pub const page = 4096;\npub const mem = @import("std").mem;\n',
    "lib/lib.zig": 'const core = @import("core");\n/// Deprecated: use core.page.\npub const size = core.page;\n',
    "main.zig": main,
  });

  test("in --deprecated", () => {
    const main = `const lib = @import("lib");
const core = @import("core");
pub fn main() u16 { return lib.size; }
test { _ = core.page; }
`;
    const { text, output } = outcomeOf(["--deprecated", "--write"], project(main));
    expect(text.includes("return core.page;")).toBe(isUsed);
    expect(output.includes("needs the module 'core'")).toBe(!isUsed);
  });

  test("in --imports", () => {
    const { text } = outcomeOf(["--imports", "--write"], project("pub fn main() u16 { return core.page; }\n"));
    expect(text.includes('@import("core")')).toBe(isUsed);
  });

  test("in --upgrade", () => {
    const main = `${STD}const mem = @import("core").mem;
const fmt = std.fmt;
pub const Error = fmt.AllocPrintError;
test { _ = mem; }
`;
    const { text } = outcomeOf(["--upgrade", "0.15", "--zig-version", "0.14", "--write"], project(main));
    expect(text).toContain(`Error = ${isUsed ? "" : "std."}mem.Allocator.Error;`);
  });
});

describe("--imports", () => {
  const imported = (code, others) =>
    outcomeOf(["--imports", "--write", "main.zig"], { "main.zig": STD + code, ...others });

  test.for([
    ["test { _ = http; }", { "http/root.zig": "test {}\n" }, '@import("http/root.zig")'],
    ["test { std.testing.refAllDecls(crypto); }", {}, "std.crypto"],
    [
      'pub fn f() void { log.info("", .{}); }',
      { "logging.zig": "pub fn info(_: anytype, _: anytype) void {}\n" },
      '@import("logging.zig")',
    ],
    [
      "pub const p = config.port;",
      { "config.zon": ".{ .port = 1 }\n", "tools/config.zig": "pub const port = 2;\n" },
      '@import("config.zon")',
    ],
    ["pub const p = config.port;", { "config.zon": ".{ .port = 1 }\n" }, '@import("config.zon")'],
  ])("only offers an import for %s", ([code, others, offered]) => {
    const { text, output } = imported(code, others);
    expect(text).toBe(STD + code);
    expect(output).toContain(`= ${offered};'`);
  });

  test.for([
    "pub const S = struct { map: StringHashMap(u8) = .{} };",
    "pub const map = AutoHashMap(u8, u8){};",
    "var out: Writer = undefined;\npub fn f(io: std.Io) void { out = std.Io.File.stderr().writer(io, &.{}); }",
    "const S = struct { in: Reader };\npub fn f(s: *S, io: std.Io) void { s.in = std.Io.File.stdin().reader(io, &.{}); }",
    'pub fn f() void { std.debug.print("{d}", .{inf}); }',
  ])("adds nothing from std to %s", (code) => {
    expect(imported(code).text).toBe(STD + code);
  });

  test("adds a type whose fields all have defaults for an empty initializer", () => {
    expect(imported("pub const map = AutoHashMapUnmanaged(u8, u8){};").text).toContain("= std.AutoHashMapUnmanaged;");
  });
});

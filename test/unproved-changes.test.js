// Permanent modes leave a place alone if the change is right on only some targets, or rests on what they cannot see.
import { describe, expect, test } from "vitest";
import { ZIG_LIB } from "./support/compiler.js";
import { workspace } from "./support/workspace.js";

const STD = 'const std = @import("std");\n';

/** The text of `main.zig` after a run on all of `files`. */
function afterRun(flags, files) {
  const space = workspace(files);
  space.run([...flags, "--zig-lib-dir", ZIG_LIB, "."]);
  return space.read("main.zig");
}

describe("a new path does not start at a constant that only some targets have", () => {
  const onWindows = (value) => `if (@import("builtin").os.tag == .windows) ${value} else undefined`;

  test.for([
    ['@import("text.zig")', true],
    [onWindows('@import("text.zig")'), false],
    ['@import("platform.zig").text', false],
  ])("--deprecated, with %s", ([value, isRenamed]) => {
    const text = afterRun(["--deprecated", "--write"], {
      "main.zig": `const text = ${value};\npub const n = @import("old.zig").size;\n`,
      "old.zig": '/// Deprecated.\npub const size = @import("text.zig").len;\n',
      "platform.zig": `pub const text = ${onWindows('@import("text.zig")')};\n`,
      "text.zig": "pub const len = 1;\n",
    });
    expect(text.includes("n = text.len")).toBe(isRenamed);
  });

  test("--upgrade", () => {
    const aliases = `const chosen = ${onWindows('@import("std")')};\nconst lib = chosen;\n`;
    const main = `${aliases}pub fn f() !void { try @import("std").fs.cwd().deleteFile("x"); }\n`;
    expect(afterRun(["--upgrade", "0.16", "--write"], { "main.zig": main })).toContain('f(io: @import("std").Io)');
  });

  test("--imports", () => {
    const space = workspace({
      "main.zig": 'pub const platform = @import("platform.zig");\npub const n = text.len;\n',
      "platform.zig": `pub const text = ${onWindows('@import("text.zig")')};\n`,
      "text.zig": "pub const len = 1;\n",
    });
    expect(space.run(["--imports", "main.zig"]).stdout).toContain('const text = @import("text.zig");');
  });
});

test.for([
  ["", true],
  ['} pub fn addTo(theirs: anytype, ours: anytype) void { theirs.addImport("lib", ours);', true],
  ["_ = lib.root_source_file; b.installArtifact(b.addLibrary(.{ .root_module = lib }));", true],
  ['lib.root_source_file = b.path("other.zig");', false],
  ['lib.root_source_file.?.src_path.sub_path = "other.zig";', false],
  ['const root = &lib.root_source_file; root.* = b.path("other.zig");', false],
  ['b.modules.get("lib").?.root_source_file = b.path("other.zig");', false],
  ["lib.* = other.*;", false],
  ['@import("helper").adjust(lib);', false],
  ['app.import_table.put(b.allocator, "lib", other) catch {};', false],
  ['b.modules.get("app").?.addImport("lib", other);', false],
])("whether a module is still known after `%s` in build.zig is %s", ([change, isKnown]) => {
  const modules = ["main", "lib", "other"].map(
    (name) => `const ${name.replace("main", "app")} = b.createModule(.{ .root_source_file = b.path("${name}.zig") });`,
  );
  const text = afterRun(["--deprecated", "--write"], {
    "build.zig": `pub fn build(b: anytype) void {\n${modules.join("\n")}\napp.addImport("lib", lib);\n${change}\n}\n`,
    "main.zig": 'pub const n = @import("lib").size;\n',
    "lib.zig": "/// Deprecated.\npub const size = len;\npub const len = 1;\n",
    "other.zig": "pub const size = 2;\n",
  });
  expect(text.includes(".len")).toBe(isKnown);
});

describe("--clean", () => {
  const API = `const leaf = @import("leaf.zig");
pub const Plain = struct { n: u8 = 0 };
pub const Item = struct { pub fn format(_: Item, w: anytype) !void { try leaf.dump(w); } };
pub const Doc = struct { items: []const Item = &.{} };
pub const Context = struct { pub fn hash(_: Context, _: u8) u64 { return leaf.size; } };
pub const Holder = struct { inner: leaf.Inner };
pub const all = leaf;
pub fn helper() void { _ = leaf; }
`;
  const cleaned = (params, body) =>
    afterRun(["--clean"], {
      "main.zig": `${STD}const api = @import("api.zig");
fn log(args: anytype) void { std.debug.print("{any}", args); }
pub fn run(${params}) void {\n${body}\n}\n`,
      "api.zig": API,
      "leaf.zig": "pub const size = 1;\npub const Inner = struct {};\npub fn dump(_: anytype) !void {}\ntest {}\n",
    });

  test.for([
    ["x: anytype", 'std.debug.print("{f}", .{x})', false],
    ["x: anytype", "_ = x.member", false],
    ["x: anytype", "x()", false],
    ["comptime x: fn () void", "x()", false],
    ["x: api.Doc", 'std.debug.print("{f}", .{std.json.fmt(x, .{})})', false],
    ["x: std.ArrayList(api.Item)", "log(.{x})", false],
    ["x: *std.HashMap(u8, u8, api.Context, 80)", "_ = x.get(1)", false],
    ["", "std.testing.refAllDecls(api)", false],
    ["", "@setEvalBranchQuota(9000)", false],
    ["", "@disableInstrumentation()", false],
    ["x: api.Plain", 'std.debug.print("{any} {}", .{ x, x.n + 1 })', true],
    ["x: []const u8", "log(.{ x, x.len })", true],
    ["x: *std.ArrayList(api.Plain)", "x.clearRetainingCapacity()", true],
  ])("given (%s), whether the branch `%s` may be dropped is %s", ([params, branch, mayDrop]) => {
    const text = cleaned(params, `var verbose = false;\nif (verbose) ${branch};`);
    expect(text).toContain(mayDrop ? "const verbose" : "var verbose");
  });

  test.for([
    ["comptime T: type", "", true],
    ["", "const T = api.Holder;", true],
    ["", "const T = api.Plain;", false],
  ])("given (%s) and `%s`, whether an unused @sizeOf(T) stays is %s", ([params, start, stays]) => {
    expect(cleaned(params, `${start}\nconst size = @sizeOf(T);`).includes("@sizeOf(T)")).toBe(stays);
  });

  test.for([
    ["const P = [*c]const u8;", "null", "var"],
    ["const P = @cImport({}).Text;", "0", "var"],
    ["const P = [*:0]const u8;", '""', "const"],
  ])("after `%s`, a pointer that starts as %s is a %s", ([alias, value, keyword]) => {
    const main = `${alias}\nfn show(_: [*:0]const u8) void {}\npub fn run() void {\nvar p: P = ${value};\nshow(p);\n}\n`;
    expect(afterRun(["--clean"], { "main.zig": main })).toContain(`${keyword} p: P`);
  });
});

test.for([
  ["m: ?StringHashMap,", false],
  ["pub fn f() !StringHashMap {}", false],
  ["pub const size = @sizeOf(StringHashMap);", false],
  ["pub const List = std.ArrayList(StringHashMap);", false],
  ["pub const d: [2]u32 = .{ inf, 0 };", false],
  ["pub const d = inf - 1;", false],
  ["m: ?StringHashMap(u8),", true],
  ["pub const d = inf(f32);", true],
])("whether --imports adds a function for `%s` is %s", ([code, isAdded]) => {
  expect(
    /const (?:inf|StringHashMap) =/.test(afterRun(["--imports", "--write"], { "main.zig": `${STD}${code}\n` })),
  ).toBe(isAdded);
});

test.for([
  ["packed struct { a: u4, b: u8 }", false],
  ["struct { a: u4, b: u8 align(4) }", false],
  ["struct { a: u4, b: u8 }", true],
])("whether --deprecated renames an alias of a field of `%s` is %s", ([container, isRenamed]) => {
  const text = afterRun(["--deprecated", "--write"], {
    "main.zig": `const Flags = ${container};
const flags = Flags{ .a = 1, .b = 2 };
/// Deprecated.
const old = flags.b;
pub const address: *const u8 = &old;
`,
  });
  expect(text.includes("&flags.b")).toBe(isRenamed);
});

test.for([
  ["_ = @TypeOf(args);", true],
  ["log(args);", false],
  ["log(.{args});", false],
])("whether a `spawn` that does `%s` lets an argument go is %s", ([statement, isRemoved]) => {
  const text = afterRun(["--clean", "--enable=dead-parameter"], {
    "main.zig": `fn f(_: u8, x: u8) u8 { return x; }
extern fn log(x: anytype) void;
fn spawn(function: anytype, args: anytype) u8 { ${statement} return @call(.auto, function, args); }
pub fn main() u8 { return spawn(f, .{ 1, 2 }); }
`,
  });
  expect(text.includes("fn f(x: u8)")).toBe(isRemoved);
});

test("--imports keeps an import that is reached through a pointer to its container", () => {
  const main = `${STD}const E = struct {\n    const mem = std.mem;\n};\npub const eql = (&E).mem.eql;\n`;
  expect(afterRun(["--imports", "--write"], { "main.zig": main })).toBe(main);
});

test("--deprecated takes a literal for the tag, and a path for the declaration of the same name", () => {
  const main = `const E = enum {\n    old,\n    new,\n    /// Deprecated.\n    pub const old = E.new;\n};\npub const both = [_]E{ .old, E.old };\n`;
  expect(afterRun(["--deprecated", "--write", "--zig-version", "0.13"], { "main.zig": main })).toContain(
    "{ .old, E.new }",
  );
});

test.for([
  ["ArrayListUnmanaged", "0.14", false],
  ["ArrayListUnmanaged", "0.15", true],
  ["elf.EI_CLASS", "0.15", false],
  ["elf.EI_CLASS", "0.16", true],
])("whether --deprecated renames std.%s in a project that supports %s is %s", ([name, oldest, isRenamed]) => {
  const text = afterRun(["--deprecated", "--write"], {
    "build.zig.zon": `.{ .minimum_zig_version = "${oldest}.0" }\n`,
    "main.zig": `${STD}pub const it = std.${name};\n`,
  });
  expect(!text.includes(name)).toBe(isRenamed);
});

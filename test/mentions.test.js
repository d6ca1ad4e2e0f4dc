// No mode deletes or renames the mention that brings in a file's tests, exports or comptime blocks.
import { describe, expect, test } from "vitest";
import { ZIG_LIB } from "./support/compiler.js";
import { workspace } from "./support/workspace.js";

const PLAIN = "pub const Parser = struct {};\npub const size = 4;\n";
const EFFECTS = ["test {}\n", "export fn size_of() void {}\n", "comptime {}\n"];

/** The text of `main.zig` after a run, for a `leaf.zig` that holds `leaf`. */
function afterRun(flags, files, leaf) {
  const space = workspace({ ...files, "leaf.zig": leaf });
  space.run([...flags, "--zig-lib-dir", ZIG_LIB, "main.zig"]);
  return space.read("main.zig");
}

describe("--clean keeps the value of an unused local that reaches such a file", () => {
  test.for([
    ["a re-export", 'pub const it = @import("leaf.zig").Parser;\n'],
    ["a chain of constants", 'const leaf = @import("leaf.zig");\nconst half = leaf.size;\npub const it = half * 2;\n'],
    ["the type of a variable", 'pub var it: @import("leaf.zig").Parser = .{};\n'],
    ["the type of a field", 'pub const it = struct { parser: @import("leaf.zig").Parser };\n'],
    [
      "a generic type",
      'pub const it = Of(u8);\nfn Of(comptime _: type) type {\n    return @import("leaf.zig").Parser;\n}\n',
    ],
  ])("through %s", ([, api]) => {
    const files = { "api.zig": api, "main.zig": 'test {\n    const it = @import("api.zig").it;\n}\n' };
    expect(afterRun(["--clean"], files, PLAIN + EFFECTS[0])).toContain('_ = @import("api.zig").it;');
    expect(afterRun(["--clean"], files, PLAIN)).toBe("test {}\n");
  });

  test("through the body of a function", () => {
    const api = 'pub fn it() void {\n    _ = @import("leaf.zig");\n}\n';
    const files = { "api.zig": api, "main.zig": 'test {\n    const it = &@import("api.zig").it;\n}\n' };
    expect(afterRun(["--clean"], files, EFFECTS[0])).toContain('_ = &@import("api.zig").it;');
  });
});

test("--clean keeps a counter whose start names such a file", () => {
  const loop = 'for ("ab", @import("leaf.zig").size..) |_, index| {}';
  const files = { "main.zig": `test {\n    ${loop}\n}\n` };
  expect(afterRun(["--clean"], files, PLAIN + EFFECTS[0])).toContain("leaf.zig");
  expect(afterRun(["--clean"], files, PLAIN)).not.toContain("leaf.zig");
});

describe("--deprecated", () => {
  const ALIAS = '/// Deprecated.\npub const len = @import("core.zig").size;\n';
  const HEAD = 'const core = @import("core.zig");\nconst leaf = @import("leaf.zig");\n';
  const files = { "core.zig": PLAIN, "main.zig": `${HEAD}pub const n = leaf.len;\n` };

  test.for(EFFECTS)("keeps a path through a file with %j", (effect) => {
    expect(afterRun(["--deprecated", "--write"], files, ALIAS + effect)).toBe(files["main.zig"]);
  });

  test("renames one through any other file, or if the new path goes through the file too", () => {
    expect(afterRun(["--deprecated", "--write"], files, ALIAS)).toContain("n = core.size;");
    const leaf = `${PLAIN}/// Deprecated.\npub const len = size;\n${EFFECTS[0]}`;
    expect(afterRun(["--deprecated", "--write"], files, leaf)).toContain("n = leaf.size;");
  });
});

test("--upgrade keeps a path to the library that leads through such a file", () => {
  const files = { "main.zig": 'const meta = @import("leaf.zig").meta;\npub const Index = meta.Int(.unsigned, 12);\n' };
  const leaf = 'pub const meta = @import("std").meta;\n';
  expect(afterRun(["--upgrade", "0.17", "--write"], files, leaf + EFFECTS[0])).toBe(files["main.zig"]);
  expect(afterRun(["--upgrade", "0.17", "--write"], files, leaf)).toBe("pub const Index = @Int(.unsigned, 12);\n");
});

test("--upgrade drops a mention of such a file if its statement keeps another", () => {
  const main = (value) => `const leaf = @import("leaf.zig");\npub const row: [leaf.size]u8 = ${value};\n`;
  const files = { "main.zig": main("[_]u8{0} ** leaf.size") };
  expect(afterRun(["--upgrade", "0.17", "--write"], files, PLAIN + EFFECTS[0])).toBe(main("@splat(0)"));
});

describe("--clean keeps what makes the compiler look into such a file", () => {
  const OUTER = 'const Outer = struct { inner: @import("leaf.zig").Parser };\n';

  test.for(["items[0]", "items[1..]", "items + 1"])("an element's size, in %s", (value) => {
    const body = `    const items = given orelse return;\n    const unused = ${value};\n    _ = &items;\n`;
    const files = { "main.zig": `${OUTER}pub fn f(given: ?[*]const Outer) void {\n${body}}\n` };
    expect(afterRun(["--clean"], files, PLAIN + EFFECTS[0])).toContain(`_ = ${value};`);
    expect(afterRun(["--clean"], files, PLAIN)).not.toContain(value);
  });

  test.for([
    ["a capture", "for (items) |item| {\n        _ = item; // autofix\n    }", "|item|"],
    ["a cast", "const context: *const anyopaque = @ptrCast(items.ptr);", "@ptrCast"],
  ])("an element's layout, for %s", ([, body, kept]) => {
    const outer = 'pub const Outer = struct { inner: @import("leaf.zig").Parser };\n';
    const main = `pub fn f(items: []const @import("outer.zig").Outer) void {\n    ${body}\n}\n`;
    const files = { "main.zig": main, "outer.zig": outer };
    expect(afterRun(["--clean"], files, PLAIN + EFFECTS[0])).toContain(kept);
    expect(afterRun(["--clean"], files, PLAIN)).not.toContain(kept);
  });

  test("the address of a function, in a tuple of discards", () => {
    const body = "    const f = other;\n    _ = .{ &f, 1 };\n    _ = @TypeOf(f);\n";
    const files = { "main.zig": `fn other() void {\n    _ = @import("leaf.zig");\n}\ntest {\n${body}}\n` };
    expect(afterRun(["--clean"], files, EFFECTS[0])).toContain("&f");
    expect(afterRun(["--clean"], files, PLAIN)).not.toContain("&f");
  });
});

test("--clean keeps the mention of a declaration with a `linksection`", () => {
  const main = (section) => `const entry: u8 ${section}= 1;\ntest {\n    const unused = &entry;\n}\n`;
  expect(afterRun(["--clean"], { "main.zig": main('linksection(".table") ') }, PLAIN)).toContain("_ = &entry;");
  expect(afterRun(["--clean"], { "main.zig": main("") }, PLAIN)).not.toContain("&entry");
});

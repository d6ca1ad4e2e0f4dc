// Permanent changes take account of the uses and calls that a glance at the text would miss.
import { describe, expect, test } from "vitest";
import { ZIG_LIB } from "./support/compiler.js";
import { upgraded } from "./support/upgrades.js";
import { workspace } from "./support/workspace.js";

const LEAF = "pub fn go() void {}\ntest {}\n";

function cleaned(main, others, ...flags) {
  const space = workspace({ "main.zig": main, "leaf.zig": LEAF, ...others });
  space.run(["--clean", "main.zig", "--zig-lib-dir", ZIG_LIB, ...flags]);
  return space.read("main.zig");
}

describe("--clean", () => {
  const NAMES_IT = 'test {\n    const it = &@import("api.zig").it;\n}\n';

  test.for([
    ["a body without a semicolon", 'pub fn it(n: u8) void { switch (n) { else => @import("leaf.zig").go() } }\n'],
    ["the elements of an array", 'const leaf = @import("leaf.zig");\npub const it = [_]type{leaf};\n'],
  ])("keeps a value that reaches tests through %s in another file", ([, api]) => {
    expect(cleaned(NAMES_IT, { "api.zig": api })).toContain('_ = &@import("api.zig").it;');
  });

  test.for([
    "pub fn it() void {\n    // Later; not now.\n}\n",
    "pub const it = [_]Sign{ .plus, @enumFromInt(0x1f) };\n",
  ])("deletes a value that reaches only %j", (api) => {
    expect(cleaned(NAMES_IT, { "api.zig": `const Sign = enum(u8) { plus, _ };\n${api}` })).toBe("test {}\n");
  });

  test("keeps a variable whose branch may never return, however the call is written", () => {
    const main = `pub fn f(stop: ?*const fn () noreturn) void {
    var halts = true;
    if (halts) stop.?();
    @import("leaf.zig").go();
}
`;
    expect(cleaned(main)).toContain("var halts = true;");
  });

  test.for(["const default: Config", "const default"])("keeps a ZON import, %s, that a literal names", (head) => {
    const main = `const Config = struct {
    n: u8,
    ${head} = @import("config.zon");
};
pub const config: Config = .default;
`;
    expect(cleaned(main, { "config.zon": ".{ .n = 1 }\n" }, "--enable", "unused-declaration")).toBe(main);
  });
});

test.for([
  ["is called", "fn last(a: u8, _: u8) u8 { return a; }\npub fn first(a: u8, b: u8) u8", "a + b"],
  ["calls", "pub fn last(a: u8, b: u8) u8 { return a + b; }\nfn first(a: u8, _: u8) u8", "a"],
])("`dead-parameter` keeps the signature of a function that %s in a forced tail call", ([, head, argument]) => {
  const main = (modifier) => `${head} { return @call(${modifier}, last, .{ ${argument}, 0 }); }\n`;
  expect(cleaned(main(".always_tail"), {}, "--enable", "dead-parameter")).toBe(main(".always_tail"));
  expect(cleaned(main(".auto"), {}, "--enable", "dead-parameter")).not.toContain("_: u8");
});

test("--deprecated does not define a name by its own re-export in another file", () => {
  const space = workspace({
    "old.zig": 'const api = @import("api.zig");\n/// Deprecated: use `api.Point`.\npub const Old = struct { x: u8 };\n',
    "api.zig": 'pub const Point = @import("main.zig").Point;\n',
    "main.zig": `const old = @import("old.zig");
const api = @import("api.zig");
pub const Point = old.Old;
pub const origin: old.Old = .{ .x = 0 };
`,
  });
  space.run(["--deprecated", "--write", "main.zig", "--zig-lib-dir", ZIG_LIB]);
  expect(space.read("main.zig")).toContain("pub const Point = old.Old;\npub const origin: api.Point");
});

describe("--upgrade tells a declaration that is kept for an old release from its namesake", () => {
  const HEAD = 'const std = @import("std");\nconst builtin = @import("builtin");\n';
  const TRIM = 'fn trim(s: []const u8) []const u8 { return std.mem.trimLeft(u8, s, " "); }';
  const trimsIn = (source) => upgraded(HEAD + source, 15, 16).text.match(/trimLeft|trimStart/g);

  test("in the other branch of the check", () => {
    const helpers = `struct {\n${TRIM}\npub const run = trim;\n}`;
    const source = `pub const impl = if (builtin.zig_version.minor >= 15) ${helpers} else ${helpers};\n`;
    expect(upgraded(HEAD + source, 15, 16).problems).toMatchObject([{ range: { start: { line: 4 } } }]);
  });

  test("outside the test that declares it", () => {
    const use = 'if (builtin.zig_version.minor < 15) _ = Old.trim("");';
    expect(trimsIn(`pub ${TRIM}\ntest {\nconst Old = struct { ${TRIM} };\n${use}\n}\n`)).toEqual([
      "trimStart",
      "trimLeft",
    ]);
  });
});

test("--upgrade does not trust the type of an `anytype` parameter if the function is passed on as a member", () => {
  const source = (more) => `const std = @import("std");
const Names = struct {
    fn copy(gpa: anytype) ![:0]u8 {
        return gpa.dupeZ(u8, "");
    }
    pub fn first(gpa: std.mem.Allocator) ![:0]u8 {
        return copy(gpa);
    }
};
${more}`;
  expect(upgraded(source(""), 16, 17).text).not.toContain("dupeZ");
  expect(upgraded(source("pub const dupe = Names.copy;\n"), 16, 17).text).toContain("dupeZ");
});

test("the marker of an unused type parameter does not keep its function from being deleted", () => {
  const main = `comptime {
    const check = struct {
        fn check(comptime T: type) void {
            _ = T; // autofix
        }
    }.check;
    _ = check; // autofix
}
`;
  expect(cleaned(main)).not.toContain("check");
});

describe("--clean keeps code whose effect is out of sight", () => {
  test.for([
    ["the capture of a loop", "[]QUALIFIER u32", "for (data) |word| {\n        _ = word; // autofix\n    }", "|word|"],
    ["a concatenation", "*QUALIFIER [2]u32", "const both = data ++ data;", "data ++ data"],
  ])("%s that reads volatile memory", ([, type, body, kept]) => {
    const source = (qualifier) => `pub fn f(data: ${type.replace("QUALIFIER", qualifier)}) void {\n    ${body}\n}\n`;
    expect(cleaned(source("volatile"))).toContain(kept);
    expect(cleaned(source("const"))).not.toContain(kept);
  });

  test("a type that changes a `comptime var`", () => {
    const source = (argument) =>
      `test {\n    comptime var n: u8 = 0;\n    n += 1;\n    const a = Next(${argument}){};\n}\nfn Next(_: anytype) type {\n    return struct {};\n}\n`;
    expect(cleaned(source("&n"))).toContain("Next(&n){}");
    expect(cleaned(source("n"))).not.toContain("Next(n){}");
  });

  test("a variable that is all that makes an `errdefer` be compiled", () => {
    const source = (keyword) =>
      `pub fn f() anyerror!u8 {\n    var r: anyerror!u8 = 1;\n    ${keyword} @import("leaf.zig").go();\n    return r;\n}\n`;
    expect(cleaned(source("errdefer"))).toContain("var r");
    expect(cleaned(source("defer"))).toContain("const r");
  });

  test("a type parameter by which `@src` tells instances apart", () => {
    const source = (value) =>
      `fn id(comptime _: type) []const u8 {\n    return ${value};\n}\ntest {\n    _ = id(u8);\n}\n`;
    expect(cleaned(source("@src().fn_name"), {}, "--enable=dead-parameter")).toContain("id(u8)");
    expect(cleaned(source('"id"'), {}, "--enable=dead-parameter")).toContain("id()");
  });
});

test("--clean does not discard a tuple that holds an error behind `orelse`", () => {
  const main =
    "fn fail() !u32 {\n    return error.X;\n}\npub fn f(given: ?struct { anyerror!u32 }) void {\n    const result = given orelse .{fail()};\n}\n";
  expect(cleaned(main)).toContain("const result");
});

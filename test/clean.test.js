// Permanent changes across files: they change no meaning, or are left to a person.
import { describe, expect, test } from "vitest";
import { analyze, applyEdits, clean, fix } from "../src/index.ts";
import { ZIG_LIB, zig } from "./support/compiler.js";
import { expectCleans } from "./support/promises.js";
import { workspace } from "./support/workspace.js";

const WITH_TEST = 'pub const most = 1;\ntest "inner" {}\n';

/** Cleans `main.zig` with the command, and gives its text and what was left. */
function cleaned(main, others = {}, ...args) {
  const space = workspace({ "main.zig": main, ...others });
  const { status, stdout } = space.run(["--clean", "main.zig", "--zig-lib-dir", ZIG_LIB, ...args]);
  return { space, status, stdout, text: space.read("main.zig") };
}

describe("tests go on running", () => {
  test.for([
    ["an import", 'test {\n    const parser = @import("parser.zig");\n}\n'],
    ["an alias of one", 'const parser = @import("parser.zig");\ntest {\n    const alias = parser;\n}\n'],
    ["a member of one", 'const most = @import("parser.zig").most;\ntest {\n    const n = most + 1;\n}\n'],
    ["a declared type", 'const Parser = @import("parser.zig");\ntest {\n    const p: Parser = undefined;\n}\n'],
    ["a local struct", 'test {\n    const Local = struct {\n        test "inner" {}\n    };\n}\n'],
  ])("when an unused local names %s", ([, main]) => {
    const { space, status, text } = cleaned(fix(main).text, { "parser.zig": WITH_TEST });
    expect([status, text.includes("autofix")]).toEqual([0, false]);
    expect(zig(["test", "main.zig"], { cwd: space.root }).stderr).toContain("All 2 tests passed");
    expect(clean(main).text).toBe(text);
  });

  test("an import that has none is deleted", () => {
    const main = 'test {\n    const plain = @import("plain.zig");\n    const mem = @import("std").mem;\n}\n';
    expect(cleaned(main, { "plain.zig": "pub const most = 1;\n" }).text).toBe("test {}\n");
  });
});

describe("the result of another file's function", () => {
  const LIB = { "lib.zig": "pub fn save() !void {}\npub fn size() u8 {\n    return 1;\n}\n" };
  const main = (statement) => `const lib = @import("lib.zig");\ntest {\n    ${statement}\n}\n`;

  test("is discarded if its type is no error, whatever its marker", () => {
    const marked = fix(main("const n = lib.size();")).text;
    expect(marked).toContain("_ = &n;");
    expect(cleaned(marked, LIB)).toMatchObject({ status: 0, text: main("_ = lib.size();") });
  });

  test("is left to a person if it is one", () => {
    const { status, stdout, text } = cleaned(main("var n = lib.save();"), LIB);
    expect([status, text]).toEqual([1, fix(main("var n = lib.save();")).text]);
    expect(stdout).toContain("it holds an error");
  });

  test("is only suggested if the file cannot be read", () => {
    const marked = fix(main("var n = lib.size();")).text;
    expect(clean(marked).text).toBe(marked);
    const [{ action, suggestion }] = analyze(marked, { task: "clean", edits: true }).findings;
    expect([action, applyEdits(marked, suggestion.edits)]).toEqual([undefined, main("_ = lib.size();")]);
  });
});

test("a read through another file's volatile pointer stays", () => {
  const main = (statement) => `const chip = @import("chip.zig");\ntest {\n    ${statement}\n}\n`;
  const chip = {
    "chip.zig": "const R = struct { a: u8 };\npub var port: *volatile R = undefined;\npub var copy: *R = undefined;\n",
  };
  expect(cleaned(main("const a = chip.port.a;\n    const b = chip.copy.a;"), chip).text).toBe(main("_ = chip.port.a;"));
});

test("a variable becomes a constant by what another file's function is", () => {
  const main = (keyword) =>
    `const lib = @import("lib.zig");\ntest {\n    ${keyword} n: u8 = 200;\n    lib.take(n);\n}\n`;
  expect(cleaned(main("var"), { "lib.zig": "pub fn take(_: u8) void {}\n" }).text).toBe(main("const"));
  expect(cleaned(main("var"), { "lib.zig": "pub inline fn take(_: u8) void {}\n" }).text).toBe(fix(main("var")).text);
});

describe("an import that no name mentions", () => {
  const IMPORT = 'const util = @import("util.zig");\n';
  const OTHERS = { "util.zig": 'pub const util = 1;\npub const Main = @import("main.zig");\n' };

  test.for([
    ["the file's import of itself", 'pub const a = @import("main.zig").util;'],
    ["the root module", 'pub const a = @import("root").util;'],
    ["another file's alias of this one", 'pub const a = @import("util.zig").Main.util;'],
    ["a computed name", 'pub const a = @field(@This(), "ut" ++ "il");'],
    [
      "a computed name on any type",
      "pub fn has(comptime T: type, comptime name: []const u8) bool {\n    return @hasDecl(T, name);\n}",
    ],
  ])("stays if %s may reach it", ([, code]) => {
    const main = `${IMPORT}${code}\n`;
    expect(cleaned(main, OTHERS, "--enable", "unused-declaration").text).toBe(main);
    expect(clean(main, { enable: ["unused-declaration"] }).text).toBe(main);
  });

  test("goes if the name is another file's", () => {
    const rest = 'pub const a = @import("util.zig").util;\npub const b = @field(@import("std"), "m" ++ "em");\n';
    expect(cleaned(IMPORT + rest, OTHERS, "--enable", "unused-declaration").text).toBe(rest);
  });
});

test("a marker that is already there gets an & only on proof", () => {
  const source = (type) => `const lib = @import("lib");\nfn f(a: ${type}) void {\n    _ = a; // autofix\n}\n`;
  for (const type of ["anytype", "lib.Error"]) expect(fix(source(type)).text).toBe(source(type));
  expect(fix(source("lib.Set!u8")).text).toContain("_ = &a;");
});

test("a block that stands for a type keeps its label", () => {
  const source = 'fn f(_: sized: {\n    @compileError("TODO");\n}) void {}\n';
  expect(clean(source)).toMatchObject({ text: fix(source).text, problems: [{ rule: "unused-label" }] });
});

test("a marker inside a dead value is no effect that would keep it", () => {
  const source = "fn f(a: ?u8) void {\n    const b = blk: {\n        if (a) |c| {}\n    };\n}\n";
  expect(expectCleans(source).text).toBe("fn f(_: ?u8) void {}\n");
});

describe("a variable that is never mutated", () => {
  const HEAD =
    'const std = @import("std");\nconst Vec = struct { x: u32, y: u32 };\nfn made() Vec {\n    return .{ .x = 1, .y = 2 };\n}\n' +
    "fn read(out: *Vec, in: Vec) u32 {\n    out.x = 9;\n    return in.x;\n}\nfn take(_: anytype) void {}\n" +
    "fn log(comptime format: []const u8, args: anytype) void {\n    std.debug.print(format, args);\n}\n";

  /** The keyword that `--clean` leaves before `a`. */
  function keywordIn(body, zigVersion) {
    const parameters = "out: *Vec, in: Vec, n: u32, none: u0, bytes: [*]align(8) u8";
    return /(var|const) a\b/.exec(
      clean(`${HEAD}pub fn f(${parameters}) !void {\n${body}\n}\n`, { zigVersion }).text,
    )[1];
  }

  test.for([
    ["becomes a field of a literal without a type", "var a: u32 = 200; take(.{ .cap = a, .wanted = n });"],
    ["is an offset of a pointer", "var a: usize = 8; take(bytes + a);"],
    ["is an index of an element whose address is taken", "var a: usize = 1; const all = [2]u8{ 1, 2 }; take(&all[a]);"],
    ["is made from a value with no bits", "var a: u32 = none; take(@min(a, n));"],
    ["wraps a value that cannot be an error", "var a: anyerror!u32 = n; take(a catch @as(u64, 1));"],
    ["may end a loop before it starts", "var a: usize = 0; for (0..a) |_| return error.Never;"],
    ["decides on the only mention of a file", 'var a = false; if (a) take(@import("tested.zig").size);'],
    [
      "decides on a return before such a mention",
      'var a = true; if (a) unreachable; take(@import("tested.zig").size);',
    ],
  ])("stays if it %s", ([, body]) => {
    expect(keywordIn(body, "0.16")).toBe("var");
  });

  test.for([
    ["is a field of a typed literal", "var a: u32 = 200; take(Vec{ .x = a, .y = n });"],
    ["is only printed", 'var a: u32 = 200; log("{d}", .{a});'],
    ["decides on code that brings nothing in", "var a = false; if (a) out.x = n;"],
    ["copies a number", "var a = in.x; out.x = 9; take(a);"],
    ["holds a new struct", "var a = made(); out.x = 9; take(a.x);"],
    ["copies a struct that is read before any write", "var a = in; const sum = a.x +% a.y; out.x = sum;"],
  ])("becomes a constant in any release if it %s", ([, body]) => {
    expect(keywordIn(body)).toBe("const");
  });

  test.for([
    ["a parameter", "var a = in; out.x = a.y; out.y = a.x;"],
    ["a value while another copy is under way", "const old = out.*; var a = made(); take(read(out, old)); take(a.x);"],
    ["memory that a callee writes to", "var a = out.*; take(read(out, a));"],
  ])("that copies %s becomes a constant only from 0.16 on", ([, body]) => {
    expect([keywordIn(body), keywordIn(body, "0.15"), keywordIn(body, "0.16")]).toEqual(["var", "var", "const"]);
  });
});

test.for([
  [
    "an error deep in a tuple",
    "fn may() !u8 {}\ntest {\n    const all = .{ .{ 1, (.{may()}) }, 2 };\n    _ = &all; // autofix\n}\n",
  ],
  [
    "a counter whose start keeps generic types apart",
    `pub fn Count(comptime T: type) type {
    return struct {
        pub fn run() void {
            for (0..1, @sizeOf(T)..) |_, i| {
                _ = i; // autofix
            }
        }
    };
}
`,
  ],
])("%s is left to a person", ([, source]) => {
  const space = workspace({ "a.zig": source });
  expect([space.run(["--clean"]).status, space.read("a.zig")]).toEqual([1, source]);
});

test("a read through an unknown type stays if any file of the project has a volatile pointer", () => {
  const source =
    'pub fn clear(registers: @import("std").meta.Child(*Map)) void {\n    const status = registers.status;\n    _ = status; // autofix\n}\nconst Map = struct {};\n';
  const cleaned = (other) => {
    const space = workspace({ "a.zig": source, "other.zig": other });
    space.run(["--clean"]);
    return space.read("a.zig");
  };
  expect(cleaned("pub extern const uart: *volatile u8;\n")).toContain("registers.status;");
  expect(cleaned("pub extern const uart: *u8;\n")).not.toContain("registers.status;");
});

test("a read through an unknown type stays if the type may come from a package", () => {
  const main =
    'const hal = @import("hal");\npub fn f() void {\n    const uart = hal.open();\n    const byte = uart.data;\n}\n';
  expect(clean(main).text).toContain("uart.data");
  expect(clean(main.replace('"hal"', '"std"')).text).not.toContain("uart.data");
});

describe("what only the compiler's laziness hides", () => {
  const TESTED = { "tested.zig": "count: u8,\npub fn run() void {}\ntest {}\n" };
  const flagged = (statement) => `    var flag = false;\n    if (flag) ${statement};\n`;

  test.for([
    ["a field that defaults to undefined", "var options: Options = .{};"],
    ["a constant with an undefined field", "var options = Options.none;"],
    ["a nested default", "var options: struct { limit: u8 = Options.none.limit } = .{};"],
  ])("a variable stays one with %s", ([, declaration]) => {
    const head = "const Options = struct {\n    limit: u8 = undefined,\n    const none: Options = .{};\n};\n";
    const main = `${head}pub fn f() u8 {\n    ${declaration}\n    return options.limit +% 1;\n}\n`;
    expect(cleaned(main).text).toContain("var options");
    expect(cleaned(main.replace("undefined", "1")).text).toContain("const options");
  });

  test("a float zero stays a variable beside a value that may be a negative zero", () => {
    const main = "pub fn shift(x: f32) f32 {\n    var offset: f32 = 0;\n    return x + offset;\n}\n";
    expect(cleaned(main).text).toContain("var offset");
    expect(cleaned(main.replace("= 0", "= 0.5")).text).toContain("const offset");
  });

  test.for([
    ["a float zero that is added in place", "(x: *f32) void", "var v: f32 = 0; x.* += v;", ["= 0", "= 0.5"]],
    [
      "a vector with a zero",
      "(x: @Vector(1, f32)) void",
      "var v: @Vector(1, f32) = .{0}; _ = x + v;",
      ["x + v", "&.{x}; f(v)"],
    ],
    [
      "a copy of an undefined variable",
      "(n: u8) u8",
      "var u: u8 = undefined; var v = u; return n +% v;",
      ["undefined", "1"],
    ],
    [
      "the result of an inline convention",
      '() callconv(.@"inline") u8',
      "var v: u8 = 1; return v;",
      ['@"inline"', "c"],
    ],
    ["a parameter of one", "(a: u8) callconv(.Inline) u8", "var v = a; _ = @min(v, 9);", ["Inline", "C"]],
    ["an export behind it", "() void", 'var v = false; if (v) @export(&f, .{ .name = "f" });', ["@export", "_ = @max"]],
    ["an inline loop over it", "(n: u8) void", "var v = [_]u8{1}; inline for (v) |x| _ = @min(x, n);", ["inline ", ""]],
    ["an inline loop that it may end", "() void", "var v = true; inline for (0..2) |_| if (v) break;", ["inline ", ""]],
    ["a null C pointer", "() *u8", "var v: [*c]u8 = null; return v;", ["[*c]u8 = null", "*u8 = @ptrFromInt(1)"]],
    [
      "a method of a value of unknown type",
      "(s: S) void",
      "var v = false; if (v) @as(@typeInfo(*S).pointer.child, s).run();",
      [/@as.*run../, "_ = s.n"],
    ],
  ])("a variable stays one because of %s", ([, signature, body, harmless]) => {
    const main = `const S = struct { n: u8 };\npub fn f${signature} { ${body} }\n`;
    expect(clean(main).text).toContain("var v");
    expect(clean(main.replace(...harmless)).text).toContain("const v");
  });

  test("a branch stays compiled if it calls a method of an anytype", () => {
    expect(cleaned(`pub fn f(store: anytype) void {\n${flagged("store.flush()")}}\n`).text).toContain("var flag");
  });

  test("a branch stays compiled if it prints a value whose format method brings in tests", () => {
    const point =
      'const Point = struct {\n    pub fn format(_: Point, _: anytype) !void {\n        @import("tested.zig").run();\n    }\n};\n';
    const main = `${point}pub fn f(point: Point) void {\n${flagged('@import("std").debug.print("{f}", .{point})')}}\n`;
    expect(cleaned(main, TESTED).text).toContain("var flag");
    expect(cleaned(main.replace("fn format", "fn other"), TESTED).text).toContain("const flag");
  });

  test("a read through a pointer stays if another field's type brings in tests", () => {
    const main =
      'const Parser = struct { at: u8, lexer: @import("tested.zig") };\npub fn f(p: *Parser) void {\n    const at = p.at;\n}\n';
    expect(cleaned(main, TESTED).text).toContain("_ = p.at;");
    expect(cleaned(main, { "tested.zig": "count: u8,\n" }).text).not.toContain("p.at");
  });

  test("a marker in a nested container stays, since it keeps the instances of a generic function apart", () => {
    const main =
      "fn Once(comptime key: u8) type {\n    return struct {\n        fn tie() void {\n            _ = key; // autofix\n        }\n    };\n}\n";
    expect(clean(main).text).toBe(main);
  });

  test("an error that was stored in an optional keeps that type", () => {
    const main = "fn last() anyerror {\n    return error.Bad;\n}\ntest {\n    const failure: ?anyerror = last();\n}\n";
    expect(cleaned(main).text).toContain("_ = @as(?anyerror, last());");
  });

  test.for([
    ["Custom orelse Default"],
    ["if (Custom) |T| T else Default"],
    ["if (options.strict) options.Hasher else Default"],
  ])("a function that is reached through %s is not deleted", ([choice]) => {
    const main = `const Default = struct {
    fn hash() void {}
};
const Mine = struct {
    fn hash() void {}
};
const Options = struct { strict: bool, Hasher: type };
fn key(comptime Custom: ?type, comptime options: Options) void {
    _ = .{ Custom, options };
    const Hasher = ${choice};
    Hasher.hash();
}
test {
    key(Mine, .{ .strict = true, .Hasher = Mine });
}
`;
    expect(cleaned(main, {}, "--enable", "unused-declaration").text.match(/fn hash/g)).toHaveLength(2);
  });
});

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

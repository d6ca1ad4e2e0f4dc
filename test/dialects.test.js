// Where Zig 0.12 to 0.17 differ in a way that matters to us.
import { describe, expect, test } from "vitest";
import { analyze, fix, minimumZigVersion } from "../src/index.ts";

const VERSIONS = [12, 13, 14, 15, 16, 17];
const messages = (source, zigVersion) => analyze(source, { zigVersion }).findings.map(({ message }) => message);

describe("one grammar takes every release, and sees the uses in it", () => {
  test.for([
    ["usingnamespace", 'pub usingnamespace @import("a"); usingnamespace struct {};'],
    ["async", "fn f(g: anytype) void { _ = async g(); }"],
    ["await, which mutates", "fn f(g: anytype) void { var a = g; _ = await a; var b = g; _ = await (b); }"],
    ["their words as names", "const S = struct { usingnamespace: u8 }; fn await(async: u8) void { await(async); }"],
    ["suspend and resume", "fn f(g: anyframe->void) void { var h = g; suspend {} resume h; nosuspend {} }"],
    ["** as operator and pointer", "fn f(a: **u8, n: u8) void { _ = a ** n; }"],
    [".** as dereference and product", "fn f(p: *u8) u8 { return p.**2; }"],
    ["tabs in comments and string lines", "//\ta\n///\tb\nconst s =\n\\\\\tc\n;"],
    ["any bytes in comments and strings", '// \udcff\u0085\u2028\nconst s = "\udc80\u2029";'],
    ["odd character literals", "const a = ''; const b = 'ab';"],
    ["a BOM and a lone CR", "\ufeffconst a =\r1;\r\n"],
    ["a labelled switch", "fn f(a: switch (1) { else => u8 }) void { s: switch (a) { else => continue :s 1 } }"],
    ["clobbers as strings", 'fn f() void { asm volatile ("" ::: "memory", "cc",); asm volatile ("" :::); }'],
    ["clobbers as an expression", 'fn f(m: bool) void { asm volatile ("" ::: .{ .memory = m }); }'],
    ["errdefer with a capture", "fn f() void { errdefer |e| f(e); }"],
    ["_ beside other prongs", "fn f(a: u8) void { switch (a) { .x, _ => {}, else => {} } }"],
    ["a tag capture that is not inline", "fn f(a: u8) void { switch (a) { else => |_, t| f(t) } }"],
    ["a labelled block with an initializer", "fn f(T: type) void { _ = b: { break :b T; }{}; }"],
    [
      "tuple fields that start with a keyword",
      "const T = struct { extern struct {}, inline for (.{}) |_| u8 else u8 };",
    ],
    ["break before a sentinel", "fn f(a: []u8) void { while (true) _ = a[0..break :0]; }"],
    ["a loop body in parentheses", "fn f(c: bool, e: void) void { while (c) (e); }"],
    ["a bit range on a many-pointer", "fn f(n: u8) type { return [*]align(1:n:2) u8; }"],
    ["a doc comment before varargs", "extern fn f(a: u8,\n/// Rest\n...) void;"],
    ["a comment in [*c]", "const P = [*c // C\n]u8;"],
    ["builtins of any release, or none", "fn f(a: u8, b: u8) void { @setCold(a); _ = @divCeil(b, @unheardOf()); }"],
    ["i0, and u0a as a name", "const u0a = i0; const b = u0a;"],
    ["@export of a name", "fn f() void { const g = 1; @export(g, .{}); }"],
  ])("%s", ([, source]) => {
    for (const version of VERSIONS) expect(messages(source, `0.${version}`)).toEqual([]);
  });
});

describe("where releases disagree about an error, the version decides", () => {
  const inFunction = (code) => `fn f(a: anytype) void { ${code} }`;
  test.for([
    [16, "discard of capture; omit it instead", inFunction("switch (a) { else => |_| {} }")],
    [12, "discard of tag capture; omit it instead", inFunction("switch (a) { inline else => |v, _| f(v) }")],
    [12, "discard of error capture; omit it instead", inFunction("a catch |_| {};")],
    [12, "discard of error capture; omit it instead", inFunction("errdefer |_| f(a);")],
    [14, "pointer modifier invalid on discard", inFunction("if (a) |*_| {}")],
    [14, "pointer modifier invalid on discard", inFunction("while (a) |*_| {}")],
    [12, "pointer modifier invalid on discard", inFunction("switch (a) { else => |*_| {} }")],
    [17, "pointer modifier invalid on discard", inFunction("if (a) |*_| {} else |e| switch (e) {}")],
    [16, "redeclaration of capture 'e'", inFunction("a catch |e| switch (e) { else => |e| f(e) };")],
    [14, "duplicate struct member name 'a'", "a: u8,\nconst a = 1;"],
    [14, "unreachable code", "const A = [unreachable]u8;"],
  ])("from 0.%i: %s in %s", ([since, message, source]) => {
    for (const version of VERSIONS)
      expect(messages(source, `0.${version}.0`)).toEqual(version < since ? [] : [message]);
    expect(messages(source)).toEqual(since > 12 ? [] : [message]);
  });

  test("a prong's capture is removed rather than renamed, which every release accepts", () => {
    expect(fix(inFunction("switch (a) { else => |v| f(1) }")).text).toContain("else => f(1)");
  });
});

test.for([
  ['.{ .minimum_zig_version = "0.16.0-dev.1+abc" }', "0.16.0-dev.1+abc"],
  ['\ufeff.{\r\n// .minimum_zig_version = "0.13.0",\r\n.@"minimum_zig_version" = "0.15.1" }', "0.15.1"],
  ['.{ .dependencies = .{ .minimum_zig_version = "0.16.0" } }', undefined],
  ['.{ .minimum_zig_version = "0.11.0" }', "0.12"],
])("the version in the manifest %j", ([manifest, expected]) => {
  expect(minimumZigVersion(manifest)).toBe(expected);
});

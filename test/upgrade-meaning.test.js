// What builds on both sides of a step and does something else. releases/meaning.test.js runs the same programs.
import { describe, expect, test } from "vitest";
import { MEANING_STEPS } from "./support/meanings.js";
import { upgraded } from "./support/upgrades.js";

const STD = 'const std = @import("std");\n';
const linesListed = ({ problems }) => [...new Set(problems.map(({ range }) => range.start.line))];
const linesMarked = (text) => text.split("\n").flatMap((line, index) => (line.endsWith("// listed") ? index + 1 : []));

describe.for(MEANING_STEPS)("to 0.$to", ({ to, cases }) => {
  test.for(cases)("$name is rewritten as reviewed, and only its marked lines are listed", async ({ path, source }) => {
    const result = upgraded(source, to - 1, to);
    await expect(result.text).toMatchFileSnapshot(`${path}.upgraded`);
    expect(linesListed(result)).toEqual(linesMarked(result.text));
    expect(upgraded(result.text, to - 1, to).text).toBe(result.text);
  });
});

test.for([
  [15, 'fn f(names: []const []const u8) void {\n    std.log.info("{0s}", .{names}); // listed\n}'],
  [15, 'fn f() void {\n    std.log.info("{s:─>9}", .{"a"}); // listed\n}'],
  [15, 'fn f(e: enum { a }) void {\n    std.log.info("{:9}", .{e}); // listed\n}'],
  [15, 'fn f(shell: anytype, path: []const u8) void {\n    shell.exec("rm {path}", .{ .path = path });\n}'],
  [15, 'fn f(value: anytype) void {\n    std.debug.print("{}", .{value});\n}'],
  [15, 'pub fn main() void {\n    std.log.info("hi", .{}); // listed\n}'],
  [
    15,
    'pub const std_options: std.Options = .{ .log_level = .err };\npub fn main() void {\n    std.log.info("hi", .{});\n}',
  ],
  [
    16,
    `fn load(io: std.Io) ![]u8 {
    return std.fs.cwd().readFileAlloc(undefined, "a", 4);
}
fn own() !void {}
fn f(io: std.Io) void {
    _ = load(io) catch |err| if (err == error.FileTooBig) return; // listed
    own() catch |err| if (err == error.FileTooBig) return;
}`,
  ],
  [16, 'test {\n    _ = try std.fs.cwd().readFileAlloc(std.testing.allocator, "/proc/stat", 9); // listed\n}'],
  [16, "fn f(err: anyerror) bool {\n    return err == error.SharingViolation; // listed\n}"],
  [16, "const Own = error{SharingViolation};\nfn f(err: Own) bool {\n    return err == error.SharingViolation;\n}"],
  [17, 'const name = "hook";\nconst A = struct {\n    const other = 1;\n};\npub const has = @hasDecl(A, name);'],
  [17, "fn f(v: @Vector(4, f32)) @Vector(4, u32) {\n    return @bitCast(v);\n}"],
  [17, "fn f(v: @Vector(4, f32)) [2]u64 {\n    return @bitCast(v); // listed\n}"],
  [
    17,
    `fn first(p: anytype) [*]const f32 {
    return @ptrCast(p); // listed
}
pub fn f(v: @Vector(4, f32)) f32 {
    return first(&v)[0];
}`,
  ],
  [17, "const table = [_]u8{ 1, 2 };\npub const both: *const @Vector(2, u8) = @ptrCast(&table); // listed"],
  [17, "fn f(bytes: *[2]u8) *align(1) @Vector(2, u8) {\n    return @ptrCast(bytes);\n}"],
  [17, "const one: @Vector(2, u8) = .{ 1, 2 };\npub const bytes = std.mem.toBytes(one); // listed"],
  [
    17,
    "const Pair = extern struct { a: u8, b: u8 };\nfn f(both: u16) ?Pair {\n    return @bitCast(both); // listed\n}",
  ],
  [
    17,
    `const Hooks = struct {
    fn start() void {}
};
pub const starts = @hasDecl(Hooks, "start");
fn refAllDeclsRecursive(comptime T: type) void {
    inline for (comptime std.meta.declarations(T)) |decl| _ = &@field(T, decl.name);
}`,
  ],
  [17, 'fn f(key: []const u8) void {\n    std.debug.panic("no {f}", .{std.zig.fmtString(key)});\n}'],
  [
    17,
    'pub const go = struct {\n    fn hash() void {}\n}.hash;\nfn f(T: type) bool {\n    return @hasDecl(T, "hash");\n}',
  ],
  [17, "fn f(a: [2]u8) [2:0]u8 {\n    return @bitCast(a);\n}"],
  [17, "fn f(T: type) void {\n    switch (@typeInfo(T)) { // listed\n        .int, .float => {}\n    }\n}"],
  [17, "fn f(T: type) void {\n    switch (@typeInfo(T)) {\n        .int => {},\n        else => {},\n    }\n}"],
  [
    17,
    `fn add(b: *std.Build) void {
    _ = b.addModule("helper", .{});
}
pub fn build(b: *std.Build) void {
    add(b);
    add(b);
    for (0..2) |_| _ = b.addModule("looped", .{}); // listed
    for (.{ "a", "b" }) |name| _ = b.addModule(name, .{});
    _ = if (true) b.addModule("either", .{}) else b.addModule("either", .{});
    _ = b.addModule("twice", .{});
    _ = b.addModule("twice", .{});
}`,
  ],
  [
    17,
    `fn version(steps: struct { b: *std.Build }) void {
    _ = steps.b.run(&.{ "git", "describe" }); // listed
    _ = steps.b.graph.environ_map.get("CI"); // listed
}`,
  ],
  [
    15,
    `fn f(out: anytype) !void {
    var json = std.json.writeStream(out, .{});
    try json.write(1.5);
    try json.write(.{ .share = 1.5 }); // listed
}`,
  ],
  [15, 'fn f(parse: anytype) void {\n    parse("{\\"a\\": \\"ü\\"}", .{1});\n}'],
  [17, 'pub fn build(b: *std.Build) void {\n    b.graph.poisonCache();\n    _ = b.run(&.{"date"});\n}'],
  [
    15,
    `const Point = struct {
    pub fn format(_: Point, comptime _: []const u8, _: std.fmt.FormatOptions, _: anytype) !void {}
};
fn f(points: []const Point) void {
    var backwards = std.mem.reverseIterator(points);
    std.debug.print("{}", .{backwards.next().?}); // listed
}`,
  ],
  [
    15,
    `fn dump(value: anytype, parsed: std.json.Value, out: anytype) !void {
    try std.json.stringify(value, .{}, out); // listed
    try std.json.stringify(parsed, .{}, out); // listed
    const read = try std.json.parseFromSlice(std.json.Value, undefined, "1.5", .{});
    try std.json.stringify(read.value, .{}, out); // listed
}
fn f(share: f64) !void {
    try dump(.{ .share = std.math.lerp(share, 1, 0.5) }, .null, undefined);
}`,
  ],
  [
    17,
    `const Info = struct { mode: std.builtin.OptimizeMode };
fn name(value: anytype) []const u8 {
    return @tagName(value); // listed
}
fn f(info: Info) void {
    _ = name(info.mode);
    _ = std.json.fmt(info, .{}); // listed
}`,
  ],
])("to 0.%i, only the marked lines are listed in: %s", ([to, code]) => {
  const result = upgraded(`${STD}${code}\n`, to - 1, to);
  expect(linesListed(result)).toEqual(linesMarked(result.text));
});

test("an alignment stays a number when the next step renames it", () => {
  expect(upgraded("pub const a = @typeInfo(*u16).pointer.alignment;\n", 15, 17).text).toBe(
    'pub const a = @typeInfo(*u16).pointer.attrs.@"align" orelse @alignOf(@typeInfo(*u16).pointer.child);\n',
  );
});

test.for(['"{t:<8}", .{error.Full}', '"{?}", .{&count}'])("the format of %s is right in 0.15, and stays", (args) => {
  const source = `${STD}var count: u8 = 0;\nfn f() void {\n    std.debug.print(${args});\n}\n`;
  expect(upgraded(source, 15, 16)).toMatchObject({ text: source, problems: [] });
});

test("a private format method was never called, so it gets no {f}", () => {
  const source = `${STD}const A = struct {\n    fn format(_: A, _: anytype) void {}\n};\nconst text = std.fmt.comptimePrint("{}", .{A{}});\n`;
  expect(upgraded(source, 14, 15).text).toBe(source);
});

test.for([
  ['asm volatile ("addq $1, %%rax" ::: "rax", "cc", "st(1)")', ".{ .rax = true, .cc = true, .st1 = true }"],
  ['asm volatile ("msr nzcv, xzr" ::: "cc", "q0")', ".{ .nzcv = true, .v0 = true }"],
  [
    'switch (arch) { .arm, .thumb => asm volatile ("nop" ::: "cc", "lr"), else => {} }',
    ".{ .cpsr = true, .r14 = true }",
  ],
  ['if (arch == .riscv64) asm volatile ("nop" ::: "cc", "a0")', ".{ .x10 = true }"],
  ['asm volatile ("" ::: "cc")', ".{}"],
  ['asm volatile ("nop" ::: "cc")', '"cc"'],
])("the clobbers of %s", ([code, clobbers]) => {
  const { text, problems } = upgraded(`fn f(arch: anytype) void {\n    _ = .{ arch, ${code} };\n}\n`, 14, 15);
  expect(text).toContain(`::: ${clobbers})`);
  expect(problems).toHaveLength(clobbers === '"cc"' ? 1 : 0);
});

test("a function is generic in a `type` parameter that is not marked `comptime`", () => {
  const source = `${STD}fn bits(T: type) usize {
    return @bitSizeOf(T);
}
pub const size = bits(struct { a: u8 });
`;
  expect(upgraded(source, 16, 17).text).toContain("return bitSizeOf(T);");
});

test("an allocator that was guessed is listed by every run, until its comment is deleted", () => {
  const source = `${STD}pub fn add(gpa: std.mem.Allocator, value: *std.json.Value) !void {
    _ = try gpa.alloc(u8, 1);
    try value.object.put("a", .null);
}
`;
  const { text } = upgraded(source, 15, 16);
  for (const from of [15, 16, undefined]) expect(linesListed(upgraded(text, from, 16))).toEqual([4]);
  expect(linesListed(upgraded(text.replace(/ *\/\/ TODO.*\n/, ""), 16, 16))).toEqual([]);
});

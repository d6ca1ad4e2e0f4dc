// Corners of the port from 0.15 to 0.16, in which the usual rewrite would not build or would do something else.
import { describe, expect, test } from "vitest";
import { upgradedFiles } from "./support/upgrades.js";

function ported(code) {
  const { files, problems } = upgradedFiles({ "main.zig": `const std = @import("std");\n${code}\n` }, 15, 16);
  return { text: files["main.zig"], listed: problems.map(({ message }) => message).join("\n") };
}

describe("a child process", () => {
  const starting = (lines) =>
    ported(`pub const Mode = enum { Pipe, Silent };
pub fn start(gpa: std.mem.Allocator, io: std.Io, mode: Mode, path: ?[]const u8, dir: ?std.Io.Dir) !void {
    _ = .{ gpa, io, mode, path, dir };
    var child = std.process.Child.init(&.{"make"}, gpa);
    ${lines}
    _ = try child.wait();
}`);

  test("is listed if it is given both a path and a handle as its folder", () => {
    const { listed } = starting("child.cwd = path;\n    child.cwd_dir = dir;\n    try child.spawn();");
    expect(listed).toContain("'Child.init' is gone");
  });

  test("is listed if the handler of a failed start mentions it", () => {
    const { text, listed } = starting("child.spawn() catch @panic(child.argv[0]);");
    expect(text).toContain("child.wait(io)");
    expect(listed).toContain("'Child.init' is gone");
  });

  test("keeps the case of the project's own tags in a setting", () => {
    const setting = "child.stdout_behavior = switch (mode) { .Pipe => .Pipe, .Silent => .Ignore };";
    expect(starting(`${setting}\n    try child.spawn();`).text).toContain("{ .Pipe => .pipe, .Silent => .ignore }");
  });
});

test("the arguments are copied if they are passed through a function type that needs them mutable", () => {
  const { text } = ported(`const Command = struct { run: *const fn (args: [][:0]u8) void };
fn help(_: [][:0]u8) void {}
pub fn main() !void {
    const args = try std.process.argsAlloc(std.heap.page_allocator);
    defer std.process.argsFree(std.heap.page_allocator, args);
    const command: Command = .{ .run = help };
    command.run(args);
}`);
  expect(text).toContain("fn (args: [][:0]u8) void");
  expect(text).toContain("try dupeArguments(");
});

test("a path from an arena stays a plain slice in a variable", () => {
  const { text } = ported(`pub fn folder(arena: *std.heap.ArenaAllocator, other: ?[]u8) ![]u8 {
    var path = try std.process.getCwdAlloc(arena.allocator());
    if (other) |given| path = given;
    return path;
}`);
  expect(text).not.toContain("var path = try std.process.currentPathAlloc");
});

test("a test runner sets up the Io in main, for all its ways to run the tests", () => {
  const { text } = ported(`const builtin = @import("builtin");
fn count() usize {
    return builtin.test_functions.len;
}
fn runAll() !void {
    for (builtin.test_functions) |one| try one.func();
}
pub fn main() !void {
    if (count() > 0) try runAll();
}`);
  expect(text).toMatch(/pub fn main\(init: std.process.Init\) !void \{\n {4}std.testing.environ = /);
});

test("a signal stays a number for a function that is not of std", () => {
  const { text } = ported(`extern fn raise(c_int) c_int;
fn again(sig: c_int) callconv(.c) void {
    _ = raise(sig);
}
pub const action: std.posix.Sigaction = .{ .handler = .{ .handler = again }, .mask = undefined, .flags = 0 };`);
  expect(text).toContain("const sig: c_int = @intCast(@intFromEnum(signal));");
});

test("branches keep the sentinel that is read from an empty string, and may mix a literal with mutable bytes", () => {
  const { text } = ported(`pub fn initial(name: ?[:0]const u8) u8 {
    return (name orelse "")[0];
}
pub fn start(bytes: ?[]u8) [*]const u8 {
    return (bytes orelse "?").ptr;
}`);
  expect(text).toContain('@as(@TypeOf(name orelse ""), name orelse "")[0]');
  expect(text).toContain('@as(@TypeOf(bytes orelse "?"), bytes orelse "?").ptr');
});

test("a queue behind a constant pointer or in a capture is freed through a copy of its value", () => {
  const { text } = ported(`fn order(_: void, a: u8, b: u8) std.math.Order {
    return std.math.order(a, b);
}
const Queue = std.PriorityQueue(u8, void, order);
fn release(held: *const Queue) void {
    held.deinit();
}
pub fn run(gpa: std.mem.Allocator) void {
    const first = Queue.init(gpa, {});
    release(&first);
    const second: ?Queue = Queue.init(gpa, {});
    if (second) |captured| {
        captured.deinit();
    }
}`);
  expect(text).toContain("var queue = held.*;");
  expect(text).toContain("var queue = captured;");
});

test("flags of PROT are listed if the constant that holds them is used as a number", () => {
  const { text, listed } = ported(`const read = std.posix.PROT.READ;
pub fn flags(more: u32) u32 {
    return read | more;
}`);
  expect(text).toContain("const read = std.posix.PROT.READ;");
  expect(listed).toContain("packed struct");
});

test("the environment is read anew if a C import of any name changes it", () => {
  const { text } = ported(`const libc = @cImport(@cInclude("stdlib.h"));
pub fn main() void {
    _ = libc.setenv("A", "1", 1);
    _ = std.posix.getenv("A");
}`);
  expect(text).toContain("currentEnviron().getPosix(");
});

test("the advice for std.os.environ names what main is given", () => {
  expect(ported("pub fn count() usize {\n    return std.os.environ.len;\n}").listed).toContain("std.process.Init");
});

describe("an error of a wider set", () => {
  const giving = (statement) =>
    ported(`const Set = error{ A, B };
const Holder = struct { narrow: error{A}!u8 = 0, wide: Set!u8 = 0 };
fn take(_: u8, _: error{A}!u8) void {}
pub fn give(holder: *Holder) void {
    _ = holder.*;
    ${statement}
}`).text;

  test.each([
    "const result: error{A}!u8 = Set.A; _ = &result;",
    "holder.narrow = if (true) 1 else Set.A;",
    "holder.* = .{ .narrow = Set.A };",
    "take(0, Set.A);",
    "_ = &@as(error{A}!u8, Set.A);",
  ])("loses its set in %s", (statement) => {
    expect(giving(statement)).toContain(statement.replace("Set.A", "error.A"));
  });

  test("keeps its set where that fits", () => {
    expect(giving("holder.wide = Set.A;")).toContain("holder.wide = Set.A;");
  });
});

test("a generator that is put into a list does not point at a local", () => {
  const { text } = ported(`pub fn add(dice: *std.ArrayList(std.Random), gpa: std.mem.Allocator) !void {
    try dice.append(gpa, std.crypto.random);
}`);
  expect(text).toContain("dice.append(gpa, system_random)");
});

describe("the allocator of a map", () => {
  const MAP = "const Map = std.AutoArrayHashMap(u8, u8);";

  test("is not taken from a field that is assigned on its own", () => {
    const { text } = ported(`${MAP}
pub const Store = struct {
    allocator: std.mem.Allocator,
    map: Map,
    pub fn init(first: std.mem.Allocator) Store {
        return .{ .allocator = first, .map = .init(first) };
    }
    pub fn use(store: *Store, other: std.mem.Allocator) !void {
        store.allocator = other;
        try store.map.put(1, 2);
    }
};`);
    expect(text).toContain("store.map.put(store.gpa, 1, 2)");
  });

  test.each(["std.mem.swap(Map, &map, &spare);", "replace(&map, spare);", "const pointer = &map; pointer.* = spare;"])(
    "is not taken as known after %s",
    (statement) => {
      const { text } = ported(`${MAP}
fn replace(old: *Map, new: Map) void {
    old.* = new;
}
pub fn fill(one: std.mem.Allocator, other: std.mem.Allocator) !void {
    var map = Map.init(one);
    var spare = Map.init(other);
    _ = &spare;
    ${statement}
    try map.put(1, 2);
}`);
      expect(text).toContain("map.put(1, 2)");
    },
  );

  test("is not the parser's if the parsed value was replaced", () => {
    const { text } = ported(`pub fn fill(gpa: std.mem.Allocator, mine: std.json.Value) !void {
    var parsed = try std.json.parseFromSlice(std.json.Value, gpa, "{}", .{});
    parsed.value = mine;
    try parsed.value.object.put("a", .null);
}`);
    expect(text).not.toContain("parsed.arena");
  });
});

test("a file's time keeps its 128 bits where the width can show", () => {
  const { text } = ported(`pub fn mix(stat: std.fs.File.Stat) u128 {
    if (stat.mtime - 1 > 0) return @intCast(@divTrunc(stat.ctime, 2));
    return @bitCast(stat.mtime *% 31);
}`);
  expect(text).toContain("if (stat.mtime.nanoseconds - 1 > 0) return @intCast(@divTrunc(stat.ctime.nanoseconds, 2));");
  expect(text).toContain("@as(i128, stat.mtime.nanoseconds) *% 31");
});

test.each([
  "std.mem.replaceScalar(u8, args[0], '/', '_');",
  "@memset(args[0], 0);",
  "const name = switch (args.len) { 1 => args[0], else => args[1] }; name[0] = 0;",
  "const name = blk: { break :blk args[0]; }; name[0] = 0;",
  "const first = &args[0][0]; first.* = 0;",
  "for (args[0]) |*byte| byte.* = 0;",
])("the arguments are copied for %s", (statement) => {
  const { text } = ported(`pub fn main() !void {
    const args = try std.process.argsAlloc(std.heap.page_allocator);
    defer std.process.argsFree(std.heap.page_allocator, args);
    ${statement}
}`);
  expect(text).toContain("try dupeArguments(");
});

test.each([
  "pub fn set(i: usize) void { var v: @Vector(2, u8) = .{ 1, 2 }; v[i] = blk: { v[0] = 9; break :blk 7; }; }",
  "fn at(v: anytype, i: usize) u8 { return v[i]; }\npub fn get(v: @Vector(2, u8), i: usize) u8 { return at(v, i); }",
])("a vector's index is listed in %s", (code) => {
  expect(ported(code).listed).toContain("a vector's index");
});

test("a shuffled vector is read through an array", () => {
  const { text } = ported(`pub fn get(v: @Vector(2, u8), i: usize) u8 {
    const swapped = @shuffle(u8, v, undefined, [2]i32{ 1, 0 });
    return swapped[i];
}`);
  expect(text).toContain("@TypeOf(swapped[0]), swapped)[i]");
});

test("a tuple with a comptime field is listed", () => {
  const field = '.{ .name = "0", .type = u8, .default_value_ptr = &@as(u8, 7), .is_comptime = true, .alignment = 1 }';
  const info = `.{ .layout = .auto, .is_tuple = true, .decls = &.{}, .fields = &.{${field}} }`;
  expect(ported(`pub const T = @Type(.{ .@"struct" = ${info} });`).listed).toContain("'@Type' is gone");
});

test("a path through a file still counts as not found for statFile", () => {
  const { text, listed } = ported(`pub fn exists(path: []const u8) !bool {
    _ = std.fs.cwd().statFile(path) catch |err| switch (err) {
        error.FileNotFound => return false,
        else => return err,
    };
    _ = std.fs.cwd().statFile(path) catch |err| return err != error.FileNotFound;
    return true;
}`);
  expect(text).toContain("error.FileNotFound, error.NotDir => return false,");
  expect(listed).toContain("error.NotDir");
});

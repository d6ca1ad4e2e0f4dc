// Code that resembles a form which an upgrade rewrites or passes over, and that has to be treated differently.
import { expect, test } from "vitest";
import { upgradedFiles } from "./support/upgrades.js";

const STD = 'const std = @import("std");\n';

function upgrade(code, from, to, path = "main.zig") {
  const { files, problems } = upgradedFiles({ [path]: `${STD}${code}\n` }, from, to);
  return { text: files[path], listed: problems.map(({ message }) => message).join("\n") };
}

test.each([
  ["lib.createApp()", true],
  ["lib.pool.create()", false],
])("whether the Io in the result of %s is taken to be initialized", (call, isInitialized) => {
  const { text } = upgrade(
    `const lib = @import("lib");
const App = struct { io: std.Io };
pub fn start() i64 {
    const app: *App = ${call};
    defer lib.run(app);
    return std.time.timestamp();
}`,
    15,
    16,
  );
  expect(text.includes("now(app.io")).toBe(isInitialized);
});

test.each([
  ["nosuspend step()", "notingError(&err, nosuspend step())"],
  ["last orelse {}", "notingError(&err, last) orelse {}"],
  ["blk: {\n        break :blk step();\n    }", "blk: {\n        break :blk notingError(&err, step());\n    }"],
  ["step() catch |e| e", "step() catch |e| notingError(&err, e)"],
])("the error of 'return %s' is stored for an errdefer", (value, expected) => {
  const { text } = upgrade(
    `fn step() !void {}
pub fn run(last: ?anyerror!void) !void {
    errdefer |err| std.log.err("{t}", .{err});
    defer std.log.info("{any}", .{last});
    try step();
    return ${value};
}`,
    16,
    17,
  );
  expect(text).toContain(`return ${expected};`);
});

test("a format method's error on the right of 'orelse' becomes WriteFailed", () => {
  const { text } = upgrade(
    `pub const Id = struct {
    done: ?void,
    pub fn format(id: Id, comptime _: []const u8, _: std.fmt.FormatOptions, writer: anytype) !void {
        try writer.writeAll("id");
        return id.done orelse (error.Unfinished);
    }
};`,
    14,
    15,
  );
  expect(text).toContain("orelse (error.WriteFailed)");
});

test("a branch that panics needs no common type with the others", () => {
  const code = `pub fn width(n: u8) usize {
    return (if (n == 0) "ab" else if (n == 1) "cd" else @panic("no")).len;
}`;
  expect(upgrade(code, 15, 16)).toEqual({ text: `${STD}${code}\n`, listed: "" });
});

test.each([
  ['"VERSION"', false],
  ['"NAME"', true],
])("a half-ported script that depends on VERSION and reads %s", (path, isListed) => {
  const { listed } = upgrade(
    `pub fn build(b: *std.Build) !void {
    if (b.args) |args| std.log.info("{d}", .{args.len});
    b.dependOnFileContents(b.path("VERSION"));
    _ = try std.Io.Dir.cwd().readFileAlloc(b.graph.io, ${path}, b.allocator, .unlimited);
}`,
    16,
    17,
    "build.zig",
  );
  expect(listed.includes("poisonCache")).toBe(isListed);
});

test.each(["child.waitForSpawn() catch return;", 'std.log.info("started", .{});\n    try child.waitForSpawn();'])(
  "a child stays declared for %s",
  (wait) => {
    const { text, listed } = upgrade(
      `pub fn start(gpa: std.mem.Allocator, io: std.Io) !void {
    _ = io;
    var child = std.process.Child.init(&.{"make"}, gpa);
    try child.spawn();
    ${wait}
}`,
      15,
      16,
    );
    expect(text).toContain("var child = try std.process.spawn(");
    expect(listed).toContain("waitForSpawn");
  },
);

test.each([
  ["[]const f32", "{e} {0any}"],
  ["std.Uri", "{/} {0}"],
])("a %s that '%s' prints twice is not wrapped", (type, format) => {
  const { text, listed } = upgrade(
    `pub fn show(x: ${type}) void {\n    std.debug.print("${format}", .{x});\n}`,
    14,
    15,
  );
  expect(text).toContain(".{x}");
  expect(listed).not.toBe("");
});

test.each(["*const Item", "[]const Item"])("a struct that printing reaches through %s gets no field", (type) => {
  const { text } = upgrade(
    `const Item = struct {
    gpa: std.mem.Allocator,
    fn stamp(item: Item) i64 {
        _ = item;
        return std.time.timestamp();
    }
};
const Report = struct { items: ${type} };
fn show(report: Report) void {
    std.debug.print("{any}", .{report});
}
pub fn main() void {
    const item: Item = .{ .gpa = std.heap.page_allocator };
    _ = item.stamp();
    show(undefined);
}`,
    15,
    16,
  );
  expect(text).toMatch(/fn stamp\(.*io: std\.Io/);
});

test("an old writer is adapted beside an adapter of another one", () => {
  const { text } = upgrade(
    `pub fn save(list: *std.ArrayList(u8), other: anytype) !void {
    var adapter = other.adaptToNewApi(&.{});
    try std.zon.stringify.serialize(1, .{}, &adapter.new_interface);
    try std.zon.stringify.serialize(2, .{}, list.writer());
}`,
    14,
    15,
  );
  expect(text).toContain("try std.zon.stringify.serialize(1,");
  expect(text).toContain("try serialize(2,");
});

test("a GenericWriter on which writeStruct is called is not imitated", () => {
  const { text } = upgrade(
    `pub const Sink = struct {
    out: std.io.GenericWriter(void, error{}, put),
    fn put(_: void, bytes: []const u8) error{}!usize {
        return bytes.len;
    }
    pub fn save(sink: Sink, value: extern struct { a: u8 }) !void {
        try sink.out.writeStruct(value);
    }
};`,
    15,
    16,
  );
  expect(text).not.toContain("CallbackWriter");
});

test.each([
  ["blk: {\n        break :blk 0;\n    }", false],
  ["|err| switch (err) {\n        error.EndOfStream => 0,\n        else => return err,\n    }", false],
  ["{\n        return 0;\n    }", true],
  ['@panic("short")', true],
])("a read after 'readInt(…) catch %s'", (handler, isPorted) => {
  const { text } = upgrade(
    `pub fn sum(bytes: []const u8) !u32 {
    var stream = std.io.fixedBufferStream(bytes);
    const first = stream.reader().readInt(u32, .big) catch ${handler};
    return first + try stream.reader().readByte();
}`,
    15,
    16,
  );
  expect(text.includes("std.Io.Reader = .fixed(bytes)")).toBe(isPorted);
});

test("a list's writer that another value keeps still fails with OutOfMemory", () => {
  const { text } = upgrade(
    `const lib = @import("lib");
pub fn render(gpa: std.mem.Allocator) ![]u8 {
    var list: std.ArrayList(u8) = .empty;
    var printer = .{ .out = list.writer(gpa) };
    try lib.run(&printer);
    return list.toOwnedSlice(gpa);
}
pub fn orEmpty(gpa: std.mem.Allocator) ![]const u8 {
    return render(gpa) catch |err| if (err == error.OutOfMemory) "" else err;
}`,
    15,
    16,
  );
  expect(text).not.toContain("Allocating");
});

test.each(["AccessDenied", "InputOutput"])("a test for %s still sees the error of a file's writer", (name) => {
  const { text } = upgrade(
    `pub fn save(file: std.fs.File) bool {
    file.deprecatedWriter().print("{d}", .{1}) catch |err| return err == error.${name};
    return true;
}`,
    15,
    16,
  );
  expect(text).toContain(".err.?");
});

test.each([
  "pub const S = std.io.FixedBufferStream([]u8).SeekableStream;",
  "const Fixed = std.io.FixedBufferStream([]u8);\npub const S = Fixed.SeekableStream;",
])("a member that the new writer lacks is listed in: %s", (code) => {
  const { text, listed } = upgrade(code, 15, 16);
  expect(text).not.toContain("Writer");
  expect(listed).toContain("FixedBufferStream");
});

test("a local is not removed if its value is all that brings in a file's tests", () => {
  const main = `${STD}pub fn start(io: std.Io) !void {
    _ = io;
    const gpa = @import("heap.zig").gpa;
    var child = std.process.Child.init(&.{"make"}, gpa);
    try child.spawn();
}
`;
  const heap = `${STD}pub const gpa = std.heap.page_allocator;\ntest "heap" {}\n`;
  const { files } = upgradedFiles({ "main.zig": main, "heap.zig": heap }, 15, 16);
  expect(files["main.zig"]).toContain('@import("heap.zig")');
});

// Calls of `std` whose change shows elsewhere than at the call: in a function value, in a later call, or in a field.
import { describe, expect, test } from "vitest";
import { upgraded, upgradedFiles } from "./support/upgrades.js";

function upgrade(body, to = 16) {
  const head = 'const std = @import("std");\nconst gpa = std.heap.page_allocator;\n';
  return upgraded(`${head}pub fn run(io: std.Io, file: std.fs.File) !void {\n${body}\n_ = .{ io, file };\n}\n`, 15, to);
}

const messagesOf = ({ problems }) => problems.map(({ message }) => message).join("\n");

test.for([
  ["_ = try std.Thread.spawn(.{}, std.fs.File.close, .{file});", true],
  ["var lock: std.Thread.Mutex = .{};\nconst unlock = std.Thread.Mutex.unlock;\nunlock(&lock);", true],
  ["std.fs.File.close(file);", false],
  ["_ = std.fs.File.close;", false],
  ["_ = try std.Thread.spawn(.{}, std.mem.swap, .{});", false],
])("whether `%s` is listed for a function that is used as a value is %s", ([body, isListed]) => {
  expect(messagesOf(upgrade(body)).includes("used as a value")).toBe(isListed);
});

test.for([
  ["try child.spawn();\n_ = try child.wait();", false],
  ["_ = try child.spawnAndWait();", false],
  ["_ = child.spawnAndWait() catch return;", false],
  ["try child.spawn();\ntry child.waitForSpawn();", false],
  ["try child.spawn();", true],
  ["try child.spawn();\n_ = child.wait() catch {};", true],
  ["try child.spawn();\nif (child.wait()) |_| {} else |_| {}", true],
  ["child.spawn() catch return;\n_ = try child.wait();", true],
])("whether `%s` is listed for the error of a missing program is %s", ([body, isListed]) => {
  const result = upgrade(`var child = std.process.Child.init(&.{"make"}, gpa);\n${body}`);
  expect(result.text).toContain("std.process.spawn(");
  expect(messagesOf(result).includes("not at wait")).toBe(isListed);
});

describe("a time in a file's `Stat`", () => {
  const withStat = (body) => upgrade(`var stat = try file.stat();\n${body}\n_ = &stat;`);

  test("is read as a number, even if it is optional now", () => {
    const { text, problems } = withStat('std.debug.print("{d}", .{stat.atime});');
    expect(text).toContain("@as(i128, (stat.atime orelse std.Io.Timestamp.zero).nanoseconds)");
    expect(problems).toEqual([]);
  });

  test("is changed in place, unless it is optional now", () => {
    expect(withStat("stat.mtime -= 1;").text).toContain("stat.mtime.nanoseconds -= 1;");
    expect(messagesOf(withStat("stat.atime -= 1;"))).toContain("it is now ?std.Io.Timestamp");
  });
});

describe("the items that a list drops", () => {
  const isNoticed = (body) => {
    const result = upgrade(`var list: std.ArrayList(u8) = .empty;\n${body}`);
    return result.text.includes("items.len = 0;") || messagesOf(result).includes("are now overwritten");
  };

  test.for([
    "const last = &list.items[1];\n_ = list.swapRemove(0);\n_ = last.*;",
    "const added = try list.addOne(gpa);\n_ = list.pop();\n_ = added.*;",
    "const token = .{ .text = list.items };\nlist.clearRetainingCapacity();\n_ = token.text;",
    "const name = std.fs.path.basename(list.items);\nlist.clearRetainingCapacity();\n_ = name[0];",
    "for (list.items) |_| _ = list.pop();",
    "var all: std.ArrayList([]u8) = .empty;\ntry all.append(gpa, list.items);\nlist.clearRetainingCapacity();",
    "_ = list.pop();\nlist.items.len += 1;",
  ])("may be read in %j", (body) => expect(isNoticed(body)).toBe(true));

  test.for([
    "const last = list.items[1];\n_ = list.swapRemove(0);\n_ = last;",
    "const copy = try gpa.dupe(u8, list.items);\nlist.clearRetainingCapacity();\n_ = copy[0];",
    "for (list.items, 0..) |item, index| if (item == 0) {\n_ = list.swapRemove(index);\nbreak;\n};",
    "var all: std.ArrayList(u8) = .empty;\ntry all.appendSlice(gpa, list.items);\nlist.clearRetainingCapacity();",
  ])("are not read in %j", (body) => expect(isNoticed(body)).toBe(false));
});

test.for([
  ['_ = std.c.unsetenv("A");', "may panic"],
  ['_ = std.c.setenv("A", "1", 1);\nreturn std.process.execv(gpa, &.{"sh"});', "no longer inherits"],
  ['_ = std.c.setenv("A", "1", 1);', /^$/],
])("a change of the C library's environment in %j gives the message %s", ([body, message]) => {
  expect(messagesOf(upgrade(body))).toMatch(message);
});

test("a mode that may be wider than the new parameter is cast", () => {
  const { text } = upgrade("const mode: usize = try file.getEndPos();\ntry std.posix.fchmod(file.handle, mode);");
  expect(text).toContain("file.setPermissions(io, .fromMode(@intCast(mode)))");
});

test("the tests of a nested container that is only a field's type keep running", () => {
  const source =
    "const Parser = struct {\n    state: State,\n    const State = struct {\n        test {}\n    };\n};\ntest {\n    _ = Parser;\n}\n";
  expect(upgraded(source, 15, 16).text).toContain("_ = Parser.State;");
});

test.for([
  ["Plugin", false],
  ["Other", true],
])("whether `@hasDecl` gets its `pub` beside `refAllDecls(%s)` is %s", ([referenced, isMadePublic]) => {
  const source = `const Plugin = struct { fn hook() void {} };
const Other = struct {};
pub const has_hook = @hasDecl(Plugin, "hook");
test { @import("std").testing.refAllDecls(${referenced}); }
`;
  expect(upgraded(source, 16, 17).text.includes("pub fn hook")).toBe(isMadePublic);
});

test("a type that was a generic function is not taken for a function value", () => {
  const source = 'pub fn greet(writer: *@import("std").Io.Writer) void {\n    _ = writer;\n}\n';
  expect(upgraded(source, 14, 15).problems).toEqual([]);
});

test.for([
  "var action: std.posix.Sigaction = undefined;\naction.handler.handler = on;",
  "_ = std.posix.Sigaction{ .handler = .{ .handler = if (file.handle > 0) on else null } };",
  "install(&on);",
])("a signal's handler takes a signal, however it is installed: %j", (body) => {
  const functions = "fn on(_: i32) callconv(.c) void {}\nfn install(_: ?std.posix.Sigaction.handler_fn) void {}\n";
  const source = `const std = @import("std");\n${functions}pub fn run(file: std.fs.File) void {\n_ = &file;\n${body}\n}\n`;
  expect(upgraded(source, 15, 16).text).toContain("fn on(_: std.posix.SIG)");
});

test.for([
  [
    "var bytes = std.io.fixedBufferStream(text);\nreturn try bytes.reader().readEnum(Kind, .little);",
    "error.InvalidValue",
    "readEnum",
  ],
  ["return std.fs.cwd().readFileAlloc(std.heap.page_allocator, text, 9);", '"/proc/self/status"', "readFileAlloc"],
])("the call in %j is listed because another file has %s", ([body, sign, name]) => {
  const helper = `const std = @import("std");\nconst Kind = enum(u8) { a };\npub fn get(text: []const u8) !Kind {\n${body}\n}\n`;
  const isListed = (value) =>
    messagesOf(upgradedFiles({ "helper.zig": helper, "main.zig": `pub const it = ${value};\n` }, 15, 16)).includes(
      name,
    );
  expect(isListed(sign)).toBe(true);
  expect(isListed("1")).toBe(false);
});

test("a stream is not split into a writer and a reader if a `defer` looks at it", () => {
  const body = (keyword) => `var bytes: [8]u8 = undefined;
var stream = std.io.fixedBufferStream(&bytes);
${keyword}std.debug.print("{d}", .{stream.pos});
try stream.writer().writeByte(1);
stream.reset();
_ = try stream.reader().readByte();`;
  expect(messagesOf(upgrade(body("defer ")))).toContain("both read and written");
  expect(upgrade(body("")).problems).toEqual([]);
});

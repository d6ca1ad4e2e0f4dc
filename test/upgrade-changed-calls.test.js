// Calls of `std` whose change shows elsewhere than at the call: in a function value, in a later call, or in a field.
import { describe, expect, test } from "vitest";
import { upgraded } from "./support/upgrades.js";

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

test("an item that is read through a pointer after `swapRemove` is listed", () => {
  const removing = (after) =>
    upgrade(
      `var list: std.ArrayList(u8) = .empty;\nconst last = &list.items[1];\nlast.* = 1;\n_ = list.swapRemove(0);\n${after}`,
    );
  expect(messagesOf(removing("_ = last.*;"))).toContain("'swapRemove' means something else");
  expect(removing("").problems).toEqual([]);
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

// An upgrade finds the values of `std`'s types also where only a computed result or a caller shows the type.
import { describe, expect, test } from "vitest";
import { upgraded, upgradedFiles } from "./support/upgrades.js";

const STD = 'const std = @import("std");\n';

test.for([
  "list.items(.mutex)[0]",
  "list.slice().items(.mutex)[0]",
  "(try gpa.realloc(jobs, 2))[0].mutex",
  "std.mem.bytesAsValue(Job, bytes).mutex",
  "std.mem.bytesAsSlice(Job, bytes)[0].mutex",
  "@as(std.meta.Child(*Job), undefined).mutex",
  '(try std.json.parseFromSlice(Job, gpa, "", .{})).value.mutex',
])("the mutex is seen in %s", (mutex) => {
  const source = `${STD}const Job = struct { mutex: std.Thread.Mutex };
fn run(io: std.Io, gpa: std.mem.Allocator, list: std.MultiArrayList(Job), jobs: []Job, bytes: []u8) !void {
    _ = .{ io, gpa, list, jobs, bytes };
    ${mutex}.lock();
}
`;
  expect(upgraded(source, 15, 16).text).toContain(`${mutex}.lockUncancelable(io);`);
});

describe("generic code in another file", () => {
  const GENERIC = `pub fn Guard(comptime Lock: type) type {
    return struct {
        lock: *Lock,
        pub fn hold(guard: @This()) void {
            guard.lock.lock();
        }
    };
}
pub fn Cache(comptime Value: type) type {
    return struct { value: Value = .{} };
}
pub fn fill(map: anytype) !void {
    try map.put(1, 2);
}
`;
  const OWN =
    "const Own = struct {\n    pub fn lock(_: *Own) void {}\n    pub fn put(_: *Own, _: u8, _: u8) !void {}\n};\n";

  function port(body) {
    const main = `${STD}const generic = @import("generic.zig");\n${OWN}test {\n    ${body}\n}\n`;
    const { files, problems } = upgradedFiles({ "main.zig": main, "generic.zig": GENERIC }, 15, 16);
    const left = problems.filter(({ path }) => path === "generic.zig").map(({ message }) => message);
    return { text: files["generic.zig"], left };
  }

  const holding = (type) => `generic.Guard(${type}).hold(undefined);`;

  test("is rewritten if every caller passes the same type of std", () => {
    const { text, left } = port(holding("std.Thread.Mutex"));
    expect(text).toContain("guard.lock.lockUncancelable(io);");
    expect(left).toEqual([]);
  });

  test("is listed if a caller passes another type too", () => {
    expect(port(holding("std.Thread.Mutex") + holding("Own"))).toEqual({
      text: GENERIC,
      left: [expect.stringContaining("'Mutex.lock' changed in 0.16")],
    });
  });

  test("is left alone if no caller passes a type of std", () => {
    expect(port(`${holding("Own")} _ = generic.Cache(Own){};`)).toEqual({ text: GENERIC, left: [] });
  });

  test("is listed where it makes a list from .{}", () => {
    expect(port("_ = generic.Cache(std.ArrayList(u8)){};")).toEqual({
      text: GENERIC,
      left: [expect.stringContaining("write .empty; this code may serve other types too")],
    });
  });

  test("is listed where it fills a map that may be one of several types", () => {
    const body = `var map = std.AutoArrayHashMap(u8, u8).init(std.testing.allocator);
    var own: Own = .{};
    try generic.fill(&map);
    try generic.fill(&own);`;
    expect(port(body)).toEqual({ text: GENERIC, left: [expect.stringContaining("put")] });
  });
});

test("a function that other packages can call is listed, though our callers all pass a mutex", () => {
  const source = `${STD}pub fn hold(mutex: anytype) void {
    mutex.lock();
}
test {
    var mutex: std.Thread.Mutex = .{};
    hold(&mutex);
}
`;
  const { files, problems } = upgradedFiles({ "root.zig": source }, 15, 16);
  expect(files["root.zig"]).toContain("mutex.lock();");
  expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining("'Mutex.lock' changed")]);
});

test.for([
  ["std.ArrayList(u16)", "@field(both, field.name) = .empty;", 0],
  ["struct {}", "@field(both, field.name) = .{};", 1],
])("with a second field of type %s, reflection gives %s", ([second, result, listed]) => {
  const source = `${STD}const Both = struct { a: std.ArrayList(u8), b: ${second} };
pub fn reset(both: *Both) void {
    inline for (std.meta.fields(Both)) |field| @field(both, field.name) = .{};
}
`;
  const { text, problems } = upgraded(source, 15, 16);
  expect(text).toContain(result);
  expect(problems).toHaveLength(listed);
});

test.for(["EnumArray", "EnumMap"])("a list in the initializer of an %s starts from .empty", (container) => {
  const source = `${STD}pub var lists: std.${container}(enum { a }, std.ArrayList(u8)) = .init(.{ .a = .{} });\n`;
  expect(upgraded(source, 15, 16).text).toContain(".init(.{ .a = .empty })");
});

test("a tag that only follows an argument named optimize is listed, not renamed", () => {
  const source = 'const dep = @import("dep");\npub fn f(optimize: u8) void {\n    dep.setup(optimize, .Debug);\n}\n';
  const { text, problems } = upgraded(source, 16, 17);
  expect([text, problems.length]).toEqual([source, 1]);
});

test.for([
  ['fn f() u32 {\n    return @bitCast("abc".*);\n}'],
  ["fn f(bytes: *volatile [4]u8) u32 {\n    return @bitCast(bytes.*);\n}"],
  [
    "const Four = extern struct { a: u32, b: u32, c: u32 };\nfn f(four: Four) @Vector(4, u24) {\n    return @bitCast(four);\n}",
  ],
])("a cast that cannot be kept is listed: %s", ([code]) => {
  const { text, problems } = upgraded(`${STD}${code}\n`, 16, 17);
  expect([text, problems.length]).toEqual([`${STD}${code}\n`, 1]);
});

// Members of `std` that changed where only their types, or their definitions for one system, show it.
import { expect, test } from "vitest";
import { upgraded } from "./support/upgrades.js";

const HEAD = 'const std = @import("std");\nconst posix = std.posix;\nconst linux = std.os.linux;\n';
const inFunction = (parameters, lines) => `${HEAD}pub fn f(${parameters}) !void {\n    ${lines.join("\n    ")}\n}\n`;
const linesMarked = (text) => text.split("\n").flatMap((line, index) => (line.endsWith("// listed") ? index + 1 : []));

test.for([
  [
    "signals as numbers",
    16,
    "status: u32, number: u8, some: anytype",
    [
      "_ = 128 + posix.SIG.INT; // listed",
      "_ = [_]u8{linux.SIG.INT}; // listed",
      "_ = number == std.c.SIG.INT; // listed",
      "inline for (.{posix.SIG.INT}) |each| _ = each + 1; // listed",
      "some.raise(posix.SIG.INT); // listed",
      "_ = 128 + posix.W.TERMSIG(status); // listed",
      "try posix.kill(1, number); // listed",
      "posix.sigaction(number, null, null); // listed",
      "_ = posix.system.kill(1, some.signal); // listed",
    ],
  ],
  [
    "signals by name",
    16,
    "status: u32, is_hard: bool",
    [
      "try posix.kill(1, posix.SIG.INT);",
      "_ = linux.kill(1, if (is_hard) linux.SIG.KILL else posix.SIG.TERM);",
      "inline for (.{ posix.SIG.INT, posix.SIG.TERM }) |each| posix.sigaction(each, null, null);",
      "const signal = posix.SIG.HUP;",
      "try posix.raise(signal);",
      "_ = posix.W.TERMSIG(status) == posix.SIG.INT;",
      "switch (posix.W.TERMSIG(status)) { posix.SIG.INT => {}, else => {} }",
      "posix.sigprocmask(posix.SIG.BLOCK, null, null);",
    ],
  ],
  [
    "names and parameters of the system",
    16,
    "buffer: *linux.Statx",
    [
      "_ = linux.E.init(0); // listed",
      "_ = posix.E.init(0); // listed",
      '_ = linux.statx(0, "", 0, 0x7ff, buffer); // listed',
      "_ = buffer.mask & 1; // listed",
      "_ = buffer.size;",
    ],
  ],
  [
    "pointers to integers",
    17,
    "old: *u32, new: *i32",
    ["_ = linux.waitpid(1, old, 0); // listed", "_ = linux.waitpid(1, new, 0);"],
  ],
  [
    "integers of another width",
    16,
    "map: std.process.EnvMap, wide: usize, narrow: u16",
    [
      "_ = @as(u32, map.count()); // listed",
      "_ = @as(u64, map.count());",
      '_ = linux.mkdir("a", wide); // listed',
      '_ = linux.mkdir("a", narrow);',
    ],
  ],
  [
    "alignments",
    15,
    "gpa: std.mem.Allocator, comptime bytes: ?u29, comptime field: anytype",
    [
      "_ = try gpa.alignedAlloc(u8, bytes, 1); // listed",
      "_ = try gpa.alignedAlloc(u8, field.alignment, 1); // listed",
      "_ = std.ArrayListAlignedUnmanaged(u8, bytes); // listed",
      "_ = try gpa.alignedAlloc(u8, 16, 1);",
      "_ = try gpa.alignedAlloc(u8, null, 1);",
      "_ = std.ArrayListAlignedUnmanaged(u8, null);",
    ],
  ],
  ["options of a generic type", 16, "", ["_ = std.heap.DebugAllocator(.{ .MutexType = null }); // listed"]],
  ["a field that the new type lacks", 16, "timer: std.time.Timer", ["_ = timer.started; // listed"]],
  [
    "a field that a stand-in has with another type",
    16,
    "gpa: std.mem.Allocator",
    ["_ = std.heap.ThreadSafeAllocator{ .child_allocator = gpa, .mutex = .{} }; // listed"],
  ],
])("%s: only the marked lines are listed", ([, to, parameters, lines]) => {
  const { text, problems } = upgraded(inFunction(parameters, lines), to - 1, to);
  expect([...new Set(problems.map(({ range }) => range.start.line))]).toEqual(linesMarked(text));
});

test.for([
  ["std.math.big.int.Managed", "{} {any} {x}", "{d} {d} {x}"],
  ["*const std.math.big.int.Const", "{} {any} {d}", "{d} {d} {d}"],
  ["std.Target.Os.WindowsVersion", "{} {any} {s}", "{f} {f} {f}"],
])("the 'format' method of %s is still used", ([type, before, after]) => {
  const printing = (format) => inFunction(`x: ${type}`, [`std.debug.print("${format}", .{ x, x, x });`]);
  expect(upgraded(printing(before), 14, 15).text).toBe(printing(after));
});

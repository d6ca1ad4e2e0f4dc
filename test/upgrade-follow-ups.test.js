// A change of the library reaches past the call, to the places that its values and its errors go to.
import { expect, test } from "vitest";
import { analyze } from "../src/index.ts";
import { upgraded, upgradedFiles, upgradeOptions } from "./support/upgrades.js";

const inMain = (body, declarations = "") =>
  `const std = @import("std");\n${declarations}\npub fn main() !void {\n    ${body}\n}\n`;
const listed = (source) => upgraded(source, 15, 16).problems.map(({ message }) => message);

const ARGS = "const args = try std.process.argsAlloc(std.heap.page_allocator);";

test.for([
  ["const name: []u8 = args[0]; _ = name;"],
  ["for (args[1..]) |arg| show(arg);", "fn show(_: []u8) void {}"],
  ["_ = Cli{ .args = args };", "const Cli = struct { args: []const [:0]u8 };"],
  ["args[0][0] = 'a';"],
])("the arguments are copied if they must be mutable for: %s", ([use, declarations]) => {
  const { text, problems } = upgraded(inMain(`${ARGS} ${use}`, declarations), 15, 16);
  expect([text, problems]).toEqual([expect.stringContaining("try dupeArguments("), []]);
});

test("std.os.argv is listed if its strings must be mutable", () => {
  expect(listed(inMain("const name: [*:0]u8 = std.os.argv[0]; _ = name;")).join()).toContain("needs them mutable");
});

test("a listing offers a fix for argsAlloc, and has no other finding about it or its argsFree", () => {
  const source = inMain(`${ARGS} defer std.process.argsFree(std.heap.page_allocator, args);`);
  const { findings } = analyze(source, upgradeOptions(15, 16));
  expect(findings.map(({ rule, action }) => [rule, Boolean(action)])).toEqual([["argument-list", true]]);
});

test.for([
  [
    "a child that another function has waited for",
    "fn end(child: *std.process.Child) !void { _ = try child.wait(); }",
    'var child = std.process.Child.init(&.{"a"}, gpa); try child.spawn(); try end(&child); _ = try child.wait();',
    "'wait' means",
  ],
  [
    "a child in a field that two methods wait for",
    "const Job = struct { child: std.process.Child, fn a(job: *Job) !void { _ = try job.child.wait(); } fn b(job: *Job) !void { _ = try job.child.wait(); } };",
    "",
    "'wait' means",
  ],
  [
    "an arc sine that is compared exactly",
    "",
    "try std.testing.expectEqual(0.5, std.math.asin(@as(f32, 0.4)));",
    "last digit",
  ],
  [
    "an allocator in a field of a variable that is replaced",
    "const Context = struct { gpa: std.mem.Allocator };",
    'var context: Context = .{ .gpa = gpa }; var map = std.json.ObjectMap.init(context.gpa); context = .{ .gpa = std.heap.smp_allocator }; try map.put("a", .null);',
    "'map' holds no allocator",
  ],
  [
    "a missing program that a wait would have reported",
    "",
    'var child = std.process.Child.init(&.{"a"}, gpa); try child.spawn(); _ = child.wait() catch return;',
    "'Child.init' is gone",
  ],
  [
    "a signal that is printed with {}",
    'fn show(term: std.process.Child.Term) void { if (term == .Signal) std.log.err("{}", .{term.Signal}); }',
    "",
    "'signal' means",
  ],
  [
    "a position after a loop that a short read ends",
    "",
    'var stream = std.io.fixedBufferStream("abc"); while (stream.reader().readInt(u16, .big)) |_| {} else |_| {} _ = .{stream.pos};',
    "used to consume the rest",
  ],
  [
    "a word of a list that is then popped",
    "",
    "var list: std.ArrayList(u8) = .empty; var words = std.mem.splitScalar(u8, list.items, 0); const word = words.next().?; _ = list.pop(); _ = .{word};",
    "overwritten",
  ],
  [
    "a copy that expects the error for a folder",
    "",
    'std.fs.cwd().copyFile("a", std.fs.cwd(), "b", .{}) catch |err| if (err != error.IsDir) return err;',
    "copying a folder may now panic",
  ],
  [
    "a global writer that a test uses",
    'var out = std.fs.File.stdout().writer(&.{});\ntest { try out.interface.writeAll("a"); }',
    "",
    "this runs at compile time",
  ],
  [
    "a function value whose parameter was known at compile time",
    "fn count(types: []const type) usize { return types.len; }",
    "_ = .{count};",
    "the function is used as a value",
  ],
])("%s is listed", ([, declarations, body, message]) => {
  expect(listed(inMain(body, `const gpa = std.heap.page_allocator;\n${declarations}`)).join()).toContain(message);
});

test.for([
  ["getEnvVarOwned", "dupeVariable("],
  ["hasEnvVar", "containsVariable("],
  ["hasNonEmptyEnvVar", "containsUnemptyVariable("],
])("%s does not copy the environment if another file has a fixed allocator", ([name, helper]) => {
  const files = {
    "main.zig": inMain(`_ = try std.process.${name}(@import("memory.zig").fixed.allocator(), "A");`),
    "memory.zig": 'pub var fixed: @import("std").heap.FixedBufferAllocator = undefined;\n',
  };
  expect(upgradedFiles(files, 15, 16).files["main.zig"]).toContain(`try ${helper}`);
});

test("a queue of unknown origin is not given the allocator that it used to hold itself", () => {
  const put = `fn order(_: void, a: u8, b: u8) std.math.Order { return std.math.order(a, b); }
fn put(all: []std.PriorityQueue(u8, void, order)) !void { const queue = &all[0]; try queue.add(1); }`;
  const { text, problems } = upgraded(inMain("", put), 15, 16);
  expect([text, problems.at(-1).message]).toEqual([
    expect.stringContaining("queue.add(1)"),
    expect.stringContaining("is not known"),
  ]);
});

test("a map is not given the allocator in reach if an arena may own it", () => {
  const add = `fn add(gpa: std.mem.Allocator, text: []const u8) !void {
    var parsed = try std.json.parseFromSlice(std.json.Value, gpa, text, .{});
    switch (parsed.value) { .object => |*object| try object.put("a", .null), else => {} }
}`;
  expect(upgraded(inMain("", add), 15, 16).text).toContain('object.put("a", .null)');
});

test("a parameter becomes constant if it gets the arguments by way of a local", () => {
  const run = 'fn run(rest: [][:0]u8) []const u8 { const first = if (rest.len > 0) rest[0] else ""; return first; }';
  const { text, problems } = upgraded(inMain(`${ARGS} const rest = args[1..]; _ = run(rest);`, run), 15, 16);
  expect(text).toContain("rest: []const [:0]const u8");
  expect(problems).toEqual([]);
});

const SPAWN =
  'var child = std.process.Child.init(&.{"a"}, std.heap.page_allocator); try child.spawn(); try child.waitForSpawn();';

test.for([
  ["defer _ = child.wait() catch {}; _ = try child.kill();", "wait"],
  ["errdefer _ = child.wait() catch {}; _ = try child.wait();", "wait"],
  ["_ = try child.wait(); _ = try child.wait();", "wait"],
  ["errdefer _ = child.kill() catch {}; _ = try child.wait();"],
  ['std.debug.print("{d}", .{child.id});', "id"],
  ["switch (try child.wait()) { .Signal => |n| std.process.exit(@intCast(128 + n)), else => {} }", "signal"],
  ['switch (try child.wait()) { .Stopped, .Unknown => |n| std.log.err("{d}", .{n}), else => {} }', "stopped"],
  ['switch (try child.wait()) { .Signal => |n| std.log.err("{d}", .{n}), .Stopped => {}, else => {} }'],
])("of a child, what changed is listed in: %s", ([use, name]) => {
  expect(listed(inMain(`${SPAWN} ${use}`))).toEqual(name ? [expect.stringMatching(`^'${name}' means`)] : []);
});

test.for([
  ["error{FileTooBig}", 'std.fs.cwd().readFileAlloc(gpa, "a", 9)', 1],
  ["error{FileTooBig}", "std.fs.File.stdin().readToEndAlloc(gpa, 9)", 1],
  ["error{EnvironmentVariableNotFound}", 'std.process.getEnvVarOwned(gpa, "A")', 1],
  ["error{ FileTooBig, StreamTooLong }", 'std.fs.cwd().readFileAlloc(gpa, "a", 9)', 0],
  ["error{FileTooBig}", "gpa.alloc(u8, 9)", 0],
])("%s is listed if it lacks an error of %s", ([set, call, count]) => {
  const load = `const Error = ${set} || error{OutOfMemory};\nfn load(gpa: std.mem.Allocator) Error![]u8 { return ${call}; }`;
  expect(listed(inMain("_ = try load(std.heap.page_allocator);", load))).toHaveLength(count);
});

const FILES = "var files = std.StringHashMap(std.fs.File).init(std.heap.page_allocator);";

test.for([
  [16, "const lists: [2]std.ArrayList(u8) = @splat(.{}); _ = lists;", "@splat(.empty)"],
  [
    16,
    'const Slot = struct { alignment: usize }; const field = @typeInfo(Slot).@"struct".fields[0]; _ = Slot{ .alignment = field.alignment };',
    "orelse @alignOf(field.type)",
  ],
  [16, "inline for (std.meta.fields(struct { a: u8 })) |field| _ = .{field.alignment};", "orelse @alignOf(field.type)"],
  [16, "var locks: [2]std.Thread.Mutex = undefined; @memset(&locks, .{});", "@memset(&locks, .init)"],
  [16, `${SPAWN} _ = std.meta.eql(try child.wait(), .{ .Exited = 0 });`, ".exited = 0"],
  [17, 'try std.testing.expectEqual(.Debug, @import("builtin").mode);', "(.debug, "],
  [16, `${FILES} var all = files.valueIterator(); while (all.next()) |file| file.close();`, "close(init.io)"],
  [16, `${FILES} var all = files.iterator(); while (all.next()) |one| one.value_ptr.close();`, "close(init.io)"],
])("to 0.%i, the type is known in: %s", ([to, body, code]) => {
  expect(upgraded(inMain(body), to - 1, to).text).toContain(code);
});

test("a set that lacks a renamed error is listed if another file declares it for a function", () => {
  const files = {
    "errors.zig": "pub const Read = error{FileTooBig};\npub const All = Read || error{OutOfMemory};\n",
    "main.zig": inMain(
      "_ = try load(std.heap.page_allocator);",
      'fn load(gpa: std.mem.Allocator) @import("errors.zig").All![]u8 { return std.fs.cwd().readFileAlloc(gpa, "a", 9); }',
    ),
  };
  expect(upgradedFiles(files, 15, 16).problems).toMatchObject([{ path: "errors.zig", rule: "renamed-errors" }]);
});

test.for([
  [
    ".filter = chosen, // Only these.",
    ".filters = if (@as(?[]const u8, chosen)) |filter| &.{filter} else &.{}, // Only these.",
  ],
  ['// Only these.\n        .filter = "a",', '// Only these.\n        .filters = &.{"a"},'],
  [".filter = null,", ".filters = if (@as(?[]const u8, null)) |filter| &.{filter} else &.{},"],
  [".filter = pick(\n            1,\n        ),", "pick(\n            1,\n        ))) |filter| &.{filter} else &.{},"],
])("the filter of a test becomes a list in: %s", ([option, expected]) => {
  const script = `const std = @import("std");\nextern const chosen: u8;\nextern fn pick() void;\npub fn build(b: *std.Build) void {\n    _ = b.addTest(.{\n        .root_source_file = b.path("a.zig"),\n        ${option}\n    });\n}\n`;
  expect(upgraded(script, 14, 15).text).toContain(expected);
});

test("a member that is gone is listed if the library's container is only one that its owner may be", () => {
  const source = `const std = @import("std");
pub fn now(comptime Clock: ?type) i64 {
    return (Clock orelse std.time).timestamp();
}
`;
  const { text, problems } = upgraded(source, 15, 16);
  expect([text, problems.map(({ message }) => message)]).toEqual([
    source,
    [expect.stringContaining("'time.timestamp' is gone")],
  ]);
});

test("a changed meaning is seen through an alias of another name", () => {
  const source = inMain('_ = chunks(u8, "", 2, 2);', "const chunks = std.mem.window;");
  expect(listed(source)).toEqual([expect.stringContaining("'chunks' means something else")]);
});

test("a long chain of structs that point to one another does not exhaust the stack", () => {
  const links = Array.from({ length: 5000 }, (_, index) => `const S${index} = struct { next: ?*S${index + 1} };\n`);
  expect(listed(`${links.join("")}const S5000 = struct {};\npub fn visit(_: *S0) void {}\n`)).toEqual([]);
});

test("a caller's list that a global may point to stays a list while it is written to", () => {
  const source = `const std = @import("std");
var seen: *std.ArrayList(u8) = undefined;
fn note(writer: anytype) !void {
    try writer.print("{d}", .{seen.items.len});
}
pub fn add(gpa: std.mem.Allocator, list: *std.ArrayList(u8)) !void {
    try note(list.writer(gpa));
}
`;
  expect(upgraded(source, 15, 16).text).toContain("ListWriter = .{ .target = list, .allocator = gpa }");
});

test("a variable that is no longer mutated stays one if a constant might follow what it copies", () => {
  const body = "var before = last.*;\n    last.* = now;\n    return before.size();";
  const source = `const std = @import("std");\npub fn advance(last: *std.fs.File.Metadata, now: std.fs.File.Metadata) u64 {\n    ${body}\n}\n`;
  expect(upgraded(source, 14, 15)).toMatchObject({
    text: expect.stringContaining("    var before = last.*;\n    _ = &before;\n"),
    problems: [],
  });
});

test("a variable that loses its mutation is mended although a namesake never had one", () => {
  const draft = "fn draft() u8 {\n    var first: u8 = 0;\n    return first;\n}";
  const compare =
    "fn isOlder(times: []std.time.Instant) bool {\n    var first = times[0];\n    return first.order(times[1]) == .lt;\n}";
  expect(upgraded(inMain("", `${draft}\n${compare}`), 15, 16).text).toContain("const first = times[0];");
});

test("the handler of a waitForSpawn is not deleted", () => {
  const start = 'var child = std.process.Child.init(&.{"a"}, std.heap.page_allocator);\n    try child.spawn();';
  const source = inMain(`${start}\n    child.waitForSpawn() catch return report();`, "fn report() void {}");
  const { text, problems } = upgraded(source, 15, 16);
  expect([text.includes("catch return report()"), problems.length > 0]).toEqual([true, true]);
});

test("standard input is not read ahead if an imported file reads it too", () => {
  const read =
    "var line: [9]u8 = undefined;\n    _ = try std.fs.File.stdin().deprecatedReader().readUntilDelimiter(&line, 10);";
  const main = inMain(`${read}\n    try @import("rest.zig").main();`);
  const ported = (rest) => upgradedFiles({ "main.zig": main, "rest.zig": inMain(rest) }, 15, 16).files["main.zig"];
  expect([ported(""), ported(read)].map((text) => text.includes("[4096]u8"))).toEqual([true, false]);
});

test("a stream's file is not opened before an earlier argument is evaluated", () => {
  const declarations = `fn first() u8 { return 1; }
fn open() !std.fs.File { return .stdout(); }
fn put(byte: u8, out: anytype) !u8 { try out.writeByte(byte); return byte; }`;
  const { text } = upgraded(
    inMain("const n = try put(first(), (try open()).deprecatedWriter());\n    _ = n;", declarations),
    15,
    16,
  );
  expect(text.lastIndexOf("first()")).toBeLessThan(text.lastIndexOf("open()"));
});

test("strings of two lengths need one type, although an escape makes them look equally long", () => {
  const source = 'pub fn size(flag: bool) usize {\n    return (if (flag) "\\n" else "ab").len;\n}\n';
  expect(upgraded(source, 15, 16).text).toContain("@as([:0]const u8,");
});

test("a module that one branch adds twice is noticed", () => {
  const add = 'fn add(b: *std.Build) void {\n    _ = b.addModule("x", .{});\n}';
  const build =
    "pub fn build(b: *std.Build) void {\n    if (b.verbose) add(b) else {\n        add(b);\n        add(b);\n    }\n}";
  expect(upgraded(`const std = @import("std");\n${add}\n${build}\n`, 16, 17).text).toContain("orderedRemove");
});

test("a limit on a child's output is not evaluated twice", () => {
  const run = "_ = try std.process.Child.run(.{ .allocator = gpa, .argv = &.{}, .max_output_bytes = LIMIT });";
  const ported = (limit) =>
    upgraded(
      inMain(run.replace("LIMIT", limit), "const gpa = std.heap.page_allocator;\nfn next() usize { return 1; }"),
      15,
      16,
    ).text;
  expect(ported("@min(next(), std.math.maxInt(u32))").match(/@min\(next/g)).toHaveLength(1);
  expect(ported("std.math.maxInt(u32)")).toContain("stderr_limit");
});

test("a module that is added in a condition and again in its branch is noticed", () => {
  const add = 'fn add(b: *std.Build) bool {\n    _ = b.addModule("x", .{});\n    return true;\n}';
  const build = "pub fn build(b: *std.Build) void {\n    if (add(b)) _ = add(b);\n}";
  expect(upgraded(`const std = @import("std");\n${add}\n${build}\n`, 16, 17).text).toContain("orderedRemove");
});

test("a removal of a module's name covers only the call that follows it", () => {
  const add = '    _ = b.addModule("x", .{});\n';
  const body = `${add}    _ = b.modules.orderedRemove("x");\n${add}${add}`;
  const { text } = upgraded(`const std = @import("std");\npub fn build(b: *std.Build) void {\n${body}}\n`, 16, 17);
  expect(text.match(/orderedRemove/g)).toHaveLength(2);
});

test("two names that one statement adds in a loop are each removed once", () => {
  const body = '    for (0..2) |_| {\n        _ = .{ b.addModule("x", .{}), b.addModule("y", .{}) };\n    }\n';
  const { text } = upgraded(`const std = @import("std");\npub fn build(b: *std.Build) void {\n${body}}\n`, 16, 17);
  expect(text.match(/orderedRemove/g)).toHaveLength(2);
});

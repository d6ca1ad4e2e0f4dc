// What the steps of a build and the optimize modes did in 0.16 is kept in 0.17, or the place is listed.
import { expect, test } from "vitest";
import { rewrite } from "../src/index.ts";
import { upgraded, upgradedFiles, upgradeOptions } from "./support/upgrades.js";

const STD = 'const std = @import("std");\n';
const MODE = "std.builtin.OptimizeMode";
const script = (body) =>
  `${STD}pub fn build(b: *std.Build) void {\n    const run = b.addSystemCommand(&.{"sh"});\n    ${body}\n}\n`;
const program = (declarations, body) => `${STD}${declarations}\npub fn f(x: anytype) !void {\n    ${body}\n}\n`;
const messagesOf = ({ problems }) => problems.map(({ message }) => message);

test.for([
  ['run.addFileArg(b.path("a"));', 'addFileArg2(b.path("a"), .{ .make_absolute = true })'],
  ['_ = run.addOutputFileArg("a");', 'addOutputFileArg2("a", .{ .make_absolute = true })'],
  ['run.addFileArg(.{ .cwd_relative = b.getInstallPath(.bin, "a") });', ".make_absolute = true"],
  ['run.setEnvironmentVariable("A", "1");', "b.graph.poisonCache();"],
])("a script keeps the meaning of: %s", ([body, code]) => {
  const result = upgraded(script(body), 16, 17);
  expect([result.text, messagesOf(result)]).toEqual([expect.stringContaining(code), []]);
});

test("a path stays absolute if deprecated calls are skipped, and stays relative in code for 0.17", () => {
  const source = script('run.addFileArg(b.path("a"));');
  expect(rewrite(source, { ...upgradeOptions(16, 17), skip: ["superseded"] }).text).toContain("make_absolute");
  expect(upgraded(source, 17, 17).text).toContain('addFileArg2(b.path("a"), .{})');
});

test.for([
  ['b.addOptions().addOptionPath("a", run.cwd.?);', "refuses a folder"],
  ['run.addArg(std.fs.path.dirname(b.findProgram(&.{"cc"}, &.{}) catch "").?);', "follows links"],
])("a script is listed for: %s", ([body, advice]) => {
  expect(messagesOf(upgraded(script(body), 16, 17))).toEqual([expect.stringContaining(advice)]);
});

test.for([
  [`_ = std.StaticStringMap(${MODE}).initComptime(.{.{ "d", .Debug }}).get(x);`, '"d", .debug'],
  [`_ = std.EnumArray(${MODE}, u8).initDefault(x, .{ .Debug = 1 });`, ".debug = 1"],
  ["x.set(.{ .Debug = 1, .ReleaseFast = 2 });", ".debug = 1, .fast = 2"],
  ["x.set(.{ .Debug, .ReleaseFast });", ".debug, .fast"],
  ["x.set(if (x.quick) .ReleaseFast else .Debug);", ".fast else .debug"],
])("a mode is renamed in: %s", ([body, code]) => {
  const result = upgraded(program("", body), 16, 17);
  expect([result.text, messagesOf(result)]).toEqual([expect.stringContaining(code), []]);
});

const LEVEL = "const Level = enum { Debug, ReleaseFast };";
const CONFIG = `const Config = struct { mode: ${MODE} };`;

test.for([
  ["", "x.set(.Debug);", 1],
  ["", "x.set(.{ .optimize = .ReleaseFast, .level = .Debug });", 1],
  ["", "_ = @TypeOf(x).Debug;", 1],
  [LEVEL, "x.set(.{ .Debug, .ReleaseFast });", 2],
  [LEVEL, "x.set(.{ .ReleaseFast = 1 });", 1],
  [LEVEL, "_ = std.EnumArray(Level, u8).init(.{ .Debug = x, .ReleaseFast = x });", 0],
  [LEVEL, "const level: Level = x; _ = level == .Debug or level == Level.Debug;", 0],
  [CONFIG, "_ = try std.json.parseFromSlice(Config, x, x, .{});", 1],
  [CONFIG, "_ = try std.zon.parse.fromSlice(Config, x, x, null, .{});", 1],
  ["const Op = enum(u8) { nop, _ };", 'const op: Op = .nop; try x.print("{}", .{op});', 1],
  ["const Op = enum(u8) { nop };", 'const op: Op = .nop; try x.print("{}", .{op});', 0],
])("after '%s', '%s' has %i places to list", ([declarations, body, count]) => {
  expect(messagesOf(upgraded(program(declarations, body), 16, 17))).toHaveLength(count);
});

test("a mode from the options of a build is renamed, and listed as text", () => {
  const files = {
    "build.zig": script(`_ = run; b.addOptions().addOption(${MODE}, "mode", b.standardOptimizeOption(.{}));`),
    "main.zig": program('const config = @import("config");', "if (config.mode == .Debug) x(@tagName(config.mode));"),
  };
  const result = upgradedFiles(files, 16, 17);
  expect(result.files["main.zig"]).toContain("== .debug");
  expect(messagesOf(result)).toEqual([expect.stringContaining("'@tagName'")]);
});

test.for([
  [CONFIG, ".{ .mode = .Debug }", 1],
  [CONFIG, ".{ .mode = .debug } // Once .Debug", 0],
  ["const Config = struct { mode: enum { Debug } };", ".{ .mode = .Debug }", 0],
])("after '%s', an import of '%s' has %i places to list", ([declaration, data, count]) => {
  const main = program(declaration, 'const config: Config = @import("config.zon"); x(config);');
  expect(upgradedFiles({ "src/main.zig": main, "src/config.zon": data }, 16, 17).problems).toHaveLength(count);
});

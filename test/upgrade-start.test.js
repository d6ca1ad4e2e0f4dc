// Where `--upgrade` starts from, and what a second run does.
import { describe, expect, test } from "vitest";
import { MEANING_STEPS } from "./support/meanings.js";
import { upgraded, upgradedFiles } from "./support/upgrades.js";
import { workspace } from "./support/workspace.js";

const STD = 'const std = @import("std");\n';

/** Builds on every release, and prints something else from 0.15 on. */
const AMBIGUOUS = `${STD}pub const text = std.fmt.comptimePrint("{}", .{1.5});\n`;
const OLD = `${STD}pub const Names = std.BoundedArray(u8, 4);\n`;
const NEW = `${STD}pub const Out = std.Io.Writer;\n`;
const GUARDED_NEW = `${STD}pub const Out = if (@import("builtin").zig_version.minor >= 15) std.Io.Writer else void;\n`;

function project(version, files) {
  const manifest = version ? `.{ .minimum_zig_version = "${version}" }\n` : ".{}\n";
  const space = workspace({ "build.zig.zon": manifest, ...files });
  const upgrade = (...flags) => {
    const { stdout, stderr, status } = space.run(["--upgrade", "0.15", "--write", ...flags]);
    const listed = Array.from(stdout.matchAll(/^(\S+):\d+:\d+: .* \[(.*)\]$/gm), ([, path, rule]) => `${path} ${rule}`);
    return { status, listed, note: /note: (.*)/.exec(stderr)?.[1] };
  };
  return { space, upgrade };
}

describe("a form that builds on both sides of a step", () => {
  test.for([
    ["an older manifest", "0.14.0", [], "rewritten", "upgrading from 0.14, because 0.14 is declared"],
    ["a manifest at the target", "0.15.1", [], "left", "for 0.15 already, because 0.15 is declared"],
    ["no declared release", undefined, [], "listed", "may be as old as 0.14: no release is declared"],
    ["a development build", "0.15.0-dev.1+abc", [], "listed", "0.15-dev is declared"],
    [
      "a manifest that was raised first",
      "0.15.1",
      [OLD, OLD],
      "rewritten",
      "'BoundedArray' at 0.zig:2 is gone in 0.15",
    ],
    ["one old file, which may be dead", "0.15.1", [OLD], "listed", "may be as old as 0.14"],
    ["no manifest and old code", undefined, [OLD, OLD], "rewritten", "upgrading from 0.14"],
    ["a manifest that is behind", "0.14.0", [NEW], "left", "but 'Io' at 0.zig:2 needs 0.15"],
    ["no manifest and new code", undefined, [NEW], "left", "for 0.15 already"],
    ["a port that is half done", "0.14.0", [OLD, NEW], "listed", "is gone in 0.15, and 'Io' at 1.zig:2 needs 0.15"],
    ["dead old code and no manifest", undefined, [OLD, NEW, NEW], "left", "for 0.15 already"],
    ["dead old code in a ported project", "0.15.1", [OLD, NEW], "left", "for 0.15 already"],
    ["new code under a check for the release", "0.14.0", [GUARDED_NEW], "rewritten", "upgrading from 0.14"],
  ])("with %s", ([, version, others, outcome, said]) => {
    const { space, upgrade } = project(version, {
      "a.zig": AMBIGUOUS,
      ...Object.fromEntries(others.map((text, index) => [`${index}.zig`, text])),
    });
    const { listed, note } = upgrade();
    const untouched = listed.includes("a.zig format-strings") ? "listed" : "left";
    expect(space.read("a.zig").includes("{e}") ? "rewritten" : untouched).toBe(outcome);
    expect(note).toContain(said);
  });

  test("is rewritten if --zig-version says so, whatever the code shows", () => {
    const { space, upgrade } = project("0.15.1", { "a.zig": AMBIGUOUS, "b.zig": NEW });
    upgrade("--zig-version", "0.14");
    expect(space.read("a.zig")).toContain("{e}");
  });

  test("is judged by the whole package when only one file is named", () => {
    const { space, upgrade } = project("0.14.0", { "a.zig": AMBIGUOUS, "b.zig": NEW, "build.zig": "" });
    expect(upgrade("a.zig").status).toBe(0);
    expect(space.read("a.zig")).toBe(AMBIGUOUS);
  });

  test("is judged for each package by itself", () => {
    const { space, upgrade } = project("0.14.0", {
      "a.zig": AMBIGUOUS,
      "build.zig": "",
      "vendor/build.zig": "",
      "vendor/build.zig.zon": '.{ .minimum_zig_version = "0.15.1" }\n',
      "vendor/b.zig": NEW,
    });
    upgrade();
    expect(space.read("a.zig")).toContain("{e}");
  });
});

test("a second run changes nothing, and lists what the first one left", () => {
  const files = {
    "a.zig": `${STD}pub fn f(list: *std.ArrayList(u8), out: anytype) !void {\n    try list.append(1);\n    try out.writeAll("");\n}\n`,
    "b.zig": `${STD}pub const Queue = std.RingBuffer;\n`,
  };
  const { space, upgrade } = project("0.14.0", files);
  const first = upgrade();
  const texts = () => Object.keys(files).map((path) => space.read(path));
  const ported = texts();
  expect(first.listed).toEqual(["b.zig removed"]);
  expect(upgrade().listed).toEqual(first.listed);
  expect(texts()).toEqual(ported);
});

test("the manifest of a package that also serves the old release is not raised", () => {
  const { space, upgrade } = project("0.14.0", { "a.zig": GUARDED_NEW, "build.zig": "" });
  upgrade();
  expect(space.read("build.zig.zon")).toContain("0.14.0");
});

describe.for(MEANING_STEPS)("code that is declared to be for 0.$to", ({ to, cases }) => {
  test.for(cases)("$name is neither changed nor listed once it is ported", ({ source }) => {
    const { text } = upgraded(source, to - 1, to);
    expect(upgraded(text, to, to)).toMatchObject({ text, problems: [] });
  });
});

test("the copy of a list from before 0.15 has the name that 0.17 gives to pop", () => {
  const { text } = upgraded(`${STD}pub fn f(list: *std.DoublyLinkedList(u8)) void {\n    _ = list.pop();\n}\n`, 14, 17);
  expect(text).toContain(`pub fn ${/list\.(\w+)\(\);/.exec(text)[1]}(`);
});

test("the type of a generic function's parameter is not asked of @typeInfo", () => {
  const casting = (first) => ({
    "lib.zig": `const Pair = extern struct { a: u8, b: u8 };\npub fn take(_: ${first}, _: Pair) void {}\n`,
    "main.zig":
      'const lib = @import("lib.zig");\npub fn f(x: anytype) void {\n    lib.take(x, @bitCast(@as(u16, 1)));\n}\n',
  });
  expect(upgradedFiles(casting("u8"), 16, 17).files["main.zig"]).toContain("param_types[1]");
  expect(upgradedFiles(casting("type"), 16, 17).problems).toMatchObject([{ rule: "extern-casts" }]);
});

test("a tuple type that a call makes is not filled with @splat", () => {
  const { text } = upgraded(`${STD}pub const pair: std.meta.Tuple(&.{ u8, u8 }) = .{1} ** 2;\n`, 16, 17);
  expect(text).not.toContain("= @splat");
});

test.for([
  ["const Debug = struct {};", ".debug"],
  ["const Level = enum { Debug, Quiet };", ".Debug"],
])("beside '%s', a mode of unknown type is %s", ([declaration, literal]) => {
  const source = `pub ${declaration}\npub fn f(options: anytype) bool {\n    return options.optimize == .Debug;\n}\n`;
  expect(upgraded(source, 16, 17).text).toContain(`== ${literal};`);
});

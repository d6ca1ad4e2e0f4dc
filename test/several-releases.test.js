// Code that is written for several releases stays so, under `--upgrade` and `--deprecated`.
import { describe, expect, test } from "vitest";
import { analyze, applyEdits, rewrite } from "../src/index.ts";
import { ZIG_LIB } from "./support/compiler.js";
import { upgraded, upgradeOptions } from "./support/upgrades.js";
import { workspace } from "./support/workspace.js";

const HEAD = 'const std = @import("std");\nconst builtin = @import("builtin");\n';

/** 0.16 has no `trimLeft`, and 0.14 has no `trimStart`. */
const OLD = 'std.mem.trimLeft(u8, s, " ")';
const NEW = 'std.mem.trimStart(u8, s, " ")';

const trim = (body, more = "") => `${HEAD}${more}\npub fn trim(s: []const u8) []const u8 {\n    ${body}\n}\n`;
const choosing = (isOld, more) => trim(`return if (${isOld}) ${OLD} else ${NEW};`, more);

describe("a branch that the new release never takes is neither changed nor listed", () => {
  const V15 = ".{ .major = 0, .minor = 15, .patch = 0 }";

  test.for([
    ["builtin.zig_version.minor < 15"],
    ['14 >= @import("builtin").zig_version.minor'],
    ["builtin.zig_version.major == 0 and !(builtin.zig_version.minor > 14)"],
    [`comptime builtin.zig_version.order(${V15}) == .lt`],
    [`builtin.zig_version.order(${V15}).compare(.lte)`],
    [`std.SemanticVersion.order(${V15}, builtin.zig_version) == std.math.Order.gt`],
    ['builtin.zig_version.order(std.SemanticVersion.parse("0.15.0-dev.7") catch unreachable) != .gt'],
    ['std.mem.startsWith(u8, builtin.zig_version_string, "0.14")'],
    ['@hasDecl(std.mem, "trimLeft")'],
    ['!@hasDecl(std.mem, "trimStart")'],
    ['!@hasDecl(std, "Io")'],
    ['@hasField(std.ArrayList(u8), "allocator")'],
    ['@hasField(std.Build.ExecutableOptions, "root_source_file")'],
    ["is_old", "const is_old = minor < 15;\nconst minor = zig.minor;\nconst zig = builtin.zig_version;\n"],
    ["zig.is_old", "const zig = .{ .is_old = builtin.zig_version.minor < 15 };\n"],
    ["is_old", "const is_old = blk: {\n    const v = builtin.zig_version;\n    break :blk v.minor < 15;\n};\n"],
    ["api == .old", "const api: enum { old, new } = if (builtin.zig_version.minor < 15) .old else .new;\n"],
    ["comptime !atLeast(15)", "fn atLeast(minor: u32) bool {\n    return builtin.zig_version.minor >= minor;\n}\n"],
    [
      "isOld()",
      "inline fn isOld() bool {\n    if (builtin.zig_version.minor > 14) return false;\n    return true;\n}\n",
    ],
    [
      "isOld()",
      "inline fn isOld() bool {\n    old: {\n        if (builtin.zig_version.minor > 14) break :old;\n        return true;\n    }\n    return false;\n}\n",
    ],
    [
      'has(std.mem, "trimLeft")',
      "inline fn has(comptime T: type, comptime name: []const u8) bool {\n    return @hasDecl(T, name);\n}\n",
    ],
  ])("under %s", ([isOld, more]) => {
    const source = choosing(isOld, more);
    expect(upgraded(source, 14, 16)).toMatchObject({ text: source, problems: [] });
  });

  test("under a probe of builtin", () => {
    const source = `${HEAD}pub const is_debug = if (@hasDecl(builtin, "optimize")) true else builtin.mode == .Debug;\n`;
    expect(upgraded(source, 16, 17)).toMatchObject({ text: source, problems: [] });
  });

  const IS_OLD = "const is_old = builtin.zig_version.minor < 15;\n";

  test.for([
    ["in a switch", `return switch (builtin.zig_version.minor) {\n 12...14 => ${OLD},\n else => ${NEW},\n };`],
    ["after an and", `return if (is_old and ${OLD}.len == 0) "" else s;`],
    ["after an or", `return if (!is_old or ${OLD}.len == 0) "" else s;`],
    ["after an early return", `if (!is_old) return ${NEW};\n    return ${OLD};`],
    ["after one in a block", `{\n if (comptime !is_old) {\n return ${NEW};\n }\n }\n    return ${OLD};`],
    [
      "in functions that only such a branch calls",
      `return if (is_old) first(s) else ${NEW};`,
      `fn first(s: []const u8) []const u8 {\n return second(s);\n}\nfn second(s: []const u8) []const u8 {\n return if (s.len > 9) first(s[1..]) else ${OLD};\n}\n`,
    ],
    [
      "in an alias that only it uses",
      `return if (is_old) left(u8, s, " ") else s;`,
      "const left = std.mem.trimLeft;\n",
    ],
  ])("%s", ([, body, more = ""]) => {
    const source = trim(body, IS_OLD + more);
    expect(upgraded(source, 14, 16)).toMatchObject({ text: source, problems: [] });
  });

  test("in other files", () => {
    const files = {
      "compat.zig": `${HEAD}pub ${IS_OLD}pub fn left(s: []const u8) []const u8 {\n    return ${OLD};\n}\n`,
      "old.zig": trim(`return @import("older.zig").trim(${OLD});`),
      "older.zig": trim(`return ${OLD};`, 'pub const old = @import("old.zig");\n'),
      "common.zig": trim(`return ${OLD};`),
      "main.zig": trim(
        `return if (compat.is_old) compat.left(old.trim(common.trim(${OLD}))) else common.trim(s);`,
        ["compat", "old", "common"].map((name) => `const ${name} = @import("${name}.zig");\n`).join(""),
      ),
    };
    const space = workspace(files);
    const { stdout } = space.run(["--upgrade", "0.16", "--zig-version", "0.14", "--write", "."]);
    expect(Object.keys(files).filter((name) => space.read(name) !== files[name])).toEqual(["common.zig"]);
    // Zig 0.14 cannot build that one change, so it is listed.
    expect(stdout.match(/^\S+: warning: .*/gm)).toEqual([expect.stringMatching(/^common\.zig.*release-check/)]);
  });
});

describe("code that both releases may take is only listed, with its change", () => {
  test.for([
    ["a check that both pass", choosing("builtin.zig_version.minor > 12")],
    [
      "a check that cannot be worked out",
      choosing("unknown.isOld(builtin.zig_version)", 'const unknown = @import("u");\n'),
    ],
    ["a probe of a name that never existed", choosing('@hasDecl(std.mem, "nothing")')],
  ])("under %s", ([, source]) => {
    expect(upgraded(source, 14, 16).text).toBe(source);
    const [{ suggestion }] = analyze(source, { ...upgradeOptions(14, 16), edits: true }).findings;
    expect(applyEdits(source, suggestion.edits)).toBe(source.replace(OLD, NEW));
  });

  test("in a probe", () => {
    const source = `${HEAD}pub const is_new = @hasDecl(std.fs.File, "stdout");\n`;
    expect(upgraded(source, 15, 16)).toMatchObject({ text: source, problems: [{ rule: "renamed" }] });
  });

  test("where the new release refuses the syntax in any branch", () => {
    const source = `${HEAD}pub const line = if (builtin.zig_version.minor < 17) [_]u8{0} ** 4 else 0;\n`;
    expect(upgraded(source, 16, 17)).toMatchObject({ text: source, problems: [{ rule: "array-repeat" }] });
  });
});

describe("other code is ported as usual", () => {
  test.for([
    [
      "after an unknown probe with no early exit",
      trim(`if (@hasDecl(std.mem, "nothing")) {} else {}\n    return ${OLD};`),
    ],
    ["under a check of the target", trim(`return if (builtin.os.tag == .linux) ${OLD} else s;`)],
    ["under a probe of the target", trim(`return if (@hasDecl(std.posix.system, "fork")) ${OLD} else s;`)],
    ["under a probe of the program", trim(`return if (@hasDecl(@This(), "trim")) ${OLD} else s;`)],
    [
      "where the release has only half a say",
      trim(`return if (builtin.zig_version.minor < 15 and s.len > 0) s else ${OLD};`),
    ],
    ["after a refusal", trim(`if (builtin.zig_version.minor < 14) @compileError("too old");\n    return ${OLD};`)],
  ])("%s", ([, source]) => {
    const problems = source.includes("< 15 and") ? [{ rule: "release-check" }] : [];
    expect(upgraded(source, 14, 16)).toMatchObject({ text: source.replace(OLD, NEW), problems });
  });

  test("but a check that refuses the new release is listed", () => {
    const source = `${HEAD}comptime {\n    if (builtin.zig_version.minor != 15) @compileError("needs 0.15");\n}\n`;
    expect(upgraded(source, 15, 16).problems).toMatchObject([{ rule: "release-check" }]);
    expect(upgraded(source, 14, 15).problems).toEqual([]);
  });
});

describe("a name that is only deprecated", () => {
  const FIND = `${HEAD}pub const find = std.mem.indexOf;\n`;
  const SHIM = `${HEAD}pub const cwd = if (@hasDecl(std.fs, "cwd")) std.fs.cwd else std.Io.Dir.cwd;\n`;
  const manifest = (version) => ({ "build.zig.zon": `.{ .minimum_zig_version = "${version}" }\n` });

  function afterRun(flags, files) {
    const space = workspace({ "main.zig": FIND, ...files });
    const { status, stdout } = space.run([...flags, "--write", "--zig-lib-dir", ZIG_LIB, "main.zig"]);
    return { status, stdout, text: space.read("main.zig") };
  }

  test("stays under --upgrade if any file of the project branches on the release", () => {
    expect(afterRun(["--upgrade", "0.16"], { "shim.zig": SHIM })).toMatchObject({ status: 0, text: FIND });
    expect(afterRun(["--upgrade", "0.16"], {}).text).toContain("std.mem.find;");
  });

  test.for([
    ["its manifest", manifest("0.15.2")],
    ["a branch", { "shim.zig": SHIM }],
  ])("is only listed by --deprecated if %s shows an older release that lacks the new name", ([, files]) => {
    const { status, stdout, text } = afterRun(["--deprecated"], files);
    expect([status, text]).toEqual([1, FIND]);
    expect(stdout).toContain("Zig 0.15, which this project supports, has no 'find'");
  });

  test("is renamed by --deprecated if the oldest release has the new name", () => {
    expect(afterRun(["--deprecated"], manifest("0.16.0")).text).toContain("std.mem.find;");
  });

  test("is passed over by --deprecated behind a check", () => {
    const source = `${HEAD}const a = 1;\n/// Deprecated.\nconst b = a;\npub const c = if (builtin.zig_version.minor < 15) b else a;\n`;
    expect(rewrite(source, { task: "deprecated" })).toMatchObject({ text: source, problems: [] });
  });
});

test("a change that the older release cannot build is listed, where the project has branches for that release", () => {
  const branching = "pub const is_old = if (builtin.zig_version.minor < 16) 1 else 2;\n";
  const source = `${HEAD}pub const Folder = std.fs.Dir;\n`;
  expect(upgraded(source, 15, 16).problems).toEqual([]);
  const { text, problems } = upgraded(source + branching, 15, 16);
  expect(problems).toMatchObject([{ rule: "release-check", range: { start: { line: 3 } } }]);
  expect(upgraded(text, 15, 16).problems).toEqual([]);
});

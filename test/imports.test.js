import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { analyze, applyEdits, fix, rewrite } from "../src/index.ts";
import { compilerErrors, formatted, ZIG, ZIG_LIB, zig } from "./support/compiler.js";
import { workspace } from "./support/workspace.js";

const STD = 'const std = @import("std");\n';
const WITH_STD = ["--zig-lib-dir", ZIG_LIB];
const using = (code) => `pub fn run() void {\n    _ = ${code};\n}\n`;
const alone = (source, options) => rewrite(source, { task: "imports", ...options });

/** Runs `--imports --write` on one file of a project, and gives the lines that it added. */
function imported(source, others = {}, name = "src/main.zig") {
  const space = workspace({ "build.zig": "", ...others, [name]: source });
  const { status, stdout } = space.run(["--imports", "--write", name, ...WITH_STD]);
  const lines = space.read(name).split("\n");
  return { space, status, stdout, added: lines.filter((line) => line && !source.split("\n").includes(line)) };
}

describe("a missing name", () => {
  test.for([
    ["builtin.os.tag", '@import("builtin")'],
    ["builtin.Endian.big", "std.builtin"],
    ['@hasDecl(root, "main")', '@import("root")'],
    ["assert(true)", "std.debug.assert"],
    ['mem.eql(u8, "a", "b")', "std.mem"],
    ["ArrayList(u8).empty", "std.ArrayList"],
    ["Allocator.Error", "std.mem.Allocator"],
    [".{ Cache.Manifest, Cache.HashHelper, Cache.Directory }", "std.Build.Cache"],
    ["File.stdout()", "std.Io.File"],
    [".{ std.math.pi, BigIntConst }", "std.math.big.int.Const"],
    [".{ std.Target.Query, Cpu.Arch }", "std.Target.Cpu"],
  ])("in %s is %s", ([code, value]) => {
    const { space, status, added } = imported(using(code));
    expect([status, added.at(-1)]).toEqual([0, expect.stringContaining(` = ${value};`)]);
    expect(compilerErrors(space.read("src/main.zig"))).toEqual([]);
  });

  test.for([
    ["a member that is not there", "mem.noSuchFunction()", "std.mem does not fit this use"],
    ["a member of a generic type that is not there", "ArrayList(u8).noSuchFunction()", "'ArrayList'"],
    ["a member further on that is not there", ".{ Io.Dir, Io.File.gone }", "std.Io does not fit this use"],
    [
      "one stale use among many",
      ".{ Io.File, Io.Dir, Io.Writer, Io.Reader, Io.File.gone }",
      "could add 'const Io = std.Io;'",
    ],
    ["a private member", "mem.use_vectors", "std.mem does not fit this use"],
    ["a wrong number of arguments", "assert(true, 1)", "'assert'"],
    ["a namespace in a value's place", "time + 1", "'time'"],
    ["a member that builtin lacks", "builtin.nothing", "'builtin'"],
    ["the tests' allocator outside a test", "allocator.alloc(u8, 1)", "could add 'const allocator = std.testing"],
    ["a far part of std", "Sha3_256.init(.{})", "could add 'const Sha3_256 = std.crypto.hash.sha3.Sha3_256;'"],
    ["every library's Error", '.{ @import("std").json.Value, Error }', "'Error'"],
  ])("is not added for %s", ([, code, note]) => {
    expect(imported(using(code))).toMatchObject({ status: 1, added: [], stdout: expect.stringContaining(note) });
  });

  test.for([
    ["a literal", "const a: Alignment = .left;\n", ".left", ".of(u8)"],
    ["a field", "fn f(w: *Writer) void {\n    _ = w.interface;\n}\n", "interface", "buffer"],
    ["a method's arguments", "fn f(l: *ArrayList(u8)) void {\n    l.append(1);\n}\n", "(1)", "(undefined, 1)"],
    ["a generic that stands as a type", "const c: Complex = undefined;\n", "Complex", "Complex(f32)"],
  ])("does not get its usual meaning against %s", ([, source, wrong, right]) => {
    expect(imported(STD + source).added).toEqual([]);
    expect(imported(STD + source.replace(wrong, right)).added).toHaveLength(1);
  });

  test.for([
    ['print("{d}", .{1})', "pub fn print(comptime _: []const u8, _: anytype) void {}"],
    ["@sizeOf(Step)", "pub const Step = struct { name: []const u8 };"],
  ])("in %s does not get its usual meaning if the project declares it too", ([code, declared]) => {
    const { added, stdout } = imported(STD + using(code), { "src/far/own.zig": declared });
    expect([added, stdout]).toEqual([[], expect.stringContaining('@import("far/own.zig")')]);
  });

  test("is still offered what other files import if the code contradicts that", () => {
    const { added, stdout } = imported("const d: Diff = .{ .start = 1 };\n", {
      "src/diff.zig": "pub const Diff = struct { line: u8 };",
      "src/other.zig": 'const Diff = @import("diff.zig").Diff;',
    });
    expect([added, stdout]).toEqual([[], expect.stringContaining("could add 'const Diff")]);
  });

  test("is not taken from a far part of std if an import has a longer name", () => {
    const source = `${STD}const events = @import("events.zig");\n${using(".{ std.os.uefi.Status, events.n, EventType }")}`;
    const addedWith = (more) => imported(source, { "src/events.zig": `pub const n = 1;\n${more}` }).added;
    expect([addedWith("").length, addedWith("pub const WindowEventType = u8;").length]).toEqual([1, 0]);
  });

  test("is what the other files call it, spelled from here", () => {
    const { added } = imported(using(".{ Token.Tag, assert(true) }"), {
      "src/lex/lexer.zig": "pub const Token = struct {\n    pub const Tag = u8;\n};\n",
      "src/lex/user.zig": 'const lexer = @import("lexer.zig");\nconst Token = lexer.Token;\n',
      "src/quirks.zig": "pub fn assert(_: bool) void {}\n",
      "src/other.zig": 'const assert = @import("quirks.zig").assert;\n',
    });
    expect(added).toEqual([
      'const assert = @import("quirks.zig").assert;',
      'const Token = @import("lex/lexer.zig").Token;',
    ]);
  });

  test("keeps the quotes of a keyword", () => {
    const others = {
      "src/a.zig": 'const Kind = @import("b.zig").@"enum";\n',
      "src/b.zig": 'pub const @"enum" = u8;\n',
    };
    expect(imported(using("Kind"), others).added).toEqual(['const Kind = @import("b.zig").@"enum";']);
  });

  test("is the one namesake that has the members, and with two it is left to the person", () => {
    const files = { "src/a/util.zig": "pub const x = 1;\npub const y = 2;\n", "src/b/util.zig": "pub const x = 1;\n" };
    expect(imported(using("util.y"), files).added).toEqual(['const util = @import("a/util.zig");']);
    const { space, status, added } = imported(using("util.x"), files);
    expect([status, added]).toEqual([1, []]);
    const [{ choices, action }] = JSON.parse(
      space.run(["--imports", "--format", "json", "src/main.zig"]).stdout,
    ).findings;
    expect([action, choices.map(({ edits: [{ text }] }) => text)]).toEqual([
      null,
      ['const util = @import("a/util.zig");\n\n', 'const util = @import("b/util.zig");\n\n'],
    ]);
  });

  test("is not a module that only another program of the project has", () => {
    const others = { "tools/gen.zig": 'const Value = @import("aro");\n', "src/part.zig": "" };
    expect(imported(`pub const part = @import("part.zig");\n${using("Value")}`, others).added).toEqual([]);
    expect(imported(using("Value"), others).added).toEqual(['const Value = @import("aro");']);
  });

  test("is not std.log where the others have a scoped one", () => {
    const others = { "src/net.zig": `${STD}const log = std.log.scoped(.net);\n` };
    expect(imported(using('log.info("", .{})'), others).added).toEqual([]);
    expect(imported(using('log.info("", .{})')).added).toContain("const log = std.log;");
  });

  describe("among modules", () => {
    const PROJECT = {
      "build.zig": `pub fn build(b: *@import("std").Build) void {
        const core = b.addModule("core", .{ .root_source_file = b.path("src/root.zig") });
        const app = b.createModule(.{ .root_source_file = b.path("src/main.zig") });
        app.addImport("core", core);
        app.addOptions("settings", b.addOptions());
      }`,
      "src/root.zig": 'pub const size = @import("sizes.zig").size;\n',
      "src/sizes.zig": "pub const size = 1;\n",
      "src/main.zig": "",
      "tools/far.zig": "pub const size = 1;\n",
    };

    test.for([
      ["core.size", "src/main.zig", ['const core = @import("core");']],
      ["settings.verbose", "src/main.zig", ['const settings = @import("settings");']],
      ["sizes.size", "src/new.zig", ['const sizes = @import("sizes.zig");']],
      ["core.size", "src/sizes.zig", ['const core = @import("root.zig");']],
      // A file of another module, one outside the module's folder, and a root without the member.
      ["sizes.size", "src/main.zig", []],
      ["far.size", "src/main.zig", []],
      ["root.left", "src/main.zig", []],
    ])("%s in %s", ([code, name, lines]) => {
      expect(imported(using(code), PROJECT, name).added).toEqual(lines);
    });
  });

  test.for([
    ["a parameter", "pub fn f(meta_: anytype) void {\n    _ = meta.eql(1, 2);\n}\n", "meta_"],
    ["a function", `fn asserts(_: bool) void {}\n${using("assert(true)")}`, "asserts"],
    ["an import", `const sdt = @import("std");\n${using("std.mem")}`, "sdt"],
  ])("may be a slip for %s", ([, source, meant]) => {
    const { space, stdout } = imported(source);
    expect(space.read("src/main.zig")).toBe(source);
    expect(stdout).toMatch(new RegExp(`did you mean '${meant}'.*could add`, "s"));
  });

  test("is no slip for a name that cannot be used that way", () => {
    expect(imported("pub fn f(str: []const u8) void {\n    _ = std.mem;\n}\n").added).toEqual([STD.trim()]);
    expect(imported("pub fn f(file: u8) File {\n    return file;\n}\n").added).toContain("const File = std.Io.File;");
  });

  test.for([`${using("std.mem")}test {\n    const std = 1;\n    _ = std;\n}\n`, `std: u8,\n${using("std.mem")}`])(
    "is not added where it would clash",
    (source) => {
      expect(alone(source)).toMatchObject({
        text: source,
        problems: [{ notes: [{ message: expect.stringContaining("clash") }] }],
      });
    },
  );

  test("that stays unknown does not hold up the others, but keeps unused imports", () => {
    const source = `const unused = @import("u.zig");\n${using(".{ std.mem, unknown }")}`;
    expect(alone(source)).toMatchObject({ text: STD + source, blocked: false, problems: [{ rule: "missing-import" }] });
  });

  test("in a stale marker is not imported", () => {
    const source = "pub fn f() void {\n    _ = std; // autofix\n}\n";
    expect(alone(source).text).toBe(source);
  });
});

describe("a new line goes", () => {
  const CODE = "pub const a = mem.eql;\n";
  const BOTH = `${STD}const mem = std.mem;\n`;

  test.for([
    ["at the top", `|\n${CODE}`],
    ["below the file's documentation", `//! About.\n\n|\n/// Of a.\n${CODE}`],
    ["below a licence", `// Copyright 2026\n// Somebody\n\n|\n// Of a.\n${CODE}`],
    ["below a licence and documentation", `// SPDX-License-Identifier: MIT\n\n//! About.\n\n|\n${CODE}`],
    ["after a byte-order mark", `\ufeff|\n${CODE}`],
    ["at the bottom, with the others", `${CODE}pub const b = c;\n\n|// The C side.\nconst c = @import("c.zig");\n`],
  ])("%s", ([name, expected]) => {
    const source = expected.replace(/\|\n?/, "");
    expect(alone(source).text).toBe(expected.replace("|", BOTH));
    if (!name.includes("mark")) expect(formatted(alone(source).text)).toBe(alone(source).text);
    const crlf = (text) => text.replaceAll("\n", "\r\n");
    expect(alone(crlf(source)).text).toBe(crlf(expected.replace("|", BOTH)));
  });

  test("below a licence that touches the code", () => {
    expect(alone(`// (c) Somebody\n${CODE}`).text).toBe(`// (c) Somebody\n\n${BOTH}\n${CODE}`);
  });

  test("after its kin, past their comment, under the file's own name for std", () => {
    const [head, rest] = [
      'const lib = @import("std"); // Ours.\n',
      `\nconst c = @import("c.zig");\npub const b = c;\n${CODE}`,
    ];
    expect(alone(head + rest).text).toBe(`${head}const mem = lib.mem;\n${rest}`);
  });

  test("in by each finding's edits alone", () => {
    const source = using(".{ assert(true), mem.eql }");
    const texts = analyze(source, { task: "imports", edits: true }).findings.map(({ edits }) =>
      applyEdits(source, edits),
    );
    expect(texts).toEqual(
      ["assert = std.debug.assert", "mem = std.mem"].map((line) => `${STD}const ${line};\n\n${source}`),
    );
  });
});

describe("an unused import", () => {
  test("goes with its chain, and comments stay", () => {
    const source = `//! About.\n\n${STD}// Memory.\nconst mem = std.mem;\n/// Its doc.\nconst A = mem.Allocator;\n\nconst kept = 1;\n`;
    expect(alone(source)).toMatchObject({ text: "//! About.\n\n// Memory.\n\nconst kept = 1;\n", fixed: 3 });
  });

  test.for([
    ["a test names it", "test {\n    _ = lib;\n}\n"],
    ["a dead function uses it", "fn dead() void {\n    lib.f();\n}\n"],
    ["the file calls refAllDecls", 'test {\n    @import("std").testing.refAllDecls(@This());\n}\n'],
    ["a computed name may reach it", 'pub const a = @field(@This(), "l" ++ "ib");\n'],
    ["a string reaches it", 'pub const a = @hasDecl(@This(), "lib");\n'],
    ["an allowed alias needs it", "const f = lib.f; // zig-autofix: allow unused-import\n"],
  ])("stays if %s", ([, rest]) => {
    const source = `const lib = @import("lib.zig");\n${rest}`;
    expect(alone(source)).toMatchObject({ text: source, problems: [] });
  });

  test("goes although a field, a literal or a string has its name", () => {
    const rest =
      'pub fn f(a: anytype, b: u8, n: []u8) void {\n    g(.{ .lib = .lib }, "lib", b.lib, @field(b, n), a);\n}\npub fn g() void {}\n';
    expect(alone(`const lib = @import("lib.zig");\n${rest}`).text).toBe(rest);
  });
});

describe("import-order", () => {
  const names = (...some) => `pub const all = .{ ${some.join(", ")} };\n`;
  const sorted = (source) => alone(source, { enable: ["import-order"] }).text;

  test("is off by default, moves comments along, and leaves the licence", () => {
    const [file, module] = ['// Why b.\nconst b = @import("b.zig"); // Beside b.\n', 'const z = @import("z");\n'];
    const source = `// Copyright\n${module}${file}\n${STD}${names("b", "z", "std")}`;
    expect(alone(source).text).toBe(source);
    expect(sorted(source)).toBe(`// Copyright\n${STD}\n${module}\n${file}${names("b", "z", "std")}`);
  });

  test.for(['pub const p = @import("p.zig");\n', "\n// Section.\n\n", "// zig fmt: off\n"])(
    "moves nothing past %j",
    (fence) => {
      const source = `const b = @import("b.zig");\n${fence}${STD}${names("b", "std")}`;
      expect(sorted(source)).toBe(source);
    },
  );
});

describe("--write and --draft", () => {
  const DRAFT =
    'pub fn main() void {\n    const unused = 1;\n    std.debug.print("{d} {d}", .{ @src().line, util.n });\n}\n';
  const FILES = { "main.zig": DRAFT, "util.zig": "pub const n = 7;\n" };

  test("add no import unasked, and say what to run", () => {
    expect(fix(DRAFT)).toMatchObject({ text: DRAFT, blocked: true });
    expect(workspace(FILES).run(["--write"]).stderr).toContain("note: zig-autofix --imports --write adds");
  });

  test.for([
    [["--enable", "missing-import"], {}],
    [[], { "zig-autofix.json": '{ "enable": ["missing-import"] }' }],
  ])("add them when enabled", ([flags, config]) => {
    const space = workspace({ ...FILES, ...config });
    const env = { ...process.env, ZIG_LIB_DIR: ZIG_LIB };
    const draft = () => space.run([...flags, "--draft", ZIG, "run", "main.zig"], { env });
    expect(draft()).toMatchObject({ status: 0, stderr: expect.stringMatching(/warning:.*3 7$/s) });
    rmSync(space.path("util.zig"));
    space.write("deep/util.zig", "pub const n = 8;\n");
    expect(draft().stderr).toMatch(/3 8$/);
    expect(space.read("main.zig")).toBe(DRAFT);
    expect(space.run(["--write", ...flags]).status).toBe(0);
    expect(zig(["run", "main.zig"], { cwd: space.root }).stderr).toBe("7 8");
  });

  test("still refuse a file with a name that nothing means", () => {
    const source = using(".{ std.mem, unknown }");
    expect(fix(source, { enable: ["missing-import"] })).toMatchObject({ text: source, blocked: true });
  });
});

test("--stdin prints the result, and --check a diff", () => {
  const space = workspace({ "util.zig": "pub const n = 7;\n", "main.zig": using("util.n") });
  const piped = space.run(["--imports", "--stdin-filename", "new.zig"], { input: using("util.n") });
  expect(piped).toMatchObject({ status: 0, stdout: `const util = @import("util.zig");\n\n${using("util.n")}` });
  expect(space.run(["--imports", "--check"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("+const util"),
  });
  expect(space.read("main.zig")).toBe(using("util.n"));
});

test("what is remembered about a project changes no result", async () => {
  const space = workspace({
    "a.zig": `pub const n = 1;\n${"// Large enough to be remembered.\n".repeat(1000)}`,
    "b.zig": "pub const n = 1;\n",
    "user.zig": 'const x = @import("a.zig");\n',
    ...Object.fromEntries([1, 2, 3, 4, 5].map((n) => [`user${n}.zig`, 'const x = @import("a.zig");\n'])),
  });
  const cache = workspace().root;
  const run = (...flags) =>
    space.run(["--imports", "--stdin", ...flags], {
      input: using("x.n"),
      env: { ...process.env, ZIG_AUTOFIX_CACHE_DIR: cache },
    }).stdout;
  expect([run("--no-cache"), readdirSync(cache)]).toEqual([expect.stringContaining("a.zig"), []]);
  // A file that has only just been written is never remembered.
  await new Promise((resolve) => setTimeout(resolve, 2100));
  expect(run()).toContain("a.zig");
  const stored = () =>
    readdirSync(cache)
      .filter((name) => name.endsWith(".index"))
      .map((name) => join(cache, name));
  const identities = () => stored().map((path) => statSync(path).ino);
  const written = identities();
  expect([written.length, run(), identities()]).toEqual([2, expect.stringContaining("a.zig"), written]);

  for (const path of stored()) writeFileSync(path, readFileSync(path, "utf8").replaceAll('"a.zig"', '"b.zig"'));
  expect(run()).toContain("a.zig");

  const { atime, mtime } = statSync(space.path("user.zig"));
  space.write("user.zig", 'const x = @import("b.zig");\n');
  utimesSync(space.path("user.zig"), atime, mtime);
  expect(run()).not.toContain("@import");
});

test("the library finds imports through a host that lists its files", () => {
  const files = { "C:\\p\\lib\\util.zig": "pub const n = 1;\n" };
  const listing = { files: Object.keys(files) };
  const host = {
    resolveImport: (name) => (name.endsWith(".zig") ? `C:\\p\\${name.replaceAll("/", "\\")}` : undefined),
    readFile: (path) => files[path],
    listProject: () => listing,
  };
  expect(alone(using("util.n"), { host, path: "C:\\p\\main.zig" }).text).toContain('@import("lib/util.zig")');
});

import { chmodSync } from "node:fs";
import { posix } from "node:path";
import { describe, expect, test } from "vitest";
import { Configs } from "../src/files/configs.ts";
import { DiskHost } from "../src/files/imports.ts";
import { libDirIn, Toolchain } from "../src/files/toolchain.ts";
import { analyze, rewrite } from "../src/index.ts";
import { constantValue, memberOf, membersOf, namedContainer } from "../src/project/types/declarations.ts";
import { Project } from "../src/project/types/project.ts";
import { typeOfDeclaration } from "../src/project/types/type-of-names.ts";
import { docStart } from "../src/syntax/queries.ts";
import { ZIG, ZIG_LIB, zig } from "./support/compiler.js";
import { expectSound } from "./support/promises.js";
import { DRAFT, workspace } from "./support/workspace.js";

/** Options for `main.zig` among other files, with `dep` as a named module. */
function among(files, reads = []) {
  const host = {
    resolveImport: (name, from) => (name === "dep" ? "dep/root.zig" : posix.join(posix.dirname(from), name)),
    readFile: (path) => reads.push(path) && files[path],
    isDependency: (path) => path.startsWith("dep/"),
  };
  return { task: "deprecated", host, path: "main.zig" };
}

const reported = (source, files = {}) =>
  analyze(source, among(files)).findings.map(({ range: { start, end } }) => source.slice(start.offset, end.offset));

describe("what is deprecated", () => {
  const isDeprecated = (declaration) => reported(`${declaration}\npub const use = a;\n`).length > 0;
  const documented = (doc) => `${doc.replace(/^/gm, "/// ")}\nconst a = 1;`;

  test.for([
    "Deprecated.",
    "Deprecated, use `b`",
    "Deprecated in favor of `b`.",
    "deprecated: use b",
    "DEPRECATED: use b",
    "Deprecated because it is slow.",
    "Copies.\nThis function is deprecated; use @memmove instead.",
    "Copies bytes\n\nDeprecated; see `b`",
    "Copies. Deprecated; use `b`.",
  ])("a doc comment that says %j", (doc) => {
    expect(isDeprecated(documented(doc))).toBe(true);
  });

  test.for([
    "Default initialization of this struct is deprecated; use `.init` instead.",
    "deprecated QinQ VLAN",
    "gateway^2 (deprecated)",
    "Zero, because COFF debugging information is\ndeprecated.",
    "Replaces the deprecated `b`.",
    "It will be deprecated.",
  ])("not one that says %j", (doc) => {
    expect(isDeprecated(documented(doc))).toBe(false);
  });

  test("a compile error that says so, and no other", () => {
    expect(isDeprecated('const a = @compileError("deprecated; renamed to b");')).toBe(true);
    expect(isDeprecated('const a = @compileError("unsupported");')).toBe(false);
  });
});

const LIBRARY = {
  "dep/root.zig": `pub const text = @import("text.zig");
pub const table = @import("table.zig");
const hidden = @import("hidden.zig");
/// Deprecated: use \`table.Map\`.
pub const OldMap = @import("table.zig").Map;
/// Deprecated.
pub const oldSecret = hidden.secret;
pub const older = text.older;
pub const moved = text.moved;
pub const cycle = @import("../main.zig").cycle;
`,
  "dep/text.zig": `const dep = @import("root.zig");
const table = dep.table;
pub fn find() void {}
pub fn findLast() void {}
fn private() void {}
/// Deprecated in favor of \`find\`.
pub const lastIndexOf = findLast;
/// Deprecated.
pub const older = lastIndexOf;
/// Deprecated.
pub const Map = table.Map;
/// Deprecated: use \`dep.moved\`.
pub fn moved() void {}
pub const Case = enum { lower, upper };
/// Deprecated.
pub const Lower: Case = .lower;
/// Deprecated.
pub const viaPrivate = private;
/// Deprecated.
pub const coerced: *const fn () void = find;
/// Deprecated.
pub fn wrapper() void {
    lastIndexOf();
}
`,
  "dep/table.zig": "pub const Map = struct {};\n",
  "dep/hidden.zig": "pub const secret = 1;\n",
  "own.zig": 'pub const lastIndexOf = @import("dep").text.lastIndexOf;\n',
};

describe("rewriting goes by the value, along a public path, and keeps the prefix", () => {
  const IMPORTS = 'const dep = @import("dep");\nconst text = dep.text;\n';

  test.for([
    ["text.lastIndexOf", "text.findLast"],
    ["dep.text.lastIndexOf", "dep.text.findLast"],
    ['@import("dep").text.older', '@import("dep").text.findLast'],
    ["dep.older", "dep.text.findLast"],
    ["text.Lower", "text.Case.lower"],
    ["dep.OldMap", "dep.table.Map"],
    ["dep.text.Map", "dep.table.Map"],
    ["text.Map", "dep.table.Map"],
  ])("%s becomes %s", ([use, expected]) => {
    const result = rewrite(`${IMPORTS}pub const a = ${use};\n`, among(LIBRARY));
    expect(result).toMatchObject({ text: `${IMPORTS}pub const a = ${expected};\n`, problems: [] });
  });

  test("with no name for the module, by its import", () => {
    const source = 'const text = @import("dep").text;\npub const a = text.Map;\n';
    expect(rewrite(source, among(LIBRARY)).text).toBe(source.replace("text.Map", '@import("dep").table.Map'));
  });

  test.for(["dep.oldSecret", "text.viaPrivate", "text.coerced", "text.wrapper"])("%s stays listed", (use) => {
    expect(rewrite(`${IMPORTS}pub const a = ${use};\n`, among(LIBRARY))).toMatchObject({
      edits: [],
      problems: [{ rule: "deprecated" }],
    });
  });

  test.for(["test {\n    const local = dep.text;\n    _ = local.Map;\n}\n", "pub const a = text // why\n    .Map;\n"])(
    "a path is not rewritten at the cost of a local or a comment: %j",
    (code) => {
      expect(rewrite(IMPORTS + code, among(LIBRARY))).toMatchObject({ edits: [], problems: [{ rule: "deprecated" }] });
    },
  );

  test("in the same file, through containers, @This() and local aliases", () => {
    const source = `const Self = @This();
const Inner = struct {
    const new = 1;
    /// Deprecated.
    const old = new;
    const bare = old;
};
fn f() void {
    const alias = Self.Inner;
    _ = alias.old;
}
`;
    const result = rewrite(source, among({}));
    expect(result.text).toBe(source.replace("bare = old", "bare = new").replace("alias.old", "alias.new"));
    expectSound(source, result);
  });
});

test("a finding has the author's message and the place of the declaration", () => {
  expect(analyze('const a = @import("dep").text.lastIndexOf;', among(LIBRARY)).findings).toMatchObject([
    {
      message: "use of deprecated 'lastIndexOf': Deprecated in favor of `find`.",
      notes: [{ path: "dep/text.zig", range: { start: { line: 7 } } }],
    },
  ]);
});

test("a library may keep and test what it deprecates, but a test may not use another's", () => {
  expect(reported(`${LIBRARY["dep/text.zig"]}test {\n    wrapper();\n}\ntest older {}\n`)).toEqual([]);
  expect(reported('test {\n    @import("dep").text.wrapper();\n}\n', LIBRARY)).toEqual(["wrapper"]);
});

test("a re-export is not reported when the advice is to use it", () => {
  expect(reported('const a = @import("dep").moved;', LIBRARY)).toEqual([]);
});

test("an own alias is reported where it is declared, and an allow comment accepts a use", () => {
  expect(reported('const a = @import("own.zig").lastIndexOf;', LIBRARY)).toEqual([]);
  expect(reported('const a = @import("dep").OldMap; // zig-autofix: allow deprecated', LIBRARY)).toEqual([]);
});

test("an import is read once and only when needed, cycles end, and other tasks read nothing", () => {
  const reads = [];
  const source =
    'const dep = @import("dep");\nconst unread = @import("own.zig");\npub const cycle = dep.cycle;\nconst a = cycle.x.y;\nconst b = dep.text.find;\n';
  const options = among(LIBRARY, reads);
  for (const task of ["fix", "audit", "clean"]) analyze(source, { ...options, task });
  expect(reads).toEqual([]);
  expect([analyze(source, options).findings, analyze(source, options).findings]).toEqual([[], []]);
  expect(reads).toEqual(["dep/root.zig", "dep/text.zig"]);
});

test("@deprecated is lowered to a doc comment", () => {
  const source = `pub const new = 1;
/// The old name.
pub const old = @deprecated(new);

pub fn stop() void {
    @deprecated();
}

pub const use = old;
`;
  const result = rewrite(source, among({}));
  expect(result.text).toBe(`pub const new = 1;
/// The old name.
/// Deprecated: use \`new\`.
pub const old = new;

/// Deprecated.
pub fn stop() void {}

pub const use = new;
`);
  expectSound(source, result);
});

describe("the command", () => {
  const USE = 'const std = @import("std");\npub const a = std.mem.indexOf;\npub const b = @import("lib").old;\n';
  const FILES = {
    "src/a.zig": USE,
    "src/draft.zig": DRAFT,
    "zig-autofix.json": '{ "modules": { "lib": "deps/root.zig" } }',
    "deps/root.zig": '/// Deprecated.\npub fn old() void {}\npub const own = @import("std").mem.indexOf;\n',
  };
  const env = (more) => ({ env: { PATH: "", ...more } });

  test("lists, and with --write rewrites what is safe and nothing else", () => {
    const space = workspace(FILES);
    expect(space.run(["--deprecated", "src"], env({ ZIG_LIB_DIR: ZIG_LIB }))).toMatchObject({
      status: 1,
      stderr: "2 warnings in 1 of 2 files.\n",
    });
    const written = space.run(["--deprecated", "--write", "src", "--zig-lib-dir", ZIG_LIB]);
    expect(written).toMatchObject({ status: 1, stdout: expect.stringContaining("use of deprecated 'old'") });
    expect([space.read("src/a.zig"), space.read("src/draft.zig")]).toEqual([USE.replace("indexOf", "find"), DRAFT]);
  });

  test("does not take the version checks of a library in the project's folder for the project's own", () => {
    const check = 'pub const old = if (@import("builtin").zig_version.minor < 14) 1 else 2;\n';
    const mem = "pub const find = 1;\n/// Deprecated.\npub const indexOf = find;\n";
    const use = 'pub const a = @import("std").mem.indexOf;\n';
    const files = { "build.zig": "", "a.zig": use, "lib/std/std.zig": `pub const mem = struct {\n${mem}};\n` };
    const written = (checker) => {
      const space = workspace({ ...files, [checker]: check });
      space.run(["--deprecated", "--write", "a.zig", "--zig-lib-dir", "lib"]);
      return space.read("a.zig");
    };
    expect([written("lib/std/compat.zig"), written("compat.zig")]).toEqual([use.replace("indexOf", "find"), use]);
  });

  test("asks the compiler for std, and says so when there is none", () => {
    const space = workspace({ ...FILES, "bin/zig": `#!/bin/sh\nZIG_LIB_DIR="${ZIG_LIB}" exec "${ZIG}" "$@"\n` });
    chmodSync(space.path("bin/zig"), 0o755);
    expect(space.run(["--deprecated", "src"], env({ PATH: space.path("bin"), HOME: space.root })).stderr).toBe(
      "2 warnings in 1 of 2 files.\n",
    );
    expect(space.run(["--deprecated", "src"], env()).stderr).toMatch(/standard library was not found.*\n1 warning in/);
  });

  test("reads zig env in JSON and in ZON", () => {
    expect(libDirIn(String.raw`{ "lib_dir": "C:\\zig\\xa1\u00e9" }`)).toBe("C:\\zig\\xa1é");
    expect(libDirIn(String.raw`.{ .lib_dir = "/o\'k/\xc3\xa9" }`)).toBe("/o'k/é");
  });
});

/** Every public path to a constant in std that is a name for another and whose doc comment starts a line with "Deprecated". */
function deprecatedAliases() {
  const root = `${ZIG_LIB}/std/std.zig`;
  const project = new Project(new DiskHost(new Configs({}), new Toolchain(ZIG_LIB)));
  const pending = [["std", project.load(root).root]];
  const seen = new Set([`${root} -1`]);
  const aliases = [];
  for (const [path, namespace] of pending) {
    const { tokens } = namespace.frame.unit.file;
    for (const node of membersOf(namespace).declarations.values()) {
      if (tokens.slice(node.first) !== "pub") continue;
      const declaration = memberOf(namespace, node);
      const spelled = `${path}.${tokens.slice(node.name)}`;
      if (/^\s*\/\/\/ deprecated[ ,;:.]/im.test(tokens.slice(docStart(tokens, node), node.first))) {
        const value = constantValue(declaration);
        if (value && /^(?:\.?[A-Za-z_][\w.]*|@import\(.*)$/.test(tokens.slice(value.first, value.last)))
          aliases.push(spelled);
        continue;
      }
      const inner = namedContainer(typeOfDeclaration(declaration));
      const key = inner && `${inner.frame.unit.path} ${inner.node.open}`;
      if (inner && !inner.frame.call && !seen.has(key) && seen.add(key)) pending.push([spelled, inner]);
    }
  }
  return aliases;
}

const SAME = `fn same(comptime a: anytype, comptime b: @TypeOf(a)) bool {
    @setEvalBranchQuota(10_000);
    return comptime if (@typeInfo(@TypeOf(a)) == .@"fn") &a == &b else @import("std").meta.eql(a, b);
}`;

test("every deprecated alias of std is reported, and the compiler confirms each new name", () => {
  const aliases = deprecatedAliases();
  expect(aliases).toHaveLength(73);
  const program = `const std = @import("std");\n${aliases.map((alias, index) => `pub const name_${index} = ${alias};\n`).join("")}`;
  const checks = aliases.map(
    (_, index) => `    if (!same(old.name_${index}, new.name_${index})) return error.Differs${index};\n`,
  );
  const space = workspace({
    "old.zig": program,
    "new.zig": program,
    "main.zig": `const old = @import("old.zig");\nconst new = @import("new.zig");\n${SAME}\ntest {\n${checks.join("")}}\n`,
  });
  const run = (...args) => space.run(["--deprecated", "--zig-lib-dir", ZIG_LIB, ...args]);
  const { findings } = JSON.parse(run("--format", "json", "old.zig").stdout);
  expect(findings.map(({ range }) => range.start.line)).toEqual(aliases.map((_, index) => index + 2));
  const left = run("--write", "new.zig").stdout.match(/(?<=^pub const .* = )[\w.]+/gm);
  // No path leads to a primitive type, or to a member of a type that a `switch` picks.
  const elfTypes = "Elf64_Sxword Elf32_Addr Elf64_Addr Elf32_Off Elf64_Off Elf32_Section Elf64_Section Addr".split(" ");
  expect(left).toEqual(elfTypes.map((name) => `std.elf.${name}`));
  const confirmed = zig(["test", "main.zig"], { cwd: space.root });
  expect(confirmed.status, confirmed.stderr).toBe(0);
});

describe("an imported file is read in outline", () => {
  const OLD = "/// Deprecated.\npub const old = new;\npub const new = 1;\n";
  const use = (path) => `const lib = @import("lib.zig");\npub const a = lib.${path};\n`;

  test.for([
    "struct",
    "packed struct(u8)",
    "extern union",
    "union(enum)",
    "union(enum(u8))",
    "enum(Int(.{ .bits = (8) }))",
    "opaque",
  ])("which keeps the members of a %s", (header) => {
    const library = `fn f() error{A}!struct { u8 } { return .{1}; }\npub const T = ${header} {\n${OLD}};\n`;
    expect(rewrite(use("T.old"), among({ "lib.zig": library })).text).toBe(use("T.new"));
  });

  test("so a mistake in a function's body hides nothing, while a missing brace does", () => {
    expect(reported(use("old"), { "lib.zig": `fn f() void { const = ; }\n${OLD}` })).toEqual(["old"]);
    expect(reported(use("old"), { "lib.zig": `fn f() void { {}\n${OLD}` })).toEqual([]);
  });

  test("unless a body may say @deprecated()", () => {
    expect(reported(use("f"), { "lib.zig": "pub fn f() void {\n    @deprecated();\n}\n" })).toEqual(["f"]);
  });

  test("and is still known for the same file when an import leads back to it", () => {
    const source = `fn f() u8 { return 1 + 2; }
pub const T = struct { pub const new = 1; };
const lib = @import("lib.zig");
pub const a = lib.old;
`;
    const library = 'const main = @import("main.zig");\n/// Deprecated.\npub const old = main.T.new;\n';
    const { text } = rewrite(source, among({ "main.zig": source, "lib.zig": library }));
    expect(text).toBe(source.replace("lib.old", "T.new"));
  });
});

test.for([98, 99, 100, 199, 300])("a path of %i fields does not hide other uses of its first name", (fields) => {
  const source = `pub const a = text${".x".repeat(fields)};
pub const b = text.older;
const text = dep.text;
const dep = @import("dep");
`;
  expect(reported(source, LIBRARY)).toEqual(["older"]);
});

test.for(["@deprecated()", "@deprecated(new, 2)"])("%s as a value is listed and left", (value) => {
  const source = `const new = 1;\n/// Deprecated.\npub const old = ${value};\n`;
  expect(rewrite(source, among({}))).toMatchObject({ text: source, problems: [{ rule: "deprecated-builtin" }] });
});

describe("a new name must mean at the use what it means at the alias", () => {
  const rewritten = (source, files = {}) => rewrite(source, { ...among(files), zigVersion: "0.13" }).text;

  test("a method that a field hides is not written", () => {
    const source = `const S = struct {
    len: usize,
    pub fn len(s: S) usize { return s.len; }
    /// Deprecated.
    pub const count = len;
};
pub fn f(s: S) usize { return s.count(); }
`;
    expect(rewritten(source)).toBe(source);
    expect(rewritten(source.replace("len: usize", "size: usize"))).toContain("return s.len();");
  });

  test.for([
    ["that another branch may have through usingnamespace", "", 'pub usingnamespace @import("b");'],
    ["with an alignment of its own", " align(64)", ""],
  ])("a name %s stays", ([, modifier, other]) => {
    const source = (alias, members) => `const A = struct {
    pub const new = [_]u8{1};
    /// Deprecated.
    pub const old${alias} = new;
};
const Chosen = if (@sizeOf(usize) == 8) struct { ${members} } else A;
pub const used = &Chosen.old;
`;
    expect(rewritten(source(modifier, other))).toBe(source(modifier, other));
    expect(rewritten(source("", ""))).toContain("&Chosen.new;");
  });

  test.for([
    ["asks for the new name", 'pub const a = if (@hasDecl(lib, "new")) lib.new else lib.old;'],
    ["asks for another name", 'pub const a = if (@hasDecl(lib, "second")) 1 else lib.old;'],
    ["asks through a constant", 'const is_old = @hasDecl(lib, "old");\npub const a = if (is_old) lib.old else 1;'],
  ])("a dependency's old name stays in code that %s", ([, code]) => {
    const files = { lib: "pub const new = 1;\n/// Deprecated.\npub const old = new;\n" };
    const source = `const lib = @import("lib");\n${code}\n`;
    expect(rewritten(source, files)).toBe(source);
    expect(rewritten(source.replace(/@hasDecl\(.*?\)/, "true"), files)).not.toContain("lib.old");
  });

  test("a path does not start at a constant that depends on the one that it is the value of", () => {
    const files = {
      "io.zig": 'pub const Writer = struct { pub const Parent = @import("io.zig"); };\n',
      "old.zig": 'const io = @import("io.zig");\n/// Deprecated.\npub const Writer = io.Writer;\n',
    };
    const source = 'pub const Io = Writer.Parent;\nconst Writer = @import("old.zig").Writer;\n';
    expect(rewritten(source, files)).toBe(source);
  });

  test("an item of a switch on a union is looked up in its tag", () => {
    const source = `const Kind = enum { eof,
    /// Deprecated.
    pub const end: Kind = .eof; };
const Token = union(Kind) { eof,
    pub const done: Token = .eof;
    /// Deprecated.
    pub const end = done; };
pub fn f(token: Token) void { switch (token) { .end => {} } }
`;
    expect(rewritten(source)).toContain("switch (token) { .eof => {} }");
  });
});

// How `--imports` chooses among the files of a project, and what the graph of modules lets it write.
import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Configs } from "../src/files/configs.ts";
import { DiskHost } from "../src/files/imports.ts";
import { Toolchain } from "../src/files/toolchain.ts";
import { rewrite } from "../src/index.ts";
import { workspace } from "./support/workspace.js";

const using = (code) => `pub fn run() void {\n    _ = ${code};\n}\n`;
const imports = (...names) => names.map((name, index) => `pub const i${index}x = @import("${name}");\n`).join("");
const alias = (name, file) => `const ${name} = @import("${file}").${name};\n`;

/** The value of each line that is added to the file `name`. */
function added(name, files, links = {}) {
  const space = workspace({ "build.zig": "", ...files });
  for (const [link, target] of Object.entries(links)) symlinkSync(space.path(target), space.path(link));
  // An empty library spares each case a search of all of `std`.
  const library = workspace({ "std/std.zig": "" });
  const host = new DiskHost(new Configs({}), new Toolchain(library.root));
  const { text } = rewrite(files[name], { task: "imports", only: ["missing-import"], host, path: space.path(name) });
  const lines = text.split("\n").filter((line) => line && !files[name].split("\n").includes(line));
  return lines.map((line) => /= (.*);/.exec(line)[1]);
}

/** Three files that begin with `prefix`, and that import `name` from `file`. */
const habit = (prefix, name, file) =>
  Object.fromEntries(["a", "b", "c"].map((n) => [`${prefix}${n}.zig`, alias(name, file)]));

describe("a declaration that no file imports yet", () => {
  test.for([
    ["a compound type name", "pub const TokenList = u8;", "TokenList", '@import("../lib/things.zig").TokenList'],
    ["a type with the member", "pub const Token = enum { eof };", "Token.eof", '@import("../lib/things.zig").Token'],
    [
      "a function that takes the arguments",
      "pub fn parseAll(_: u8) void {}",
      "parseAll(1)",
      '@import("../lib/things.zig").parseAll',
    ],
    [
      "a file by three members",
      "pub const a = 1; pub const b = 1; pub const c = 1;",
      ".{ k.a, k.b, k.c }",
      '@import("../lib/things.zig")',
    ],
    ["a file by a like name", "pub const a = 1;", "thing.a", '@import("../lib/things.zig")'],
    ["a file by its name and a filler", "pub const a = 1;", "things_mod.a", '@import("../lib/things.zig")'],
    ["a file by only one word of the name", "pub const a = 1;", "thread_things.a"],
    ["a type of one word", "pub const Token = u8;", "Token"],
    ["what may be a forgotten local", "pub const count = 1;", "count"],
    ["a variable, which can have no alias", "pub var total_byte_count: u8 = 1;", "total_byte_count"],
    [
      "a method called as if on a value",
      "pub const db_pool = struct { x: u8, pub fn close(_: @This()) void {} };",
      "db_pool.close()",
    ],
  ])("%s", ([, declared, code, value]) => {
    const files = { "main.zig": imports("app/user.zig", "lib/things.zig"), "lib/things.zig": declared };
    expect(added("app/user.zig", { ...files, "app/user.zig": using(code) })).toEqual(value ? [value] : []);
  });

  test("is spelled from an import that the file has", () => {
    const files = {
      "wire.zig": "pub const Message = struct { pub const Header = u8; };",
      "user.zig": `${alias("Message", "wire.zig")}${using(".{ Message, Header }")}`,
    };
    expect(added("user.zig", files)).toEqual(["Message.Header"]);
  });

  test("is not a name that is assigned to", () => {
    const files = {
      "a.zig": "pub const most_open_files = 1;",
      "user.zig": "fn f() void {\n    most_open_files = 2;\n}\n",
    };
    expect(added("user.zig", files)).toEqual([]);
  });

  test("is the file itself, if that has the name", () => {
    const files = {
      "Title.zig": "text: u8,\nfn f(self: Title) u8 {\n    return self.text;\n}\n",
      "svg/Title.zig": "size: u8,",
    };
    expect(added("Title.zig", files)).toEqual(["@This()"]);
  });
});

describe("of two types with one name", () => {
  const TYPES = {
    "main.zig": imports("user.zig", "css/types.zig", "dom/types.zig"),
    "css/types.zig": "pub const Node = struct { rule: u8, id: u8 };",
    "dom/types.zig": "pub const Node = struct { parent: u8, id: u8 };\npub fn draw(_: *Node) void {}",
  };
  const DOM = ['@import("dom/types.zig").Node'];

  test.for([
    ["a field of a parameter", "fn f(node: *Node) u8 {\n    return node.parent;\n}\n", DOM],
    ["a field of a field", "node: Node,\nfn f(self: @This()) u8 {\n    return self.node.parent;\n}\n", DOM],
    ["a literal", "fn f() Node {\n    return .{ .parent = 1, .id = 2 };\n}\n", DOM],
    ["the function that it is given to", 'fn f(node: *Node) void {\n    @import("main.zig").i2x.draw(node);\n}\n', DOM],
    ["nothing, if both fit", "fn f(node: *Node) u8 {\n    return node.id;\n}\n", []],
  ])("the choice is made by %s", ([, source, values]) => {
    expect(added("user.zig", { ...TYPES, "user.zig": source })).toEqual(values);
  });

  test("a habit of three files decides, unless one does otherwise or the code contradicts it", () => {
    const files = { ...TYPES, ...habit("", "Node", "dom/types.zig"), "user.zig": using("Node") };
    expect(added("user.zig", files)).toEqual(DOM);
    expect(added("user.zig", { ...files, "d.zig": alias("Node", "css/types.zig") })).toEqual([]);
    const styled = "fn f(node: Node) u8 {\n    return node.rule;\n}\n";
    expect(added("user.zig", { ...files, "user.zig": styled })).toEqual(['@import("css/types.zig").Node']);
  });
});

describe("another platform's constant", () => {
  const [SLASH, BACKSLASH] = ["pub const separator = '/';", "pub const separator = '\\\\';"];
  const SOURCE = using("separator");

  test.for([
    [
      "folder",
      "new/path.zig",
      { "old/consts.zig": SLASH, "new/consts.zig": BACKSLASH, ...habit("old/", "separator", "consts.zig") },
      ['@import("consts.zig").separator'],
    ],
    [
      "suffix",
      "path_new.zig",
      { "consts_old.zig": SLASH, "consts_new.zig": BACKSLASH, ...habit("old_", "separator", "consts_old.zig") },
      [],
    ],
    [
      "system, even with no rival",
      "windows/path.zig",
      { "posix/consts.zig": SLASH, ...habit("posix/", "separator", "consts.zig") },
      [],
    ],
    [
      "folder with a twin of the file, even with no rival",
      "new/a.zig",
      { "old/consts.zig": SLASH, ...habit("old/", "separator", "consts.zig") },
      [],
    ],
    [
      "folder, for portable code",
      "io/path.zig",
      { "old/consts.zig": SLASH, "new/consts.zig": BACKSLASH, ...habit("old/", "separator", "consts.zig") },
      [],
    ],
  ])("is not taken from another %s", ([, name, others, values]) => {
    const main = imports(name, ...Object.keys(others));
    expect(added(name, { ...others, "main.zig": main, [name]: SOURCE })).toEqual(values);
  });
});

describe("the graph of modules", () => {
  const project = (more = "") => ({
    "build.zig": `pub fn build(b: anytype) void {
      const lib = b.createModule(.{ .root_source_file = b.path("src/root.zig") });
      const app = b.createModule(.{ .root_source_file = b.path("src/main.zig") });
      const tool = b.createModule(.{ .root_source_file = b.path("src/tool.zig") });
      app.addImport("shop", lib);
      app.addImport("clap", b.dependency("clap", .{}).module("clap"));
      ${more}
    }`,
    "src/root.zig": `pub const price = @import("price.zig");\n${imports("cart.zig")}`,
    "src/price.zig": "pub const vat = 20;\npub const Money = struct { pub const zero = 0; };",
    "src/cart.zig": "",
    "src/main.zig": `const clap = @import("clap");\nconst vat = @import("shop").price.vat;\n${imports("screen.zig", "shared.zig")}`,
    "src/screen.zig": 'const Settings = @import("root").Settings;',
    "src/shared.zig": "",
    "src/tool.zig": imports("shared.zig", "task.zig"),
    "src/task.zig": "",
    "src/all_tests.zig": imports("cart.zig", "main.zig"),
    "src/args.zig": 'pub const n = @import("clap").n;',
    "src/util.zig": "pub const n = 1;",
    "src/bridge.zig": `pub const n = 1;\n${imports("price.zig")}`,
  });

  test.for([
    ["a module's own file reaches its parts by path", "cart", "vat", ['@import("root.zig").price.vat']],
    ["another module's file reaches them by its name", "screen", "Money.zero", ['@import("shop").price.Money']],
    ["a module is given to one program", "screen", "clap.parse", ['@import("clap")']],
    ["but not to the library", "cart", "clap.parse", []],
    ["nor to another program", "task", "clap.parse", []],
    ["a program that is compiled apart may share a file", "task", "price.vat", ['@import("price.zig")']],
    ["a file in no module may join one", "screen", "util.n", ['@import("util.zig")']],
    ["unless it brings along a file of another", "screen", "bridge.n", []],
    ["or needs a module that this one lacks", "task", "args.n", []],
    ["what is the root to a program is not so to the library", "cart", "Settings", []],
    ["a file of two programs cannot name a module that one lacks", "shared", "clap.parse", []],
  ])("%s", ([, stem, code, values]) => {
    expect(added(`src/${stem}.zig`, { ...project(), [`src/${stem}.zig`]: using(code) })).toEqual(values);
  });

  test("a module that is given to itself can be named in its own files", () => {
    const files = { ...project('lib.addImport("shop", lib);'), "src/cart.zig": using("shop.price") };
    expect(added("src/cart.zig", files)).toEqual(['@import("shop")']);
  });

  test("a file that two modules of one program both lack goes into neither", () => {
    const files = { ...project(), "src/cart.zig": using("util.n"), "src/screen.zig": using("util.n") };
    expect([added("src/cart.zig", files), added("src/screen.zig", files)]).toEqual([[], []]);
  });

  test("the build script cannot name a module", () => {
    expect(added("build.zig", project("_ = clap.parse;"))).toEqual([]);
  });
});

test("a name that one file gives to a part of a type is not passed on", () => {
  const files = {
    "config.zig": "pub const Config = struct { pub const Request = struct { limit: u8 }; };",
    "request.zig": 'const Config = @import("config.zig").Config.Request;',
    "response.zig": "fn f(config: Config) u8 {\n    return config.limit;\n}\n",
  };
  expect(added("response.zig", files)).toEqual([]);
});

test("a like name does not choose between two files that have the members", () => {
  const files = { "fuzz_service.zig": "pub const run = 1;", "table.zig": "pub const run = 1;" };
  expect(added("user.zig", { ...files, "user.zig": using("gossip_fuzz.run") })).toEqual([]);
});

test("a name in use that is a letter away does not hold up one that other files import", () => {
  const files = {
    "vec.zig": "pub const Vec3f = f32;\npub const Vec3d = f64;",
    "other.zig": alias("Vec3f", "vec.zig"),
    "user.zig": `${alias("Vec3d", "vec.zig")}${using(".{ Vec3d, Vec3f }")}`,
  };
  expect(added("user.zig", files)).toEqual(['@import("vec.zig").Vec3f']);
});

describe("a namesake that fits every use is not outvoted", () => {
  const TYPES = { "build/Config.zig": "jobs: u8,", "config/Config.zig": "font: u8," };
  const importing = (folder, count, path) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, n) => [`${folder}/f${n}.zig`, `const Config = @import("${path}");\n`]),
    );
  const addedTo = (name, files) => {
    const all = { ...TYPES, ...files, [name]: using("@typeInfo(Config)") };
    return added(name, { ...all, "main.zig": imports(...Object.keys(all)) });
  };

  test("by many files, if one beside them does otherwise", () => {
    const many = importing("build", 30, "Config.zig");
    const dissenter = { "build/docs.zig": 'const Config = @import("../config/Config.zig");' };
    expect(addedTo("build/user.zig", many)).toEqual(['@import("Config.zig")']);
    expect(addedTo("build/user.zig", { ...many, ...dissenter })).toEqual([]);
  });

  test("by the habit of one folder, if other folders import it", () => {
    const files = { ...importing("build", 3, "Config.zig"), ...importing("cli", 1, "../config/Config.zig") };
    expect([addedTo("build/user.zig", files), addedTo("build/docs/user.zig", files)]).toEqual([[], []]);
  });

  test("by many files, if both lie in one folder", () => {
    const files = {
      ...importing("cli", 3, "../config/all.zig"),
      ...importing("config", 1, "Config.zig"),
      "config/all.zig": "size: u8,",
    };
    expect(addedTo("cli/user.zig", files)).toEqual([]);
  });

  test("unless only its own folder imports it", () => {
    const files = { ...importing("build", 3, "Config.zig"), ...importing("config", 3, "Config.zig") };
    expect(addedTo("build/user.zig", files)).toEqual(['@import("Config.zig")']);
  });
});

test("a file of the very name is not chosen over one with a longer name that has the members too", () => {
  const files = { "start.zig": "pub const options = 1;", "user.zig": using("start.options") };
  expect(added("user.zig", { ...files, "start_tool.zig": "pub const other = 1;" })).toEqual(['@import("start.zig")']);
  expect(added("user.zig", { ...files, "start_tool.zig": "pub const options = 2;" })).toEqual([]);
});

test("one file's alias of an import that depends on a condition is not passed on", () => {
  const project = (value) => ({
    "graphics.zig": "pub const Image = u8;",
    "parts.zig": `pub const graphics = ${value};`,
    "other.zig": 'const gfx = @import("parts.zig").graphics;',
    "user.zig": using("gfx.Image"),
  });
  expect(added("user.zig", project('@import("graphics.zig")'))).toEqual(['@import("parts.zig").graphics']);
  expect(added("user.zig", project('if (@import("options").on) @import("graphics.zig") else struct {}'))).toEqual([]);
});

test("a member of an import is not chosen if the file writes it in full elsewhere", () => {
  const project = (code) => ({
    "wire.zig": "pub const MessageHeader = u8;\npub const Body = u8;",
    "user.zig": `const wire = @import("wire.zig");\n${using(code)}`,
  });
  expect(added("user.zig", project(".{ wire.Body, MessageHeader }"))).toEqual(["wire.MessageHeader"]);
  expect(added("user.zig", project(".{ wire.MessageHeader, MessageHeader }"))).toEqual([]);
});

test.for([
  ["divide(u8, items)", true],
  ["divide(items, items)", false],
  ["@call(.auto, divide, .{ u8, items })", true],
  ["@call(.auto, divide, .{ items, items })", false],
  ["@call(.auto, divide, .{u8})", false],
])("a function has to take the arguments of %s", ([call, fits]) => {
  const files = {
    "math.zig": "pub fn divide(comptime T: type, _: []T) void {}",
    ...habit("", "divide", "math.zig"),
    "user.zig": `fn f(items: []u8) void {\n    ${call};\n}\n`,
  };
  expect(added("user.zig", files)).toEqual(fits ? ['@import("math.zig").divide'] : []);
});

test.skipIf(process.platform === "win32")("a file is not imported past a link to it in the importer's folder", () => {
  const files = {
    "main.zig": imports("console.zig", "lib/user.zig"),
    "console.zig": "pub const print = 1;",
    "lib/user.zig": using("console.print"),
  };
  expect(added("lib/user.zig", files)).toEqual(['@import("../console.zig")']);
  expect(added("lib/user.zig", files, { "lib/console.zig": "console.zig" })).toEqual([]);
});

test("a file that others import under the name is a rival even before it is generated", () => {
  const files = { "abi.zig": "pub const List = u8;", "user.zig": using("abi.List") };
  expect(added("user.zig", files)).toEqual(['@import("abi.zig")']);
  expect(added("user.zig", { ...files, "host.zig": 'const abi = @import("generated.zig");' })).toEqual([]);
});

describe("a candidate is only listed if something of another name fits as well:", () => {
  /** Six files that begin with `line`, which is enough to establish a name. */
  const established = (line) => Object.fromEntries([1, 2, 3, 4, 5, 6].map((n) => [`user${n}.zig`, line]));
  const [SINK, OPEN] = ["pub fn Sink(comptime _: type) type { return u8; }\n", "pub fn open() void {}\n"];

  test.for([
    {
      rival: "a longer name in its file",
      files: { "sink.zig": SINK, "user.zig": using("Sink(u8)") },
      more: { "sink.zig": SINK + SINK.replace("Sink", "SinkOfTuple") },
      line: alias("Sink", "sink.zig"),
    },
    {
      rival: "a part of it with the same members",
      files: { "loop.zig": OPEN, "user.zig": using("loop.open()") },
      more: { "loop.zig": `${OPEN}pub const Poll = struct { ${OPEN} };` },
      line: 'const loop = @import("loop.zig");',
    },
    {
      rival: "any file with the same members, if only habit gives the name",
      files: { "harness.zig": OPEN, "one.zig": 'const h = @import("harness.zig");', "user.zig": using("h.open()") },
      more: { "far/runner.zig": OPEN },
      line: 'const h = @import("harness.zig");',
    },
    {
      rival: "a file that offers it under a condition",
      files: { "gtk.zig": OPEN, "user.zig": using("gtk.open()") },
      more: { "ui.zig": 'pub const system = if (true) @import("gtk.zig") else void;' },
      line: 'const gtk = @import("gtk.zig");',
    },
    {
      rival: "a file that offers its folder under a condition",
      files: { "c/rows.zig": OPEN, "c/mod.zig": "", "user.zig": using("rows.open()") },
      more: { "api.zig": 'pub const c = switch (0) { 0 => @import("c/mod.zig"), else => void };' },
      line: 'const rows = @import("c/rows.zig");',
    },
    {
      rival: "a file that offers the folder's namesake under a condition",
      files: { "pc/pins.zig": OPEN, "pc/pc.zig": "", "user.zig": using("pins.open()") },
      more: { "api.zig": 'pub const board = if (true) @import("pc/pc.zig") else void;' },
      line: 'const pins = @import("pc/pins.zig");',
    },
    {
      rival: "a file that takes it in with usingnamespace",
      files: { "bind.zig": OPEN, "user.zig": using("bind.open()") },
      more: { "support.zig": 'const bind = @import("bind.zig");\npub usingnamespace bind;' },
      line: 'const bind = @import("bind.zig");',
    },
  ])("$rival, unless six files agree", ({ files, more, line }) => {
    const value = /= (.*);/.exec(line)[1];
    expect(added("user.zig", files)).toEqual([value]);
    expect(added("user.zig", { ...files, ...more })).toEqual([]);
    expect(added("user.zig", { ...files, ...more, ...established(line) })).toEqual([value]);
  });

  test("an imported file that passes its members on, however many files agree", () => {
    const user = `const all = @import("all.zig");\n${using("screen.open()")}`;
    const files = { "screen.zig": OPEN, ...established('const screen = @import("screen.zig");'), "user.zig": user };
    expect(added("user.zig", { ...files, "all.zig": OPEN })).toEqual(['@import("screen.zig")']);
    expect(added("user.zig", { ...files, "all.zig": 'pub const open = @import("screen.zig").open;' })).toEqual([]);
  });

  test("a file with a longer name than its own, however many files agree", () => {
    const files = {
      "config.zig": OPEN,
      ...established('const cfg = @import("config.zig");'),
      "user.zig": using("cfg.open()"),
    };
    expect(added("user.zig", { ...files, "types.zig": OPEN })).toEqual(['@import("config.zig")']);
    expect(added("user.zig", { ...files, "config_types.zig": OPEN })).toEqual([]);
  });

  test("a longer name in an import, however many files agree", () => {
    const project = (declared) => ({
      "types.zig": "pub const Region = u8;",
      ...established(alias("Region", "types.zig")),
      "ast.zig": `pub const ${declared} = u16;`,
      "user.zig": `const ast = @import("ast.zig");\n${using(".{ ast, Region }")}`,
    });
    expect(added("user.zig", project("Token"))).toEqual(['@import("types.zig").Region']);
    expect(added("user.zig", project("TokenRegion"))).toEqual([]);
  });
});

test("a declaration inside a container is a rival, but is added only if that container is imported", () => {
  const files = { "env.zig": "pub const Record = struct { pub const SlotKind = u8; };", "user.zig": using("SlotKind") };
  expect(added("user.zig", files)).toEqual([]);
  expect(added("user.zig", { ...files, "types.zig": "pub const SlotKind = u16;" })).toEqual([]);
  const addedWith = (path) =>
    added("user.zig", { ...files, "user.zig": `const e = @import("env.zig")${path};\n${using(".{ e, SlotKind }")}` });
  expect([addedWith(""), addedWith(".Record")]).toEqual([[], ["e.SlotKind"]]);
});

test("of two declarations that no file imports, the one in an imported file is not preferred", () => {
  const files = {
    "disk.zig": "pub const WriteError = error{Full};",
    "far/serial.zig": "pub const WriteError = error{Busy};",
    "user.zig": `const disk = @import("disk.zig");\n${using(".{ disk, WriteError }")}`,
  };
  expect(added("user.zig", { ...files, "main.zig": imports(...Object.keys(files)) })).toEqual([]);
});

test("a far declaration is not added if an import with unknown members may have the name", () => {
  const addedWith = (machine) =>
    added("user.zig", {
      "os.zig": `pub const machine = ${machine};`,
      "boards/one.zig": "pub const InputDevice = u8;",
      "user.zig": `const machine = @import("os.zig").machine;\n${using(".{ machine, InputDevice }")}`,
    });
  expect([addedWith("struct {}"), addedWith('@import("board").parts')]).toEqual([
    ['@import("boards/one.zig").InputDevice'],
    [],
  ]);
});

test("a module that is not on disk does not win because a file of its name lacks a member", () => {
  const files = { "other.zig": 'const db_cache = @import("cache");', "user.zig": using("db_cache.flush()") };
  expect(added("user.zig", files)).toEqual(['@import("cache")']);
  expect(added("user.zig", { ...files, "db_cache.zig": "pub fn fill() void {}" })).toEqual([]);
});

test("a file in the importer's folder does not beat a declaration in the folder above", () => {
  const files = { "utils/Mutex.zig": "held: bool,", "utils/user.zig": using("@sizeOf(Mutex)") };
  const addedWith = (rival) =>
    added("utils/user.zig", {
      ...files,
      [rival]: "pub const Mutex = struct { held: bool };",
      "main.zig": imports(rival, ...Object.keys(files)),
    });
  expect([addedWith("net/locks.zig"), addedWith("locks.zig")]).toEqual([['@import("Mutex.zig")'], []]);
});

test("a habit is not followed if the code contradicts it", () => {
  const files = {
    "diff.zig": "pub const LineDiff = struct { line: u8 };\npub const Diff = struct { start: u8 };",
    ...Object.fromEntries(["a", "b", "c"].map((n) => [`${n}.zig`, 'const Diff = @import("diff.zig").LineDiff;'])),
    "user.zig": "const d: Diff = .{ .start = 1 };\n",
  };
  expect(added("user.zig", files)).toEqual(['@import("diff.zig").Diff']);
});

test("one file's alias into a module that is not on disk is not passed on", () => {
  expect(added("user.zig", { "other.zig": alias("HashValue", "chain"), "user.zig": using("HashValue") })).toEqual([]);
});

test("a file with usingnamespace may have any member", () => {
  const files = { "io.zig": 'pub usingnamespace @import("gone");', "user.zig": using("io.open()") };
  expect(added("user.zig", files)).toEqual(['@import("io.zig")']);
});

test("root is not the root file if another file has the members", () => {
  const files = { "root_data.zig": "pub const Kind = u8;", "user.zig": using("root.Kind") };
  expect(added("user.zig", files)).toEqual([]);
});

test("the habit of a folder beside the file's own does not outvote a usual meaning", () => {
  const files = {
    "cc/types.zig": "pub const builtin = struct { os: u8 };",
    ...habit("cc/cc/", "builtin", "../types.zig"),
    "cc/backend/elf.zig": using('@hasDecl(builtin, "os")'),
  };
  const main = imports(...Object.keys(files));
  expect(added("cc/backend/elf.zig", { ...files, "main.zig": main })).toEqual([]);
});

describe("a longer name holds up a name that one file imports", () => {
  const list = (name) => `pub const ${name} = struct { pub fn init() void {} };\n`;
  const user = { "user.zig": using("List.init()") };

  test("if that is short for a declaration, and the longer name is in a neighbouring file", () => {
    const files = {
      "lists/one.zig": list("SinglyList"),
      "map.zig": 'const List = @import("lists/one.zig").SinglyList;',
    };
    const instance = { "user.zig": `const l: List = undefined;\n${using("l.init")}` };
    expect(added("user.zig", { ...files, ...instance })).toEqual(['@import("lists/one.zig").SinglyList']);
    expect(added("user.zig", { ...files, ...instance, "lists/two.zig": list("DoublyList") })).toEqual([]);
  });

  test("and if the declaration has that very name, but only from its own file", () => {
    const files = { "lists.zig": list("List"), "map.zig": alias("List", "lists.zig"), ...user };
    expect(added("user.zig", { ...files, "sorted.zig": list("SortedList") })).toEqual(['@import("lists.zig").List']);
    expect(added("user.zig", { ...files, "lists.zig": list("List") + list("SortedList") })).toEqual([]);
  });
});

test("a constant in capitals is no longer form of a type's name", () => {
  const files = { "keys.zig": "pub const StoreKey = u8;\npub const STORE_KEY_LEN = 1;", "user.zig": using("StoreKey") };
  expect(added("user.zig", files)).toEqual(['@import("keys.zig").StoreKey']);
});

test("a file that only holds a @cImport of its own name is no rival of that", () => {
  const files = { "c.zig": "pub const c = @cImport({});", "other.zig": alias("c", "c.zig") };
  const user = using("c.open()") + using("c.close()").replace("run", "stop");
  expect(added("user.zig", { ...files, "user.zig": user })).toEqual(['@import("c.zig").c']);
});

describe("a name that six files import", () => {
  const files = {
    "vec.zig": "pub const Vec2f = struct { x: f32 };\npub const Vec2i = struct { x: i32 };",
    ...habit("one_", "Vec2f", "vec.zig"),
    ...habit("two_", "Vec2f", "vec.zig"),
  };

  test("is no slip for an unused import that is a letter away", () => {
    const user = alias("Vec2i", "vec.zig") + using("Vec2f");
    expect(added("user.zig", { ...files, "user.zig": user })).toEqual(['@import("vec.zig").Vec2f']);
  });

  test("is only listed if a single use contradicts it", () => {
    const user = (last) => `pub fn f(v: Vec2f) f32 {\n    return ${"v.x + ".repeat(9)}v.${last};\n}\n`;
    const addedFor = (last) => added("user.zig", { ...files, "user.zig": user(last) });
    expect([addedFor("x"), addedFor("y")]).toEqual([['@import("vec.zig").Vec2f'], []]);
  });
});

test("an example follows the other examples, though the module's own files give the name to a part of it", () => {
  const files = {
    "build.zig":
      'pub fn build(b: anytype) void { _ = b.addModule("tag", .{ .root_source_file = b.path("src/lib.zig") }); }',
    "src/lib.zig": 'const tag = @import("tag.zig");\npub const open = tag.open;',
    "src/tag.zig": "pub fn open() void {}",
    "examples/one.zig": 'const tag = @import("tag");',
    "examples/two.zig": using("tag.open()"),
  };
  expect(added("examples/two.zig", files)).toEqual(['@import("tag")']);
});

test("a habit of other folders that no use confirms does not go against the file's neighbour", () => {
  const files = {
    "lib.zig": "pub const Id = u8;",
    ...habit("app/", "Id", "../lib.zig"),
    ...habit("web/", "Id", "../lib.zig"),
  };
  const user = { "tests/user.zig": using("Id"), "main.zig": imports("tests/user.zig", ...Object.keys(files)) };
  expect(added("tests/user.zig", { ...files, ...user })).toEqual(['@import("../lib.zig").Id']);
  expect(added("tests/user.zig", { ...files, ...user, "tests/other.zig": alias("Id", "gone.zig") })).toEqual([]);
});

test("a link that another folder imports is not imported from outside that folder", () => {
  const files = { "api.zig": "pub fn open() void {}", "test/one.zig": 'const tool = @import("tool.zig");' };
  const user = { "user.zig": using("tool.open()") };
  expect(added("user.zig", { ...files, ...user }, { "test/tool.zig": "api.zig" })).not.toContain(
    '@import("test/tool.zig")',
  );
});

test("a file that only passes on the importer's own alias is not what that alias starts from", () => {
  const files = { "config.zig": "pub const Size = lib.Size;\n" };
  const addedWith = (lib) => added("config.zig", { ...files, "lib.zig": `pub const Size = ${lib};` });
  expect([addedWith("u8"), addedWith('@import("config.zig").Size')]).toEqual([['@import("lib.zig")'], []]);
});

test("one file's name for a file that may have any member is not passed on", () => {
  const files = { "other.zig": 'const sys = @import("c.zig");', "user.zig": using("sys.open()") };
  const addedWith = (c) => added("user.zig", { ...files, "c.zig": c });
  expect(addedWith("pub fn open() void {}")).toEqual(['@import("c.zig")']);
  expect(addedWith("pub usingnamespace @cImport({});")).toEqual([]);
});

test("a name that the file also writes in full is added if the code shows it to be that type", () => {
  const wire = "pub const Header = struct { id: u8 };\npub fn send(_: Header) void {}";
  const user = (body) =>
    `const wire = @import("wire.zig");\nvar last: wire.Header = undefined;\nfn f(h: Header) void {\n    ${body};\n}\n`;
  const addedFor = (body) => added("user.zig", { "wire.zig": wire, "user.zig": user(body) });
  expect([addedFor("wire.send(h)"), addedFor("_ = h.id")]).toEqual([["wire.Header"], []]);
});

test("a program that the build does not name imports nothing from above its folder", () => {
  const files = {
    "tool.zig": "pub fn open() void {}",
    "all.zig": imports("examples/other.zig"),
    "examples/other.zig": "",
  };
  const addedTo = (code) => added("examples/demo.zig", { ...files, "examples/demo.zig": code });
  expect(addedTo(using("tool.open()"))).toEqual(['@import("../tool.zig")']);
  expect(addedTo(using("tool.open()").replace("run", "main"))).toEqual([]);
});

test.for([
  ["logAll()", []],
  ['logAll("a")', ['@import("c.zig").logAll']],
  ['logAll("a", 1, 2)', ['@import("c.zig").logAll']],
])("a variadic function needs its fixed arguments: %s", ([call, expected]) => {
  const files = { "c.zig": "pub extern fn logAll(format: [*:0]const u8, ...) c_int;", "user.zig": using(call) };
  expect(added("user.zig", files)).toEqual(expected);
});

test.for(["const", "var"])("a file with its own `pub %s` of the same name does not pass a member on", (keyword) => {
  const declared = `pub ${keyword} level: u8 = 0;`;
  const user = imports("other.zig") + using("settings.level");
  expect(added("user.zig", { "settings.zig": declared, "other.zig": declared, "user.zig": user })).toEqual([
    '@import("settings.zig")',
  ]);
});

test("a call of refAllDecls is a use of that function, and no mere mention", () => {
  const space = workspace({
    "lib/std/std.zig": 'pub const testing = @import("testing.zig");',
    "lib/std/testing.zig": "pub fn refAllDecls(comptime _: type) void {}",
    "app/build.zig": "",
  });
  const host = new DiskHost(new Configs({}), new Toolchain(space.path("lib")));
  const source = "test {\n    refAllDecls(@This());\n}\n";
  const { text } = rewrite(source, { task: "imports", host, path: space.path("app/a.zig") });
  expect(text).toContain("const refAllDecls = std.testing.refAllDecls;");
});

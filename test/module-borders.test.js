// No permanent mode puts a file into two modules, or overlooks a module that only the build script names.
import { expect, test } from "vitest";
import { workspace } from "./support/workspace.js";

const module = (name, root) => `const ${name} = b.createModule(.{ .root_source_file = b.path("${root}") });`;
const script = (...lines) => `pub fn build(b: *@import("std").Build) void {\n${lines.join("\n")}\n}\n`;
const APP = module("app", "src/main.zig");

function afterRun(flags, files, path) {
  const space = workspace(files);
  space.run([...flags, "."]);
  return space.read(path);
}

test.for([
  ["main", false],
  ["root", true],
])("whether a new file that %s.zig lacks gets a file of the library by its path is %s", ([user, isAdded]) => {
  const files = {
    "build.zig": script(APP, module("shop", "src/root.zig"), 'app.addImport("shop", shop);'),
    "src/main.zig": "pub fn main() void {}\n",
    "src/root.zig": 'pub const Price = @import("Price.zig");\n',
    "src/Price.zig": "pub fn twice(n: u8) u8 {\n    return n * 2;\n}\n",
    "src/report.zig": "pub fn show(n: u8) u8 {\n    return Price.twice(n);\n}\n",
  };
  files[`src/${user}.zig`] += "pub const shown = report.show(1);\n";
  expect(afterRun(["--imports", "--write"], files, "src/report.zig").includes('"Price.zig"')).toBe(isAdded);
});

test.for([
  ["for (b.modules.keys(), b.modules.values()) |name, one| app.addImport(name, one);", false],
  ["_ = app;", true],
])("whether another module's root is imported by its path after `%s` is %s", ([line, isAdded]) => {
  const files = {
    "build.zig": script(APP, module("core", "src/core.zig"), "_ = core;", line),
    "src/main.zig": "pub const two = core.twice(1);\n",
    "src/core.zig": "pub fn twice(n: u8) u8 {\n    return n * 2;\n}\n",
  };
  expect(afterRun(["--imports", "--write"], files, "src/main.zig").includes('"core.zig"')).toBe(isAdded);
});

test.for([
  ["for (list.items) |entry| app.addImport(entry.name, entry.module);", false],
  ["", true],
])("whether --deprecated trusts a module's name after `%s` is %s", ([loop, isRenamed]) => {
  const list = 'var list = unknown();\nlist.append(.{ .name = "lib", .module = other });';
  const modules = [APP, module("lib", "lib/lib.zig"), module("other", "other/lib.zig")];
  const files = {
    "build.zig": script(...modules, 'app.addImport("lib", lib);', list, loop),
    "src/main.zig": 'pub const it = @import("lib").old;\n',
    "lib/lib.zig": "pub const new = 1;\n/// Deprecated.\npub const old = new;\n",
    "other/lib.zig": "pub const old = 2;\n",
  };
  expect(afterRun(["--deprecated", "--write"], files, "src/main.zig").includes(".new")).toBe(isRenamed);
});

test.for([
  ['@import("lib").f(1, 2)', false],
  ["0", true],
])("whether a parameter goes if a module in a hidden folder computes %s is %s", ([value, isRemoved]) => {
  const files = {
    "build.zig": script(module("made", ".made/root.zig"), module("lib", "lib.zig"), 'made.addImport("lib", lib);'),
    ".made/root.zig": `pub const it = ${value};\n`,
    "lib.zig": "pub fn f(a: u8, _: u8) u8 {\n    return a;\n}\npub const one = f(1, 2);\n",
  };
  expect(afterRun(["--clean", "--enable=dead-parameter"], files, "lib.zig").includes("f(1);")).toBe(isRemoved);
});

test.for([
  ['b.path("src").path(b, "lib.zig")', "shop.price"],
  ['.{ .cwd_relative = b.pathFromRoot("src/lib.zig") }', "shop.price"],
  ["lookUp()", undefined],
])("a file of the module with the root %s is not imported by its path", ([root, value]) => {
  const files = {
    "build.zig": script(APP, `app.addImport("shop", b.createModule(.{ .root_source_file = ${root} }));`),
    "src/main.zig": 'pub const shop = @import("shop");\npub const it = price.run();\n',
    "src/lib.zig": 'pub const price = @import("price.zig");\n',
    "src/price.zig": "pub fn run() void {}\n",
  };
  expect(/const price = (.*);/.exec(afterRun(["--imports", "--write"], files, "src/main.zig"))?.[1]).toBe(value);
});

test.for([
  ["", false],
  ['app.addImport("core", core);', true],
])(
  "whether --deprecated leads through a file that imports a module of the tests after `%s` is %s",
  ([line, isRenamed]) => {
    const modules = [
      APP,
      module("tests", "src/main.zig"),
      module("lib", "lib/lib.zig"),
      module("core", "core/core.zig"),
    ];
    const imports = [
      ["app", "lib"],
      ["tests", "lib"],
      ["tests", "core"],
      ["lib", "core"],
    ];
    const files = {
      "build.zig": script(...modules, ...imports.map(([user, name]) => `${user}.addImport("${name}", ${name});`), line),
      "src/main.zig": 'const testing = @import("testing.zig");\npub const it = @import("lib").old;\n',
      "src/testing.zig": 'pub const core = @import("core");\n',
      "lib/lib.zig": '/// Deprecated.\npub const old = @import("core").n;\n',
      "core/core.zig": "pub const n = 0;\n",
    };
    expect(afterRun(["--deprecated", "--write"], files, "src/main.zig").includes("core.n")).toBe(isRenamed);
  },
);

test("a module that is a data file is not taken for code that does not parse", () => {
  const files = {
    "build.zig": script(module("data", "data.json"), module("lib", "lib.zig"), 'lib.addImport("data", data);'),
    "data.json": '{ "first": 1 }\n',
    "lib.zig": "pub fn first(a: u8, _: u8) u8 {\n    return a;\n}\npub const one = first(1, 2);\n",
  };
  expect(afterRun(["--clean", "--enable=dead-parameter"], files, "lib.zig")).toContain("first(1);");
});

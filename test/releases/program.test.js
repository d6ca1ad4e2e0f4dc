// Turns a real program into a draft, and asks whether it builds and does the same once fixed, and once cleaned.
// The same goes for putting its imports back and deleting its dead code. PROGRAM_SEED makes a different draft.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ADDITIVE, broken, OTHER, RESULTS } from "../support/breakage.js";
import { zigFiles } from "../support/compiler.js";
import { workspace } from "../support/workspace.js";
import { release } from "./compilers.js";

const SEED = Number(process.env.PROGRAM_SEED ?? 1);
const KINDS = [...Object.values({ ...ADDITIVE, ...RESULTS }), OTHER.labelOthers, OTHER.nameBlanks, OTHER.addLocals];

const RESOURCES = `
STRINGTABLE { 1, "one" 17 + 1, L"eighteen\\x41" }
1 RCDATA { 1, 2L, "three" }
2 MENU { POPUP "&File" { MENUITEM "E&xit", 3, GRAYED } }
3 DIALOGEX 0, 0, 100, 50 CAPTION "Hello" FONT 8, "Sans" { PUSHBUTTON "OK", 1, 5, 5, 40, 14 }
4 ACCELERATORS { "^C", 1 }
1 VERSIONINFO FILEVERSION 1, 2, 3, 4 { BLOCK "Strings" { VALUE "Name", "Test" } }
`;

test.for([release(16), release(17)])("the resource compiler of Zig $version", (compiler) => {
  const space = workspace({ "in.rc": RESOURCES, "root.zig": 'pub const main = @import("resinator/main.zig").main;' });
  for (const name of ["resinator", "aro", "util.zig"])
    cpSync(join(compiler.lib, "compiler", name), space.path(name), { recursive: true });
  const modules = ["--dep", "aro", "-Mroot=root.zig", "-Maro=aro/aro.zig"];
  function output() {
    const args = [
      (compiler.minor >= 17 ? "--zig-lib=" : "") + compiler.lib,
      "/:no-preprocess",
      "/:auto-includes",
      "none",
      "in.rc",
      "out.res",
    ];
    const { status, stderr } = compiler.run(["run", "-fstrip", ...modules, "--", ...args], { cwd: space.root });
    expect(status, stderr).toBe(0);
    return space.read("out.res", "hex");
  }
  const original = output();
  expect(original.length).toBeGreaterThan(1000);

  const run = (...args) => space.run([...args, "--zig-lib-dir", compiler.lib]);
  const fixedIn = ({ stderr }) => Number(/Fixed (\d+)/.exec(stderr)?.[1]);
  const expectSameOutput = (what) => {
    space.write("out.res", "");
    expect(output(), what).toBe(original);
  };

  for (const path of zigFiles(space.path("resinator")))
    writeFileSync(path, readFileSync(path, "utf8").replace(/^const (?:std|builtin|Allocator|Io) = .*\n/gm, ""));
  space.write("zig-autofix.json", '{ "modules": { "aro": "aro/aro.zig" } }');
  expect(fixedIn(run("--imports", "--write", "--enable", "import-order"))).toBeGreaterThan(100);
  expect(fixedIn(run("--clean", "--enable", "unused-declaration,dead-parameter"))).toBeGreaterThan(3);
  expectSameOutput("--imports");

  for (const path of zigFiles(space.path("resinator")))
    writeFileSync(path, broken(readFileSync(path, "utf8"), KINDS, 0.2, SEED, compiler.minor));
  for (const mode of ["--write", "--clean"]) {
    expect(fixedIn(run(mode, "--zig-version", compiler.version, "resinator"))).toBeGreaterThan(500);
    expectSameOutput(mode);
  }
});

// What needs a terminal. util-linux's `script` provides one.
import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { DRAFT, MARKED, SHELL_COMMAND, workspace } from "./support/workspace.js";

const hasScript = spawnSync("script", ["--version"], { encoding: "utf8" }).stdout?.includes("util-linux");

function inTerminal(space, args, input = "", env = {}) {
  const command = `${SHELL_COMMAND} ${args}`;
  const { NO_COLOR: _, ...inherited } = process.env;
  return space.exec("script", ["-qec", command, "/dev/null"], { input, env: { ...inherited, TERM: "xterm", ...env } });
}

describe.runIf(hasScript)("on a terminal", () => {
  const THREE = "fn f(a: u8, b: u8, c: u8) void {}\n";
  const marking = (...names) =>
    THREE.replace("{}", `{\n${names.map((name) => `    _ = ${name}; // autofix\n`).join("")}}`);

  test("there is colour, unless NO_COLOR is set", () => {
    const space = workspace({ "a.zig": DRAFT });
    expect(inTerminal(space, "").stdout).toContain("\x1b[31merror:");
    expect(inTerminal(space, "--check").stdout).toContain("\x1b[32m+");
    expect(inTerminal(space, "", "", { NO_COLOR: "1" }).stdout).not.toContain("\x1b");
  });

  test.for([
    ["n\ny\nn\ny\n", marking("b"), MARKED],
    ["no\nall\n", marking("b", "c"), MARKED],
    ["y\nq\n", marking("a"), DRAFT],
    ["a\n", marking("a", "b", "c"), MARKED],
  ])("--interactive, answered %j", ([answers, first, second]) => {
    const space = workspace({ "1.zig": THREE, "2.zig": DRAFT });
    const { status, stdout } = inTerminal(space, "--interactive", answers);
    expect([status, space.read("1.zig"), space.read("2.zig")]).toEqual([0, first, second]);
    expect(stdout).toContain("Discard 'a'? [y]es, [n]o, [a]ll, [q]uit");
  });

  test("--interactive offers what --clean cannot prove, even after 'all'", () => {
    const source = `${DRAFT}fn g(n: u32) u32 {\n    var most: u32 = 9;\n    return @min(n, most);\n}\n`;
    const space = workspace({ "a.zig": source });
    expect(inTerminal(space, "--interactive --clean", "a\ny\n").stdout).toContain("a constant (not proved safe)?");
    expect(space.read("a.zig")).toBe(source.replace("a: u8", "_: u8").replace("var", "const"));
  });

  test("--interactive gives the lines of the file as it is saved", () => {
    const rest =
      "fn g(n: u32) u32 {\n    var most: u32 = 9;\n    _ = &most; // autofix\n    return @min(n, most);\n}\n";
    const space = workspace({ "a.zig": `fn f(a: u8) void {\n    const b = a;\n    _ = b; // autofix\n}\n${rest}` });
    const { stdout } = inTerminal(space, "--interactive --clean", "y\nn\nn\nn\n", { NO_COLOR: "1" });
    expect(space.read("a.zig")).toBe(MARKED + rest);
    expect(stdout).toMatch(/a\.zig:5:9: warning: .*\s+var most/);
  });

  test("--interactive asks about each choice of import until one is taken", () => {
    const [source, util] = ["pub const a = util.n;\n", "pub const n = 1;\n"];
    const space = workspace({ "a.zig": source, "x/util.zig": util, "y/util.zig": util });
    inTerminal(space, "--interactive --imports", "n\ny\n");
    expect(space.read("a.zig")).toBe(`const util = @import("y/util.zig");\n\n${source}`);
  });

  test.for([
    ["n", "0.15.1"],
    ["y", "0.16.0"],
  ])("--interactive --upgrade, answered %j, leaves the manifest at %s", ([answer, version]) => {
    const space = workspace({
      "build.zig.zon": '.{ .minimum_zig_version = "0.15.1" }\n',
      "a.zig": 'pub const Gpa = @import("std").heap.GeneralPurposeAllocator(.{});\n',
    });
    inTerminal(space, "--interactive --upgrade 0.16", `${answer}\n`);
    expect(space.read("build.zig.zon")).toContain(version);
  });

  test("--interactive prints the notes about a change, as --write does", () => {
    const source = 'const std = @import("std");\npub fn rest() void {\n    std.Thread.sleep(1);\n}\n';
    const flags = "--upgrade 0.16 --zig-version 0.15";
    const notes = ({ stdout }) => stdout.replaceAll("\r", "").match(/a\.zig:\d+:\d+: note: .*/g);
    const [written, asked] = ["--write", "--interactive"].map((mode) =>
      notes(inTerminal(workspace({ "a.zig": source }), `${flags} ${mode}`, "a\n", { NO_COLOR: "1" })),
    );
    expect(written).not.toBeNull();
    expect(asked).toEqual(written);
  });

  test("--interactive leaves no error that the file did not have", () => {
    const space = workspace({ "a.zig": "fn f(a: u8) void {\n    const b = a;\n    _ = b; // autofix\n}\n" });
    inTerminal(space, "--interactive --clean", "y\nn\n");
    expect(space.read("a.zig")).toBe(MARKED);
  });

  test.for(["--skip stale-marker", "--only unused-local"])("--interactive %s repairs nothing but errors", (flags) => {
    const stale = "fn g(n: u8) u8 {\n    _ = &n; // autofix\n    return n;\n}\n";
    const space = workspace({ "a.zig": `fn f(a: u8) void {\n    const b = a;\n    _ = b; // autofix\n}\n${stale}` });
    inTerminal(space, `--interactive --clean ${flags}`, "y\nn\nn\n");
    expect(space.read("a.zig")).toBe(MARKED + stale);
  });

  test.for([
    ["--undo", marking("a")],
    ["--clean", marking("a").replace("b:", "_:").replace("c:", "_:")],
  ])("--interactive with %s", ([mode, expected]) => {
    const space = workspace({ "a.zig": marking("a", "b", "c") });
    inTerminal(space, `--interactive ${mode}`, "n\ny\ny\n");
    expect(space.read("a.zig")).toBe(expected);
  });

  test.for([
    ["y", "", ""],
    ["n", "_: u8", "1"],
  ])("--interactive asks once about a change that spans files, answered %j", ([answer, parameter, argument]) => {
    const texts = (declared, given) => ({
      "main.zig": `test {\n    @import("util.zig").f(${given});\n}\n`,
      "util.zig": `pub fn f(${declared}) void {}\n`,
    });
    const space = workspace(texts("_: u8", "1"));
    const { stdout } = inTerminal(space, "--clean --enable dead-parameter --interactive", `${answer}\n`, {
      NO_COLOR: "1",
    });
    expect(stdout.match(/\[y\]es/g)).toHaveLength(1);
    expect(stdout).toMatch(/\+\+\+ b\/util\.zig.*\+\+\+ b\/main\.zig/s);
    expect({ "main.zig": space.read("main.zig"), "util.zig": space.read("util.zig") }).toEqual(
      texts(parameter, argument),
    );
  });
});

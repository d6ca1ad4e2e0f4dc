// Cases in which a flag or the configuration has to hold in a less usual mode, and the exit code has to stay true.
import { chmodSync } from "node:fs";
import { delimiter } from "node:path";
import { describe, expect, test } from "vitest";
import { readErrors } from "../src/compiler/errors.ts";
import { repository } from "./support/git.js";
import { DRAFT, workspace } from "./support/workspace.js";

const MANIFEST = '.{ .minimum_zig_version = "0.15.1" }\n';
const PACKAGE = {
  "build.zig": "",
  "build.zig.zon": MANIFEST,
  "a.zig": 'pub const Gpa = @import("std").heap.GeneralPurposeAllocator(.{});\n',
};
const UPGRADE = ["--upgrade", "0.16", "--write"];

describe("the manifest", () => {
  test.for([
    [{ only: ["unused-local"] }, false],
    [{ skip: ["language"] }, false],
    [{ skip: ["superseded", "knocked-out-code"] }, true],
  ])("with the configuration %j, that it is raised is %s", ([config, isRaised]) => {
    const space = workspace({ ...PACKAGE, "zig-autofix.json": JSON.stringify(config) });
    space.run(UPGRADE);
    expect(space.read("build.zig.zon")).toContain(isRaised ? "0.16.0" : "0.15.1");
  });

  test("stays if a path in the package could not be read", () => {
    const space = workspace(PACKAGE);
    expect([space.run([...UPGRADE, ".", "scr"]).status, space.read("build.zig.zon")]).toEqual([2, MANIFEST]);
  });
});

describe("a command of --verify that passes", () => {
  function statusWith(files, ...command) {
    const space = workspace({ ...PACKAGE, ...files, "bin/zig": "#!/bin/sh\necho 0.16.0\n" });
    chmodSync(space.path("bin/zig"), 0o755);
    const env = { ...process.env, PATH: space.path("bin") + delimiter + process.env.PATH };
    return space.run([...UPGRADE, "--verify", "zig", ...command], { env }).status;
  }

  test.for([
    [["build", "--summary", "all", "-p", "out"], 1],
    [["ast-check", "b.zig"], 1],
    [["build", "--summary", "all", "test"], 0],
  ])("zig %j gives %i for a changed meaning", ([command, status]) => {
    const files = { "b.zig": 'pub const parts = @import("std").mem.window(u8, "", 1, 1);\n' };
    expect(statusWith(files, ...command)).toBe(status);
  });

  test("does not hide a file that could not be upgraded", () => {
    expect(statusWith({ "b.zig": "fn (" }, "build", "test")).toBe(2);
  });
});

test("a stack frame without a line is not a place", () => {
  const output = "thread 1 panic: no\n/p/a.zig:0:9: 0x1f in f (a)\n/p/a.zig:7:5: 0x2f in main (a)\n";
  expect(readErrors(output, (_, line) => line)[0].trace).toEqual([7]);
});

test.for([
  [{ exclude: ["vendor"] }, []],
  [{}, ["--exclude", "vendor"]],
])("a folder with its own configuration is excluded by %j in every mode", ([config, flags]) => {
  const repo = repository({
    "zig-autofix.json": JSON.stringify(config),
    "vendor/zig-autofix.json": "{}",
    "vendor/a.zig": DRAFT,
  });
  repo.git("add", ".");
  const modes = [[], ["--staged"], ["--force-exclude", "vendor/a.zig"]];
  expect(modes.map((mode) => repo.run([...flags, ...mode]).status)).toEqual([0, 0, 0]);
});

test("--staged refuses a path that does not exist, unless the commit deletes it", () => {
  const repo = repository({ "a.zig": DRAFT, "gone.zig": "" });
  repo.git("add", ".");
  repo.git("commit", "-m", "Start");
  repo.git("rm", "gone.zig");
  expect(repo.run(["--staged", "gone.zig"]).status).toBe(0);
  expect(repo.run(["--staged", "*.zig"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("*.zig: error: no such file"),
  });
});

test("--draft takes --zig-lib-dir", () => {
  const { stderr } = workspace({ "a.zig": DRAFT }).run(["--zig-lib-dir", "none", "--draft", "true", "test", "a.zig"]);
  expect(stderr).toContain("--zig-lib-dir none has no std/std.zig");
});

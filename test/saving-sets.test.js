// The modes that change several files save all of them or none.
import { once } from "node:events";
import { chmodSync, linkSync, readdirSync, utimesSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { CLI, MARKED, SHELL_COMMAND, startCommand, workspace } from "./support/workspace.js";

const CLEANED = "fn f(_: u8) void {}\n";
const NAMES = ["a.zig", "b/c.zig", "d.zig"];
const three = (more) => workspace({ ...Object.fromEntries(NAMES.map((name) => [name, MARKED])), ...more });
const treeOf = (space) =>
  Object.fromEntries(
    readdirSync(space.root, { recursive: true })
      .filter((name) => name !== "b")
      .map((name) => [name, space.read(name)]),
  );
const all = (text) => Object.fromEntries(NAMES.map((name) => [name, text]));

/** Runs `--clean` with some code in the place of a call of `fs`, the first time that its arguments pass a test. */
function cleanWithFault(space, call, when, fault, setUp = "", flags = []) {
  const hook = workspace({
    "hook.cjs": `const fs = require("node:fs");
      ${setUp}
      const real = fs.${call};
      let isDue = true;
      fs.${call} = (...args) => {
        if (isDue && (${when})) { isDue = false; ${fault} }
        return real(...args);
      };`,
  });
  return space.exec(process.execPath, ["--require", hook.path("hook.cjs"), CLI, "--clean", ...flags]);
}

const LAST_RENAME = 'args[1].endsWith("d.zig")';
const KILL = 'process.kill(process.pid, "SIGKILL");';

test("a read-only file keeps the others from changing, and the manifest from being raised", () => {
  const texts = { ...all("pub const nothing = void{};\n"), "build.zig.zon": '.{ .minimum_zig_version = "0.16.0" }\n' };
  const space = workspace(texts);
  chmodSync(space.path("d.zig"), 0o444);
  const { status, stderr } = space.run(["--upgrade", "0.17", "--write"]);
  expect([status, treeOf(space)]).toEqual([2, texts]);
  expect(stderr).toContain("d.zig: error: cannot save: the file is read-only\nNo file was changed.");
});

test("a full disk leaves the tree as it was", () => {
  const space = three({ "d.zig": MARKED + "// padding\n".repeat(1000) });
  const before = treeOf(space);
  const { status, stderr } = space.exec("sh", ["-c", `ulimit -f 4; exec ${SHELL_COMMAND} --clean`]);
  expect([status, treeOf(space)]).toEqual([2, before]);
  expect(stderr).toContain("d.zig: error: cannot save: file too large");
});

test("a rename that fails takes the earlier ones back, and a file that was overwritten in place too", () => {
  const space = three();
  linkSync(space.path("a.zig"), space.path("twin"));
  const { status, stderr } = cleanWithFault(space, "renameSync", LAST_RENAME, 'throw new Error("the disk is gone");');
  expect([status, treeOf(space)]).toEqual([2, { ...all(MARKED), twin: MARKED }]);
  expect(stderr).toContain("d.zig: error: cannot save: the disk is gone");
});

test("a file in a folder that takes no new files is taken back too", () => {
  const space = three();
  const closeFolder = `const open = fs.openSync;
    fs.openSync = (path, ...rest) => {
      if (/b.\\.zig-autofix/.test(path)) throw Object.assign(new Error("closed"), { code: "EACCES" });
      return open(path, ...rest);
    };`;
  const { status } = cleanWithFault(space, "renameSync", LAST_RENAME, 'throw new Error("gone");', closeFolder);
  expect([status, treeOf(space)]).toEqual([2, all(MARKED)]);
});

test("a real path that is missed once, as when the file is being replaced, is looked up again", () => {
  const space = three();
  const missing = 'throw Object.assign(new Error("missing"), { code: "ENOENT" });';
  const { status } = cleanWithFault(space, "realpathSync", 'String(args[0]).endsWith("d.zig")', missing);
  expect([status, treeOf(space)]).toEqual([0, all(CLEANED)]);
});

test("a file that somebody saves meanwhile keeps their text, and no other changes", () => {
  const space = three();
  const { status, stderr } = cleanWithFault(
    space,
    "openSync",
    "/new\\.tmp$/.test(args[0])",
    'fs.writeFileSync("d.zig", "// newer");',
  );
  expect([status, treeOf(space)]).toEqual([2, { ...all(MARKED), "d.zig": "// newer" }]);
  expect(stderr).toContain("d.zig: error: not saved: the file changed on disk");
});

test("Ctrl-C while the files are staged leaves the tree as it was", async () => {
  const names = Array.from({ length: 2000 }, (_, index) => `${1000 + index}.zig`);
  const space = workspace(Object.fromEntries(names.map((name) => [name, MARKED])));
  const child = startCommand(["--clean"], { cwd: space.root });
  const said = once(child.stderr, "data");
  await vi.waitUntil(() => readdirSync(space.root).length > names.length + 2, { interval: 1, timeout: 120_000 });
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([2, null]);
  expect(String(await said)).toContain("interrupted by SIGINT; no file was changed");
  expect(readdirSync(space.root)).toEqual(names);
  expect(new Set(names.map((name) => space.read(name)))).toEqual(new Set([MARKED]));
});

describe("after a kill", () => {
  test("half-way, a listing says so and touches nothing, and a run that writes takes the job back", () => {
    const space = three();
    expect(cleanWithFault(space, "renameSync", LAST_RENAME, KILL).signal).toBe("SIGKILL");
    const half = treeOf(space);
    expect(half).toMatchObject({ "a.zig": CLEANED, "d.zig": MARKED });
    expect([space.run(["b"]).stderr, treeOf(space)]).toEqual([
      expect.stringContaining("was interrupted while it saved"),
      half,
    ]);
    expect(space.run(["--write", "b"])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("have been taken back"),
    });
    expect(treeOf(space)).toEqual(all(MARKED));
  });

  test("while it cleared up, the next run finishes the job", () => {
    const space = three();
    cleanWithFault(space, "rmSync", "/1\\.old\\.tmp$/.test(args[0])", KILL);
    expect(space.run(["--write"]).stderr).toContain("its job is now finished");
    expect(treeOf(space)).toEqual(all(CLEANED));
  });

  test("a file that has been edited since keeps that edit, and its old text is not lost", () => {
    const space = three();
    cleanWithFault(space, "renameSync", LAST_RENAME, KILL);
    space.write("a.zig", "// newer\n");
    const { status, stderr } = space.run(["--write"]);
    const [, copy] = /a\.zig: error: cannot be restored: it has changed since; its old text is in .*\/(.*)/.exec(
      stderr,
    );
    expect([status, treeOf(space)]).toEqual([2, { ...all(MARKED), "a.zig": "// newer\n", [copy]: MARKED }]);
  });
});

describe("under --verify", () => {
  const verifying = (command) => ["--verify", process.execPath, "-e", command];

  test("a file that the first save cannot take back is not called unchanged", () => {
    const space = three();
    const fault = 'fs.writeFileSync("a.zig", "// newer"); throw new Error("gone");';
    const { status, stderr } = cleanWithFault(space, "renameSync", LAST_RENAME, fault, "", verifying("0"));
    expect([status, space.read("b/c.zig")]).toEqual([2, MARKED]);
    expect(stderr).toMatch(/a\.zig: error: cannot be restored.*\nThe other files are as they were\.\n$/);
  });

  test("old texts that cannot be put back are reported with the true cause", () => {
    const space = three();
    const command = `const fs = require("fs");
      if (!fs.readFileSync("d.zig").includes("autofix")) { fs.chmodSync("d.zig", 0o444); process.exit(1); }`;
    const { status, stderr } = space.run(["--clean", ...verifying(command)]);
    expect([status, treeOf(space)]).toEqual([2, all(CLEANED)]);
    expect(stderr).toContain("could not be put back (d.zig: cannot save: the file is read-only)");
  });
});

test("a journal that is still empty is left to its run, until it is old", () => {
  const journal = ".zig-autofix-saving.json";
  const space = three({ [journal]: "" });
  expect(space.run(["--clean"]).stderr).toContain("another run is saving files here");
  expect(treeOf(space)).toEqual({ ...all(MARKED), [journal]: "" });
  utimesSync(space.path(journal), 1, 1);
  expect([space.run(["--clean"]).status, treeOf(space)]).toEqual([0, all(CLEANED)]);
});

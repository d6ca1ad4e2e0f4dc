// Whole projects, built by the real compiler.
import { chmodSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter } from "node:path";
import { expect, test } from "vitest";
import { ADDITIVE, broken } from "./support/breakage.js";
import { ZIG_LIB, zig, zigFiles } from "./support/compiler.js";
import { CLI, DRAFT, MARKED, ROOT, workspace } from "./support/workspace.js";

/** An environment in which `zig-autofix` is on the PATH. */
function withCommand() {
  const bin = workspace({ "zig-autofix": `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n` });
  chmodSync(bin.path("zig-autofix"), 0o755);
  return { ...process.env, PATH: bin.root + delimiter + process.env.PATH };
}

test("the example fails, builds once fixed in each of three ways, and is the original after --undo", () => {
  const space = workspace();
  cpSync(`${ROOT}/examples/draft`, space.root, { recursive: true });
  const original = space.read("src/main.zig");
  const { PATH } = withCommand();
  const build = (...args) => zig(["build", ...args], { cwd: space.root, env: { PATH } });
  expect(build().stderr).toContain("error: unused function parameter");
  for (const [fix, flags] of [
    [() => space.run(["--write"]), []],
    [() => build("autofix"), []],
    [() => ({ status: 0 }), ["-Dautofix"]],
  ]) {
    expect(fix().status).toBe(0);
    expect(build("run", ...flags)).toMatchObject({ status: 0, stderr: expect.stringContaining("total: 42") });
    expect(space.run(["--undo"]).status).toBe(0);
    expect(space.read("src/main.zig")).toBe(original);
  }
});

test("std with every catch named and every loop labelled and counted works once fixed, and comes back", () => {
  const space = workspace({
    "main.zig": `const std = @import("std");
test {
    var map: std.StringHashMapUnmanaged(u32) = .empty;
    defer map.deinit(std.testing.allocator);
    var words = std.mem.tokenizeScalar(u8, "10 20 x", ' ');
    while (words.next()) |word| try map.put(std.testing.allocator, word, std.fmt.parseInt(u32, word, 10) catch 0);
    try std.testing.expectFmt("20 0", "{?d} {?d}", .{ map.get("20"), map.get("x") });
}
`,
  });
  const isZig = (path) => !/[\\/]lib[\\/](?:include|libc|libcxx|libcxxabi|libtsan|libunwind|docs)$/.test(path);
  cpSync(ZIG_LIB, space.path("lib"), { recursive: true, filter: isZig });
  const drafts = zigFiles(space.path("lib/std")).map((path) => [
    path,
    broken(readFileSync(path, "utf8"), Object.values(ADDITIVE)),
  ]);
  for (const [path, text] of drafts) writeFileSync(path, text);
  const zigTest = () => zig(["test", "main.zig", "--zig-lib-dir", "lib"], { cwd: space.root });

  expect(zigTest().stderr).toContain("error: unused capture");
  const { status, stderr } = space.run(["--write", "lib/std"]);
  expect(status, stderr).toBe(0);
  expect(Number(/Fixed (\d+)/.exec(stderr)[1])).toBeGreaterThan(5000);
  expect(zigTest()).toMatchObject({ status: 0 });
  expect(space.run(["--undo", "lib/std"]).status).toBe(0);
  expect(drafts.filter(([path, text]) => readFileSync(path, "utf8") !== text).map(([path]) => path)).toEqual([]);
});

test("the git hook refuses staged markers, whatever is on disk", () => {
  const space = workspace({ "a b.zig": MARKED, "gen/c.zig": MARKED, "zig-autofix.json": '{ "exclude": ["gen"] }' });
  const env = withCommand();
  const git = (...args) =>
    space.exec("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], { env });
  git("init");
  cpSync(`${ROOT}/hooks/pre-commit`, space.path(".git/hooks/pre-commit"));
  git("add", ".");
  space.write("a b.zig", DRAFT);
  expect(git("commit", "-m", "Draft")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("-    _ = a; // autofix"),
  });
  git("add", ".");
  expect(git("commit", "-m", "Finished").status).toBe(0);
  expect(git("commit", "--allow-empty", "-m", "No Zig").status).toBe(0);
});

test("the pre-commit hook's entry refuses markers in the files it is given", () => {
  const [, entry] = /entry: (.*)/.exec(readFileSync(`${ROOT}/.pre-commit-hooks.yaml`, "utf8"));
  const space = workspace({ "a.zig": MARKED, "zig-out/b.zig": MARKED });
  const hook = (name) => space.exec("sh", ["-c", `${entry} ${name}`], { env: withCommand() }).status;
  expect([hook("a.zig"), hook("zig-out/b.zig"), space.read("a.zig")]).toEqual([1, 0, MARKED]);
});

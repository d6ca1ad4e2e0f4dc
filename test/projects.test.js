// Whole projects, built by the real compiler.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ADDITIVE, broken } from "./support/breakage.js";
import { COMPILER, ZIG_LIB, zig, zigFiles } from "./support/compiler.js";
import { expectExampleWorks, withCommand } from "./support/example.js";
import { DRAFT, MARKED, ROOT, workspace } from "./support/workspace.js";

test("the example fails, builds once fixed in each of three ways, and is the original after --undo", () => {
  expectExampleWorks(COMPILER);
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

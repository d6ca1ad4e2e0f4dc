import { renameSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { DRAFT, MARKED, startCommand, workspace } from "./support/workspace.js";

async function watching(files, ...args) {
  const space = workspace(files);
  const child = startCommand(["--watch", ...args], { cwd: space.root });
  onTestFinished(() => child.kill());
  let log = "";
  child.stderr.on("data", (data) => {
    log += data;
  });
  const logged = (text, times = 1) => vi.waitUntil(() => log.split(text).length > times, { timeout: 30_000 });
  await logged("Watching for changes");
  return { ...space, logged, log: () => log };
}

test("fixes what is there, then each save, once", async () => {
  const space = await watching({ "a.zig": DRAFT, "zig-out/b.zig": "" });
  expect(space.read("a.zig")).toBe(MARKED);

  space.write("zig-out/b.zig", DRAFT);
  space.write("a.zig", "fn half(");
  await space.logged("a.zig:1:9: error:");
  space.write("a.zig", DRAFT);
  await space.logged("a.zig: fixed 1 finding");
  space.write("new/deep/c.zig", DRAFT);
  await space.logged("new/deep/c.zig: fixed 1 finding");

  expect(["a.zig", "new/deep/c.zig", "zig-out/b.zig"].map((name) => space.read(name))).toEqual([MARKED, MARKED, DRAFT]);
  expect(space.log().match(/: fixed/g)).toHaveLength(2);
});

test("with --force-exclude, leaves a named folder alone that is excluded", async () => {
  const space = await watching({ "gen/a.zig": "", "src/a.zig": "" }, "--force-exclude", "--exclude=gen", "gen", "src");
  space.write("gen/a.zig", DRAFT);
  for (let round = 1; round <= 2; round++) {
    space.write("src/a.zig", DRAFT);
    await space.logged("src/a.zig: fixed", round);
  }
  expect(space.read("gen/a.zig")).toBe(DRAFT);
});

test("follows a named file through saves by renaming, and leaves its neighbours alone", async () => {
  const space = await watching({ "src/a.zig": "" }, "src/a.zig");
  space.write("src/other.zig", DRAFT);
  for (let round = 1; round <= 3; round++) {
    space.write("src/.a.zig.swp", DRAFT);
    renameSync(space.path("src/.a.zig.swp"), space.path("src/a.zig"));
    await space.logged("src/a.zig: fixed", round);
    expect(space.read("src/a.zig")).toBe(MARKED);
  }
  expect(space.read("src/other.zig")).toBe(DRAFT);
});

test("adds an import from another file on a later save, if that is asked for", async () => {
  const space = await watching({ "shapes.zig": "pub const Circle = struct {};\n" }, "--enable", "missing-import");
  space.write("main.zig", "pub const unit: Circle = .{};\n");
  await space.logged("main.zig:");
  expect(space.read("main.zig")).toContain('@import("shapes.zig").Circle;');
});

test("a missing path is refused", () => {
  expect(workspace().run(["--watch", "gone"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot watch gone"),
  });
});

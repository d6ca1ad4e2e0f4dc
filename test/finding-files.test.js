import { linkSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { DRAFT, listedFiles, workspace } from "./support/workspace.js";

const drafts = (...names) => Object.fromEntries(names.map((name) => [name, DRAFT]));

test("below a folder, caches and dot-folders are skipped; a named path never is", () => {
  const skipped = [".zig-cache", "zig-cache", "zig-out", "src/zig-pkg", "node_modules"].map(
    (folder) => `${folder}/a.zig`,
  );
  const space = workspace({ ...drafts("a.zig", "ignored/a.zig", ...skipped), ".gitignore": "ignored/\n" });
  expect(listedFiles(space.run([]))).toEqual(["a.zig"]);
  expect(listedFiles(space.run(["**/*.zig"]))).toEqual(["a.zig"]);
  expect(listedFiles(space.run([...skipped, "ignored"]))).toEqual([...skipped, "ignored/a.zig"]);
  expect(listedFiles(space.run(["zig-out/*.zig"]))).toEqual(["zig-out/a.zig"]);
  expect(listedFiles(space.run(["--force-exclude", ...skipped, "ignored", "ignored/a.zig", "a.zig"]))).toEqual([
    "a.zig",
  ]);
});

test(".gitignore files apply from the repository's root down, the innermost first", () => {
  const space = workspace({
    ...drafts("src/a.zig", "src/a.gen.zig", "src/keep/b.gen.zig", "src/keep/c.zig", "src/out/d.zig", "src/A.GEN.zig"),
    ".git/HEAD": "",
    ".gitignore": "\ufeff*.gen.zig\r\n/src/out\r\n",
    "src/keep/.gitignore": "!*.gen.zig\nc.zig\n",
  });
  expect(listedFiles(space.run([], { cwd: space.path("src") }))).toEqual(["A.GEN.zig", "a.zig", "keep/b.gen.zig"]);
});

test.for([
  ["vendor", ["a.zig", "src/gen_x.zig"]],
  ["./vendor/", ["a.zig", "src/gen_x.zig", "src/vendor/c.zig"]],
  ["vendor/**", ["a.zig", "src/gen_x.zig", "src/vendor/c.zig"]],
  ["gen_*.zig", ["a.zig", "src/vendor/c.zig", "vendor/b.zig"]],
  ["src/{vendor,gen_x.zig}", ["a.zig", "vendor/b.zig"]],
])("--exclude %s", ([glob, expected]) => {
  const space = workspace(drafts("a.zig", "src/gen_x.zig", "src/vendor/c.zig", "vendor/b.zig"));
  expect(listedFiles(space.run(["--exclude", glob]))).toEqual(expected);
});

test("odd names, links and non-sources are ordinary", () => {
  const names = ["[id].zig", "a b.zig", "http.zig/client.zig", "日本語.zig"];
  const space = workspace({ ...drafts(...names), "empty.zig": "", "build.zig.zon": ".{}" });
  symlinkSync(".", space.path("loop"));
  symlinkSync("self.zig", space.path("self.zig"));
  symlinkSync("me@host.1", space.path(".#a.zig"));
  symlinkSync("a b.zig", space.path("0-link.zig"));
  linkSync(space.path("a b.zig"), space.path("twin.zig"));
  space.exec("mkfifo", ["pipe.zig"]);
  const all = space.run([".", "a b.zig", "build.zig.zon"]);
  expect(all).toMatchObject({ status: 1, stderr: "4 errors in 4 of 5 files.\n" });
  expect(listedFiles(all).sort()).toEqual(names);
  expect(listedFiles(space.run(["[id].zig"]))).toEqual(["[id].zig"]);
  expect(space.run(["pipe.zig"])).toMatchObject({ status: 2, stderr: expect.stringContaining("not a regular file") });
});

test("finding nothing is said", () => {
  const space = workspace({ "notes.txt": "" });
  expect(space.run([])).toMatchObject({ status: 0, stderr: "No Zig file found.\n" });
  expect(space.run(["src/*.zig"])).toMatchObject({ status: 2, stderr: expect.stringContaining("no file matches") });
});

test.for([
  ["link.zig", "real/a.zig"],
  ["*.zig", "real"],
  ["folder/a.zig", "real/a.zig"],
  ["real", "link.zig"],
])("of %s and %s, the path without a link is reported", (paths) => {
  const space = workspace(drafts("real/a.zig"));
  symlinkSync("real/a.zig", space.path("link.zig"));
  symlinkSync("real", space.path("folder"));
  expect(listedFiles(space.run(paths))).toEqual(["real/a.zig"]);
});

test("outside a repository and the working folder, .gitignore files apply from each named folder down", () => {
  const space = workspace({ ...drafts("p/sub/a.zig", "p/sub/b.zig"), "p/.gitignore": "b.zig\n", "here/empty": "" });
  const found = (...paths) => listedFiles(space.run(paths, { cwd: space.path("here") }));
  const both = ["../p/sub/a.zig", "../p/sub/b.zig"];
  expect([found("../p"), found("../p/sub")]).toEqual([[both[0]], both]);
  expect([found("../p", "../p/sub"), found("../p/sub", "../p")]).toEqual([both, both]);
});

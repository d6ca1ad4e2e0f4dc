// What `--imports` takes for granted about the compilers.
import { expect, test } from "vitest";
import { BUILTIN_MEMBERS } from "../../rewrites/imports/usual-names.ts";
import { workspace } from "../support/workspace.js";
import { RELEASES } from "./compilers.js";

test.for(RELEASES)("every member of builtin in Zig $version is known", (compiler) => {
  const { stdout } = compiler.run(["test", "--show-builtin", "-target", "wasm32-wasi"]);
  const members = stdout.match(/(?<=^pub (?:const|var) )\w+/gm);
  expect([members.length > 20, members.filter((name) => !BUILTIN_MEMBERS.has(name))]).toEqual([true, []]);
});

test.for(RELEASES)("in Zig $version, the usual aliases build, and dead code brought in no test", (compiler) => {
  const space = workspace({
    "other.zig": "pub const n = 1;\ntest {}\n",
    "main.zig": `const other = @import("other.zig");
fn dead() u8 {
    return other.n;
}
test {
    const gpa: Allocator = testing.allocator;
    gpa.free(try gpa.alloc(u8, 1));
    assert(builtin.is_test and @sizeOf(File) > 0);
    try expect(mem.eql(u8, "a", "a") and maxInt(u8) == 255);
}
`,
  });
  const count = () => compiler.run(["test", "main.zig"], { cwd: space.root }).stderr;
  expect(space.run(["--imports", "--write", "--zig-lib-dir", compiler.lib]).status).toBe(0);
  expect(count()).toContain("All 1 tests passed");
  space.run(["--clean", "--enable", "unused-declaration", "main.zig"]);
  expect([space.read("main.zig").includes("other"), count()]).toEqual([
    false,
    expect.stringContaining("All 1 tests passed"),
  ]);
});

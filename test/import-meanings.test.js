// The benchmark of `--imports` calls a line right if it leads to the same declaration as the deleted one.
import { expect, test } from "vitest";
import { Meanings, parsed } from "../scripts/bench/import-meanings.js";
import { workspace } from "./support/workspace.js";

test("the benchmark follows an alias from the container that it stands in, and through a literal", () => {
  const space = workspace({
    "lib.zig": 'pub const inner = struct {\n    const parts = @import("parts.zig");\n    pub const A = parts.A;\n};\n',
    "std/std.zig": "",
    "all.zig": 'pub const types = .{ .A = @import("parts.zig").A };\n',
    "parts.zig": "pub const A = struct {};\npub const B = struct {};\n",
  });
  const source = [
    '@import("lib.zig").inner.A',
    '@import("all.zig").types.A',
    '@import("parts.zig").A',
    '@import("parts.zig").B',
  ]
    .map((value, index) => `const x${index} = ${value};\n`)
    .join("");
  const found = new Meanings(space.root).declarationsOf(space.path("user.zig"), parsed(source));
  expect(found.map(({ meaning }) => meaning)).toEqual(
    ["A", "A", "A", "B"].map((name) => `${space.path("parts.zig")}#${name}`),
  );
});

test("the benchmark notes a deleted import that could not have worked", () => {
  const space = workspace({ "std/std.zig": "", "parts.zig": "pub const A = struct {};\n" });
  const isBroken = (meaning, members = []) => new Meanings(space.root).isBroken(space.path(meaning), members);
  expect([isBroken("parts.zig#A", ["len"]), isBroken("parts.zig#", ["A"])]).toEqual([false, false]);
  expect([isBroken("gone.zig#"), isBroken("parts.zig#B"), isBroken("parts.zig#", ["len"])]).toEqual([true, true, true]);
});

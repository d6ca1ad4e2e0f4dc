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

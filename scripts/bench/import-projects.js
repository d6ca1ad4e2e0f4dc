// Projects of any size that lack imports, for measuring how the time of `--imports` grows.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { times } from "./growing-projects.js";

const BUILD =
  'pub fn build(b: anytype) void {\n    _ = b.addModule("app", .{ .root_source_file = b.path("root.zig") });\n}\n';

const importAll = (files) => files.map(([name], index) => `pub const file${index} = @import("${name}");\n`).join("");
const withRoot = (files) => [...files, ["root.zig", importAll(files)]];

/** Each function takes a size, and returns the files of a project as `[name, text]` pairs. */
export const GROWING_PROJECTS = {
  "files that lack a common name": (size) =>
    withRoot([
      ["shared.zig", "pub const Shared = struct { size: u8 };\n"],
      ...times(size, (n) => [
        `part${n % 20}/user${n}.zig`,
        `${n % 3 ? 'const Shared = @import("../shared.zig").Shared;\n' : ""}pub fn get(it: Shared) u8 {\n    return it.size;\n}\n`,
      ]),
    ]),

  "files that declare one name": (size) =>
    withRoot(
      times(size / 2, (n) => [
        [`part${n}/types.zig`, `pub const Item = struct { size${n}: u8 };\n`],
        [`part${n}/user.zig`, `pub fn get(it: Item) u8 {\n    return it.size${n};\n}\n`],
      ]).flat(),
    ),

  "missing names in one file": (size) =>
    withRoot([
      ["types.zig", times(size, (n) => `pub const Item${n}Type = struct { size: u8 };\n`).join("")],
      [
        "user.zig",
        times(
          size,
          (n) =>
            `const kept${n} = @import("types.zig");\npub fn get${n}(it: Item${n}Type) u8 {\n    _ = kept${n};\n    return it.size;\n}\n`,
        ).join(""),
      ],
    ]),

  "files in a ring of imports": (size) => [
    ["root.zig", 'pub const first = @import("link0.zig");\n'],
    ...times(size, (n) => [
      `link${n}.zig`,
      `pub const next = @import("link${(n + 1) % size}.zig");\npub const far = link${(n + 7) % size}.next;\n`,
    ]),
  ],
};

export function writeProject(folder, files) {
  for (const [name, text] of [["build.zig", BUILD], ...files]) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

import { forEachName, type Row } from "../matching/row.js";

const MODE = "std.builtin.OptimizeMode";

/** The migrations for the optimization modes, and for the parts of `@import("builtin")`. */
export function targetAndModeRows(): Row[] {
  return [
    // These are listed here because 0.17 still declares the old names, so comparing the two versions of `std`, which
    // generates most renames, does not find them.
    ...forEachName("Debug ReleaseSafe ReleaseFast ReleaseSmall", (name) => ({
      match: `${MODE}.${name}`,
      write: `${MODE}.${name.replace("Release", "").toLowerCase()}`,
      isTelling: name !== "Debug",
    })),
    ...forEachName("os cpu abi", (name) => ({
      match: `builtin.${name}`,
      write: `builtin.target.${name}`,
      isOptional: true,
    })),
    { match: "builtin.object_format", write: "builtin.target.ofmt", isOptional: true },
    { match: "builtin.mode", write: "builtin.optimize", isOptional: true },
    { match: "std.gpu", write: "std.spirv" },
  ];
}

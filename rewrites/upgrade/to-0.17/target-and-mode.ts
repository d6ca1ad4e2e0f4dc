import { forEachName, type Row } from "../matching/row.js";
import { isModeOfUnknownType, newMode, OLD_MODES } from "./mode-tags.js";

const MODE = "std.builtin.OptimizeMode";

/** The migrations for the optimization modes, and for the parts of `@import("builtin")`. */
export function targetAndModeRows(): Row[] {
  return [
    // Most renames are found by a script that compares two releases of `std`. It misses these, because 0.17 still
    // declares the old names.
    ...OLD_MODES.map((name): Row => {
      const tag = newMode(name);
      return {
        match: `${MODE}.${name}`,
        write: `${MODE}.${tag}`,
        isTelling: name !== "Debug",
        variants: [
          {
            match: `.${name}`,
            when: ({ unit, node }) => isModeOfUnknownType(unit, node.last),
            write: `.${tag}`,
            needsKnownStart: true,
          },
        ],
      };
    }),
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

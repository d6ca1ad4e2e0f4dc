import { Tag } from "../../../lexer/tags.js";
import { literalType } from "../../../src/project/types/expected-type.js";
import { isKnown } from "../../../src/project/types/types.js";
import { Kind } from "../../../src/syntax/ast.js";
import { projectAround } from "../matching/file-reach.js";
import { typesOf } from "../matching/instantiations.js";
import { type Found, forEachName, type Row } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";

const MODE = "std.builtin.OptimizeMode";

/** The migrations for the optimization modes, and for the parts of `@import("builtin")`. */
export function targetAndModeRows(): Row[] {
  return [
    // These are listed here because 0.17 still declares the old names, so comparing the two versions of `std`, which
    // generates most renames, does not find them.
    ...forEachName("Debug ReleaseSafe ReleaseFast ReleaseSmall", (name) => {
      const tag = name.replace("Release", "").toLowerCase();
      return {
        match: `${MODE}.${name}`,
        write: `${MODE}.${tag}`,
        isTelling: name !== "Debug",
        variants: [{ match: `.${name}`, when: isModeOfUnknownType, write: `.${tag}`, needsKnownStart: true }],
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

/**
 * Tells whether a literal such as `.ReleaseFast` is an optimization mode although its place shows no type. No file of
 * the project may declare its name. `.Debug` is common in other packages too, so the code around it has to be about modes.
 */
function isModeOfUnknownType({ unit, node }: Found): boolean {
  const { file } = unit;
  const name = file.tokens.name(node.last);
  const isDeclared = projectAround(unit).units.some(({ file: { tokens } }) =>
    tokens.occurrences.of(name).some((token) => tokens.tags[token - 1] !== Tag.Dot),
  );
  if (isDeclared || isKnown(literalType(unit.frame, node))) return false;
  const parent = file.nodeIndex.parentOf(node);
  const choice = parent?.kind === Kind.Prong ? file.nodeIndex.parentOf(parent) : parent;
  const other =
    choice?.kind === Kind.Switch ? choice.condition : choice?.kind === Kind.Binary ? choice.left : undefined;
  const hints = [
    other ?? { first: node.first - 2, last: node.first },
    ...(choice?.kind === Kind.Switch ? choice.prongs.flatMap(({ items }) => items) : []),
  ];
  return (
    name !== "Debug" ||
    hints.some((hint) => /optimize|^\.Release(?:Safe|Fast|Small)$/.test(codeOf(file, hint))) ||
    (other !== undefined &&
      typesOf(unit, other).some((type) => type.kind === "library" && type.path === "std.lang.Optimize"))
  );
}

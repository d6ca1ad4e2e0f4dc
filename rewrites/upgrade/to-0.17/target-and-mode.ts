import { literalType } from "../../../src/project/types/expected-type.js";
import type { Unit } from "../../../src/project/types/project.js";
import { isKnown } from "../../../src/project/types/types.js";
import { projectAround } from "../../../src/project/workspace.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { typesOf } from "../matching/instantiations.js";
import { type Found, forEachName, type Row } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";

const MODE = "std.builtin.OptimizeMode";

/** The migrations for the optimization modes, and for the parts of `@import("builtin")`. */
export function targetAndModeRows(): Row[] {
  return [
    // Most renames are found by a script that compares two releases of `std`. It misses these, because 0.17 still
    // declares the old names.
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
 * Tells whether a literal such as `.ReleaseFast`, whose type is unknown, can be taken for an optimization mode. It
 * cannot if the project declares a tag of that name. `.Debug` is common in other packages too, so it counts only if the
 * code around it is about modes.
 */
function isModeOfUnknownType({ unit, node }: Found): boolean {
  const name = unit.file.tokens.name(node.last);
  if (isKnown(literalType(unit.frame, node))) return false;
  const isOwnTag = projectAround(unit).units.some(({ file: { tokens, nodeIndex } }) =>
    tokens.occurrences
      .of(name)
      .some((token) => nodeIndex.enclosing(nodeIndex.nodeAt(token), Kind.ContainerField)?.first === token),
  );
  return !isOwnTag && (name !== "Debug" || standsAmongModes(unit, node));
}

/**
 * Whether a literal is the value of an `optimize` field, follows an operator whose left side looks like an optimization
 * mode, or is in a `switch` whose operand or items look like one. Any code that contains the text `optimize` looks like
 * a mode.
 */
function standsAmongModes(unit: Unit, literal: Node): boolean {
  const { file } = unit;
  const suggestsMode = (code: Node): boolean =>
    /optimize|^\.Release(?:Safe|Fast|Small)$/.test(codeOf(file, code)) ||
    typesOf(unit, code).some((type) => type.kind === "library" && type.path === "std.lang.Optimize");
  const parent = file.nodeIndex.parentOf(literal);
  const choice = parent?.kind === Kind.Prong ? file.nodeIndex.parentOf(parent) : parent;
  if (choice?.kind === Kind.Switch)
    return [choice.condition, ...choice.prongs.flatMap(({ items }) => items)].some(suggestsMode);
  return choice?.kind === Kind.Binary ? suggestsMode(choice.left) : file.tokens.spells(literal.first - 2, "optimize");
}

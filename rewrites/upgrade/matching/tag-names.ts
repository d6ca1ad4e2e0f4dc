// Finds the places at which the tags of an enum of the standard library are used as text, as by `@tagName`.

import type { Run } from "../../../src/fixups/splices.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { isKnown } from "../../../src/project/types/types.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { builtinCalls, stringOf } from "../../../src/syntax/queries.js";
import { libraryTypeOf } from "../../shared/receivers.js";
import { typesAtCalls } from "./instantiations.js";
import { callsNamed } from "./library-calls.js";
import { calledName } from "./meaning-change.js";
import { printingCallsIn } from "./placeholders.js";

/**
 * Finds where the tag names of the enum at `path` are used by `@tagName`, `@hasField`, `stringToEnum` or `fieldNames`,
 * or printed with `{t}`, `{any}` or `{}`. A `@tagName(x)` also counts if the type of `x` is unknown and a string
 * literal from `oldTags` is another argument of the same call, as in `eql(u8, @tagName(x), "Old")`. `isAlsoValue`
 * recognizes further values of the enum, whose type cannot be inferred.
 */
export function tagsAsText(
  unit: Unit,
  path: string,
  oldTags: readonly string[],
  isAlsoValue?: (node: Node) => boolean,
): Run[] {
  const { file } = unit;
  const { tokens, nodeIndex } = file;
  const isValue = (node: Node): boolean =>
    libraryTypeOf(unit, node) === path ||
    isAlsoValue?.(node) ||
    (!isKnown(unit.typeOf(node)) &&
      typesAtCalls(unit, node).some((type) => type.kind === "library" && type.path === path));
  const isType = (node: Node | undefined): boolean => node !== undefined && namedPath(unit.typeOf(node)) === path;
  const standsByOldTag = (node: Node): boolean => {
    const call = nodeIndex.parentOf(node);
    return call?.kind === Kind.Call && call.args.some((arg) => oldTags.includes(stringOf(tokens, arg) ?? ""));
  };
  const builtins = [
    ...builtinCalls(tokens, nodeIndex, "@tagName").filter((call) =>
      call.args.some((value) => isValue(value) || (!isKnown(unit.typeOf(value)) && standsByOldTag(call))),
    ),
    ...builtinCalls(tokens, nodeIndex, "@hasField").filter(({ args }) => isType(args[0])),
  ];
  const parsed = callsNamed(file, "stringToEnum fieldNames").filter(({ args }) => isType(args[0]));
  const printed = printingCallsIn(file)
    .flatMap(({ placeholders }) => placeholders)
    .filter(({ specifier, value }) => /^\??(?:t|any|)$/.test(specifier) && isValue(value));
  return [
    ...builtins.map(({ first }) => ({ first, last: first })),
    ...parsed.map(calledName),
    ...printed.map(({ place }) => place),
  ];
}

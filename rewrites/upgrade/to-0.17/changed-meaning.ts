// Finds code that builds on both 0.16 and 0.17 but behaves differently in 0.17.

import { Tag } from "../../../lexer/tags.js";
import type { Run } from "../../../src/fixups/splices.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import { vectorLength } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { denoted, isKnown, isSameType, optionsOf, type Type } from "../../../src/project/types/types.js";
import { type BuiltinCall, type Call, Kind } from "../../../src/syntax/ast.js";
import { builtinCalls, withoutAmpersand } from "../../../src/syntax/queries.js";
import { constantText } from "../matching/constant-text.js";
import { libraryCalls } from "../matching/library-calls.js";
import { calledName, type MeaningChange } from "../matching/meaning-change.js";
import { tagsAsText } from "../matching/tag-names.js";
import { jsonCallsHolding } from "../to-0.15/json-values.js";
import { isFloat } from "../to-0.15/printed-type.js";
import { readsOfArguments } from "./build-arguments.js";
import { freeNameFirst, namesAddedTwice, runEveryTime, untrackedInputs } from "./build-meanings.js";
import { isExtern } from "./extern-casts.js";

export const MEANINGS_17: readonly MeaningChange[] = [
  {
    advice: "it sees only public declarations",
    find: (unit) => builtinsWhere(unit, "@hasDecl", maySeePrivate),
  },
  {
    advice: "an array's first element is the lowest bits, whatever the target's byte order",
    find: (unit) => builtinsWhere(unit, "@bitCast", castsElements),
  },
  {
    advice: 'the modes are "debug", "safe", "fast" and "small"; Optimize.fromString reads the old names too',
    find: (unit) => [
      ...tagsAsText(unit, "std.lang.Optimize", ["Debug", "ReleaseSafe", "ReleaseFast", "ReleaseSmall"]),
      ...jsonCallsHolding(unit, (type) => type.kind === "library" && type.path === "std.lang.Optimize").map(calledName),
    ],
  },
  {
    advice: "a slice that holds a NaN no longer equals itself",
    find: (unit) =>
      libraryCalls(unit, /^std\.mem$/, "eql indexOfDiff findDiff")
        .filter((call) => mayCompareFloatsWithThemselves(unit, call))
        .map(calledName),
  },
  {
    advice: "a stream of exactly the limit's length is now accepted; lower the limit by one to refuse it",
    find: (unit) =>
      libraryCalls(unit, /^(?:std\.Io\.Reader|unknown)$/, "allocRemaining")
        .filter(({ args }) =>
          args.some(({ last }, index) => index === args.length - 1 && !unit.file.tokens.spells(last, "unlimited")),
        )
        .map(calledName),
  },
  {
    advice: "adding a name twice now stops the build; use createModule, or add it once",
    find: (unit) => namesAddedTwice(unit).map(calledName),
    keep: freeNameFirst,
    isKeptInAnyRelease: true,
  },
  {
    advice:
      "a script runs again only when its options or its known inputs change; call b.graph.poisonCache(), or b.dependOnFileContents for a file",
    find: untrackedInputs,
    keep: runEveryTime,
  },
  {
    advice: "the script no longer sees the arguments after '--'; give each as -Darg=… instead",
    find: readsOfArguments,
  },
];

function builtinsWhere(unit: Unit, name: string, matters: (unit: Unit, call: BuiltinCall) => boolean): Run[] {
  return builtinCalls(unit.file.tokens, unit.file.nodeIndex, name)
    .filter((call) => call.args.length > 0 && matters(unit, call))
    .map(({ first }) => ({ first, last: first }));
}

/**
 * Tells whether a `@hasDecl` call may ask about a declaration that is not `pub`, for which 0.17 answers false. Only
 * this file's declarations matter, since `@hasDecl` never saw the private ones of other files.
 */
function maySeePrivate(unit: Unit, { args: [type, nameNode] }: BuiltinCall): boolean {
  const { tokens, liveness } = unit.file;
  const name = constantText(unit, nameNode);
  const named = denoted(unit.typeOf(type));
  const containers = isKnown(named)
    ? optionsOf(named).flatMap((one) => (one.kind === "container" && one.frame.unit === unit ? one.node : []))
    : liveness.containers.filter((container) => name !== undefined || container !== unit.file.tree.root);
  return containers.some(({ members }) =>
    members.some(
      (member) =>
        (member.kind === Kind.VarDecl || member.kind === Kind.Function) &&
        tokens.tags[member.first] !== Tag.Pub &&
        (name === undefined || tokens.name(member.name) === name),
    ),
  );
}

function castsElements(unit: Unit, call: BuiltinCall): boolean {
  const isSequence = (type: Type): boolean =>
    optionsOf(type).some((one) => one.kind === "array" || vectorLength(one) !== undefined);
  const sides = [unit.typeOf(call.args[0]), expectedType(unit.frame, call)];
  const [from, to] = sides;
  const keepsElements =
    from.kind === "array" && to.kind === "array" && isKnown(from.child) && isSameType(from.child, to.child);
  return sides.some(isSequence) && !sides.some(isExtern) && !keepsElements;
}

/**
 * Tells whether a call such as `mem.eql` may compare a slice of floats with itself. Before 0.17, two slices of the same
 * memory were equal even if they held a NaN. An argument such as `&.{ 1, 2 }` is not the other one's memory.
 */
function mayCompareFloatsWithThemselves(unit: Unit, { args: [element, ...slices] }: Call): boolean {
  const hasLiteral = slices.some((slice) => withoutAmpersand(slice).kind === Kind.Init);
  return slices.length === 2 && !hasLiteral && isFloat(denoted(unit.typeOf(element)));
}

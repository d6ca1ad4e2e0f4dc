// Finds code that builds on both 0.16 and 0.17 but behaves differently in 0.17.

import type { Run } from "../../../src/fixups/splices.js";
import { membersOf } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import { denoted, isPrimitive, type Type } from "../../../src/project/types/types.js";
import { type BuiltinCall, type Call, Kind } from "../../../src/syntax/ast.js";
import { builtinCalls, withoutAmpersand } from "../../../src/syntax/queries.js";
import { constantText } from "../matching/constant-text.js";
import { derived } from "../matching/derived.js";
import { typesNamedBy } from "../matching/instantiations.js";
import { libraryCalls } from "../matching/library-calls.js";
import { calledName, type MeaningChange } from "../matching/meaning-change.js";
import { MESSAGE_FUNCTION } from "../matching/placeholders.js";
import { codeOf } from "../matching/source-text.js";
import { tagsAsText } from "../matching/tag-names.js";
import { printsAsFloat } from "../to-0.15/printed-type.js";
import { parsesHolding, printedWhole, writtenWhole, zonCallsHolding } from "../to-0.15/written-values.js";
import { readsOfArguments } from "./build-arguments.js";
import {
  freeNameFirst,
  namesAddedTwice,
  programsWhoseFolderIsUsed,
  runEveryTime,
  untrackedInputs,
} from "./build-meanings.js";
import { castsElements, keepByteOrder } from "./element-casts.js";
import { doubtfulModes, importsOfOldModes, isMode, isModeOption, OLD_MODES, renameMode } from "./mode-tags.js";
import { makePublic, privateAnswers } from "./private-declarations.js";
import { readsOfVectorMemory } from "./vector-memory.js";

export const MEANINGS_17: readonly MeaningChange[] = [
  {
    advice: "it sees only public declarations",
    find: (unit) => builtinsWhere(unit, "@hasDecl", (_, call) => privateAnswers(unit, call).length > 0),
    keep: makePublic,
  },
  {
    advice: "the structs of @typeInfo have other fields now, such as field_names and attrs; ask for one of those",
    find: (unit) => builtinsWhere(unit, "@hasField", asksForOldTypeField),
  },
  {
    advice: "an array's first element is the lowest bits, whatever the target's byte order",
    find: (unit) => builtinsWhere(unit, "@bitCast", castsElements),
    keep: keepByteOrder,
  },
  {
    advice:
      "a vector has no defined layout, so this is refused if it is read at compile time; copy it to an array first",
    find: readsOfVectorMemory,
  },
  {
    advice:
      "an ArrayList has one more field, pointer_stability, which is written and parsed too; use its items instead",
    find: (unit) => [...writtenWhole(unit, isList), ...parsesHolding(unit, isList).map(calledName)],
  },
  {
    advice: 'the modes are "debug", "safe", "fast" and "small"; Optimize.fromString reads the old names too',
    find: (unit) => [
      ...tagsAsText(unit, "std.lang.Optimize", OLD_MODES, (value) => isModeOption(unit, value)),
      ...writtenWhole(unit, isMode),
      ...parsesHolding(unit, isMode).map(calledName),
    ],
  },
  {
    advice: "if this is an optimize mode, write .debug, .safe, .fast or .small",
    find: doubtfulModes,
    keep: renameMode,
  },
  {
    advice: "if this file names an optimize mode, write .debug, .safe, .fast or .small there",
    find: importsOfOldModes,
  },
  {
    advice: "a value that has no tag is printed as @fromBackingInt(7), not as @enumFromInt(7)",
    find: (unit) => printedWhole(unit, isNonExhaustive),
  },
  {
    advice:
      "text that is not ASCII is no longer escaped; it reads back the same, and ZON has the option escape_non_ascii",
    find: (unit) =>
      [
        ...libraryCalls(unit, /^std\.zig$/, "fmtString stringEscape").filter((call) => !isInMessage(unit, call)),
        ...zonCallsHolding(unit, (type) => type.kind === "slice" && isPrimitive(type.child, "u8")),
      ].map(calledName),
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
        .filter(({ args }) => args.length > 0 && !unit.file.tokens.spells(args[args.length - 1].last, "unlimited"))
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
    advice:
      "it no longer follows links, so the program's folder may be another; resolve the path with realPathFileAlloc",
    find: (unit) => programsWhoseFolderIsUsed(unit).map(calledName),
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

/** Whether a `@hasField` asks a payload of `@typeInfo` for a field that it lost in 0.17, such as `fields`. */
function asksForOldTypeField(unit: Unit, { args: [type, name] }: BuiltinCall): boolean {
  const changes = derived().byMember.get(constantText(unit, name) ?? "") ?? [];
  const owners = changes.flatMap(({ step, owner }) => (step === 17 && owner.startsWith("std.lang.Type.") ? owner : []));
  return (
    owners.length > 0 && typesNamedBy(unit, type).some((one) => one.kind === "library" && owners.includes(one.path))
  );
}

function isInMessage({ file }: Unit, call: Call): boolean {
  const outer = file.nodeIndex.enclosing(file.nodeIndex.parentOf(call) ?? call, Kind.Call);
  return outer !== undefined && MESSAGE_FUNCTION.test(codeOf(file, outer.callee));
}

function isNonExhaustive(type: Type): boolean {
  return type.kind === "container" && membersOf(type).fields.has("_");
}

function isList(type: Type): boolean {
  return type.kind === "library" && /^std\.(?:ArrayList|array_list\.\w+)$/.test(type.path);
}

/**
 * Tells whether a call such as `mem.eql` may compare a slice of floats with itself. Before 0.17, two slices of the same
 * memory were equal even if they held a NaN. A call with a literal such as `&.{ 1, 2 }` is ruled out, since a literal
 * has memory of its own.
 */
function mayCompareFloatsWithThemselves(unit: Unit, { args: [element, ...slices] }: Call): boolean {
  const hasLiteral = slices.some((slice) => withoutAmpersand(slice).kind === Kind.Init);
  return slices.length === 2 && !hasLiteral && printsAsFloat(denoted(unit.typeOf(element)));
}

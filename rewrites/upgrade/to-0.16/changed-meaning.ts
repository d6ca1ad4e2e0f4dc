// Finds code that compiles with both Zig 0.15 and 0.16 but behaves differently in 0.16. In each entry below, `find`
// returns the places, `advice` is shown to the user, and `keep`, where there is one, tries to make edits that preserve
// the old behaviour.

import { Tag, tagSet } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { insertAfter, insertBefore, type Run, replaceRun, surrounds } from "../../../src/fixups/splices.js";
import { expectedType, initializedType } from "../../../src/project/types/expected-type.js";
import type { Unit } from "../../../src/project/types/project.js";
import { YIELDS_BOOL } from "../../../src/project/types/type-of.js";
import { isKnown } from "../../../src/project/types/types.js";
import { captureIndex } from "../../../src/semantic/model.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, type Field, Kind, type Node } from "../../../src/syntax/ast.js";
import { callOf, isWord } from "../../../src/syntax/queries.js";
import { calledOwner, libraryTypeOf } from "../../shared/receivers.js";
import { mentionsOfError, testOf } from "../matching/error-tests.js";
import { callsNamed, libraryCalls } from "../matching/library-calls.js";
import { calledName, type MeaningChange } from "../matching/meaning-change.js";
import { codeOf, nodesOfMembers } from "../matching/source-text.js";
import { tagsAsText } from "../matching/tag-names.js";
import { CHILD_MEANINGS } from "./child-meanings.js";
import { DROPPED_ITEMS } from "./dropped-items.js";
import { FLOAT_BUILTINS } from "./float-builtins.js";

export const MEANINGS_16: readonly MeaningChange[] = [
  {
    advice:
      "a link to a folder at the end of the path is now error.NotDir; if it may be one, call createDirPathOpen and close the result",
    find: (unit) =>
      libraryCalls(unit, /^(?:std\.Io\.Dir|unknown)$/, "makePath makePathStatus createDirPath createDirPathStatus")
        .filter((call) => mayMeetLink(unit.file, call))
        .map(calledName),
  },
  {
    advice:
      "a file that reports a size of 0, as those in /proc do, is now read as empty; open it, and call allocRemaining on its readerStreaming",
    find: ({ file }) =>
      file.text.includes('"/proc') ? callsNamed(file, "readFileAlloc readFileAllocOptions").map(calledName) : [],
  },
  {
    advice: "statFile now fails with error.NotDir if the path leads through a file; test for that error too",
    find: notFoundTestsOfStat,
    keep: ({ file }, use) =>
      testOf(file, file.nodeIndex.nodeAt(use.last))?.prong && [insertAfter(file, use.last, ", error.NotDir")],
  },
  ...DROPPED_ITEMS,
  {
    advice: "an empty buffer now has no window, and the last window is never longer than the others",
    find: (unit) => libraryCalls(unit, /^std\.mem$/, "window").map(calledName),
  },
  {
    advice: "it returns the smallest integer that fits, even for a float",
    find: (unit) =>
      libraryCalls(unit, /^std\.math$/, "sign")
        .filter((call) => call.args.length === 1 && typeShows(unit, call))
        .map(calledName),
    keep: keepTypeOfSign,
  },
  {
    advice: "the last digit of its result may differ; compare it with expectApproxEqRel",
    find: (unit) =>
      unit.file.tokens.occurrences.has("expectEqual")
        ? libraryCalls(unit, /^std\.math$/, "asin acos").map(calledName)
        : [],
  },
  {
    advice: "an optimized build may now give NaN for @min or @max of this value and a number; test for NaN first",
    find: (unit) =>
      unit.file.tokens.occurrences.has("snan") && /@m(?:in|ax)\(/.test(unit.file.text)
        ? libraryCalls(unit, /^std\.math$/, "snan")
            .slice(0, 1)
            .map(calledName)
        : [],
  },
  {
    advice: "it is null unless the alignment is written out; add 'orelse @alignOf(…)'",
    find: (unit) => alignmentsAsNumbers(unit).map(({ last }) => ({ first: last, last })),
    keep: keepAlignment,
  },
  {
    advice: 'the ways in which a process ends are "exited", "signal", "stopped" and "unknown"',
    find: (unit) => tagsAsText(unit, "std.process.Child.Term", ["Exited"]),
  },
  ...CHILD_MEANINGS,
  ...FLOAT_BUILTINS,
];

/**
 * Tells whether the path given to a call that creates folders may end in a symbolic link. A test is assumed to work in
 * folders of its own, so inside a test the answer is yes only if the test mentions "symlink".
 */
function mayMeetLink(file: SourceFile, call: Call): boolean {
  const test = file.nodeIndex.enclosing(call, Kind.Test);
  return !test || /symlink/i.test(codeOf(file, test));
}

/** Finds each `error.FileNotFound` with which the error of `statFile` is compared, unless `NotDir` is tested too. */
function notFoundTestsOfStat(unit: Unit): Node[] {
  const { file } = unit;
  const calls = libraryCalls(unit, /^std\.Io\.Dir$/, "statFile");
  return (calls.length > 0 ? mentionsOfError(file, "FileNotFound") : []).filter((error) => {
    const test = testOf(file, error);
    if (!test?.source || !calls.includes(test.source) || test.whole.kind === Kind.Call) return false;
    return !mentionsOfError(file, "NotDir").some((other) => surrounds(test.whole, other));
  });
}

/**
 * Tells whether other code may depend on the type of the call's result. It cannot if the result is only compared, is
 * wrapped in `@as`, or is coerced to a known type.
 */
function typeShows({ file, frame }: Unit, call: Call): boolean {
  const parent = file.nodeIndex.parentOf(call);
  if (parent?.kind === Kind.Binary) return YIELDS_BOOL[parent.operator] !== 1;
  const isConverted = parent?.kind === Kind.BuiltinCall && file.tokens.spells(parent.first, "@as");
  return !isConverted && !isKnown(expectedType(frame, call));
}

function keepTypeOfSign(unit: Unit, { last }: Run): Edit[] | undefined {
  const { file } = unit;
  const call = callOf(file.nodeIndex, file.nodeIndex.nodeAt(last));
  if (!call) return undefined;
  const operand = unit.typeOf(call.args[0]);
  const isNamed = operand.kind === "primitive" && operand.name !== "literal";
  if (!isNamed && call.args[0].first !== call.args[0].last) return undefined;
  const type = isNamed ? operand.name : `@TypeOf(${codeOf(file, call.args[0])})`;
  return [insertBefore(file, call.first, `@as(${type}, `), insertAfter(file, call.last, ")")];
}

/**
 * Maps each struct of `@typeInfo` that has an `alignment` to the name of its field that holds the type being aligned.
 */
const ALIGNED_TYPE: ReadonlyMap<string | undefined, string> = new Map([
  ["std.lang.Type.StructField", "type"],
  ["std.lang.Type.UnionField", "type"],
  ["std.lang.Type.Pointer", "child"],
]);

/**
 * If the expression `info` is a struct of `@typeInfo` with an `alignment`, returns the name of its field that holds the
 * type being aligned: "type" for a `StructField`, and "child" for a `Pointer`.
 */
function alignedTypeOf(unit: Unit, info: Node): string | undefined {
  const { tokens, references } = unit.file;
  const capture = references.namedBy(info);
  const list = capture?.node.kind === Kind.For ? capture.node.inputs[captureIndex(capture)] : undefined;
  // This tool's data about `std` has no type for the elements of `meta.fields(T)`, since that type depends on `T`.
  const isField =
    list?.kind === Kind.Call && tokens.spells(list.callee.last, "fields") && calledOwner(unit, list) === "std.meta";
  return isField ? "type" : ALIGNED_TYPE.get(libraryTypeOf(unit, info));
}

/**
 * Finds the code that uses an `alignment` from `@typeInfo` as a plain number, although it is optional in 0.16. The
 * upgrade to 0.17 may already have renamed the field to `@"align"`.
 */
function alignmentsAsNumbers(unit: Unit): Field[] {
  return nodesOfMembers(unit.file, ["alignment", "align"]).flatMap((node) => {
    if (node.kind !== Kind.Field) return [];
    const isInAttributes = unit.file.tokens.name(node.last) === "align" && /attr/i.test(codeOf(unit.file, node.object));
    const isOfTypeInfo = isInAttributes || alignedTypeOf(unit, node.object) !== undefined;
    return isOfTypeInfo && !isTakenAsOptional(unit, node) ? node : [];
  });
}

function isTakenAsOptional({ file: { tokens, nodeIndex }, frame }: Unit, node: Field): boolean {
  const parent = nodeIndex.parentOf(node);
  const isOfLibrary = parent?.kind === Kind.Init && initializedType(frame, parent).kind === "library";
  switch (parent?.kind) {
    case Kind.Binary:
      return parent.operator === Tag.Orelse || isWord(tokens, parent.right, "null");
    case Kind.If:
      return parent.condition === node;
    case Kind.Assign:
      return parent.target === node;
    case Kind.Init:
      return (
        parent.named &&
        /^align(?:ment)?$/.test(tokens.name(node.first - 2)) &&
        (isOfLibrary || expectedType(frame, node).kind !== "primitive")
      );
    default:
      return parent?.kind === Kind.Unwrap;
  }
}

const OPENS_OPERAND = tagSet("( , = return");
const CLOSES_OPERAND = tagSet(") , ;");

function keepAlignment(unit: Unit, { last }: Run): Edit[] | undefined {
  const { file } = unit;
  const { tags } = file.tokens;
  const node = file.nodeIndex.nodeAt(last);
  if (node.kind !== Kind.Field) return undefined;
  const isInAttributes = node.object.kind === Kind.Field && file.tokens.spells(node.object.last, "attrs");
  const info = isInAttributes ? node.object.object : node.object;
  const field = alignedTypeOf(unit, info);
  // A file that checks `@TypeOf` of an alignment may already handle both the number and the optional, so the place is
  // reported without an edit.
  if (!field || /@TypeOf\([\w.]*\.alignment\)/.test(file.text)) return undefined;
  const text = `${codeOf(file, node)} orelse @alignOf(${codeOf(file, info)}.${field})`;
  const standsAlone = OPENS_OPERAND[tags[node.first - 1]] === 1 && CLOSES_OPERAND[tags[node.last + 1]] === 1;
  // The whole expression is replaced, rather than appended to, so that any other fix inside the expression overlaps
  // with this fix. Overlapping fixes are never applied together: one waits until the rewritten file is checked again.
  return replaceRun(file, node, standsAlone ? text : `(${text})`);
}

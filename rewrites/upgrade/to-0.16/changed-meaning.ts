// Finds code that compiles with both Zig 0.15 and 0.16 but behaves differently in 0.16. In each entry below, `find`
// returns the places, `advice` is shown to the user, and `keep`, where there is one, tries to make edits that preserve
// the old behaviour.

import type { Edit } from "../../../src/fixups/edits.js";
import { insertAfter, insertBefore, type Run, surrounds } from "../../../src/fixups/splices.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import type { Unit } from "../../../src/project/types/project.js";
import { YIELDS_BOOL } from "../../../src/project/types/type-of.js";
import { isKnown } from "../../../src/project/types/types.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, Kind, type Node } from "../../../src/syntax/ast.js";
import { callOf } from "../../../src/syntax/queries.js";
import { mentionsOfError, testOf } from "../matching/error-tests.js";
import { occursInProject } from "../matching/file-reach.js";
import { callsNamed, libraryCalls } from "../matching/library-calls.js";
import { calledName, type MeaningChange } from "../matching/meaning-change.js";
import { codeOf } from "../matching/source-text.js";
import { tagsAsText } from "../matching/tag-names.js";
import { CHILD_MEANINGS } from "./child-meanings.js";
import { DROPPED_ITEMS } from "./dropped-items.js";
import { ENVIRONMENT_CHANGES } from "./environment-changes.js";
import { ENVIRONMENT_REMOVALS } from "./environment-removals.js";
import { FOLDER_MODES } from "./file-permissions.js";
import { FLOAT_BUILTINS } from "./float-builtins.js";
import { OPTIONAL_ALIGNMENTS } from "./optional-alignments.js";
import { RAW_WRITES } from "./raw-writes.js";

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
    find: (unit) =>
      callsNamed(unit.file, "readFileAlloc readFileAllocOptions")
        .filter((call) => mayReadProc(unit, call))
        .map(calledName),
  },
  {
    advice: "statFile now fails with error.NotDir if the path leads through a file; test for that error too",
    find: notFoundTestsOfStat,
    keep: ({ file }, use) =>
      testOf(file, file.nodeIndex.nodeAt(use.last))?.prong && [insertAfter(file, use.last, ", error.NotDir")],
  },
  {
    advice: "copying a folder may now panic instead of failing with error.IsDir; check the kind of the source first",
    find: (unit) =>
      mentionsOfError(unit.file, "IsDir").length > 0
        ? libraryCalls(
            unit,
            /^(?:std\.Io\.Dir|std\.fs|unknown)$/,
            "copyFile copyFileAbsolute updateFile updateFileAbsolute",
          ).map(calledName)
        : [],
  },
  FOLDER_MODES,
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
  ...OPTIONAL_ALIGNMENTS,
  {
    advice: 'the ways in which a process ends are "exited", "signal", "stopped" and "unknown"',
    find: (unit) => tagsAsText(unit, "std.process.Child.Term", ["Exited"]),
  },
  ...CHILD_MEANINGS,
  ...FLOAT_BUILTINS,
  ...RAW_WRITES,
  ENVIRONMENT_REMOVALS,
  ...ENVIRONMENT_CHANGES,
];

const PATH_IN_PROC = /"\/proc\b/;

/**
 * Tells whether a call may read a file of `/proc`. It may if its own file names such a path, or if another file does
 * and the call is given a parameter of the function around it that is a slice.
 */
function mayReadProc(unit: Unit, { args }: Call): boolean {
  const isHandedIn = (argument: Node): boolean =>
    unit.file.references.namedBy(argument)?.node.kind === Kind.Param && unit.typeOf(argument).kind === "slice";
  return PATH_IN_PROC.test(unit.file.text) || (args.some(isHandedIn) && occursInProject(unit, PATH_IN_PROC));
}

/**
 * Tells whether the path given to a call that creates folders may end in a symbolic link. A test is assumed to work in
 * folders of its own, so inside a test the answer is yes only if the test mentions "symlink".
 */
function mayMeetLink(file: SourceFile, call: Call): boolean {
  const test = file.nodeIndex.enclosing(call, Kind.Test);
  return !test || /symlink/i.test(codeOf(file, test));
}

/**
 * Finds each `error.FileNotFound` with which a `switch` or a condition compares the error of `statFile`, unless that
 * `switch` or condition also mentions `error.NotDir`. An `expectError` does not count.
 */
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

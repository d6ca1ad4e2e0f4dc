import type { Edit } from "../../../src/fixups/edits.js";
import { addItems } from "../../../src/fixups/item-lists.js";
import { replaceRun, surrounds } from "../../../src/fixups/splices.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { UseIndex } from "../../../src/project/uses/use-index.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, Kind, type Node } from "../../../src/syntax/ast.js";
import type { ZigVersion } from "../../../src/syntax/version.js";
import { walk } from "../../../src/syntax/walk.js";
import type { Journey } from "../../shared/journey.js";
import { calledOwner } from "../../shared/receivers.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { callsWithin, type ErrorTest, mentionsOfError, testOf } from "../matching/error-tests.js";
import { changed } from "../matching/findings.js";
import { callsNamed } from "../matching/library-calls.js";
import { fromKnownStartOnly } from "../matching/unsure.js";

interface ErrorChange {
  readonly step: ZigVersion;
  readonly old: string;
  readonly now: string;
  /**
   * The functions of `std` that return the error `now` in place of `old`. `owner` matches the path of their container.
   * `names` lists them, separated by spaces, and has both names of a function that was itself renamed. If `from` is
   * absent, the error was renamed throughout the standard library.
   */
  readonly from?: { readonly owner: RegExp; readonly names: string };
  /**
   * Set if the change is not a plain rename. With "split", the old error is still returned in some cases. With
   * "merged", the new error also covers failures that the old one did not.
   */
  readonly overlap?: "split" | "merged";
}

const inFiles = (names: string): ErrorChange["from"] => ({ owner: /^std\.(?:fs|posix|Io\.Dir|Io\.File)$/, names });

const ERROR_CHANGES: readonly ErrorChange[] = [
  {
    step: 15,
    old: "PermissionDenied",
    now: "AccessDenied",
    overlap: "split",
    from: inFiles("access accessAbsolute faccessat"),
  },
  {
    step: 15,
    old: "AccessDenied",
    now: "PermissionDenied",
    overlap: "split",
    from: inFiles("openFile createFile deleteFile deleteDir makeDir createDir rename symLink chmod chown"),
  },
  {
    step: 16,
    old: "FileTooBig",
    now: "StreamTooLong",
    // The list includes `allocRemaining`, because the upgrade may already have rewritten `readToEndAlloc` to that.
    from: {
      owner: /^std\.(?:fs|Io\.(?:Dir|File|Reader))$/,
      names:
        "readFileAlloc readFileAllocOptions readToEndAlloc readToEndAllocOptions allocRemaining allocRemainingAlignedSentinel",
    },
  },
  { step: 16, old: "PathAlreadyExists", now: "DirNotEmpty", from: inFiles("rename renameAbsolute") },
  {
    step: 16,
    old: "UnexpectedCharacter",
    now: "InvalidFormat",
    overlap: "merged",
    from: { owner: /^std\.Uri$/, names: "parse" },
  },
  { step: 16, old: "RenameAcrossMountPoints", now: "CrossDevice" },
  { step: 16, old: "NotSameFileSystem", now: "CrossDevice" },
  ...["Overflow", "InvalidEnd", "InvalidCharacter", "Incomplete"].map((old): ErrorChange => {
    const from = { owner: /^std\.(?:Io\.)?net\b/, names: "parseIp6 resolveIp6" };
    return { step: 16, old, now: "ParseFailed", overlap: "merged", from };
  }),
  { step: 16, old: "InvalidIPAddressFormat", now: "ParseFailed", overlap: "merged" },
  { step: 16, old: "InvalidIpv4Mapping", now: "ParseFailed", overlap: "merged" },
  { step: 16, old: "TemporaryNameServerFailure", now: "NameServerFailure", overlap: "merged" },
  { step: 16, old: "HostLacksNetworkAddresses", now: "NoAddressReturned" },
  { step: 16, old: "StdoutStreamTooLong", now: "StreamTooLong", overlap: "merged" },
  { step: 16, old: "StderrStreamTooLong", now: "StreamTooLong", overlap: "merged" },
  { step: 16, old: "SharingViolation", now: "FileBusy" },
  { step: 16, old: "EnvironmentVariableNotFound", now: "EnvironmentVariableMissing" },
  { step: 16, old: "CurrentWorkingDirectoryUnlinked", now: "CurrentDirUnlinked" },
  { step: 16, old: "FileLocksNotSupported", now: "FileLocksUnsupported" },
  { step: 16, old: "AddressFamilyNotSupported", now: "AddressFamilyUnsupported" },
  { step: 16, old: "AddressNotAvailable", now: "AddressUnavailable" },
  { step: 16, old: "ConnectionTimedOut", now: "Timeout" },
  { step: 16, old: "MessageTooBig", now: "MessageOversize" },
  { step: 16, old: "NetworkSubsystemFailed", now: "NetworkDown" },
  { step: 16, old: "SocketNotConnected", now: "SocketUnconnected" },
];

export const renamedErrors: Rule = {
  name: "renamed-errors",
  task: "upgrade",
  summary: "Follows an error that the library now returns under another name",
  explanation:
    "It looks at each prong, `==` and `expectError` that names the old error. If the error comes straight from the " +
    "function that changed, the test is rewritten. If it may come from there through other code, it is listed.",
  example: `
 const std = @import("std");
 
 pub fn isBusy(dir: std.Io.Dir, io: std.Io) bool {
-    dir.rename("a", dir, "b", io) catch |err| return err == error.PathAlreadyExists;
+    dir.rename("a", dir, "b", io) catch |err| return err == error.DirNotEmpty;
     return false;
 }
`,
  isPermanent: true,

  check: (file, context) =>
    ERROR_CHANGES.filter(({ step }) => context.journey.mayTake(step)).flatMap((change) =>
      mentionsOfError(file, change.old).flatMap((error) => {
        if (!change.from && isReturnedAsLibraryError(context.unitOf(file), error))
          return changed(
            file,
            error,
            `'error.${change.old}' is gone in 0.${change.step}: the library's set has error.${change.now}`,
          );
        if (error.kind === Kind.ErrorSet && lacksNewName(context.unitOf(file), error, change))
          return changed(
            file,
            error,
            `'error.${change.old}' changed in 0.${change.step}: the library returns error.${change.now}, which this set lacks`,
          );
        const test = testOf(file, error);
        const isHandled = !test || isAlsoTestedFor(file, test, change.now);
        return isHandled ? [] : (follow(context.unitOf(file), context.journey, change, test) ?? []);
      }),
    ),
};

/**
 * Tells whether the `switch` or condition of `test` also compares a value from the same call with the error `name`. Two
 * values whose calls are both unknown count as the same.
 */
function isAlsoTestedFor(file: SourceFile, { whole, source }: ErrorTest, name: string): boolean {
  return mentionsOfError(file, name).some((error) => {
    const other = surrounds(whole, error) ? testOf(file, error) : undefined;
    return other !== undefined && other.source === source;
  });
}

function isChangedCall(unit: Unit, call: Call, { from }: ErrorChange): boolean {
  const owner = calledOwner(unit, call) ?? "";
  if (!from) return owner.startsWith("std");
  return from.names.split(" ").includes(unit.file.tokens.slice(call.callee.last)) && from.owner.test(owner);
}

/**
 * Tells whether the error set `set` needs the error's new name added: the set lacks that name, and is in the return
 * type of a function that calls a standard library function whose error was renamed, either directly or through other
 * functions. For an error that was renamed throughout `std`, any function of `std` counts, but the answer is false if
 * the file produces the old error itself. It is also false for a change with `overlap`.
 */
function lacksNewName(unit: Unit, set: Node, change: ErrorChange): boolean {
  const { file } = unit;
  if (change.overlap || mentionsOfError(file, change.now).includes(set)) return false;
  const isReturnedByProgram = mentionsOfError(file, change.old).some(
    (mention) => mention.kind === Kind.ErrorValue && !testOf(file, mention),
  );
  if (!change.from && isReturnedByProgram) return false;
  const matches = (caller: Unit, call: Call): boolean => isChangedCall(caller, call, change);
  return functionsReturning(unit, set).some(([home, body]) => {
    let isReached = false;
    walk(body, (node) => {
      if (node.kind === Kind.Call) isReached ||= matches(home, node) || callsWithin(home, node, matches);
    });
    return isReached;
  });
}

/**
 * The bodies of the functions, in any file, whose declared error set is `set` or includes it, as `set || Other` does.
 */
function functionsReturning(unit: Unit, set: Node): [Unit, Node][] {
  const bodies: [Unit, Node][] = [];
  const places = new Map([[set, unit]]);
  for (const [place, home] of places) {
    const { nodeIndex, references } = home.file;
    const holder = nodeIndex.closest(
      nodeIndex.parentOf(place),
      ({ kind }) => kind !== Kind.Binary && kind !== Kind.Group,
    );
    if (holder?.kind === Kind.Function && holder.body) bodies.push([home, holder.body]);
    const binding = references.variableOf(holder);
    if (!binding) continue;
    const declared = { unit: home, binding };
    for (const use of (UseIndex.covering(declared) ?? UseIndex.within(home)).usesOf(declared))
      if (use.isSure) places.set(use.node, use.unit);
  }
  return bodies;
}

function follow(unit: Unit, journey: Journey, change: ErrorChange, test: ErrorTest): Finding | undefined {
  const { file } = unit;
  const { step, old, now, from, overlap } = change;
  const isChanged = (caller: Unit, call: Call): boolean => isChangedCall(caller, call, change);
  const advice = `the library ${overlap ? "may return" : "returns"} error.${now}`;
  const message = `'error.${old}' ${from ? "changed" : "is gone"} in 0.${step}: ${advice}`;
  if (test.source && isChanged(unit, test.source)) {
    const finding = changed(file, test.error, message, editsFor(file, change, test));
    if (!from) return finding;
    return journey.mayPredate(step) ? fromKnownStartOnly(finding, journey, step) : undefined;
  }
  if (!journey.mayPredate(step)) return undefined;
  if (!from) {
    const isOwnIn = (home: Unit): boolean => isOwnError(home.file, old);
    const isOwn = isOwnIn(unit) || (test.source !== undefined && callsWithin(unit, test.source, isOwnIn));
    return isOwn ? undefined : changed(file, test.error, message);
  }
  const isUntraced = !test.source || calledOwner(unit, test.source) === "unknown";
  const mayComeFromThere = isUntraced
    ? callsNamed(file, from.names).some((call) => isChanged(unit, call) || (call === test.source && !overlap))
    : test.source && callsWithin(unit, test.source, isChanged);
  return mayComeFromThere ? changed(file, test.error, message) : undefined;
}

/**
 * Returns the edits that make a comparison with the old error right for the new release. It returns undefined if no
 * edit is safe: if `overlap` is "merged", if it is "split" and the comparison is not a `switch` prong, or if the prong
 * captures the error, as in `error.Old => |e| return e`, and so could pass it on under its new name.
 */
function editsFor(file: SourceFile, { now, overlap }: ErrorChange, { error, prong }: ErrorTest): Edit[] | undefined {
  if (prong?.branch.payload || overlap === "merged") return undefined;
  if (!overlap) return replaceRun(file, { first: error.last, last: error.last }, now);
  return prong && [addItems(file, prong.items, prong.items.indexOf(error) + 1, [`error.${now}`])];
}

/** Whether `error` is returned by a function whose declared error set is one of the library's. */
function isReturnedAsLibraryError(unit: Unit, error: Node): boolean {
  const { nodeIndex } = unit.file;
  const result =
    nodeIndex.parentOf(error)?.kind === Kind.Jump ? nodeIndex.enclosing(error, Kind.Function)?.returnType : undefined;
  return result?.kind === Kind.Binary && namedPath(unit.typeOf(result.left)) !== undefined;
}

/** Whether the file names this error anywhere but in a comparison, as it does if it declares or returns the error. */
function isOwnError(file: SourceFile, name: string): boolean {
  return mentionsOfError(file, name).some((mention) => !testOf(file, mention));
}

// Finds the uses of `std.process.Child` that are written the same in Zig 0.15 and 0.16 but behave differently in 0.16.

import type { Run } from "../../../src/fixups/splices.js";
import { qualifiedName } from "../../../src/project/types/identity.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { mentionNodes } from "../../../src/semantic/source-file.js";
import { type Call, type Field, Kind, type Node, type Prong } from "../../../src/syntax/ast.js";
import { isTry } from "../../../src/syntax/queries.js";
import { libraryOwnerOf } from "../../shared/receivers.js";
import { bodyAround } from "../matching/holders.js";
import { callsNamed, libraryCalls } from "../matching/library-calls.js";
import { calledName, type MeaningChange } from "../matching/meaning-change.js";
import { placeholdersOf } from "../matching/placeholders.js";
import { callsOfMethod } from "../streams/flow.js";

export const CHILD_MEANINGS: readonly MeaningChange[] = [
  {
    advice:
      "a program or a folder that is missing now fails here, and not at wait; handle that error here if it is expected",
    find(unit, journey) {
      const { file } = unit;
      const spawners = journey.atFirst(file, functionsWithLateFailure);
      return libraryCalls(unit, /^std\.process$/, "spawn")
        .filter((call) => spawners.has(functionAround(file, call)) && !failsLikeItsWait(file, call))
        .map(calledName);
    },
  },
  {
    advice: "it panics if the child was already killed or waited for; call it only while the child's id is not null",
    find(unit) {
      const endings = libraryCalls(unit, /^std\.process\.Child$/, "wait kill");
      const isLate = (call: Call): boolean => endings.some((other) => mayEndFirst(unit.file, other, call));
      return endings
        .filter((call) => unit.file.tokens.spells(call.callee.last, "wait") && isLate(call))
        .map(calledName);
    },
  },
  {
    advice: "it is optional, and null once the child has ended",
    find: (unit) => usesOfMembers(unit, "std.process.Child", ["id"]).filter((use) => !isUnwrapped(unit.file, use)),
  },
  {
    advice: "the signal is a std.posix.SIG; @intFromEnum gives its number",
    find: (unit) =>
      usesOfMembers(unit, "std.process.Child.Term", ["signal", "stopped", "Signal", "Stopped"]).filter((use) =>
        readsNumber(unit.file, use),
      ),
  },
];

/**
 * Returns the functions, by their `qualifiedName`, that call the old `child.spawn()` and learn only from `wait` that
 * the program could not be started. Those that call `waitForSpawn` learn it at once.
 */
function functionsWithLateFailure(file: SourceFile): ReadonlySet<string | undefined> {
  const eager = new Set(callsNamed(file, "waitForSpawn").map((call) => functionAround(file, call)));
  const spawners = callsNamed(file, "spawn").flatMap(
    (call) => (call.args.length === 0 && functionAround(file, call)) || [],
  );
  return new Set(spawners.filter((name) => !eager.has(name)));
}

function functionAround(file: SourceFile, place: Node): string | undefined {
  const body = bodyAround(file, place);
  return body?.kind === Kind.Function ? qualifiedName(file, body) : undefined;
}

/**
 * Tells whether an error of the call `spawn` goes where the same error of the child's `wait` would go. That is so if
 * the child is a local, and both calls pass their errors on, as `try` does.
 */
function failsLikeItsWait(file: SourceFile, spawn: Call): boolean {
  const { nodeIndex, references } = file;
  const passesErrorOn = (call: Node): boolean => {
    const parent = nodeIndex.parentOf(call);
    if (parent?.kind !== Kind.Catch) return isTry(parent) || parent?.kind === Kind.Jump;
    const { payload, body } = parent.handler;
    const given = body.kind === Kind.Jump ? references.namedBy(body.value) : undefined;
    return body.kind === Kind.Unreachable || (given !== undefined && given.name === payload?.captures[0].name);
  };
  const child = references.variableOf(nodeIndex.parentOf(nodeIndex.parentOf(spawn) ?? spawn));
  const waits = child ? callsOfMethod(file, child, "wait") : [];
  return passesErrorOn(spawn) && waits.some(passesErrorOn);
}

function usesOfMembers(unit: Unit, owner: string, names: readonly string[]): Run[] {
  return names
    .flatMap((name) => [...unit.file.tokens.occurrences.afterDot(name)])
    .flatMap((last) => (libraryOwnerOf(unit, last) === owner ? { first: last, last } : []));
}

/**
 * Tells whether the call `other`, a `wait` or a `kill`, may already have ended the child that the call `wait` waits
 * for.
 */
function mayEndFirst(file: SourceFile, other: Call, wait: Call): boolean {
  const { tokens, nodeIndex, references } = file;
  const [child, otherChild] = [wait, other].map(({ callee }) => (callee as Field).object);
  if (other === wait || !child || !otherChild) return false;
  const isSameName = tokens.spells(child.last, tokens.slice(otherChild.last));
  const [body, otherBody] = [bodyAround(file, wait), bodyAround(file, other)];
  if (body !== otherBody)
    return child.kind === Kind.Field && otherChild.kind === Kind.Field
      ? isSameName
      : isHandedOver(file, child, otherBody, wait.first) ||
          isHandedOver(file, otherChild, body, Number.POSITIVE_INFINITY, other.last);
  if (!isSameName) return false;
  if (references.bindingAt(child.first) !== references.bindingAt(otherChild.first)) return false;
  if (nodeIndex.enclosing(wait, Kind.Defer)) return other.first > wait.first;
  const block = nodeIndex.enclosing(other, Kind.Block);
  return other.first < wait.first && !nodeIndex.enclosing(other, Kind.Defer) && (block?.last ?? 0) > wait.last;
}

/**
 * Tells whether the variable with which the expression `child` starts is passed to the function `callee`. Only mentions
 * of the variable between the token indexes `after` and `before` count.
 */
function isHandedOver(
  { nodeIndex, references }: SourceFile,
  child: Node,
  callee: Node | undefined,
  before: number,
  after = 0,
): boolean {
  const binding = references.bindingAt(child.first);
  return (binding ? references.mentionsOf(binding) : []).some((token) => {
    const call = nodeIndex.enclosing(nodeIndex.nodeAt(token), Kind.Call);
    return after < token && token < before && call && references.bindingAt(call.callee.last)?.node === callee;
  });
}

function isUnwrapped({ tokens }: SourceFile, { last }: Run): boolean {
  return /^(?:\.\?|orelse|\) \||[!=]= null)/.test(tokens.slice(last + 1, last + 2));
}

/**
 * Tells whether the signal number in a `.signal` or `.stopped` of `Child.Term` is used for anything but printing with
 * `{d}`. The number may be read as `term.signal` or through the capture of a switch prong. A capture that is shared
 * with `.unknown` always counts, because that payload is still an integer and the signal is now an enum.
 */
function readsNumber(file: SourceFile, { last }: Run): boolean {
  const { tokens, nodeIndex, references } = file;
  const isPrinted = (use: Node): boolean => {
    const call = nodeIndex.enclosing(use, Kind.Call);
    return (
      call !== undefined &&
      placeholdersOf(file, call).some(({ value, specifier }) => value === use && specifier === "d")
    );
  };
  const node = nodeIndex.nodeAt(last);
  if (node.kind === Kind.Field) return !isPrinted(node);
  const parent = nodeIndex.parentOf(node);
  const prong: Prong | undefined = parent?.kind === Kind.Prong && parent.items.includes(node) ? parent : undefined;
  const capture = prong?.branch.payload && references.bindingAt(prong.branch.payload.captures[0].name);
  if (!capture) return false;
  const isMixed = prong.items.some((item) => /^unknown$/i.test(tokens.slice(item.last)));
  return isMixed || !mentionNodes(file, capture).every(isPrinted);
}

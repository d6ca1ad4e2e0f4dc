import { remembered } from "../../../../src/base/collections.js";
import type { Edit } from "../../../../src/fixups/edits.js";
import { addItems, dropItems } from "../../../../src/fixups/item-lists.js";
import { insertAfter, replaceRun } from "../../../../src/fixups/splices.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { isKnown } from "../../../../src/project/types/types.js";
import { UseIndex } from "../../../../src/project/uses/use-index.js";
import { BindingKind } from "../../../../src/semantic/model.js";
import { type Call, type Field, Kind, type Node } from "../../../../src/syntax/ast.js";
import { leftToPerson } from "../../../shared/held-fixes.js";
import type { Finding, Rule } from "../../../shared/rule.js";
import { findAllocator, isPlainAllocator } from "../../matching/allocator.js";
import { changed, SEVERAL_TYPES } from "../../matching/findings.js";
import { freeName } from "../../matching/free-names.js";
import { indented, rewritten } from "../../matching/new-code.js";
import { releaseNames } from "../../matching/released-names.js";
import { codeOf } from "../../matching/source-text.js";
import { assumedAllocator, reminders, reminding } from "./assumed-allocator.js";
import {
  allocationAt,
  candidateCalls,
  creationAt,
  type ManagedCall,
  receiverOf,
  storedAllocators,
} from "./managed-calls.js";
import { OwnerSearch, type Ownership } from "./owning-allocator.js";

export const unmanagedContainers: Rule = {
  name: "unmanaged-containers",
  task: "upgrade",
  summary: "Passes its own allocator to an array hash map, a priority queue or a memory pool",
  explanation:
    "From 0.16, these hold no allocator. Each is followed back to its `init`, through variables, fields, parameters " +
    "and results, and every call gets the allocator that it was given there. A struct gets a field for that " +
    "allocator, and a function a parameter, if it has none. " +
    "A container of unknown origin is listed. If only one allocator is in reach, it is given that one, " +
    "with a comment that every upgrade lists until you have checked the choice and deleted it.",
  example: `
 const std = @import("std");
 
 pub fn count(gpa: std.mem.Allocator) !usize {
-    var seen = std.json.ObjectMap.init(gpa);
-    defer seen.deinit();
-    try seen.put("a", .null);
+    var seen = std.json.ObjectMap.empty;
+    defer seen.deinit(gpa);
+    try seen.put(gpa, "a", .null);
     return seen.count();
 }
`,
  isPermanent: true,
  step: 16,

  check(file, context) {
    const unit = context.unitOf(file);
    const { creations, calls, fields } = managedCallsIn(unit);
    if (creations.length + calls.length + fields.length === 0) return reminders(file);
    const index = UseIndex.widestFor(unit);
    const uses = usesIn(index);
    const waiting = new Set(uses.flatMap(({ ownership }) => ownership?.creations.map(({ call }) => call) ?? []));
    const ready = creations.filter(({ call }) => !waiting.has(call));
    const own = uses.filter((use) => use.unit === unit);
    return [
      // A read of the removed field `allocator` that cannot be fixed is left out here, since the general check for
      // removed names of `std` reports it.
      ...own
        .filter(({ managed, ownership }) => managed || ownership)
        .map((use) => (use.managed?.mayBeOther ? leftToPerson(mend(use, uses), SEVERAL_TYPES) : mend(use, uses))),
      ...emptied(unit, ready),
      ...reminders(file),
    ];
  },
};

/** A method call that needs a container's allocator, or a read of the field `allocator` that the container had. */
interface ContainerUse {
  readonly unit: Unit;
  readonly container: Node;
  /** The access to the method or the field, such as `map.put` or `map.allocator`. */
  readonly member: Node;
  readonly managed?: ManagedCall;
  readonly ownership: Ownership | undefined;
  /**
   * Set if the allocator in `ownership` is a guess, and was not traced from the place where the container was created.
   */
  readonly isAssumed: boolean;
}

const NAMES_A_CONTAINER = /ArrayHashMap|array_hash_map|ObjectMap|Priority(?:Queue|Dequeue)|MemoryPool/;

/**
 * Finds the calls of a file that create a container from an allocator, the calls that may allocate through one, and the
 * reads of a container's field `allocator`. A call on a value of unknown type may allocate if the file matches
 * `NAMES_A_CONTAINER`.
 */
const managedCallsIn = remembered((unit: Unit): { creations: ManagedCall[]; calls: Call[]; fields: Field[] } => {
  const candidates = candidateCalls(unit);
  const namesOne = NAMES_A_CONTAINER.test(unit.file.text);
  const mayAllocate = (call: Call): boolean =>
    call.callee.kind === Kind.Field &&
    (allocationAt(unit, call) !== undefined || (namesOne && !isKnown(unit.typeOf(receiverOf(call)))));
  return {
    creations: candidates.flatMap((call) => creationAt(unit, call) ?? []),
    calls: candidates.filter(mayAllocate),
    fields: namesOne ? storedAllocators(unit) : [],
  };
});

const usesIn = remembered((index: UseIndex): ContainerUse[] => {
  const [proving, assuming] = [new OwnerSearch(index), new OwnerSearch(index, assumedAllocator)];
  const useAt = (unit: Unit, member: Field, managed?: ManagedCall): ContainerUse => {
    const container = member.object;
    const proved = proving.ownershipOf(unit, container);
    const code = proved ? undefined : assumedAllocator(unit, container);
    const ownership = proved ?? (code ? { creations: [], code } : assuming.ownershipOf(unit, container));
    return { unit, container, member, managed, ownership, isAssumed: !proved };
  };
  return index.project.units.flatMap((unit) => {
    const { calls, fields } = managedCallsIn(unit);
    const methods = calls.flatMap((call) => {
      const managed = allocationAt(unit, call, proving.ownershipOf(unit, receiverOf(call))?.creations[0]?.container);
      return managed ? useAt(unit, call.callee as Field, managed) : [];
    });
    return [...methods, ...fields.map((field) => useAt(unit, field))];
  });
});

function mend(use: ContainerUse, all: readonly ContainerUse[]): Finding {
  const { unit, container, member, managed, ownership } = use;
  const { file } = unit;
  const name = { first: member.last, last: member.last };
  const message = managed
    ? `'${codeOf(file, name)}' changed in 0.16: call ${managed.newName} with the allocator that the container was created with`
    : "'allocator' is gone in 0.16: use the allocator that the container was created with";
  const passing = (allocator: string): Edit[] => {
    if (!managed) return replaceRun(file, member, allocator);
    const { call, newName } = managed;
    return [
      ...(codeOf(file, name) === newName ? [] : replaceRun(file, name, newName)),
      call.args.length > 0 ? addItems(file, call.args, 0, [allocator]) : insertAfter(file, call.open, allocator),
    ];
  };
  if (ownership?.code) {
    const needsCopy = managed?.newName === "deinit" && isConstantValue(unit, container);
    const edits = needsCopy ? freeingCopy(managed, ownership.code) : passing(ownership.code);
    const reminder = use.isAssumed ? reminding(file, container, ownership.code) : [];
    return changed(
      file,
      name,
      message,
      edits && [...reminder, ...edits],
      managed ? [] : releaseNames(file, [container]),
    );
  }
  if (ownership?.handover) {
    const { taker, fix } = ownership.handover;
    const isFirst = all.find((other) => other.ownership?.handover?.taker === taker) === use;
    const byAnother = { title: "Bring the allocator here", fixups: [], isMadeByAnother: true };
    return { ...changed(file, name, message), fix: isFirst ? fix(unit) : byAnother };
  }
  const guess = findAllocator(unit, member);
  const suggestion = guess && changed(file, name, message, passing(guess.text), guess.fixups).fix;
  return { ...changed(file, name, `${message}; which one that was is not known here`), suggestion };
}

function isConstantValue(unit: Unit, value: Node): boolean {
  const { file } = unit;
  const binding = file.references.namedBy(value);
  const type = unit.typeOf(value);
  const declared = binding && "type" in binding.node ? binding.node.type : undefined;
  if (declared && codeOf(file, declared).startsWith("*const ")) return true;
  if (type.kind === "pointer" || !isKnown(type)) return false;
  if (value.kind === Kind.Field) return isConstantValue(unit, value.object);
  return (
    binding !== undefined && [BindingKind.Parameter, BindingKind.Constant, BindingKind.Capture].includes(binding.kind)
  );
}

/**
 * Rewrites `queue.deinit()` on a constant queue so that it frees a mutable copy. `deinit` used to take the queue by
 * value, and now takes a mutable pointer.
 */
function freeingCopy({ unit, call }: ManagedCall, allocator: string): Edit[] | undefined {
  const { file } = unit;
  const queue = receiverOf(call);
  const value = codeOf(file, queue) + (unit.typeOf(queue).kind === "pointer" ? ".*" : "");
  const parent = file.nodeIndex.parentOf(call);
  const copy = parent && freeName(file, { first: call.first, last: parent.last }, "queue", "queue_copy");
  const code = `var ${copy} = ${value};\n${copy}.deinit(${allocator})`;
  if (parent?.kind === Kind.Block) return [rewritten(file, call, code)];
  const withSemicolon = { first: call.first, last: call.last + 1 };
  return parent?.kind === Kind.Defer ? [rewritten(file, withSemicolon, `{\n${indented(`${code};`)}\n}`)] : undefined;
}

/**
 * Removes the allocator from the calls that create containers: `Map.init(gpa)` becomes `Map.empty`. A pool's
 * `initPreheated` is only renamed, and a call whose allocator argument may have side effects is only reported. The
 * removal must happen after the other calls on a container are fixed, since their fixes find the allocator by reading
 * the argument of `init`. One fix covers all the creations that are rewritten, because together they may remove the
 * last use of the allocator's name, and the fix must then also keep Zig from rejecting that name as unused.
 */
function emptied({ file }: Unit, creations: readonly ManagedCall[]): Finding[] {
  const nameOf = ({ callee }: Call): { first: number; last: number } => ({ first: callee.last, last: callee.last });
  const message = "the container holds no allocator in 0.16: start from .empty, and pass the allocator to its calls";
  const mended = creations.filter(({ call }) => isPlainAllocator(file, call.args[0]));
  const listed = creations
    .filter((one) => !mended.includes(one))
    .map(({ call }) => changed(file, nameOf(call), message));
  if (mended.length === 0) return listed;
  const edits = mended.flatMap(({ call, newName }) => {
    if (newName === "initCapacity") return replaceRun(file, nameOf(call), newName);
    if (call.args.length === 1 || (newName === "init" && /^(?:void)?\{\}$/.test(codeOf(file, call.args[1]))))
      return replaceRun(file, { first: call.callee.last, last: call.last }, "empty");
    const renaming = newName === "init" ? replaceRun(file, nameOf(call), "initContext") : [];
    return [...renaming, ...dropItems(file, call.args, new Set([0]))];
  });
  const dropped = mended.flatMap(({ call, newName }) => (newName === "initCapacity" ? [] : call.args[0]));
  return [changed(file, nameOf(mended[0].call), message, edits, releaseNames(file, dropped)), ...listed];
}

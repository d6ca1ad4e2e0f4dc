// Recognizes the calls that change because array hash maps, priority queues and memory pools no longer store an
// allocator in 0.16. These are the calls that create such a container, and the methods that allocate or free.

import { Tag } from "../../../../lexer/tags.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { behindPointer, isKnown, optionsOf, type Type } from "../../../../src/project/types/types.js";
import { type Call, type Field, Kind, type Node } from "../../../../src/syntax/ast.js";
import { callOf } from "../../../../src/syntax/queries.js";
import { typedMemberAt } from "../../../shared/receivers.js";
import { memberAt } from "../../matching/members.js";
import { nodesOfMembers } from "../../matching/source-text.js";

/**
 * The functions of each kind of container. An entry such as `add/1/push` gives the old name, the old number of
 * arguments and, if the function was renamed, the new name.
 */
const FAMILIES = [
  {
    // `json.ObjectMap` resolves to `std.array_hash_map.Auto`. So does any array hash map whose type the upgrade has
    // already renamed.
    paths: ["std.ArrayHashMap", "std.array_hash_map.Auto"],
    creating: "init/1",
    allocating:
      "deinit/0 clearAndFree/0 clone/0 reIndex/0 getOrPut/1 getOrPutAdapted/2 getOrPutValue/2 put/2 putNoClobber/2 " +
      "fetchPut/2 ensureTotalCapacity/1 ensureUnusedCapacity/1 shrinkAndFree/1",
  },
  {
    paths: ["std.PriorityQueue", "std.PriorityDequeue"],
    creating: "init/2 fromOwnedSlice/3",
    allocating:
      "deinit/0 clearAndFree/0 add/1/push addSlice/1/pushSlice ensureTotalCapacity/1 ensureTotalCapacityPrecise/1 " +
      "ensureUnusedCapacity/1 shrinkAndFree/1",
  },
  {
    paths: ["std.heap.MemoryPool"],
    creating: "init/1 initPreheated/2/initCapacity",
    allocating: "deinit/0 create/0 reset/1 preheat/1/addCapacity",
  },
];

type Role = "creating" | "allocating";

/** The new name of each function, by its role, its container, its old name and its number of arguments. */
const NEW_NAMES: ReadonlyMap<string, string> = new Map(
  FAMILIES.flatMap((family) =>
    (["creating", "allocating"] as const).flatMap((role) =>
      family[role].split(" ").flatMap((entry) => {
        const [name, count, now = name] = entry.split("/");
        return family.paths.map((path) => [`${role} ${path} ${name} ${count}`, now] as const);
      }),
    ),
  ),
);

const OLD_NAMES = new Set([...NEW_NAMES.keys()].map((key) => key.split(" ")[2]));

export interface ManagedCall {
  readonly unit: Unit;
  readonly call: Call;
  /** The full name of the container's type, such as `std.PriorityQueue`. */
  readonly container: string;
  readonly newName: string;
  /** Set if the receiver may have another type too, as it may in a generic function with several callers. */
  readonly mayBeOther?: boolean;
}

function managedCall(unit: Unit, call: Call, role: Role, owner: Type | string | undefined): ManagedCall | undefined {
  const container = typeof owner === "object" ? (owner.kind === "library" ? owner.path : "") : (owner ?? "");
  const newName = NEW_NAMES.get(`${role} ${container} ${unit.file.tokens.name(call.callee.last)} ${call.args.length}`);
  return newName ? { unit, call, container, newName } : undefined;
}

/**
 * Describes `node` if it is a call that creates a container, such as `Map.init(gpa)`. The allocator is always the first
 * argument of such a call.
 */
export function creationAt(unit: Unit, node: Node): ManagedCall | undefined {
  const member = node.kind === Kind.Call && node.args.length > 0 ? typedMemberAt(unit, node.callee) : undefined;
  return member && member.form !== "value" ? managedCall(unit, node as Call, "creating", member.owner) : undefined;
}

/**
 * Describes `call` if it calls a method that used the container's stored allocator, such as `map.put(key, value)`.
 * `container`, if given, is the full name of the receiver's type. It is for a receiver whose type is known only from
 * the call that created the receiver.
 */
export function allocationAt(unit: Unit, call: Call, container?: string): ManagedCall | undefined {
  const member = memberAt(unit, call.callee);
  if (member?.form !== "value") return undefined;
  const isObject = !isKnown(member.owner) && isJsonObject(unit, receiverOf(call));
  const owner = container ?? (isObject ? "std.array_hash_map.Auto" : optionsOf(member.owner)[0]);
  const managed = managedCall(unit, call, "allocating", owner);
  const mayBeOther = container === undefined && (member.isGuess || member.owner.kind === "either");
  return managed && { ...managed, mayBeOther };
}

/**
 * Whether `node` is probably a `json.ObjectMap`. The type of a parsed value is often unknown, so this goes by the name
 * `object` in a file that mentions `json.Value`.
 */
export function isJsonObject({ file }: Unit, node: Node): boolean {
  return node.kind === Kind.Field && file.tokens.spells(node.last, "object") && file.text.includes("json.Value");
}

/** The places at which a file reads the allocator that a container used to store, as in `map.allocator`. */
export function storedAllocators(unit: Unit): Field[] {
  const { tokens, nodeIndex } = unit.file;
  return tokens.occurrences.afterDot("allocator").flatMap((token) => {
    const node = nodeIndex.nodeAt(token);
    if (node.kind !== Kind.Field || tokens.tags[token + 1] === Tag.Equal) return [];
    const owner = behindPointer(unit.typeOf(node.object));
    return owner.kind === "library" && FAMILIES.some(({ paths }) => paths.includes(owner.path)) ? node : [];
  });
}

export function receiverOf(call: Call): Node {
  return (call.callee as Field).object;
}

/** The calls of a file that may create a container or allocate through one, judged by their names alone. */
export function candidateCalls({ file }: Unit): Call[] {
  return nodesOfMembers(file, OLD_NAMES).flatMap((node) => callOf(file.nodeIndex, node) ?? []);
}

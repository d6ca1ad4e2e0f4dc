// Tells whether a variable, or one field of it, holds a valid value at a place where new code would read it.

import { Tag } from "../../../lexer/tags.js";
import { remembered } from "../../../src/base/collections.js";
import type { Unit } from "../../../src/project/types/project.js";
import { typeOfCallee } from "../../../src/project/types/type-of-calls.js";
import type { Binding } from "../../../src/semantic/model.js";
import { mentionNodes, type SourceFile } from "../../../src/semantic/source-file.js";
import { type Assign, Kind, type Node } from "../../../src/syntax/ast.js";
import { callOf, fieldOf, isWord } from "../../../src/syntax/queries.js";

/**
 * Tells whether `binding`, or its `field`, is initialized at `place`. The answer is false if the function around
 * `place` assigns the value only later, or may already have destroyed the value, as by `deinit()`. An empty `field`
 * asks about the variable itself.
 */
export function isInitializedAt(unit: Unit, binding: Binding, field: string, place: Node): boolean {
  const { file } = unit;
  const { teardowns, setups } = eventsOf(file, binding, field);
  if (teardowns.some((mention) => mayRunBefore(file, mention, place))) return false;
  if (setups.some((setup) => alwaysRunsBefore(file, setup, place))) return true;
  // The name is a pointer, and an assignment such as `self.gpa = …` may not have run yet. The memory that it points at
  // may be uninitialized until then, as in `fn init(self: *Self)`.
  if (setups.length > 0 && unit.typeOf(binding).kind === "pointer") return false;
  const { node } = binding;
  return node.kind !== Kind.VarDecl || !node.value || givesValue(unit, node.value, field, node);
}

/** The places where a name, or one field of it, loses its value and where it gets one. */
interface Events {
  readonly teardowns: readonly Node[];
  readonly setups: readonly Assign[];
}

const eventsByField = remembered((_: Binding) => new Map<string, Events>());

function eventsOf(file: SourceFile, binding: Binding, field: string): Events {
  let events = eventsByField(binding).get(field);
  if (!events) {
    const mentions = mentionNodes(file, binding);
    events = {
      teardowns: mentions.filter((mention) => tearsDown(file, mention, field)),
      setups: mentions
        .flatMap((mention) => assignmentTo(file, mention, field) ?? [])
        .filter(({ value }) => !isUndefined(file, value, field)),
    };
    eventsByField(binding).set(field, events);
  }
  return events;
}

function givesValue(unit: Unit, value: Node, field: string, declaration: Node): boolean {
  const { file } = unit;
  if (isUndefined(file, value, field)) return false;
  if (value.kind === Kind.Catch) return givesValue(unit, value.left, field, declaration);
  if ("operand" in value) return givesValue(unit, value.operand, field, declaration);
  if ("object" in value) return givesValue(unit, value.object, field, declaration);
  if (value.kind === Kind.Call) {
    const isOwn = typeOfCallee(unit.frame, value.callee).kind === "function";
    return isOwn || !RETURNS_BLANK_MEMORY.test(file.tokens.slice(value.callee.last));
  }
  const source = file.references.namedBy(value);
  // Only an earlier declaration is followed, so that two declarations that name each other cannot cause a loop.
  return !source || source.node.last >= declaration.first || isInitializedAt(unit, source, field, declaration);
}

/** Matches the functions of `std` whose result points at memory that is not initialized yet, such as `gpa.create`. */
const RETURNS_BLANK_MEMORY =
  /^(?:create|alloc(?:Sentinel|WithOptions\w*|Advanced\w*)?|alignedAlloc|(?:addOne|addMany|getOrPut)\w*)$/;

function isUndefined({ tokens }: SourceFile, value: Node, field: string): boolean {
  return isWord(tokens, value, "undefined") || isWord(tokens, fieldOf(tokens, value, field), "undefined");
}

/** Returns the assignment `name = …`, `name.* = …` or `name.field = …` in which `mention` is the `name`. */
function assignmentTo({ tokens, nodeIndex }: SourceFile, mention: Node, field: string): Assign | undefined {
  const outer = nodeIndex.parentOf(mention);
  const isReached = outer?.kind === Kind.Deref || (outer?.kind === Kind.Field && tokens.spells(outer.last, field));
  const target = isReached ? outer : mention;
  const parent = nodeIndex.parentOf(target);
  return parent?.kind === Kind.Assign && parent.target === target ? parent : undefined;
}

/**
 * Tells whether `mention` is the `name` in `name.deinit()`, `name.destroy()` or `gpa.destroy(name)`, or in an
 * assignment of `undefined` to `name`, `name.*` or its `field`.
 */
function tearsDown(file: SourceFile, mention: Node, field: string): boolean {
  const assignment = assignmentTo(file, mention, field);
  if (assignment) return isUndefined(file, assignment.value, field);
  const parent = file.nodeIndex.parentOf(mention);
  const call = parent?.kind === Kind.Field ? callOf(file.nodeIndex, parent) : parent;
  if (call?.kind !== Kind.Call) return false;
  const name = file.tokens.slice(call.callee.last);
  return name === "destroy" || (name === "deinit" && call !== parent);
}

function alwaysRunsBefore({ nodeIndex }: SourceFile, statement: Node, place: Node): boolean {
  const block = nodeIndex.parentOf(statement);
  return block?.kind === Kind.Block && statement.last < place.first && place.last < block.last;
}

function mayRunBefore(file: SourceFile, event: Node, place: Node): boolean {
  const [early, late] = [runningOrder(file, event), runningOrder(file, place)];
  const cleanup = file.nodeIndex.enclosing(event, Kind.Defer);
  // An `errdefer` runs only on the way out of the function, where nothing but other deferred code follows it.
  const leaves = cleanup && file.tokens.tags[cleanup.first] === Tag.Errdefer;
  if (leaves && !file.nodeIndex.enclosing(place, Kind.Defer)) return false;
  const differs = early.findIndex((position, index) => position !== late[index]);
  return differs >= 0 && early[differs] < late[differs];
}

/**
 * Returns a key that sorts code by when it runs. Keys are compared number by number, from the left. Deferred code runs
 * at the end of its block, the last `defer` first.
 */
function runningOrder({ nodeIndex }: SourceFile, node: Node): number[] {
  const deferral = nodeIndex.enclosing(node, Kind.Defer);
  const block = deferral && nodeIndex.parentOf(deferral);
  return deferral && block ? [block.last, -deferral.first, node.first] : [node.first, 0, 0];
}

// Replaces an unused local with a discard when its value still has to be computed: `const n = f();` becomes `_ = f();`.

import { Tag } from "../../lexer/tags.js";
import { insertBefore, replaceRun } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import { wholeValueOf } from "../../src/markers/marker-grammar.js";
import { type Marker, markersOf, mentionOf } from "../../src/markers/markers.js";
import type { Unit } from "../../src/project/types/project.js";
import { denoted, isError, isKnown, mayBeError, optionsOf, type Type } from "../../src/project/types/types.js";
import { Access, type Binding, BindingKind } from "../../src/semantic/model.js";
import { alternativesOf } from "../../src/semantic/results.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Node, type VarDecl } from "../../src/syntax/ast.js";
import { declaringStatement, divertsControl, withoutTry } from "../../src/syntax/queries.js";
import { isNeededElsewhere } from "./dispensable.js";
import type { Decision } from "./permanent.js";

export function keepValue(unit: Unit, binding: Binding): Decision {
  const { file } = unit;
  const { node } = binding;
  const statement = declaringStatement(file.nodeIndex, node);
  if (node.kind !== Kind.VarDecl || isStillToWrite(file, statement))
    return { reason: "its value is a jump that stands in for one" };
  const types = discardedTypes(unit, binding, node.value);
  if (types.some(isError)) return { reason: "it holds an error, which has to be handled" };
  const verdict = node.value ? keepEffects(unit, node, node.value) : discardTarget(file, node, statement);
  const isDoubtful = types.some(mayBeError) || (!types.every(isKnown) && isMarkedAsError(file, binding));
  if (!isDoubtful || "reason" in verdict) return verdict;
  return { reason: "it may hold an error, which has to be handled", unproved: verdict };
}

/**
 * Returns the types that `_ = value` would discard: the local's own, and those of the elements if the value is a tuple.
 */
function discardedTypes(unit: Unit, binding: Binding, value: Node | undefined): Type[] {
  const parts = value ? [value] : [];
  // The loop also visits the parts that it adds, since a tuple may hold tuples, or be the result of a branch.
  for (const part of parts) {
    const isTuple = part.kind === Kind.Init && !part.type;
    for (const inner of isTuple ? part.elements : alternativesOf(unit.file, part))
      if (inner !== part) parts.push(inner);
  }
  const isElement = (part: Node): boolean => unit.file.nodeIndex.parentOf(part)?.kind === Kind.Init;
  return [binding, ...parts.filter(isElement)].map((subject) => unit.typeOf(subject));
}

function discardTarget(file: SourceFile, target: VarDecl, statement: Node): Decision {
  const { tokens } = file;
  if ((target.type && wholeValueOf(statement)?.kind !== Kind.Call) || tokens.tags[statement.first] === Tag.Comptime)
    return { reason: "its value depends on how it is declared" };
  return { title: `Replace '${tokens.name(target.name)}' with '_'`, fixups: splices(replaceRun(file, target, "_")) };
}

function isStillToWrite({ tokens }: SourceFile, statement: Node): boolean {
  const value = wholeValueOf(statement);
  const unguarded = value?.kind === Kind.If && !value.otherwise ? value.branch.body : value;
  return unguarded !== undefined && divertsControl(tokens, unguarded);
}

/**
 * Tells whether an unused constant is silenced by `_ = &x; // autofix`, with the `&`. Zig does not allow an error to be
 * discarded by value, so the `&` suggests that `--write` or the user knew the constant to hold an error.
 */
function isMarkedAsError(file: SourceFile, binding: Binding): boolean {
  const takesAddress = (marker: Marker): boolean => file.references.accessAt(mentionOf(marker)) === Access.Address;
  return (
    binding.kind === BindingKind.Constant &&
    markersOf(file, binding).some((marker) => marker.part && takesAddress(marker))
  );
}

/**
 * The fix that keeps only the effects of an unused local: `const r = try f();` becomes `_ = try f();`, inside `@as` if
 * the value needs the declared type.
 */
function keepEffects(unit: Unit, node: VarDecl, value: Node): Decision {
  const { file } = unit;
  const { tokens } = file;
  const keepsType =
    node.type && (!hasOwnType(value) || mayWrapError(unit, node.type) || isNeededElsewhere(unit, node.type));
  const type = node.type && keepsType ? tokens.slice(node.type.first, node.type.last) : undefined;
  const isComptime = tokens.tags[node.first] === Tag.Comptime;
  if (type?.includes("\n") || ((type || isComptime) && tokens.endsLine(value.first - 1))) {
    return { reason: "its value depends on how it is declared" };
  }
  const prefix = (isComptime ? "comptime " : "") + (type ? `@as(${type}, ` : "");
  return {
    title: `Discard the value of '${tokens.name(node.name)}'`,
    fixups: splices([
      ...replaceRun(file, { first: node.first, last: value.first - 2 }, "_"),
      ...(prefix ? [insertBefore(file, value.first, prefix)] : []),
      ...(type ? [insertBefore(file, value.last + 1, ")")] : []),
    ]),
  };
}

/**
 * Tells whether a declared type is an optional that may hold an error, such as `?anyerror`. Zig lets such an optional
 * be discarded but not a bare error, so the discard has to keep the type: `_ = @as(?anyerror, f());`.
 */
function mayWrapError(unit: Unit, declared: Node): boolean {
  return optionsOf(denoted(unit.typeOf(declared))).some(
    (type) => type.kind === "optional" && (isError(type.child) || !isKnown(type.child)),
  );
}

/**
 * Tells whether `value` compiles without the local's declared type. `T{ … }` does, and so does a call, except for one
 * such as `.init()`, which is looked up in that type.
 */
function hasOwnType(value: Node): boolean {
  const call = withoutTry(value);
  return (
    (call.kind === Kind.Call && call.callee.kind !== Kind.Literal) ||
    (call.kind === Kind.Init && call.type !== undefined)
  );
}

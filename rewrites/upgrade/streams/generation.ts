// Tells whether a value is a `std.Io.Reader` or `std.Io.Writer`, the new streams of Zig 0.15. For an `anytype`
// parameter, the answer comes from the arguments that the callers pass.

import type { Unit } from "../../../src/project/types/project.js";
import { behindPointer, isKnown, type Type } from "../../../src/project/types/types.js";
import { callersOf } from "../../../src/project/uses/callers.js";
import { type Fn, Kind, type Node, type Param } from "../../../src/syntax/ast.js";
import { callOf, isBuiltin, isWord, ungrouped, withoutAmpersand } from "../../../src/syntax/queries.js";
import type { Found } from "../matching/row.js";

export type Direction = "reader" | "writer";

/**
 * `"reader"` and `"writer"` are the new streams, and `"other"` is any other type, such as an old stream. A generic
 * parameter is `"mixed"` if its callers pass more than one of these. Arguments of unknown type are ignored, so it is
 * `"unknown"` only if no argument's type is known.
 */
export type Generation = Direction | "other" | "mixed" | "unknown";

const NEW_STREAMS: ReadonlyMap<string, Generation> = new Map([
  ["std.Io.Reader", "reader"],
  ["std.Io.Writer", "writer"],
]);

export function isNew(generation: Generation): generation is Direction {
  return generation === "reader" || generation === "writer";
}

/**
 * A condition for a search pattern such as `$stream.readByte()`. Tells whether the code that was found in the place of
 * `$stream` is a new reader or writer.
 */
export function isNewStream({ unit, holes }: Found): boolean {
  return isNew(generationOf(unit, holes.stream));
}

/** Tells which kind of stream a value is (see `Generation`). If the expression is a type, that type is judged. */
export function generationOf(unit: Unit, node: Node): Generation {
  const found = new Set(possibleTypesOf(unit, node).map(generationOfType));
  found.delete("unknown");
  return found.size > 1 ? "mixed" : ([...found][0] ?? "unknown");
}

/**
 * Returns the type of an expression. If that depends on an `anytype` or `type` parameter, it returns the known types of
 * the arguments that callers pass for the parameter.
 */
export function possibleTypesOf(unit: Unit, node: Node): Type[] {
  const types: Type[] = [];
  const seen = new Set<Node>();
  const pending: Expression[] = [[unit, node]];
  for (const [home, written] of pending) {
    const value = withoutAmpersand(ungrouped(written));
    if (seen.has(value)) continue;
    seen.add(value);
    const type = home.typeOf(value);
    if (generationOfType(type) === "unknown") pending.push(...sourcesOf(home, value));
    else types.push(type);
  }
  return types;
}

export function generationOfType(whole: Type): Generation {
  const type = behindPointer(whole.kind === "type" ? whole.child : whole);
  if (!isKnown(type)) return "unknown";
  // Before 0.15, `Reader` and `Writer` were generic functions that returned an old stream type, so a type that has
  // arguments is not a new stream.
  return (type.kind === "library" && !type.typeArgument && NEW_STREAMS.get(type.path)) || "other";
}

type Expression = readonly [Unit, Node];

/** The expressions from which an expression of unknown type gets its type, such as the arguments for a parameter. */
function sourcesOf(unit: Unit, node: Node): Expression[] {
  const { tokens, references } = unit.file;
  if (node.kind === Kind.BuiltinCall) return isBuiltin(tokens, node, "@TypeOf") ? [[unit, node.args[0]]] : [];
  if (node.kind === Kind.Call)
    return node.callee.kind === Kind.Field && tokens.spells(node.callee.last, "any")
      ? [[unit, node.callee.object]]
      : [];
  const binding = references.namedBy(node);
  if (binding?.node.kind === Kind.Param) {
    const { type } = binding.node;
    return type && !isWord(tokens, type, "type")
      ? [[unit, type]]
      : argumentsFor(unit, binding.scope as Fn, binding.node);
  }
  const declaration = binding ? { frame: unit.frame, node: binding.node } : unit.resolve(node);
  if (declaration?.node.kind !== Kind.VarDecl && declaration?.node.kind !== Kind.ContainerField) return [];
  const source = declaration.node.type ?? declaration.node.value;
  return source ? [[declaration.frame.unit, source]] : [];
}

function argumentsFor(unit: Unit, fn: Fn, param: Param): Expression[] {
  const binding = unit.file.references.bindingAt(fn.name);
  if (!binding) return [];
  const { calls, doubts } = callersOf({ unit, binding }, fn);
  const possible = doubts.map((use) => ({ unit: use.unit, args: callOf(use.unit.file.nodeIndex, use.node)?.args }));
  // The argument is found by counting from the end, since `x.f(a)` has one argument fewer than `T.f(x, a)`.
  const fromEnd = fn.params.indexOf(param) - fn.params.length;
  return [...calls, ...possible].flatMap((site): Expression[] => {
    const argument = site.args?.at(fromEnd);
    return argument ? [[site.unit, argument]] : [];
  });
}

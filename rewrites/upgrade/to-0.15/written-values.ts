// Finds the calls that write or parse a value as JSON or ZON, or that print all of its fields, where the value contains
// a given type. If a release changes how that type is written, the text of the whole value changes.

import type { Run } from "../../../src/fixups/splices.js";
import { membersOf } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import { typeNamedBy } from "../../../src/project/types/type-of.js";
import { behindPointer, isKnown, optionsOf, type Type } from "../../../src/project/types/types.js";
import { type Call, Kind, type Node } from "../../../src/syntax/ast.js";
import { typesAtCalls } from "../matching/instantiations.js";
import { callsNamed, libraryCalls } from "../matching/library-calls.js";
import { calledName } from "../matching/meaning-change.js";
import { DEBUG_PRINT, MESSAGE_FUNCTION, printingCallsIn } from "../matching/placeholders.js";
import { codeOf } from "../matching/source-text.js";
import { printedType, printsAsFloat } from "./printed-type.js";

/** Finds the calls that write a value as JSON, where the value has or contains a type for which `matters` is true. */
export function jsonCallsHolding(unit: Unit, matters: (type: Type) => boolean): Call[] {
  const typesOf = (value: Node): Type[] => writtenTypes(unit, value);
  const holdsOne = (type: Type): boolean => holds(type, matters);
  const direct = libraryCalls(unit, /^std\.json(?:\.Stringify)?$/, "stringify stringifyAlloc value valueAlloc fmt");
  return [
    ...direct.filter(({ args }) => args.flatMap(typesOf).some(holdsOne)),
    ...writesInHooks(unit).filter(({ args }) => args.flatMap(typesOf).some(holdsOne)),
    // The upgrade adds a replacement for `std.json.WriteStream` to the user's code. Its `write` prints an argument that
    // is itself a float as 0.14 did, so such calls are left out. A float inside a struct or a slice still counts.
    ...streamedWrites(unit).filter(({ args }) =>
      typesOf(args[0]).some((type) => !printsAsFloat(type) && holdsOne(type)),
    ),
  ];
}

/** Like `jsonCallsHolding`, and also finds the values that are written as ZON, and those that `printedWhole` finds. */
export function writtenWhole(unit: Unit, matters: (type: Type) => boolean): Run[] {
  const calls = [...jsonCallsHolding(unit, matters), ...zonCallsHolding(unit, matters)];
  return [...calls.map(calledName), ...printedWhole(unit, matters)];
}

/**
 * Finds the values that are printed with `{}` or `{any}` and hold a type for which `matters` is true. Messages of the
 * log, of a panic and of `std.debug.print` are left out, since only people read them.
 */
export function printedWhole(unit: Unit, matters: (type: Type) => boolean): Run[] {
  return printingCallsIn(unit.file)
    .filter(({ call }) => ![MESSAGE_FUNCTION, DEBUG_PRINT].some((name) => name.test(codeOf(unit.file, call.callee))))
    .flatMap(({ placeholders }) => placeholders)
    .filter(({ specifier, value }) => /^[?!]?(?:any)?$/.test(specifier) && valueHolds(unit, value, matters))
    .map(({ place }) => place);
}

/** Finds the calls that parse JSON or ZON into a type that is or contains one for which `matters` is true. */
export function parsesHolding(unit: Unit, matters: (type: Type) => boolean): Call[] {
  const json =
    "parseFromSlice parseFromSliceLeaky parseFromValue parseFromValueLeaky parseFromTokenSource parseFromTokenSourceLeaky";
  return [
    ...libraryCalls(unit, /^std\.json$/, json),
    // These go by their names alone, because the upgrade puts a parser of its own in place of `std.zon.parse`.
    ...callsNamed(unit.file, "fromSlice fromSliceAlloc"),
  ].filter(({ args }) => args.length > 0 && holds(typeNamedBy(unit.frame, args[0]), matters));
}

export function zonCallsHolding(unit: Unit, matters: (type: Type) => boolean): Call[] {
  return libraryCalls(unit, /^std\.zon\.stringify$/, "serialize serializeMaxDepth serializeArbitraryDepth").filter(
    ({ args }) => args.length > 0 && valueHolds(unit, args[0], matters),
  );
}

export function valueHolds(unit: Unit, value: Node, matters: (type: Type) => boolean): boolean {
  return writtenTypes(unit, value).some((type) => holds(type, matters));
}

export function writtenTypes(unit: Unit, value: Node): Type[] {
  const type = printedType(unit, value);
  return isKnown(type) ? [type] : [...parsedType(unit, value), ...typesAtCalls(unit, value)];
}

/** For `parsed.value`, returns the `T` of `const parsed = try parseFromSlice(T, …)` or of another `parseFrom…` call. */
function parsedType(unit: Unit, value: Node): Type[] {
  const { tokens, references } = unit.file;
  const holder =
    value.kind === Kind.Field && tokens.spells(value.last, "value")
      ? references.bindingAt(value.object.last)?.node
      : undefined;
  const made = holder?.kind === Kind.VarDecl ? holder.value : undefined;
  const call = made?.kind === Kind.Prefix ? made.operand : made?.kind === Kind.Catch ? made.left : made;
  const isParsed = call?.kind === Kind.Call && tokens.name(call.callee.last).startsWith("parseFrom");
  return isParsed ? [typeNamedBy(unit.frame, call.args[0])] : [];
}

/** Finds the calls of `write` in the `jsonStringify` methods, through which a type writes itself. */
function writesInHooks({ file }: Unit): Call[] {
  return (file.tokens.occurrences.has("jsonStringify") ? callsNamed(file, "write") : []).filter((call) => {
    const fn = file.nodeIndex.enclosing(call, Kind.Function);
    return fn !== undefined && file.tokens.spells(fn.name, "jsonStringify");
  });
}

/**
 * Finds the calls of `write` on the replacement for `std.json.WriteStream` that the upgrade adds to the user's code.
 */
function streamedWrites(unit: Unit): Call[] {
  return callsNamed(unit.file, "write").filter(({ callee, args }) => {
    const stream =
      callee.kind === Kind.Field && args.length === 1 ? behindPointer(unit.typeOf(callee.object)) : undefined;
    if (stream?.kind !== "container") return false;
    const field = membersOf(stream).fields.get("json");
    return field !== undefined && stream.frame.unit.file.tokens.spells(field.last, "Stringify");
  });
}

/** Whether `matters` is true of `type`, or of a type that it contains at any depth. */
export function holds(type: Type, matters: (type: Type) => boolean, seen = new Set<Node>()): boolean {
  return optionsOf(type).some((one) => {
    if (matters(one)) return true;
    if (one.kind !== "container" && one.kind !== "anonymous")
      return "child" in one && one.kind !== "type" && holds(one.child, matters, seen);
    if (seen.has(one.node)) return false;
    seen.add(one.node);
    return partTypesOf(one).some((part) => holds(part, matters, seen));
  });
}

/** The types of the fields of a container, or of the elements of a literal such as `.{ a, b }`. */
export function partTypesOf(type: Type): Type[] {
  if (type.kind === "anonymous") return type.node.elements.flatMap((element) => writtenTypes(type.frame.unit, element));
  if (type.kind !== "container") return [];
  return [...membersOf(type).fields.values()].map((field) => typeNamedBy(type.frame, field.type));
}

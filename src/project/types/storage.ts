// What a type says about how its values are stored. Each test returns true only if that is certain, so an unknown type
// gives false.

import { Tag } from "../../../lexer/tags.js";
import { membersOf } from "./declarations.js";
import { typeNamedBy } from "./type-of.js";
import { type Namespace, optionsOf, type Type } from "./types.js";

/** How many levels of nested fields are examined before the answer is false. */
const MAX_DEPTH = 4;

const FLOAT = /^(?:f\d+|c_longdouble)$/;
const INTEGER = /^(?:[iu][1-9]\d*|[iu]size|c_(?:u?(?:short|int|long|longlong)|char))$/;

function isNamed(type: Type, pattern: RegExp): boolean {
  return optionsOf(type).every((option) => option.kind === "primitive" && pattern.test(option.name));
}

export function isFloat(type: Type): boolean {
  return isNamed(type, FLOAT);
}

export function isNumber(type: Type): boolean {
  return isNamed(type, INTEGER) || isFloat(type);
}

function fieldTypes(container: Namespace): Type[] {
  const { tags } = container.frame.unit.file.tokens;
  return [...membersOf(container).fields.values()]
    .filter(({ first, type }) => type && tags[first] !== Tag.Comptime)
    .map(({ type }) => typeNamedBy(container.frame, type));
}

/**
 * Whether the type has more than one value. If it has only one, as `void` and `u0` do, that value is comptime-known.
 */
export function hasBits(type: Type, depth = 0): boolean {
  return optionsOf(type).every((option) => {
    if (option.kind === "primitive") return option.name === "bool" || isNumber(option);
    if (option.kind !== "container") return ["pointer", "slice", "optional"].includes(option.kind);
    if (option.node.keyword !== Tag.Struct) return membersOf(option).fields.size > 1;
    return depth < MAX_DEPTH && fieldTypes(option).some((field) => hasBits(field, depth + 1));
  });
}

/**
 * Whether a type is a primitive, an enum, an error set, or a pointer or slice that may be optional. Zig passes such
 * values by copy, and never as a hidden pointer to the original.
 */
export function isScalar(type: Type): boolean {
  return optionsOf(type).every((option) => {
    if (option.kind === "optional") return option.child.kind === "pointer" || option.child.kind === "slice";
    if (option.kind === "container") return option.node.keyword === Tag.Enum;
    return ["primitive", "pointer", "slice", "errorSet"].includes(option.kind);
  });
}

/**
 * Whether the type holds no `type`, function, `comptime_int` or `comptime_float`, any of which would make it
 * comptime-only.
 */
export function existsAtRuntime(type: Type, depth = 0): boolean {
  return optionsOf(type).every((option) => {
    if (option.kind === "primitive") return /^(?:bool|void|anyopaque)$/.test(option.name) || isNumber(option);
    if (option.kind === "container")
      return depth < MAX_DEPTH && fieldTypes(option).every((field) => existsAtRuntime(field, depth + 1));
    return (
      option.kind === "errorSet" ||
      (option.kind !== "type" && "child" in option && existsAtRuntime(option.child, depth))
    );
  });
}

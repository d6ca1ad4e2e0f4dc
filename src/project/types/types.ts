// Represents the type of an expression, as far as it can be worked out without running code. Details that no rule
// needs, such as the length of an array, are left out.

import type { Container, Fn, Init } from "../../syntax/ast.js";
import type { Frame } from "./frame.js";
import type { LibraryType } from "./library.js";

export type Type =
  /**
   * A type that could not be worked out. `mayBeError` is set if the value could well be an error, as for the result of
   * a function whose declaration cannot be seen.
   */
  | { readonly kind: "unknown"; readonly mayBeError: boolean }
  /** A built-in type, by its name. The name is `literal` for a literal that takes its type from where it stands. */
  | { readonly kind: "primitive"; readonly name: string }
  | { readonly kind: "errorSet" }
  | { readonly kind: "errorUnion" | "optional"; readonly child: Type }
  | { readonly kind: "array"; readonly child: Type }
  | {
      readonly kind: "pointer" | "slice";
      readonly child: Type;
      /**
       * The kind `slice` also stands for the other pointers that can be indexed. The form is "c" for a `[*c]T`, and
       * "cut" for the result of `a[i..j]`, which is a pointer to an array if its bounds are comptime-known. It is
       * absent for a `[]T` and a `[*]T`, and for every type that comes from the table of `std`.
       */
      readonly form?: "c" | "cut";
      /**
       * Whether the pointer is `volatile`. It is absent if that is not known, as for `&x.field`, which is volatile if
       * `x` is a volatile pointer.
       */
      readonly isVolatile?: boolean;
      /**
       * True if the source writes the type without `const`, as in `[]u8`. It is absent for an inferred type, as that of
       * `&x`.
       */
      readonly isMutable?: boolean;
    }
  | Namespace
  /** A type of the standard library, in a project that takes `std` from a `Library` table and not from its source. */
  | LibraryType
  /** The type of `.{ … }` where nothing gives it one. */
  | { readonly kind: "anonymous"; readonly frame: Frame; readonly node: Init }
  | { readonly kind: "function"; readonly frame: Frame; readonly node: Fn }
  /** The type of an expression that is itself a type, such as `u8`. `child` is the type that it names. */
  | { readonly kind: "type"; readonly child: Type }
  /** One of several types, between which only running the code could choose. */
  | { readonly kind: "either"; readonly options: readonly Type[] };

/**
 * A struct, enum, union or opaque type. `frame` gives its file and, if a generic function made it, that call's
 * arguments.
 */
export interface Namespace {
  readonly kind: "container";
  readonly frame: Frame;
  readonly node: Container;
}

export const primitive = (name: string): Type => ({ kind: "primitive", name });
export const typeValue = (child: Type): Type => ({ kind: "type", child });
export const pointerTo = (child: Type): Type => ({ kind: "pointer", child });

export const UNKNOWN: Type = { kind: "unknown", mayBeError: false };
export const MAYBE_ERROR: Type = { kind: "unknown", mayBeError: true };
/** The type of a value that is declared as a `type`, such as the payload of a `?type`. It may be any type. */
export const SOME_TYPE = typeValue(UNKNOWN);
export const ERROR_SET: Type = { kind: "errorSet" };
/** The type `anyerror`. `isSameType` treats all error sets as equal, so test for it with `=== ANY_ERROR`. */
export const ANY_ERROR: Type = { kind: "errorSet" };
export const NORETURN = primitive("noreturn");
export const USIZE = primitive("usize");
export const BOOL = primitive("bool");
export const VOID = primitive("void");
export const NULL = primitive("null");
/** The type of `undefined`, of an enum literal, and of a number or character literal. */
export const LITERAL = primitive("literal");

export function isPrimitive(type: Type, name: string): boolean {
  return type.kind === "primitive" && type.name === name;
}

export function optionsOf(type: Type): readonly Type[] {
  return type.kind === "either" ? type.options : [type];
}

function flattened(types: readonly Type[]): readonly Type[] {
  return types.some(({ kind }) => kind === "either") ? types.flatMap(optionsOf) : types;
}

const MOST_OPTIONS = 16;

/**
 * The type of a value that may have any of `types`. `noreturn` is left out, and more than `MOST_OPTIONS` different
 * types give an unknown type.
 */
export function either(types: readonly Type[]): Type {
  const options: Type[] = [];
  const all = flattened(types);
  for (const type of all) {
    if (type === options[0] || isPrimitive(type, "noreturn")) continue;
    const twin = options.findIndex((other) => isSameType(type, other));
    if (twin >= 0) options[twin] = withCommonTraits(options[twin], type);
    else if (options.push(type) > MOST_OPTIONS) return all.some(mayBeError) ? MAYBE_ERROR : UNKNOWN;
  }
  return options.length > 1 ? { kind: "either", options } : (options[0] ?? NORETURN);
}

/** Merges two types that `isSameType` counts as one. Of two pointers, the result promises only what both promise. */
function withCommonTraits(a: Type, b: Type): Type {
  if ((a.kind !== "pointer" && a.kind !== "slice") || b.kind !== a.kind) return a;
  const form = b.form === "cut" ? b.form : a.form;
  const isVolatile = a.isVolatile === b.isVolatile ? a.isVolatile : undefined;
  const isMutable = a.isMutable === b.isMutable ? a.isMutable : undefined;
  return { ...a, form, isVolatile, isMutable };
}

/**
 * Returns the common type of the branches of an `if` or `switch`. A literal takes the type of the other branches, and a
 * `null` makes that type optional.
 */
export function peerType(branches: readonly Type[]): Type {
  const all = flattened(branches);
  const typed = either(all.filter((type) => type !== LITERAL && type !== NULL && type.kind !== "anonymous"));
  if (typed === NORETURN) return either(all);
  return all.includes(NULL) ? mapOptions(typed, asOptional) : typed;
}

function asOptional(type: Type): Type {
  return type.kind === "optional" || isError(type) ? type : { kind: "optional", child: type };
}

export function mapOptions(type: Type, map: (option: Type) => Type): Type {
  return type.kind === "either" ? either(type.options.map(map)) : map(type);
}

/**
 * Whether two types are the same, ignoring the lengths of arrays, and the `const` and `form` of pointers. A pointer
 * that is known to be volatile differs from one that is not known to be. All error sets count as the same, and so do
 * `std` types with the same path, unless their type arguments are known to differ. The results of two calls of one of
 * the program's generic functions count as different. `UNKNOWN` counts as the same as itself, so true is no proof
 * unless the types are known.
 */
export function isSameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind) return false;
  if ("path" in a && "path" in b) return !areKnownToDiffer(a, b);
  if ("node" in a && "node" in b) return a.node === b.node && a.frame === b.frame;
  if (isVolatile(a) !== isVolatile(b)) return false;
  if ("child" in a && "child" in b) return isSameType(a.child, b.child);
  return a.kind === "errorSet" || (a.kind === "primitive" && isPrimitive(b, a.name));
}

/**
 * Type arguments are compared to this depth, since the comparison would never end for a type whose arguments refer back
 * to the type itself.
 */
const MOST_NESTING = 4;

function areKnownToDiffer(a: Type, b: Type, depth = 0): boolean {
  const isVague = [a, b].some(({ kind }) => kind === "unknown" || kind === "either");
  if (a === b || isVague || depth > MOST_NESTING) return false;
  if (a.kind !== b.kind) return true;
  if ("child" in a && "child" in b) return areKnownToDiffer(a.child, b.child, depth + 1);
  if ("node" in a && "node" in b) return a.node !== b.node;
  if (a.kind !== "library" || b.kind !== "library") return a.kind === "primitive" && !isPrimitive(b, a.name);
  // The first two arguments are the element of a list or vector, or the key and the value of a map.
  const differsAt = (index: number): boolean =>
    areKnownToDiffer(a.typeArgument?.(index) ?? UNKNOWN, b.typeArgument?.(index) ?? UNKNOWN, depth + 1);
  return a.path !== b.path || differsAt(0) || differsAt(1);
}

/**
 * Whether values of the type are errors or error unions, which `_ = x` may not discard. For an `either` type, one such
 * option is enough.
 */
export function isError(type: Type): boolean {
  return optionsOf(type).some(({ kind }) => kind === "errorSet" || kind === "errorUnion");
}

export function mayBeError(type: Type): boolean {
  return isError(type) || optionsOf(type).includes(MAYBE_ERROR);
}

export function isKnown(type: Type): boolean {
  return optionsOf(type).every(({ kind }) => kind !== "unknown");
}

/** Converts the type of a type expression to the type that it names: for the expression `u8`, it returns `u8`. */
export function denoted(type: Type): Type {
  return mapOptions(type, (option) => (option.kind === "type" ? option.child : UNKNOWN));
}

/** The type that is left of a value after `try` or `catch`. */
export function withoutError(type: Type): Type {
  return mapOptions(type, (option) => {
    if (option.kind === "errorUnion") return option.child;
    if (option.kind === "errorSet") return NORETURN;
    return option.kind === "unknown" ? UNKNOWN : option;
  });
}

/** The type that `.?`, `orelse` and the capture of an `if` give for a value. */
export function unwrapped(type: Type): Type {
  return mapOptions(type, (option) => {
    if (option === NULL) return NORETURN;
    return option.kind === "optional" || option.kind === "errorUnion" ? option.child : option;
  });
}

/**
 * Returns `T` for the type `*T`, and any other type unchanged. Zig follows one pointer in the same way when it accesses
 * a field, an element or a method.
 */
export function behindPointer(type: Type): Type {
  return type.kind === "pointer" ? type.child : type.kind === "either" ? mapOptions(type, behindPointer) : type;
}

/** The types in which `object.name` may be looked up, whether `object` is a type or a value. */
export function ownersOf(object: Type): Type[] {
  const only = object.kind === "type" ? object.child : behindPointer(object);
  // This is a shortcut for the usual case, in which `object` is not a choice of several types.
  if (only.kind !== "either" && only.kind !== "type") return [only];
  return optionsOf(behindPointer(object)).flatMap((one) => optionsOf(one.kind === "type" ? one.child : one));
}

/** Whether the type, or one option of an `either` type, is known to be a volatile pointer. */
export function isVolatile(type: Type): boolean {
  if (type.kind === "either") return type.options.some(isVolatile);
  return (type.kind === "pointer" || type.kind === "slice") && type.isVolatile === true;
}

/** Whether the type is known, and is known not to be a volatile pointer. */
export function isNeverVolatile(type: Type): boolean {
  return optionsOf(type).every((option) =>
    option.kind === "pointer" || option.kind === "slice" ? option.isVolatile === false : option.kind !== "unknown",
  );
}

/** The type of `p.*`, where `p` has the type `pointer`. */
export function dereferenced(pointer: Type): Type {
  return mapOptions(pointer, (option) => {
    if (option.kind !== "slice") return behindPointer(option);
    return option.form === "c" ? option.child : { kind: "array", child: option.child };
  });
}

/** The containers that a type is, names, points to or holds as elements. Their fields are not looked into. */
export function containersIn(type: Type): Namespace[] {
  return optionsOf(type).flatMap((option) => {
    if (option.kind === "container") return option;
    return "child" in option ? containersIn(option.child) : [];
  });
}

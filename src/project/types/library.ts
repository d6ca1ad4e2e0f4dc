// Looks up the types of the standard library's members in a generated table. Upgrading a program to a newer Zig release
// needs this, because the installed `std` may be of another release than the one that the program was written for.

import { addTo } from "../../base/collections.js";
import { hasComputedResult } from "./library-results.js";
import { denoted, NORETURN, pointerTo, primitive, SOME_TYPE, type Type, typeValue, UNKNOWN } from "./types.js";

/**
 * Maps the path of each container of `std` to the entries for its members, separated by spaces. A container that has
 * several paths, because `std` has aliases of it or because a Zig release renamed it, is filed under just one of them,
 * its canonical path. The entries are:
 *
 * - `name=T` says that `name` is an alias of the container `T`. If `T` is generic, `name=T>A,B` is an alias of
 *   `T(A, B)`, and `name=T<A,B` is a generic function that returns `T(A, B)`.
 * - `name:T` is a field or a constant of type `T`.
 * - `name(R,A,B` is a function that takes an `A` and a `B` and returns an `R`. If the number of its parameters differs
 *   between releases, it has an entry for each number.
 * - `()` says that the container is returned by a generic function.
 *
 * A type is written as a primitive (`u8`), a path without its `std` (`.mem.Allocator`), or `@` for the container
 * itself. It may be prefixed with `*`, `?`, `!`, `[` for a slice and `]` for an array. `$1` is the type passed as the
 * function's second argument, and `#1` is the second argument of the generic container, such as the `V` of
 * `AutoHashMap(K, V)`. A type that is written as the empty string is unknown.
 */
export type LibraryTable = Readonly<Record<string, string>>;

/** The entries of one container, with their types still encoded. */
interface Entries {
  readonly aliases: Map<string, string>;
  readonly values: Map<string, string>;
  readonly calls: Map<string, string[][]>;
}

/**
 * A type of the standard library, given by its canonical path (see `LibraryTable`). Wrapped as
 * `{ kind: "type", child }`, it stands for the declaration at that path, which need not be a type: the function
 * `std.mem.eql` is represented in that way too.
 */
export interface LibraryType {
  readonly kind: "library";
  readonly path: string;
  /** Returns a type argument of the generic type that this is or belongs to, such as the `u8` of `ArrayList(u8)`. */
  readonly typeArgument?: (index: number) => Type;
  /**
   * Set for a generic function that only returns a call of the generic function at `path`, as `ArrayList(T)` returns
   * `Aligned(T, null)`. It holds the arguments of that inner call, in the notation of `LibraryTable`.
   */
  readonly forwards?: readonly string[];
}

/** The types of a library function's result and parameters at one call. The receiver of a method is among `params`. */
export interface LibrarySignature {
  readonly result: Type;
  readonly params: readonly Type[];
}

const WRAPPERS: Readonly<Record<string, (child: Type) => Type>> = {
  "*": pointerTo,
  "?": (child) => ({ kind: "optional", child }),
  "!": (child) => ({ kind: "errorUnion", child }),
  "[": (child) => ({ kind: "slice", child }),
  "]": (child) => ({ kind: "array", child }),
};

export class Library {
  private readonly entries = new Map<string, Entries>();
  private readonly canonicalPaths = new Map<string, string>();

  constructor(private readonly table: LibraryTable) {}

  /** The type of `@import(name)`, if that is one of the two modules which the table describes. */
  module(name: string | undefined): Type | undefined {
    return name === "std" || name === "builtin" ? typeValue({ kind: "library", path: name }) : undefined;
  }

  /** Resolves the aliases in a path, so that every way to write the path of a container gives the same result. */
  canonical(spelled: string): string {
    const path =
      this.canonicalPaths.get(spelled) ?? spelled.split(".").reduce((owner, name) => this.pathOf(owner, name));
    this.canonicalPaths.set(spelled, path);
    return path;
  }

  /** Whether a canonical path is that of a container which the table knows. */
  describes(path: string): boolean {
    return Object.hasOwn(this.table, path);
  }

  /** Whether a canonical path leads through a generic function, so that it cannot be written without arguments. */
  isGeneric(path: string): boolean {
    return path.includes(".") && (this.table[path]?.includes("()") || this.isGeneric(ownerOf(path)));
  }

  /**
   * Whether a canonical path names a value that is not a type (a `name:T` entry of the table), or a member of such a
   * value.
   */
  isValue(path: string): boolean {
    const owner = ownerOf(path);
    return owner !== "" && (this.entriesOf(owner).values.has(path.slice(owner.length + 1)) || this.isValue(owner));
  }

  /** The encoded types of a container's fields and constants, by name. One whose type is unknown is absent. */
  valuesOf(path: string): ReadonlyMap<string, string> {
    return this.entriesOf(path).values;
  }

  member(owner: LibraryType, name: string, access: "static" | "instance"): Type {
    const { aliases, values, calls } = this.entriesOf(owner.path);
    const [value, alias] = [values.get(name), aliases.get(name)];
    if (value && (access === "instance" || !alias)) return this.decode(value, owner.path, owner);
    const path = this.pathOf(owner.path, name);
    if (access === "instance" && !calls.has(name) && !hasComputedResult(path)) return UNKNOWN;
    const [, mark, codes] = alias?.split(/([<>])/) ?? [];
    if (mark === "<") return typeValue({ kind: "library", path, forwards: codes.split(",") });
    const typeArgument = mark ? this.decodeEach(codes.split(","), owner) : owner.typeArgument;
    return typeValue({ kind: "library", path, typeArgument });
  }

  /** Returns the type that a generic function returns for the given type arguments. */
  instantiate({ path, forwards }: LibraryType, typeArgument: (index: number) => Type): LibraryType {
    const made: LibraryType = { kind: "library", path, typeArgument };
    return forwards ? { ...made, typeArgument: this.decodeEach(forwards, made) } : made;
  }

  /**
   * Returns the result and parameter types of a function that is called with `count` arguments. `argument` returns the
   * type that is passed at an index, for parameters like `comptime T: type`. A method's receiver counts as argument 0.
   */
  signature(callee: LibraryType, count: number, argument: (index: number) => Type): LibrarySignature | undefined {
    const owner = ownerOf(callee.path);
    const name = callee.path.slice(owner.length + 1);
    const forms = this.entriesOf(owner).calls.get(name);
    const [result, ...params] = forms?.find(({ length }) => length === count + 1) ?? [];
    if (result === undefined) return undefined;
    const decode = (code: string): Type => this.decode(code, owner, callee, argument);
    // A hash map's `KeyIterator` and `ValueIterator` are aliases of one generic type, so the table gives `KeyIterator`
    // as the result of both `keyIterator()` and `valueIterator()`. Looking up the alias that matches the method's name
    // gives the iterator the right element type.
    const alias = { keyIterator: "KeyIterator", valueIterator: "ValueIterator" }[name];
    const iterator =
      alias && result.endsWith(".KeyIterator") && this.member({ ...callee, path: owner }, alias, "static");
    return { result: iterator ? denoted(iterator) : decode(result), params: params.map(decode) };
  }

  private pathOf(owner: string, name: string): string {
    const alias = this.entriesOf(owner)
      .aliases.get(name)
      ?.replace(/[<>].*/, "");
    return alias === undefined ? `${owner}.${name}` : alias === "@" ? owner : `std${alias}`;
  }

  /** The entries of a container. Its string in the table is parsed when first needed. */
  private entriesOf(owner: string): Entries {
    const known = this.entries.get(owner);
    if (known) return known;
    const entries: Entries = { aliases: new Map(), values: new Map(), calls: new Map() };
    for (const [, name, mark, code] of (this.table[owner] ?? "").matchAll(/(\w+)([=:(])(\S*)/g)) {
      if (mark === "(") addTo(entries.calls, name, code.split(","));
      else (mark === "=" ? entries.aliases : entries.values).set(name, code);
    }
    this.entries.set(owner, entries);
    return entries;
  }

  private decodeEach(codes: readonly string[], within: LibraryType): (index: number) => Type {
    return (index) => this.decode(codes[index] ?? "", within.path, within);
  }

  private decode(code: string, owner: string, within: LibraryType, argument?: (index: number) => Type): Type {
    if (code === "") return UNKNOWN;
    if (code[0] in WRAPPERS) return WRAPPERS[code[0]](this.decode(code.slice(1), owner, within, argument));
    if (code[0] === "#" || code[0] === "$")
      return (code[0] === "#" ? within.typeArgument : argument)?.(Number(code.slice(1))) ?? UNKNOWN;
    if (code === "type") return SOME_TYPE;
    if (code !== "@" && code[0] !== ".") return code === "noreturn" ? NORETURN : primitive(code);
    const path = code === "@" ? owner : `std${code}`;
    const isSibling = ownerOf(path) === ownerOf(owner) && this.isGeneric(ownerOf(path));
    const isRelative = isSibling || path.startsWith(owner) || owner.startsWith(path);
    if (isRelative && within.typeArgument) return { kind: "library", path, typeArgument: within.typeArgument };
    // A function such as `mem.window(T, …)` or `json.parseFromSlice(T, …)` gives its `T` to the type that it returns.
    const passesOn = argument && this.isGeneric(path);
    return {
      kind: "library",
      path,
      typeArgument: passesOn ? (index) => (index === 0 ? argument(0) : UNKNOWN) : undefined,
    };
  }
}

function ownerOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf(".")));
}

/** Returns the path in `std` that an expression names, such as "std.mem" for `mem`. `type` is the expression's type. */
export function namedPath(type: Type): string | undefined {
  return type.kind === "type" && type.child.kind === "library" ? type.child.path : undefined;
}

/** Stands for the length of a vector where that has not been worked out. */
export const UNKNOWN_LENGTH = "?";

/**
 * Makes the type `@Vector(length, element)`. Only upgrades need to recognize vectors, so it is represented as a library
 * type whose path holds the source text of the length, and whose type argument is the element type.
 */
export function vectorOf(length: string, element: () => Type): Type {
  return { kind: "library", path: `@Vector ${length}`, typeArgument: element };
}

/** Whether a type is a tuple that `@Tuple`, `std.meta.Tuple` or `std.meta.ArgsTuple` has made. */
export function isMadeTuple(type: Type): boolean {
  return type.kind === "library" && /^std\.meta\.(?:Args)?Tuple$/.test(type.path);
}

export function vectorLength(type: Type): string | undefined {
  return type.kind === "library" ? /^@Vector (.*)/s.exec(type.path)?.[1] : undefined;
}

export function elementOfVector(type: Type): Type {
  return (type.kind === "library" && vectorLength(type) !== undefined && type.typeArgument?.(0)) || UNKNOWN;
}

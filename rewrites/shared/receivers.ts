// Finds the container that a member belongs to, in each way that Zig lets a member be written. A container of `std` may
// have several paths, because `std` has aliases for it or because a Zig release renamed it. `Library.canonical` maps
// all of them to one "canonical path", by which this file identifies the container.

import type { Token } from "../../lexer/tokens.js";
import { initializedType, literalType } from "../../src/project/types/expected-type.js";
import { namedPath } from "../../src/project/types/library.js";
import type { Unit } from "../../src/project/types/project.js";
import { behindPointer, denoted, either, isPrimitive, optionsOf, type Type } from "../../src/project/types/types.js";
import type { Binding } from "../../src/semantic/model.js";
import { type Call, Kind, type Node } from "../../src/syntax/ast.js";
import { isDotLiteral } from "../../src/syntax/queries.js";

/** A name that is looked up in a container, such as the `append` of `list.append`. */
export interface Member {
  readonly name: string;
  /** The container in which the name is looked up. */
  readonly owner: Type;
  /** How the name is written: `Owner.name`, `value.name`, `.name`, or `.{ .name = … }`. */
  readonly form: "path" | "value" | "literal" | "initializer";
}

/**
 * Returns the member that an expression names. For an initializer, `name` says which of its fields is meant. Only the
 * types that show at the place count, so the owner is unknown where it depends on the arguments of a generic function.
 */
export function typedMemberAt(unit: Unit, node: Node, name: Token = node.last): Member | undefined {
  const { tokens } = unit.file;
  const member = (owner: Type, form: Member["form"]): Member => ({ name: tokens.name(name), owner, form });
  if (node.kind === Kind.Field) {
    const object = withoutVoid(behindPointer(unit.typeOf(node.object)));
    return optionsOf(object)[0].kind === "type" ? member(denoted(object), "path") : member(object, "value");
  }
  if (node.kind === Kind.Init && name !== node.last) return member(initializedType(unit.frame, node), "initializer");
  return isDotLiteral(tokens, node) ? member(literalType(unit.frame, node), "literal") : undefined;
}

/** Drops `void` from a choice such as `if (safe) Mutex else void`. Code that uses a member means the other type. */
export function withoutVoid(type: Type): Type {
  return type.kind === "either" ? either(type.options.filter((option) => !isPrimitive(option, "void"))) : type;
}

/**
 * The canonical path of the `std` container in which the name after a dot is looked up. It is undefined for any other
 * container, and for the field of an initializer such as `.{ .name = … }`.
 */
export function libraryOwnerOf(unit: Unit, name: Token): string | undefined {
  const node = unit.file.nodeIndex.nodeAt(name);
  const member = node.kind === Kind.Init ? undefined : typedMemberAt(unit, node, name);
  const owner = member && optionsOf(member.owner)[0];
  return owner?.kind === "library" ? owner.path : undefined;
}

/**
 * The canonical path of the `std` container that has the called function. It is `"unknown"` if the receiver's type is
 * not known, and undefined for a function of the program.
 */
export function calledOwner(unit: Unit, { callee }: Call): string | undefined {
  const path = namedPath(unit.typeOf(callee));
  if (path) return path.slice(0, path.lastIndexOf("."));
  const member = typedMemberAt(unit, callee);
  if (member?.form !== "value") return undefined;
  return member.owner.kind === "library" ? member.owner.path : member.owner.kind === "unknown" ? "unknown" : undefined;
}

/** The canonical path of a value's type, if that is a type of `std` or a pointer to one. */
export function libraryTypeOf(unit: Unit, value: Node | Binding): string | undefined {
  const type = behindPointer(unit.typeOf(value));
  return type.kind === "library" ? type.path : undefined;
}

/**
 * Tells whether a type certainly matches `description`. That is a path such as `std.fs.File` or a primitive, optionally
 * prefixed with `?`, `!` or `[]`, with ` | ` between alternatives. A pointer to such a type matches too, and `[]`
 * matches an array as well as a slice.
 */
export function fitsType(unit: Unit, type: Type, description: string): boolean {
  const fits = (option: Type, wanted: string): boolean => {
    const [, prefix, rest] = /^(\?|!|\[\](?:const )?|)(.*)$/.exec(wanted) as string[];
    if (option.kind === "pointer") return fitsType(unit, option.child, wanted);
    if (option.kind === "primitive") return option.name === wanted;
    if (option.kind === "library") return option.path === unit.project.library?.canonical(wanted);
    const own = { optional: "?", errorUnion: "!", slice: "[", array: "[" }[option.kind as string];
    return own !== undefined && own === prefix[0] && "child" in option && fitsType(unit, option.child, rest);
  };
  return optionsOf(withoutVoid(type)).every((option) =>
    description.split(" | ").some((wanted) => fits(option, wanted)),
  );
}

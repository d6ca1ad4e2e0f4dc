// Works out which of a program's declarations generic code in `std` may use if it is given a value or a type. Printing
// a value may call the `format` method of any of its parts, and `refAllDecls(T)` uses every public declaration of `T`.
// A `Frame` says which file some code is in and, inside a generic function, which call of it is meant.

import { Tag } from "../../lexer/tags.js";
import { type Declaration, membersOf } from "../../src/project/types/declarations.js";
import type { Frame } from "../../src/project/types/frame.js";
import { typeIn, typeNamedBy } from "../../src/project/types/type-of.js";
import { containersIn, type Namespace, optionsOf, type Type } from "../../src/project/types/types.js";
import { Kind, type Node, type Param } from "../../src/syntax/ast.js";
import { isWord, ungrouped } from "../../src/syntax/queries.js";
import { CALLED_BY_LIBRARY, PROTOCOL_NAMES } from "./protocols.js";

export interface GenericUses {
  readonly declarations: Declaration[];
  /** The containers behind pointers and slices, whose fields the generic code may be the first to read. */
  readonly pointees: Namespace[];
  /**
   * False if some type is not known, or if there are more than `MAX_TYPES`. The generic code may then use any other
   * declaration too.
   */
  isComplete: boolean;
}

/** Tells whether generic code may use the public declaration `name` of a container that it is given. */
type Uses = (name: string) => boolean;

/**
 * What may be used of the parts of an argument: the values in a tuple such as that of `print`, the fields of a struct
 * or union, and the `Item` of a `std.ArrayList(Item)`.
 */
const OF_PARTS: Uses = (name) => PROTOCOL_NAMES.has(name);
/**
 * What may be used of a value that is an argument itself. A method of a generic type of `std` may use as much of each
 * of its type arguments, such as the `Context` of a `HashMap`.
 */
const OF_VALUES: Uses = (name) => PROTOCOL_NAMES.has(name) || CALLED_BY_LIBRARY.has(name);
const OF_TYPES: Uses = () => true;

/** The most types that are looked into. A generic type that points to itself would otherwise give no end of them. */
const MAX_TYPES = 300;

/** The builtins that give a number or a string, whatever their arguments are. */
const GIVES_PLAIN_VALUE =
  /^@(?:int\w+|float\w+|truncate|min|max|abs|(?:size|align|offset|bitSize)Of|\w+Name|popCount|clz|ctz|div\w+|mod|rem)$/;

export function reachOfArgument(frame: Frame, argument: Node): GenericUses {
  const types = typesWorthFollowing(frame, argument);
  return reachOf(types.map((type) => [type, type.kind === "type" ? OF_TYPES : OF_VALUES]));
}

/**
 * Returns what any method of a generic type of `std` may use of the type's arguments. `frame` is that of the call that
 * made the type, such as `std.HashMap(K, V, Context, 80)`.
 */
export function reachOfInstance(frame: Frame): GenericUses {
  return reachOf(typeArguments(frame).map((type) => [type, OF_VALUES]));
}

function reachOf(pending: [Type, Uses][]): GenericUses {
  const reach: GenericUses = { declarations: [], pointees: [], isComplete: true };
  const seen = new Map<Node, [Frame, Uses]>();
  const add = (types: readonly Type[], uses: Uses): void => {
    for (const type of types.flatMap(optionsOf)) pending.push([type, uses]);
  };
  // The loop also visits the types that it adds.
  for (const [type, uses] of pending) {
    if (type.kind === "unknown" || pending.length > MAX_TYPES) return { ...reach, isComplete: false };
    if (type.kind === "pointer" || type.kind === "slice") reach.pointees.push(...containersIn(type.child));
    if ("child" in type) add([type.child], uses);
    if (type.kind === "anonymous")
      add(
        type.node.elements.flatMap((one) => typesWorthFollowing(type.frame, one)),
        OF_PARTS,
      );
    if (type.kind !== "container") continue;
    const { frame, node: owner } = type;
    const [seenFrame, seenUses] = seen.get(owner) ?? [];
    if (seenFrame === frame && seenUses === uses) continue;
    seen.set(owner, [frame, uses]);
    if (frame.unit.isInLibrary()) {
      add(typeArguments(frame), OF_PARTS);
      continue;
    }
    const { declarations, fields } = membersOf(type);
    for (const [name, node] of declarations) {
      if (frame.unit.file.tokens.tags[node.first] !== Tag.Pub || !uses(name)) continue;
      reach.declarations.push({ frame, node, owner });
      // `refAllDeclsRecursive` goes on into the types that are declared.
      const declared = uses === OF_TYPES && node.kind === Kind.VarDecl && node.value && typeIn(frame, node.value);
      if (declared) add(containersIn(declared), OF_TYPES);
    }
    if (owner.keyword === Tag.Enum) continue;
    add(
      [...fields.values()].flatMap((field) => (field.type ? typeNamedBy(frame, field.type) : [])),
      OF_PARTS,
    );
  }
  return reach;
}

/**
 * The types that `value` may have. The list is empty for arithmetic, logic, a comparison or a builtin in
 * `GIVES_PLAIN_VALUE`, since such a value has no declarations that could be used.
 */
function typesWorthFollowing(frame: Frame, value: Node): readonly Type[] {
  const { tokens } = frame.unit.file;
  const node = ungrouped(value);
  const isPlain =
    (node.kind === Kind.Binary && ![Tag.Orelse, Tag.PlusPlus, Tag.StarStar, Tag.Bang].includes(node.operator)) ||
    (node.kind === Kind.BuiltinCall && GIVES_PLAIN_VALUE.test(tokens.slice(node.first)));
  return isPlain ? [] : optionsOf(typeIn(frame, node));
}

/** The types of the arguments for the `type` and `anytype` parameters of the generic functions around `frame`. */
function typeArguments({ call }: Frame): Type[] {
  if (!call) return [];
  const { tokens } = call.outer.unit.file;
  const mayBeType = ({ type }: Param): boolean => !type || isWord(tokens, type, "type");
  const own = call.fn.params.flatMap((param, index) => (mayBeType(param) ? optionsOf(call.argument(index)) : []));
  return [...own, ...typeArguments(call.outer)];
}

// Works out the type of an expression. The `frame` parameters give the file and, inside a generic function, the
// arguments of the call that is being considered.

import { Tag, tagSet } from "../../../lexer/tags.js";
import { resultsOf } from "../../semantic/results.js";
import { type Binary, Kind, type Node, type PointerType, type Prefix } from "../../syntax/ast.js";
import { divertsControl } from "../../syntax/queries.js";
import type { Frame } from "./frame.js";
import { vectorLength, vectorOf } from "./library.js";
import { typeOfBuiltin, typeOfCall } from "./type-of-calls.js";
import { typeOfElement, typeOfMember } from "./type-of-members.js";
import { typeOfName } from "./type-of-names.js";
import {
  BOOL,
  behindPointer,
  denoted,
  dereferenced,
  ERROR_SET,
  either,
  isKnown,
  LITERAL,
  mapOptions,
  NORETURN,
  peerType,
  pointerTo,
  primitive,
  type Type,
  typeValue,
  UNKNOWN,
  unwrapped,
  VOID,
  withoutError,
} from "./types.js";

export function typeIn(frame: Frame, node: Node): Type {
  const { unit } = frame;
  // `typeOfName` has its own cache, and the type of a literal is quicker to work out than to look up.
  const isCached = node.kind !== Kind.Identifier && node.kind !== Kind.Literal;
  const inferred = isCached ? unit.project.budget.spend(frame, node, compute) : compute(frame, node);
  return unit.project.evidence?.typeOf(unit, node, inferred) ?? inferred;
}

/** The type that a type expression names. */
export function typeNamedBy(frame: Frame, node: Node | undefined): Type {
  return node ? denoted(typeIn(frame, node)) : UNKNOWN;
}

function compute(frame: Frame, node: Node): Type {
  const { tokens } = frame.unit.file;
  switch (node.kind) {
    case Kind.Identifier:
      return typeOfName(frame, node.first);
    case Kind.Literal: {
      const tag = tokens.tags[node.first];
      return tag === Tag.String || tag === Tag.StringLine ? STRING : LITERAL;
    }
    case Kind.ErrorValue:
      return ERROR_SET;
    case Kind.ErrorSet:
      return typeValue(ERROR_SET);
    case Kind.Unreachable:
    case Kind.Jump:
      return NORETURN;
    case Kind.Group:
      return typeIn(frame, node.operand);
    case Kind.Prefix:
      return typeOfPrefix(frame, node);
    case Kind.Binary:
      return typeOfBinary(frame, node);
    case Kind.Catch:
      return withFallback(withoutError(typeIn(frame, node.left)), typeIn(frame, node.handler.body));
    case Kind.Field:
      return typeOfMember(frame, typeIn(frame, node.object), tokens.name(node.last));
    case Kind.Deref:
      return dereferenced(typeIn(frame, node.object));
    case Kind.Unwrap:
      return unwrapped(typeIn(frame, node.object));
    case Kind.Index:
      return typeOfElement(typeIn(frame, node.object), Number(tokens.slice(node.index.first, node.index.last)));
    case Kind.Slice:
      return sliceOf(typeIn(frame, node.object));
    case Kind.Call:
      return typeOfCall(frame, node, node.callee, node.args);
    case Kind.BuiltinCall:
      return typeOfBuiltin(frame, node);
    case Kind.Init:
      return node.type ? typeNamedBy(frame, node.type) : { kind: "anonymous", frame, node };
    case Kind.PointerType:
      return typeValue(pointerType(frame, node));
    case Kind.ArrayType:
      return typeValue({ kind: "array", child: typeNamedBy(frame, node.element) });
    case Kind.Container:
      return typeValue({ kind: "container", frame, node });
    case Kind.Function:
      return typeValue({ kind: "function", frame, node });
    case Kind.If:
    case Kind.Switch:
    case Kind.While:
    case Kind.For:
    case Kind.Block: {
      const results = resultsOf(frame.unit.file, node).map((result) => typeIn(frame, result));
      return results.length > 0 ? peerType(results) : endsInJump(frame, node) ? NORETURN : VOID;
    }
    default:
      return UNKNOWN;
  }
}

const STRING = pointerTo({ kind: "array", child: primitive("u8") });

/**
 * Returns the type of `value catch fallback` or `value orelse fallback`. If the fallback seems to be `void`, as a block
 * does, the code compiles only if the fallback never finishes (it may end in a call of `exit`) or if the value is
 * `void` too. Either way, the result has the value's type.
 */
function withFallback(value: Type, fallback: Type): Type {
  return fallback === VOID && value !== NORETURN && isKnown(value) ? value : peerType([value, fallback]);
}

function endsInJump({ unit }: Frame, node: Node): boolean {
  const last = node.kind === Kind.Block ? node.statements.at(-1) : undefined;
  return last !== undefined && divertsControl(unit.file.tokens, last);
}

function typeOfPrefix(frame: Frame, { operator, operand }: Prefix): Type {
  const type = typeIn(frame, operand);
  switch (operator) {
    case Tag.Try:
      return withoutError(type);
    case Tag.Ampersand:
      return pointerTo(type);
    case Tag.Question:
      return typeValue({ kind: "optional", child: denoted(type) });
    case Tag.Comptime:
    case Tag.Nosuspend:
    case Tag.Await:
      return type;
    default:
      return type.kind === "primitive" ? type : vectorAmong(frame, [operand]);
  }
}

/**
 * The type of the first operand that is a vector. An operation that works element by element, such as `v + w` or
 * `@sqrt(v)`, gives that type too. Vectors are recognized only if the project has a `library`, the table of `std` that
 * upgrades use.
 */
export function vectorAmong(frame: Frame, operands: readonly Node[]): Type {
  const types = frame.unit.project.library ? operands.map((operand) => typeIn(frame, operand)) : [];
  return types.find((type) => vectorLength(type) !== undefined) ?? UNKNOWN;
}

export const YIELDS_BOOL = tagSet("and or == != < > <= >=");

function typeOfBinary(frame: Frame, { operator, left, right }: Binary): Type {
  if (YIELDS_BOOL[operator] === 1) {
    const length = frame.unit.project.library && vectorLength(vectorAmong(frame, [left, right]));
    return length === undefined ? BOOL : vectorOf(length, () => BOOL);
  }
  switch (operator) {
    case Tag.Bang:
      return typeValue({ kind: "errorUnion", child: typeNamedBy(frame, right) });
    case Tag.PipePipe:
      return typeValue(ERROR_SET);
    case Tag.Orelse:
      return withFallback(unwrapped(typeIn(frame, left)), typeIn(frame, right));
    case Tag.StarStar:
      return typeIn(frame, left);
    case Tag.PlusPlus:
      return typeOfConcatenation(typeIn(frame, left), typeIn(frame, right));
    default: {
      const [first, second] = [typeIn(frame, left), typeIn(frame, right)];
      // Adding a number to a many-item or C pointer gives a pointer of the same type.
      if (first.kind === "slice" && second.kind === "primitive") return first;
      const type = peerType([first, second]);
      return type.kind === "primitive" ? type : vectorAmong(frame, [left, right]);
    }
  }
}

/**
 * Returns the type of `left ++ right`. If both may be tuples the result is unknown, since the elements of `right` move
 * to other indexes, and the type of a tuple's element depends on its index.
 */
function typeOfConcatenation(left: Type, right: Type): Type {
  const mayBeTuple = (type: Type): boolean => !["array", "slice"].includes(behindPointer(type).kind);
  return mayBeTuple(left) && mayBeTuple(right) ? UNKNOWN : either([left, right]);
}

function pointerType(frame: Frame, { first, element }: PointerType): Type {
  const { tags } = frame.unit.file.tokens;
  const kind = tags[first] === Tag.LBracket ? "slice" : "pointer";
  const qualifiers = tags.subarray(first, element.first);
  const [isVolatile, isMutable] = [qualifiers.includes(Tag.Volatile), !qualifiers.includes(Tag.Const)];
  const form = kind === "slice" && tags[first + 1] === Tag.Star && tags[first + 2] === Tag.Identifier ? "c" : undefined;
  const pointer: Type = { kind, child: typeNamedBy(frame, element), form, isVolatile, isMutable };
  return tags[first] === Tag.StarStar ? pointerTo(pointer) : pointer;
}

/** Returns the type of `sequence[i..j]`. A pointer to a single value can be sliced too, as in `(&x)[0..1]`. */
function sliceOf(sequence: Type): Type {
  const child = mapOptions(sequence, (option) => {
    const isSingle = option.kind === "pointer" && !["array", "anonymous", "either"].includes(option.child.kind);
    return isSingle ? option.child : typeOfElement(option);
  });
  const isVolatile = sequence.kind === "pointer" || sequence.kind === "slice" ? sequence.isVolatile : undefined;
  return { kind: "slice", child, form: "cut", isVolatile };
}

// Works out the result types of calls of functions and builtins. The `frame` parameters give the file and, inside a
// generic function, the arguments of the call that is being considered.

import { Tag } from "../../../lexer/tags.js";
import type { Tokens } from "../../../lexer/tokens.js";
import { returnedBy } from "../../semantic/results.js";
import { type BuiltinCall, type Fn, Kind, type Node, type Param } from "../../syntax/ast.js";
import { isDotLiteral, isNoreturnBuiltin, isWord, stringOf } from "../../syntax/queries.js";
import { literalType } from "./expected-type.js";
import { type Frame, frameAt, newFrame } from "./frame.js";
import { guessResult } from "./guesses.js";
import {
  elementOfVector,
  type LibrarySignature,
  type LibraryType,
  UNKNOWN_LENGTH,
  vectorLength,
  vectorOf,
} from "./library.js";
import { computedResult } from "./library-results.js";
import { candidatesFor, membersNamed } from "./resolve.js";
import { isFloat } from "./storage.js";
import { typeIn, typeNamedBy, vectorAmong } from "./type-of.js";
import { typeOfElement, typeOfMember } from "./type-of-members.js";
import { typeOfDeclaration } from "./type-of-names.js";
import {
  behindPointer,
  denoted,
  ERROR_SET,
  either,
  isError,
  MAYBE_ERROR,
  mapOptions,
  NORETURN,
  optionsOf,
  peerType,
  pointerTo,
  SOME_TYPE,
  type Type,
  typeValue,
  UNKNOWN,
} from "./types.js";

/** A called function, with what one particular call tells about it. */
export interface Callee {
  /**
   * The context in which the function's own types are worked out. For a generic function, it holds the call's
   * arguments.
   */
  readonly frame: Frame;
  readonly fn: Fn;
  /** The number of parameters that have no argument in the parentheses: 1 for `value.method()`, and otherwise 0. */
  readonly skipped: number;
}

export function typeOfCallee(frame: Frame, callee: Node): Type {
  if (!isDotLiteral(frame.unit.file.tokens, callee)) return behindPointer(typeIn(frame, callee));
  const owner = frame.unit.project.library && literalType(frame, callee);
  if (owner?.kind === "library") return typeOfMember(frame, typeValue(owner), frame.unit.file.tokens.name(callee.last));
  const candidates = candidatesFor(frame, callee);
  return candidates.length > 0 ? either(candidates.map(typeOfDeclaration)) : UNKNOWN;
}

/** Whether a function has a parameter that is `anytype`, `comptime` or a `type`. */
export function isGeneric(tokens: Tokens, { params }: Fn): boolean {
  return params.some((param) => isGenericParameter(tokens, param));
}

export function isGenericParameter(tokens: Tokens, { first, type }: Param): boolean {
  return !type || tokens.tags[first] === Tag.Comptime || isWord(tokens, type, "type");
}

export function enter(caller: Frame, target: Type & { kind: "function" }, callee: Node, args: readonly Node[]): Callee {
  const { frame: outer, node: fn } = target;
  // The function is known here, so its number of parameters tells whether there is a receiver, even where
  // `receiverCount` would have to guess.
  const receiver = callee.kind === Kind.Field && fn.params.length === args.length + 1 ? [callee.object] : [];
  const argument = (index: number): Type => {
    const node: Node | undefined = receiver[index] ?? args[index - receiver.length];
    return node ? typeIn(caller, node) : MAYBE_ERROR;
  };
  return {
    frame: isGeneric(outer.unit.file.tokens, fn) ? newFrame(outer.unit, { fn, outer, caller, argument }) : outer,
    fn,
    skipped: receiver.length,
  };
}

export function typeOfCall(frame: Frame, call: Node, callee: Node, args: readonly Node[]): Type {
  return mapOptions(typeOfCallee(frame, callee), (target) => {
    if (target.kind === "function") return resultOf(enter(frame, target, callee, args));
    if (target.kind === "type" && target.child.kind === "library")
      return resultInLibrary(frame, target.child, callee, args);
    // A callee with a name like `ParseError`, whose declaration cannot be seen, has been guessed to be an error type.
    // Since it is called, it must be a generic function, so the type that it returns is taken to be an error type.
    return target.kind === "type" ? target : guessResult(frame, call, callee);
  });
}

/**
 * Looks up the signature of a called `std` function. A method's receiver is left out, so `params` lines up with `args`.
 */
export function signatureInLibrary(
  frame: Frame,
  target: LibraryType,
  callee: Node,
  args: readonly Node[],
): LibrarySignature | undefined {
  const skipped = receiverCount(frame, callee);
  const argument = (index: number): Type => typeNamedBy(frame, args[index - skipped]);
  const signature = frame.unit.project.library?.signature(target, args.length + skipped, argument);
  return signature && { ...signature, params: signature.params.slice(skipped) };
}

/**
 * Returns 1 if `callee` is `x.f` and `x` is taken to be the first argument of a method, and otherwise 0. It is taken so
 * unless `x` is known to be a type, or `f` to be a field that holds a function.
 */
export function receiverCount(frame: Frame, callee: Node): number {
  if (callee.kind !== Kind.Field) return 0;
  const object = typeIn(frame, callee.object);
  if (optionsOf(object)[0].kind === "type") return 0;
  const [member] = membersNamed(object, frame.unit.file.tokens.name(callee.last));
  return member?.node.kind === Kind.ContainerField ? 0 : 1;
}

/**
 * Returns the result type of a call of a `std` function. A capitalized function, such as `ArrayList`, is taken to
 * return a type.
 */
function resultInLibrary(frame: Frame, target: LibraryType, callee: Node, args: readonly Node[]): Type {
  const { library } = frame.unit.project;
  const computed = computedResult(frame, target, args);
  if (computed) return computed;
  if (library && /\.[A-Z]\w*$/.test(target.path))
    return typeValue(library.instantiate(target, (index) => typeNamedBy(frame, args[index])));
  return signatureInLibrary(frame, target, callee, args)?.result ?? UNKNOWN;
}

export function resultOf({ frame, fn }: Callee): Type {
  const { file } = frame.unit;
  if (!isWord(file.tokens, fn.returnType, "type")) {
    const child = typeNamedBy(frame, fn.returnType);
    return fn.infersError ? { kind: "errorUnion", child } : child;
  }
  const callsItself = (value: Node): boolean =>
    value.kind === Kind.Call && file.references.bindingAt(value.callee.last)?.node === fn;
  // If every `return` that is not a recursive call has the form `return struct { … }` (or another container), a
  // recursive call must end up giving one of those containers, so it is left out. If the function also has, say,
  // `return T`, a recursive call may give any type, since it passes another `T`.
  const returned = returnedBy(file, fn);
  const others = returned.filter((value) => !callsItself(value));
  const values = others.every(({ kind }) => kind === Kind.Container) ? others : returned;
  if (values.length === 0) return UNKNOWN;
  if (recursionDepth(frame, fn) >= MOST_RECURSIONS) return SOME_TYPE;
  unfinished.add(frame);
  const result = either(values.map((value) => typeIn(frame, value)));
  unfinished.delete(frame);
  return result;
}

/**
 * How many levels of recursive calls are followed in a function that returns `type`. Conditions are not evaluated, so
 * for a function that switches on `@typeInfo(T)` and calls itself in each prong, the work would multiply at every
 * level.
 */
const MOST_RECURSIONS = 2;

/** The frames of the calls that `resultOf` has begun and not yet finished, for functions that return `type`. */
const unfinished = new WeakSet<Frame>();

function recursionDepth(frame: Frame, fn: Fn): number {
  let depth = 0;
  for (let outer = frame.call?.caller; outer?.call; outer = outer.call.caller)
    if (outer.call.fn === fn && unfinished.has(outer)) depth++;
  return depth;
}

/** Matches the builtins that work element by element, so that they return a vector if they are given one. */
const ELEMENTWISE =
  /^@(?:sqrt|sin|cos|tan|exp2?|log(?:2|10)?|floor|ceil|trunc|round|mulAdd|div[A-Z]\w+|mod|rem|byteSwap|bitReverse)$/;

export function typeOfBuiltin(frame: Frame, node: BuiltinCall): Type {
  const { unit } = frame;
  const { tokens, nodeIndex } = unit.file;
  const [first, second]: readonly (Node | undefined)[] = node.args;
  if (isNoreturnBuiltin(tokens, node.first)) return NORETURN;
  switch (tokens.slice(node.first)) {
    case "@import": {
      const known = unit.project.library?.module(stringOf(tokens, first));
      const imported = known ? undefined : unit.imported(node);
      return imported ? typeValue(imported.root) : (known ?? UNKNOWN);
    }
    case "@typeInfo":
      return unit.project.library ? { kind: "library", path: "std.lang.Type" } : UNKNOWN;
    case "@errorReturnTrace":
      return unit.project.library
        ? { kind: "optional", child: pointerTo({ kind: "library", path: "std.lang.StackTrace" }) }
        : UNKNOWN;
    case "@Vector":
      return unit.project.library && first
        ? typeValue(vectorOf(tokens.slice(first.first, first.last), () => typeNamedBy(frame, second)))
        : UNKNOWN;
    case "@Tuple":
      return unit.project.library ? typeValue({ kind: "library", path: "std.meta.Tuple" }) : UNKNOWN;
    case "@shuffle":
      // The length is that of the mask, which is not worked out.
      return unit.project.library ? vectorOf(UNKNOWN_LENGTH, () => typeNamedBy(frame, first)) : UNKNOWN;
    case "@abs":
    case "@min":
    case "@max":
    case "@clz":
    case "@ctz":
    case "@popCount": {
      // On a vector of integers, these builtins may give elements of another type.
      const vector = vectorAmong(frame, node.args);
      const length = vectorLength(vector);
      return length === undefined || isFloat(elementOfVector(vector)) ? vector : vectorOf(length, () => UNKNOWN);
    }
    case "@select":
      return vectorAmong(frame, node.args.slice(2));
    case "@This": {
      const container = nodeIndex.enclosing(node, Kind.Container) ?? unit.root.node;
      return typeValue({ kind: "container", frame: frameAt(frame, container.last), node: container });
    }
    case "@errorCast":
    case "@errorFromInt":
      return ERROR_SET;
    case "@as":
    case "@atomicLoad":
    case "@atomicRmw":
    case "@extern":
    case "@unionInit":
      return typeNamedBy(frame, first);
    case "@TypeOf":
      return typeValue(peerType(node.args.map((arg) => typeIn(frame, arg))));
    case "@field":
      return first ? typeOfField(frame, typeIn(frame, first), second) : UNKNOWN;
    case "@FieldType":
      return typeValue(typeOfField(frame, typeNamedBy(frame, first), second));
    case "@call": {
      const args: Node | undefined = node.args[2];
      return second ? typeOfCall(frame, node, second, args?.kind === Kind.Init ? args.elements : []) : UNKNOWN;
    }
    case "@addrSpaceCast":
    case "@alignCast":
    case "@constCast":
    case "@deprecated":
    case "@volatileCast":
      return first ? typeIn(frame, first) : UNKNOWN;
    default:
      return ELEMENTWISE.test(tokens.slice(node.first)) ? vectorAmong(frame, node.args) : UNKNOWN;
  }
}

/**
 * Returns the type of `@field(object, name)`. If `name` is not a string literal, the result may have the type of any of
 * the fields.
 */
export function typeOfField(frame: Frame, object: Type, nameNode: Node | undefined): Type {
  const name = stringOf(frame.unit.file.tokens, nameNode);
  if (name !== undefined) return typeOfMember(frame, object, name);
  return isError(denoted(object)) ? ERROR_SET : typeOfElement(object);
}

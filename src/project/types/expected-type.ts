// Works out the type that the context of an expression expects, which Zig calls its result type. That is the only way
// to know the type of `.name` or `.{ … }`. The `frame` parameters give the file and, inside a generic function, the
// arguments of the call that is being considered.

import { Tag } from "../../../lexer/tags.js";
import { resultsOf } from "../../semantic/results.js";
import { type Call, type Init, type Jump, Kind, type Node } from "../../syntax/ast.js";
import { isBuiltin } from "../../syntax/queries.js";
import { membersOf } from "./declarations.js";
import type { Frame } from "./frame.js";
import { namedPath } from "./library.js";
import { valueByTag } from "./library-results.js";
import { typeIn, typeNamedBy } from "./type-of.js";
import { enter, signatureInLibrary, typeOfCallee, typeOfField } from "./type-of-calls.js";
import { typeOfElement, typeOfMember } from "./type-of-members.js";
import { behindPointer, isKnown, mapOptions, type Type, UNKNOWN } from "./types.js";

/** The type in which a literal such as `.name`, or the `.init` of `.init(…)`, is looked up. */
export function literalType(frame: Frame, literal: Node): Type {
  const parent = frame.unit.file.nodeIndex.parentOf(literal);
  const isCalled = parent?.kind === Kind.Call && parent.callee === literal;
  // Only the type expected of a call goes through the cache of `expectedType`. That of a literal is not stored.
  return bare(isCalled ? expectedType(frame, parent) : computeWithEvidence(frame, literal));
}

export function initializedType(frame: Frame, init: Init): Type {
  return init.type ? typeNamedBy(frame, init.type) : bare(expectedType(frame, init));
}

/**
 * Strips `?`, `!` and `*` off an expected type, to get the type that a literal such as `.name` or `.{ … }` has there.
 */
function bare(type: Type): Type {
  if (type.kind === "either") return mapOptions(type, bare);
  return type.kind === "optional" || type.kind === "errorUnion" || type.kind === "pointer" ? bare(type.child) : type;
}

export function expectedType(frame: Frame, node: Node): Type {
  frame.expected ??= new Map();
  return frame.unit.project.budget.spend(frame, node, computeWithEvidence, frame.expected);
}

function computeWithEvidence(frame: Frame, node: Node): Type {
  const inferred = compute(frame, node);
  return frame.unit.project.evidence?.expectedType(frame.unit, node, inferred) ?? inferred;
}

/** The builtins whose second argument is a struct of options from `std`, with the path of that struct. */
const BUILTIN_OPTIONS: ReadonlyMap<string, string> = new Map([
  ["@export", "std.lang.ExportOptions"],
  ["@extern", "std.lang.ExternOptions"],
]);

const CONVENTION: Type = { kind: "library", path: "std.lang.CallingConvention" };

function compute(frame: Frame, node: Node): Type {
  const { tokens, nodeIndex } = frame.unit.file;
  const parent = nodeIndex.parentOf(node);
  switch (parent?.kind) {
    case Kind.VarDecl:
    case Kind.ContainerField:
      return parent.value === node ? typeNamedBy(frame, parent.type) : UNKNOWN;
    case Kind.Assign:
      return parent.value === node ? typeIn(frame, parent.target) : UNKNOWN;
    case Kind.Group:
      return expectedType(frame, parent);
    case Kind.Prefix:
      return parent.operator === Tag.Ampersand
        ? behindPointer(bare(expectedType(frame, parent)))
        : expectedType(frame, parent);
    case Kind.Binary:
      if (parent.operator === Tag.Orelse) return expectedOfBranch(frame, parent);
      if (parent.operator !== Tag.EqualEqual && parent.operator !== Tag.BangEqual) return UNKNOWN;
      return typeIn(frame, parent.left === node ? parent.right : parent.left);
    case Kind.Catch:
      return expectedOfBranch(frame, parent);
    case Kind.If:
    case Kind.While:
    case Kind.For:
      return resultsOf(frame.unit.file, parent).includes(node) ? expectedOfBranch(frame, parent) : UNKNOWN;
    case Kind.Prong: {
      const owner = nodeIndex.parentOf(parent);
      if (owner?.kind !== Kind.Switch) return UNKNOWN;
      if (parent.branch.body === node) return expectedOfBranch(frame, owner);
      return mapOptions(typeIn(frame, owner.condition), (operand) => ownerOfItem(operand, tokens.name(node.last)));
    }
    case Kind.Jump:
      return expectedOfJump(frame, parent);
    case Kind.Call:
      return parent.callee === node ? UNKNOWN : expectedOfArgument(frame, parent, nodeIndex.indexOf(node) - 1);
    case Kind.Function: {
      const isConvention = frame.unit.project.library && tokens.tags[node.first - 2] === Tag.Callconv;
      return isConvention ? CONVENTION : UNKNOWN;
    }
    case Kind.BuiltinCall: {
      if (isBuiltin(tokens, parent, "@splat")) return typeOfElement(bare(expectedType(frame, parent)));
      if (isBuiltin(tokens, parent, "@unionInit") && parent.args[2] === node)
        return typeOfField(frame, typeNamedBy(frame, parent.args[0]), parent.args[1]);
      if (parent.args[1] !== node) return UNKNOWN;
      if (isBuiltin(tokens, parent, "@memset")) return typeOfElement(typeIn(frame, parent.args[0]));
      if (isBuiltin(tokens, parent, "@as")) return typeNamedBy(frame, parent.args[0]);
      const path = frame.unit.project.library && BUILTIN_OPTIONS.get(tokens.slice(parent.first));
      return path ? { kind: "library", path } : UNKNOWN;
    }
    case Kind.Init: {
      if (parent.type === node) return UNKNOWN;
      const whole = initializedType(frame, parent);
      // The type of the argument of `@Type` is not known here. So in any struct literal of unknown type, a field
      // `calling_convention` is assumed to be that of a function's description for `@Type`.
      const isConvention = parent.named && !isKnown(whole) && tokens.spells(node.first - 2, "calling_convention");
      if (isConvention && frame.unit.project.library) return CONVENTION;
      const call = parent.named && !isKnown(whole) ? nodeIndex.parentOf(parent) : undefined;
      if (call?.kind === Kind.Call && call.args.at(-1) === parent) return valueByTag(typeOfCallee(frame, call.callee));
      if (parent.named) return typeOfMember(frame, whole, tokens.name(node.first - 2));
      return typeOfElement(whole, nodeIndex.indexOf(node) - (parent.type ? 1 : 0));
    }
    default:
      return UNKNOWN;
  }
}

/**
 * Returns the type expected of one branch of an `if`, `switch`, `orelse` or similar `construct`. It is the type
 * expected of the whole construct or, if that is unknown, the type of its other branches.
 */
function expectedOfBranch(frame: Frame, construct: Node): Type {
  const expected = expectedType(frame, construct);
  return isKnown(expected) ? expected : typeIn(frame, construct);
}

function expectedOfJump(frame: Frame, jump: Jump): Type {
  const { tokens, nodeIndex, liveness } = frame.unit.file;
  const keyword = tokens.tags[jump.first];
  if (keyword === Tag.Return) {
    const fn = nodeIndex.enclosing(jump, Kind.Function);
    const test = nodeIndex.enclosing(jump, Kind.Test);
    return fn && fn.first > (test?.first ?? -1) ? typeNamedBy(frame, fn.returnType) : UNKNOWN;
  }
  const target = liveness.valueTargets.get(jump);
  if (!target) return UNKNOWN;
  return keyword === Tag.Continue && target.kind === Kind.Switch
    ? typeIn(frame, target.condition)
    : expectedOfBranch(frame, target);
}

/**
 * Matches the standard library's functions that compare two arguments, so a literal takes the other argument's type.
 */
const COMPARING = /^std\.(?:testing\.expectEqual(?:Deep)?|meta\.eql)$/;

function expectedOfArgument(frame: Frame, { callee, args }: Call, index: number): Type {
  const isLiteral = frame.unit.file.tokens.tags[args[index].first] === Tag.Dot;
  return mapOptions(typeOfCallee(frame, callee), (target) => {
    if (isLiteral && args.length === 2 && COMPARING.test(namedPath(target) ?? ""))
      return typeIn(frame, args[1 - index]);
    if (target.kind === "type" && target.child.kind === "library")
      return signatureInLibrary(frame, target.child, callee, args)?.params[index] ?? UNKNOWN;
    if (target.kind !== "function") return UNKNOWN;
    const { frame: inner, fn, skipped } = enter(frame, target, callee, args);
    return typeNamedBy(inner, fn.params[index + skipped]?.type);
  });
}

/**
 * Returns the type in which the item `.name` of a switch on `operand` is looked up. For a `union(SomeEnum)`, a name
 * that is no field of the union is a declaration of `SomeEnum`.
 */
function ownerOfItem(operand: Type, name: string): Type {
  const isTagged = operand.kind === "container" && operand.node.keyword === Tag.Union && operand.node.argument;
  return isTagged && !membersOf(operand).fields.has(name) ? typeNamedBy(operand.frame, operand.node.argument) : operand;
}

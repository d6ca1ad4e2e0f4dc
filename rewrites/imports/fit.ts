// Judges whether an undeclared name could mean a given declaration or file. It checks that the members which the code
// takes from the name exist there, that the calls have suitable arguments, and that a function, a type or a value
// stands where one can.

import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import { membersOf } from "../../src/project/types/declarations.js";
import { expectedType } from "../../src/project/types/expected-type.js";
import type { Unit } from "../../src/project/types/project.js";
import { membersNamed } from "../../src/project/types/resolve.js";
import { isNumber } from "../../src/project/types/storage.js";
import { enter, resultOf } from "../../src/project/types/type-of-calls.js";
import { typeOfMember } from "../../src/project/types/type-of-members.js";
import { optionsOf, ownersOf, type Type, UNKNOWN, unwrapped } from "../../src/project/types/types.js";
import { type BuiltinCall, type Call, Kind, type Node } from "../../src/syntax/ast.js";
import { branchesOf, isDiscard, isUsingnamespace, isWord } from "../../src/syntax/queries.js";
import { isOnlyPrinted } from "../shared/indifferent-calls.js";

/**
 * How well a declaration or file suits the uses of the name. "wrong" means that a use rules it out, "proved" that a
 * member or call was checked and is right, and "possible" that no use rules it out, but no member or call could be
 * checked.
 */
export type Fit = "wrong" | "possible" | "proved";

type FunctionType = Type & { kind: "function" };

/**
 * A use may fail after its first member, as `Io.File.gone` does if the name `Io` has a `File` without `gone`. This
 * constant is the number of right uses that it takes to tolerate one such use. Zig checks only the code that is used,
 * so a working program may contain such a wrong path.
 */
const RIGHT_USES_PER_STALE_ONE = 3;

export function fitOf(unit: Unit, type: Type, uses: readonly Token[]): Fit {
  const { tokens, nodeIndex } = unit.file;
  const nodes = uses.map((use) => nodeIndex.nodeAt(use));
  const fits = nodes.map((node) => fitAt(unit, type, node));
  const count = (wanted: string): number => fits.filter((fit) => fit === wanted).length;
  if (count("wrong") > 0 || count("wrong further on") * RIGHT_USES_PER_STALE_ONE > count("proved")) return "wrong";
  if (count("proved") > 0) return "proved";
  const isValue = (node: Node): boolean => nodeIndex.parentOf(node)?.kind !== Kind.Field && !takesNamespace(unit, node);
  return uses.length > 0 && isNamespace(type, tokens.name(uses[0])) && nodes.some(isValue) ? "wrong" : "possible";
}

/**
 * Returns the type of the member `name` of `object`, as the file `unit` sees it. Returns undefined if the member is
 * missing or private, and `UNKNOWN` if that cannot be told.
 */
export function visibleMember(unit: Unit, object: Type, name: string): Type | undefined {
  if (ownersOf(object).some((owner) => hidesMembers(owner, name))) return UNKNOWN;
  const isVisible = membersNamed(object, name).some(
    ({ frame, node }) =>
      node.kind === Kind.ContainerField || frame.unit === unit || frame.unit.file.tokens.tags[node.first] === Tag.Pub,
  );
  return isVisible ? typeOfMember(unit.frame, object, name) : undefined;
}

function hidesMembers(owner: Type, name: string): boolean {
  if (owner.kind === "container")
    return (
      !membersOf(owner).declarations.has(name) &&
      !membersOf(owner).fields.has(name) &&
      owner.node.members.some(isUsingnamespace)
    );
  if (owner.kind === "slice" || owner.kind === "array") return name === "len" || name === "ptr";
  return owner.kind === "unknown" || owner.kind === "errorSet" || owner.kind === "anonymous";
}

/** Judges one use, taking the name to have the type `start`, by following the members and calls that come after it. */
function fitAt(unit: Unit, start: Type, use: Node): Fit | "wrong further on" {
  const { tokens, nodeIndex } = unit.file;
  let [type, node, holder] = [start, use, UNKNOWN];
  let fit: Fit = "possible";
  for (let parent = nodeIndex.parentOf(node); parent && type.kind !== "unknown"; parent = nodeIndex.parentOf(node)) {
    let next: Type | undefined;
    if (parent.kind === Kind.Field) next = visibleMember(unit, type, tokens.name(parent.last));
    else if (parent.kind === Kind.Call && parent.callee === node) next = called(unit, type, parent, holder);
    else if (parent.kind === Kind.BuiltinCall && !suitsBuiltinCall(unit, type, parent, node)) next = undefined;
    else if (parent.kind === Kind.Assign && parent.target === use) return "wrong";
    else break;
    if (!next) return node.kind === Kind.Field ? "wrong further on" : "wrong";
    if (next !== UNKNOWN || type.kind === "function" || membersNamed(type, tokens.name(parent.last)).length > 0)
      fit = "proved";
    [type, node, holder] = [next, parent, type];
  }
  if (suitsPlace(unit, type, node)) return fit;
  return node === use ? "wrong" : "wrong further on";
}

/**
 * Tells whether `node`, which is not called and has no member taken, can stand where it does if it has `type`. Only
 * three mistakes are found: a value or function where a type is needed, a type where a number is expected, and a
 * function where a function is of no use, as in `f + 1`.
 */
function suitsPlace(unit: Unit, type: Type, node: Node): boolean {
  const parent = unit.file.nodeIndex.parentOf(node);
  if (!parent || type.kind === "unknown" || type.kind === "either") return true;
  if (standsForType(unit, parent, node)) return type.kind === "type";
  if (type.kind === "type") return !isNumber(expectedType(unit.frame, node));
  if (type.kind !== "function") return true;
  if (parent.kind === Kind.Prefix && parent.operator === Tag.Ampersand) return true;
  if (parent.kind === Kind.Init && isOnlyPrinted(unit, parent)) return false;
  const wanted = optionsOf(unwrapped(unwrapped(expectedType(unit.frame, node))));
  return takesAnyValue(parent, node) && wanted.some(({ kind }) => ["unknown", "function", "pointer"].includes(kind));
}

/** Common builtins whose first argument is a type. */
const TAKES_TYPE = /^@(?:as|sizeOf|alignOf|bitSizeOf|typeInfo|typeName|hasDecl|hasField|FieldType|unionInit)$/;

/** Tells whether only a type can stand at `node`, as in `x: Name`, `[]Name`, `?Name`, `E!Name` and `Name{}`. */
function standsForType({ file: { tokens } }: Unit, parent: Node, node: Node): boolean {
  switch (parent.kind) {
    case Kind.Function:
      return parent.returnType === node;
    case Kind.Prefix:
      return parent.operator === Tag.Question;
    case Kind.Binary:
      return parent.operator === Tag.Bang || parent.operator === Tag.PipePipe;
    case Kind.BuiltinCall:
      return parent.args[0] === node && TAKES_TYPE.test(tokens.slice(parent.first));
    default:
      return ("type" in parent && parent.type === node) || ("element" in parent && parent.element === node);
  }
}

const PASSING_KINDS: ReadonlySet<Kind> = new Set([
  Kind.Assign,
  Kind.BuiltinCall,
  Kind.Call,
  Kind.ContainerField,
  Kind.Group,
  Kind.Init,
  Kind.Jump,
  Kind.VarDecl,
  Kind.Asm,
]);

/** Tells whether `parent` stores, passes on or compares `node`, as it may do with a function that is not called. */
function takesAnyValue(parent: Node, node: Node): boolean {
  if (parent.kind === Kind.Binary) return [Tag.Orelse, Tag.EqualEqual, Tag.BangEqual].includes(parent.operator);
  if (parent.kind === Kind.Prefix) return parent.operator === Tag.Comptime;
  return PASSING_KINDS.has(parent.kind) || branchesOf(parent).some(({ body }) => body === node);
}

/**
 * Returns the result of calling `callee`: the type that it makes if it returns `type`, and otherwise `UNKNOWN`. Returns
 * undefined if the call cannot compile. `holder` is the type of the `x` in `x.callee(…)`.
 */
function called(unit: Unit, callee: Type, call: Call, holder: Type): Type | undefined {
  if (callee.kind === "type" || callee.kind === "primitive" || callee.kind === "slice") return undefined;
  if (callee.kind !== "function") return UNKNOWN;
  if (!takesArguments(unit, callee, call, holder)) return undefined;
  const makesType = isWord(callee.frame.unit.file.tokens, callee.node.returnType, "type");
  return makesType ? resultOf(enter(unit.frame, callee, call.callee, call.args)) : UNKNOWN;
}

/**
 * Tells whether `call` has the right number of arguments for `callee`, and passes no pointer, slice or optional where a
 * type is wanted. No other types are checked. `holder` is the type of the `x` in `x.callee(…)`.
 */
export function takesArguments(unit: Unit, callee: FunctionType, call: Call, holder: Type): boolean {
  // In `Type.method(x)`, the first parameter gets an ordinary argument, so no parameter is skipped.
  const receivers = holder.kind === "type" ? 0 : enter(unit.frame, callee, call.callee, call.args).skipped;
  return takesCount(callee, call.args.length + receivers) && !isGivenValueForType(unit, callee, call.args, receivers);
}

/** If `call` is `@call(modifier, use, .{ … })`, tells whether the tuple suits `callee`. Otherwise returns true. */
function suitsBuiltinCall(unit: Unit, callee: Type, call: BuiltinCall, use: Node): boolean {
  const [, target, tuple] = call.args;
  const isCalled = unit.file.tokens.spells(call.first, "@call") && target === use;
  if (!isCalled || callee.kind !== "function" || tuple?.kind !== Kind.Init) return true;
  return takesCount(callee, tuple.elements.length) && !isGivenValueForType(unit, callee, tuple.elements, 0);
}

function takesCount({ frame, node: { params } }: FunctionType, count: number): boolean {
  const last = params.at(-1);
  const isVariadic = last !== undefined && frame.unit.file.tokens.spells(last.last, "...");
  return isVariadic ? count >= params.length - 1 : count === params.length;
}

/**
 * Tells whether a call passes a pointer, slice or optional value to a parameter such as `comptime T: type`. `receivers`
 * is 1 for a method call, whose first parameter has no entry in `args`, and otherwise 0.
 */
function isGivenValueForType(unit: Unit, callee: FunctionType, args: readonly Node[], receivers: number): boolean {
  const { tokens } = callee.frame.unit.file;
  return args.some((argument, index) => {
    const wanted = callee.node.params[index + receivers]?.type;
    return (
      wanted && isWord(tokens, wanted, "type") && ["pointer", "slice", "optional"].includes(unit.typeOf(argument).kind)
    );
  });
}

/** Whether a type is a namespace by Zig's convention: a struct that has no fields and a lower-case name. */
function isNamespace(type: Type, name: string): boolean {
  if (type.kind !== "type" || type.child.kind !== "container" || !/^[a-z]/.test(name)) return false;
  const { keyword, members } = type.child.node;
  return keyword === Tag.Struct && !members.some(({ kind }) => kind === Kind.ContainerField);
}

/**
 * Tells whether `use` could name a namespace. For example, `time` could be a namespace in `@hasDecl(time, …)` or in a
 * top-level `const t = time;`, but not in `return time;`.
 */
export function takesNamespace(unit: Unit, use: Node): boolean {
  const { tokens, nodeIndex } = unit.file;
  const parent = nodeIndex.parentOf(use);
  if (parent?.kind === Kind.BuiltinCall)
    return ["@hasDecl", "@field", "@typeInfo"].includes(tokens.slice(parent.first));
  if (parent?.kind === Kind.Call || (parent && isDiscard(tokens, parent))) return isOnlyMentioned(unit, use);
  return nodeIndex.enclosing(use, Kind.Block) === undefined;
}

/**
 * Tells whether `use` only makes the compiler analyse what it names, which is how a file's tests are brought in. Such a
 * use is `refAllDecls(name)`, or `_ = name;` outside a function.
 */
export function isOnlyMentioned({ file: { tokens, nodeIndex } }: Unit, use: Node): boolean {
  const parent = nodeIndex.parentOf(use);
  if (parent?.kind === Kind.Call)
    return parent.callee !== use && tokens.slice(parent.callee.last).startsWith("refAllDecls");
  return parent !== undefined && isDiscard(tokens, parent) && nodeIndex.enclosing(use, Kind.Function) === undefined;
}

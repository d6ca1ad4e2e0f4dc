// Proves that a value is not comptime-known. That needs types: an array's `len` is comptime-known and a slice's is not.

import { Tag, tagSet } from "../../../lexer/tags.js";
import type { Tokens } from "../../../lexer/tokens.js";
import { remembered } from "../../base/collections.js";
import { type Binding, BindingKind, captureIndex } from "../../semantic/model.js";
import { mayChange } from "../../semantic/mutation.js";
import { resultsOf } from "../../semantic/results.js";
import type { SourceFile } from "../../semantic/source-file.js";
import { type Binary, type Call, type Field, type Fn, Kind, type Node } from "../../syntax/ast.js";
import { hasKeyword, isConstant, isDotLiteral, isInlineLoop, isTry, modifierOf } from "../../syntax/queries.js";
import { someNode } from "../../syntax/walk.js";
import { integerValue, rangeOf } from "./integers.js";
import type { Unit } from "./project.js";
import { existsAtRuntime, hasBits, isScalar } from "./storage.js";
import { YIELDS_BOOL } from "./type-of.js";
import { typeOfCallee } from "./type-of-calls.js";
import { behindPointer, isKnown, isPrimitive, isSameType, optionsOf, type Type } from "./types.js";

/** The most expressions that one proof may look at before it gives up. */
const MAX_STEPS = 200;

/** If one operand of these operators is known only at run time, so is the result, whatever the other operand is. */
const NEEDS_BOTH_OPERANDS = tagSet("+ - +% -% ^");
/**
 * If one operand of these operators is known only at run time, so is the result, unless the other operand is 0 or 1:
 * the compiler knows `x * 0` and `x % 1`.
 */
const NEEDS_BOTH_UNLESS_SMALL = tagSet("* *% / % & << >>");

/** The builtins whose result is known only at run time if their last argument is. */
const KEEPS_RUNTIME = new Set(
  `abs alignCast bitCast byteSwap constCast enumFromInt errorName fieldParentPtr floatCast floatFromInt intCast
   intFromBool intFromEnum intFromFloat intFromPtr popCount ptrCast ptrFromInt sqrt tagName truncate`.split(/\s+/),
);

/**
 * Tells whether a value is certainly not comptime-known, assuming that the function around it is called at run time. A
 * `var` that is never mutated is judged by its initial value, since a fix may be about to make it a `const`. The result
 * can be wrongly true for a type with only one value, such as `void`, which is comptime-known even in a `var`.
 */
export function isRuntimeKnown(unit: Unit, subject: Node | Binding): boolean {
  const prover = new Prover(unit);
  return "scope" in subject ? prover.provesName(subject) : prover.proves(subject);
}

class Prover {
  private steps = 0;

  constructor(private readonly unit: Unit) {}

  proves(node: Node | undefined): boolean {
    if (!node || ++this.steps > MAX_STEPS) return false;
    const { tokens, references } = this.unit.file;
    switch (node.kind) {
      case Kind.Identifier: {
        const binding = references.bindingAt(node.first);
        return binding !== undefined && !isFixedByCompiler(this.unit.file, binding, node) && this.provesName(binding);
      }
      case Kind.Group:
        return this.proves(node.operand);
      case Kind.Prefix:
        // The address of a global is comptime-known, whatever it holds.
        return node.operator !== Tag.Comptime && node.operator !== Tag.Ampersand && this.proves(node.operand);
      case Kind.Binary:
        return this.provesBinary(node);
      case Kind.Catch:
        return this.proves(node.left);
      case Kind.Field:
        return this.provesField(node);
      case Kind.Index:
        return this.varies(node.index) || (this.hasRuntimeParts(node.object) && this.proves(node.object));
      case Kind.Slice:
        return node.bounds.some((bound) => this.varies(bound));
      case Kind.Deref:
      case Kind.Unwrap:
        return this.proves(node.object);
      case Kind.Init:
        return node.elements.some((element) => this.varies(element));
      case Kind.Call:
        // A function that returns a comptime-only type, such as `type`, is always run at compile time. That is ruled
        // out if the result's type can exist at run time, or if an argument is known only at run time.
        return (
          callsAtRuntime(this.unit, node) &&
          (existsAtRuntime(this.unit.typeOf(node)) || node.args.some((arg) => this.varies(arg)))
        );
      case Kind.BuiltinCall: {
        const name = tokens.slice(node.first).slice(1);
        if (name === "min" || name === "max") return node.args.every((arg) => this.varies(arg));
        if (name === "as") return this.provesCoerced(node.args.at(-1), this.unit.typeOf(node));
        return KEEPS_RUNTIME.has(name) && this.varies(node.args.at(-1));
      }
      case Kind.If:
      case Kind.Switch:
      case Kind.Block:
        return this.provesBranches(node);
      default:
        return false;
    }
  }

  /**
   * Tells whether a value is known only at run time and its type has more than one value. Only then is a result that is
   * computed from it unknown at compile time too.
   */
  private varies(node: Node | undefined): boolean {
    if (!node || !this.proves(node)) return false;
    const type = this.unit.typeOf(node);
    // The type of a cast such as `@intCast(x)` is unknown here, but `proves` has already checked that `x` `varies`.
    return hasBits(type) || (node.kind === Kind.BuiltinCall && !isKnown(type));
  }

  /**
   * Whether `value` is still known only at run time once it is coerced to `target`. The answer is false if that wraps
   * it in an optional, an error union or a union, since the compiler then knows part of the result, such as that it is
   * not null.
   */
  private provesCoerced(value: Node | undefined, target: Type): boolean {
    if (!value) return false;
    const isPlainStruct = target.kind === "container" && target.node.keyword === Tag.Struct;
    if (isPlainStruct || target.kind === "array" || isSameType(target, this.unit.typeOf(value)))
      return isKnown(target) && this.proves(value);
    return isScalar(target) && target.kind !== "optional" && this.varies(value);
  }

  provesName(binding: Binding): boolean {
    const { file } = this.unit;
    const { tokens, nodeIndex } = file;
    const { node, scope } = binding;
    switch (node.kind) {
      case Kind.Param:
        // An `anytype` parameter may be given a `comptime_int`, which is always comptime-known.
        return node.type !== undefined && isRuntimeParameter(file, node, scope);
      case Kind.VarDecl: {
        if (tokens.tags[node.first] === Tag.Comptime) return false;
        const parent = node.value ? node : nodeIndex.parentOf(node);
        if (mayChange(file, binding)) return tokens.tags[parent?.first ?? node.first] !== Tag.Comptime;
        const value = node.value ?? this.destructured(node);
        if (node.type) return this.provesCoerced(value, this.unit.typeOf(binding));
        return this.takesRuntimeValue(binding) || this.proves(value);
      }
      case Kind.For:
        return !isInlineLoop(tokens, node);
      case Kind.If:
      case Kind.While:
        return this.proves(node.condition);
      case Kind.Catch:
        return this.proves(node.left);
      case Kind.Prong: {
        // Only the capture of a union's payload can count as known only at run time. In a switch on a number, a capture
        // such as that of `1 => |n|` is comptime-known, and so is the `tag` of `.a => |payload, tag|`.
        const parent = nodeIndex.parentOf(node);
        const takesPayload = tokens.tags[node.first] === Tag.Dot && parent?.kind === Kind.Switch;
        const operand = takesPayload ? this.unit.typeOf(parent.condition) : undefined;
        return (
          operand?.kind === "container" &&
          operand.node.keyword === Tag.Union &&
          takesPayload &&
          captureIndex(binding) === 0 &&
          this.proves(parent.condition)
        );
      }
      default:
        return false;
    }
  }

  /**
   * Whether the initial value of a `var` is a run-time parameter, or the result of a call that is made at run time. The
   * value's type need not be known: `var x = p;` and `var x = f();` compile only if that type can exist at run time.
   */
  private takesRuntimeValue({ kind, node }: Binding): boolean {
    const { file } = this.unit;
    const whole = kind === BindingKind.Variable && node.kind === Kind.VarDecl ? node.value : undefined;
    const value = isTry(whole) ? whole.operand : whole;
    if (value?.kind === Kind.Call) return callsAtRuntime(this.unit, value);
    const source = file.references.namedBy(value);
    if (source?.kind !== BindingKind.Parameter || isFixedByCompiler(file, source, node)) return false;
    return isRuntimeParameter(file, source.node, source.scope);
  }

  /**
   * The expression that gives one target of a destructuring its value: the matching element of a tuple literal, or the
   * whole value if all its parts are known only at run time.
   */
  private destructured(target: Node): Node | undefined {
    const { nodeIndex } = this.unit.file;
    const parent = nodeIndex.parentOf(target);
    if (parent?.kind !== Kind.Destructure) return undefined;
    if (parent.value.kind === Kind.Init) return parent.value.elements[nodeIndex.indexOf(target)];
    return this.hasRuntimeParts(parent.value) ? parent.value : undefined;
  }

  private provesBinary({ operator, left, right }: Binary): boolean {
    if (operator === Tag.Orelse) return this.proves(left);
    const [isLeft, isRight] = [this.varies(left), this.varies(right)];
    if (isLeft === isRight) return isLeft;
    if (NEEDS_BOTH_OPERANDS[operator] === 1) return true;
    const [varying, other] = isLeft ? [left, right] : [right, left];
    const value = integerValue(this.unit, other);
    if (value === undefined) return false;
    if (NEEDS_BOTH_UNLESS_SMALL[operator] === 1) return value > 1n;
    // The compiler knows the result of a comparison that the type's range decides, such as `x >= 0` for a `u8`.
    const range = YIELDS_BOOL[operator] === 1 ? rangeOf(this.unit.typeOf(varying)) : undefined;
    if (!range) return false;
    const isEquality = operator === Tag.EqualEqual || operator === Tag.BangEqual;
    return isEquality ? value >= range.least && value <= range.most : value > range.least && value < range.most;
  }

  private provesField(node: Field): boolean {
    const { unit } = this;
    const member = unit.resolve(node);
    const { tags } = (member?.frame.unit ?? unit).file.tokens;
    if (member?.node.kind === Kind.VarDecl) return tags[member.node.name - 1] === Tag.Var;
    if (member) return tags[member.node.first] !== Tag.Comptime && this.proves(node.object);
    // A slice's `len` is a run-time value, but no `a[i..j]` counts as a slice here, since with comptime-known bounds,
    // as in `a[0..4]`, it is a pointer to an array.
    const object = unit.typeOf(node.object);
    return object.kind === "slice" && object.form !== "cut" && this.proves(node.object);
  }

  /**
   * Whether every field or element of a value is known only at run time if the whole is. That fails for `comptime`
   * fields, which a tuple may have.
   */
  private hasRuntimeParts(node: Node): boolean {
    const type = behindPointer(this.unit.typeOf(node));
    if (type.kind !== "container") return type.kind === "array" || type.kind === "slice";
    const { tags } = type.frame.unit.file.tokens;
    return type.node.members.every(({ first }) => tags[first] !== Tag.Comptime);
  }

  /**
   * Whether an `if`, a `switch` or a block is known only at run time. It is if all of its results are, or if it is an
   * `if` that chooses between two values at run time.
   */
  private provesBranches(node: Node & { kind: Kind.If | Kind.Switch | Kind.Block }): boolean {
    const results = resultsOf(this.unit.file, node).filter(
      (result) => !isPrimitive(this.unit.typeOf(result), "noreturn"),
    );
    // A condition that varies at run time makes the result vary only if at least two branches surely give a value. A
    // call of unknown type may never return, and a block whose type was inferred as `void` may end in such a call. A
    // branch with a jump in it may be nothing but that jump, once the compiler has decided a condition inside it.
    const isJump = (part: Node): boolean => isPrimitive(this.unit.typeOf(part), "noreturn");
    const yields = (result: Node): boolean => {
      const type = this.unit.typeOf(result);
      return (isKnown(type) ? !isPrimitive(type, "void") : result.kind !== Kind.Call) && !someNode(result, isJump);
    };
    if (node.kind === Kind.If && results.filter(yields).length > 1 && this.varies(node.condition)) return true;
    return results.length > 0 && results.every((result) => this.proves(result));
  }
}

/**
 * Tells whether a name is comptime-known at `use` whatever its declaration holds, even a call of an ordinary function.
 * That is so for a constant of a container, and for a local or parameter that a container inside its function uses.
 */
function isFixedByCompiler({ tokens, nodeIndex }: SourceFile, { kind, node }: Binding, use: Node): boolean {
  if (kind === BindingKind.Declaration) return isConstant(tokens, node);
  return nodeIndex.enclosing(use, Kind.Container) !== nodeIndex.enclosing(node, Kind.Container);
}

function isRuntimeParameter({ tokens }: SourceFile, param: Node, fn: Node): boolean {
  return fn.kind === Kind.Function && !mayBeInlined(tokens, fn) && tokens.tags[param.first] !== Tag.Comptime;
}

/**
 * Whether the callee is known to be an ordinary function: one that is not inlined, and whose return type does not end
 * in `type`, `comptime_int` or `comptime_float`. A struct that holds such a type is not noticed.
 */
export function callsAtRuntime(unit: Unit, { callee }: Call): boolean {
  return optionsOf(typeOfCallee(unit.frame, callee)).every((target) => {
    if (target.kind !== "function") return false;
    const { frame, node: fn } = target;
    const { tokens } = frame.unit.file;
    return !mayBeInlined(tokens, fn) && !/^(?:comptime_\w+|type)$/.test(tokens.slice(fn.returnType.last));
  });
}

/**
 * Tells whether a function is `inline`, has a `callconv` that may be `.@"inline"`, or may be the `f` of a
 * `@call(.always_inline, f, …)` in its own file. A convention is known not to inline only if it is some other enum
 * literal, such as `.c`, or the old constant `WINAPI`.
 */
export function mayBeInlined(tokens: Tokens, fn: Fn): boolean {
  if (namesInlinedByCall(tokens).has(tokens.name(fn.name))) return true;
  const convention = modifierOf(tokens, fn, Tag.Callconv);
  if (!convention) return hasKeyword(tokens, fn, Tag.Inline);
  const name = tokens.slice(convention.last);
  return isDotLiteral(tokens, convention) ? /inline/i.test(name) : name !== "WINAPI";
}

/** The last name of each callee that follows `.always_inline,` in a file: `f` for `@call(.always_inline, S.f, .{})`. */
const namesInlinedByCall = remembered((tokens: Tokens): ReadonlySet<string> => {
  const modifiers = tokens.text.includes("always_inline") ? tokens.occurrences.afterDot("always_inline") : [];
  return new Set(modifiers.map((modifier) => tokens.name(tokens.tags.indexOf(Tag.Comma, modifier + 2) - 1)));
});

// Changing a `var` to `const` can make its value comptime-known, and Zig compiles some code differently for such a
// value. This file checks that no use of the variable would change its meaning. Where that cannot be proved, the result
// is an "obstacle": a phrase that tells the user what might change.

import { Tag, tagSet } from "../../lexer/tags.js";
import { hasBetween } from "../../src/base/sorted.js";
import { expectedType, initializedType } from "../../src/project/types/expected-type.js";
import { integerValue, rangeOf } from "../../src/project/types/integers.js";
import type { Unit } from "../../src/project/types/project.js";
import { callsAtRuntime, isRuntimeKnown, mayBeInlined } from "../../src/project/types/runtime.js";
import { isFloat, isNumber } from "../../src/project/types/storage.js";
import { YIELDS_BOOL } from "../../src/project/types/type-of.js";
import { isKnown, mayBeError, optionsOf, type Type } from "../../src/project/types/types.js";
import { type Binding, BindingKind } from "../../src/semantic/model.js";
import {
  type Assign,
  type Binary,
  type BuiltinCall,
  type Call,
  type For,
  type If,
  type Index,
  type Init,
  type Jump,
  Kind,
  type Node,
  type Prong,
  type Range,
  type Switch,
  type While,
} from "../../src/syntax/ast.js";
import {
  branchesOf,
  declaringStatement,
  isBuiltin,
  isConstant,
  isDiscard,
  isInlineLoop,
} from "../../src/syntax/queries.js";
import { someNode } from "../../src/syntax/walk.js";
import { declaredLength } from "../shared/array-length.js";
import { realMentions } from "../shared/feeders.js";
import { isAssertion, isOnlyPrinted } from "../shared/indifferent-calls.js";
import { mayDropBranches } from "./dropped-branches.js";
import { mayBePartlyUndefined } from "./undefined-parts.js";

/** Each obstacle completes the message "as a constant it may be comptime-known, which …" about the variable. */
const CHANGES_TYPE = "can change a type";
const DROPS_CODE =
  "can keep code from being compiled, and so change a type, an inferred error set or the tests that run";
const MAY_NOT_BUILD = "can turn a check at run time into a compile error";
const UNPROVED = "one of its uses may be able to tell";

/** The most expressions that are checked for one variable. If there are more, the change counts as unproved. */
const MAX_STEPS = 2000;

/** These operators give the same value if their operands become comptime-known, and cannot fail. */
const HARMLESS_OPERATORS = tagSet("+% -% *% +| -| *| & | ^");
const ARITHMETIC = tagSet("+ - *");
/**
 * These assignments compile with any comptime-known value on their right. Their target is known only at run time, so
 * the compiler cannot find an overflow.
 */
const HARMLESS_ASSIGNMENTS = tagSet("+= -= *= +%= -%= *%= +|= -|= *|= &= |= ^=");
/**
 * A call, an initializer and a declaration only copy a value, so they compile even if it is known to be `undefined`.
 */
const ONLY_COPYING: ReadonlySet<Kind> = new Set([Kind.Call, Kind.Init, Kind.VarDecl]);
const TYPED_LITERALS: ReadonlySet<Type["kind"]> = new Set(["container", "array", "slice"]);
const HARMLESS_BUILTINS = new Set(
  "abs as bitCast byteSwap clz ctz floatCast intFromBool intFromEnum popCount sqrt truncate".split(" "),
);

/**
 * Returns what might change if the value of `variable` became comptime-known, or undefined if no use would be affected.
 */
export function obstacleInUses(unit: Unit, variable: Binding): string | undefined {
  const statement = declaringStatement(unit.file.nodeIndex, variable.node);
  // A type that cannot be seen, such as one from `@cImport`, may be a C pointer: see `isCPointer`.
  if (!isKnown(unit.typeOf(variable)) && startsAsNull(unit, statement)) return MAY_NOT_BUILD;
  // The compiler refuses to read most structs through a comptime-known pointer that was cast from another type.
  if (someNode(statement, (node) => isBuiltin(unit.file.tokens, node, "@ptrCast"))) return MAY_NOT_BUILD;
  return new KnownValue(unit, { isPartlyUndefined: mayBePartlyUndefined(unit.frame, statement) }).usesOf(variable);
}

/** A C pointer (`[*c]T`) coerces to a `*T`, and that coercion is a compile error if the pointer is known to be null. */
function isCPointer(type: Type): boolean {
  return optionsOf(type).some((option) => option.kind === "slice" && option.form === "c");
}

/** Whether the value of a declaration is `null` or `0`, alone or as the last argument of any builtin, such as `@as`. */
function startsAsNull({ file: { tokens } }: Unit, statement: Node): boolean {
  let value = statement.kind === Kind.VarDecl ? statement.value : undefined;
  while (value?.kind === Kind.BuiltinCall) value = value.args.at(-1);
  return value !== undefined && ["null", "0"].includes(tokens.slice(value.first, value.last));
}

/**
 * Follows a value that has become comptime-known through its uses. The methods return an obstacle, or nothing if the
 * use is harmless.
 */
class KnownValue {
  private steps = 0;

  constructor(
    private readonly unit: Unit,
    private readonly value: { readonly isPartlyUndefined: boolean },
  ) {}

  usesOf(binding: Binding | undefined): string | undefined {
    const { file } = this.unit;
    for (const mention of binding ? realMentions(file, binding) : []) {
      let node = file.nodeIndex.nodeAt(mention);
      for (;;) {
        const parent = file.nodeIndex.parentOf(node);
        const outcome = parent && ++this.steps <= MAX_STEPS ? this.inParent(parent, node) : UNPROVED;
        if (typeof outcome === "string") return outcome;
        if (!outcome || isRuntimeKnown(this.unit, outcome)) break;
        node = outcome;
      }
    }
    return undefined;
  }

  /**
   * Checks how `parent` uses the comptime-known expression `node`. Returns an obstacle, or an enclosing expression that
   * may become comptime-known too and must be checked next, or undefined if the use is harmless.
   */
  private inParent(parent: Node, node: Node): string | Node | undefined {
    const { unit } = this;
    const { tokens, references, nodeIndex } = unit.file;
    if (this.value.isPartlyUndefined && !ONLY_COPYING.has(parent.kind)) return MAY_NOT_BUILD;
    if (isCPointer(unit.typeOf(node))) return MAY_NOT_BUILD;
    switch (parent.kind) {
      case Kind.Group:
        return parent;
      case Kind.Init:
        return this.inInitializer(parent);
      case Kind.VarDecl:
        return isConstant(tokens, parent) ? this.usesOf(references.bindingAt(parent.name)) : undefined;
      case Kind.Destructure:
        return parent.targets.some((target) => isConstant(tokens, target)) ? UNPROVED : undefined;
      case Kind.Assign:
        return this.inAssignment(parent, node);
      case Kind.Jump:
        return this.inJump(parent, node);
      case Kind.Prefix:
        if (parent.operator === Tag.Try) return DROPS_CODE;
        return parent.operator === Tag.Bang || parent.operator === Tag.Tilde ? parent : this.unlessOverflowing(parent);
      case Kind.Binary:
        return this.inBinary(parent, node);
      case Kind.Catch:
        return parent.left === node ? DROPS_CODE : parent;
      case Kind.If:
      case Kind.While:
      case Kind.Switch:
        if (parent.condition !== node) return parent;
        return this.inCondition(parent);
      case Kind.Prong:
        return nodeIndex.parentOf(parent);
      case Kind.Range:
      case Kind.For:
        return this.inLoop(parent, node);
      case Kind.Field: {
        const member = unit.resolve(parent);
        const isSafe = member ? member.owner?.keyword === Tag.Struct : tokens.name(parent.last) === "len";
        return isSafe ? parent : MAY_NOT_BUILD;
      }
      case Kind.Index:
        if (parent.index === node && this.isAddressed(parent)) return CHANGES_TYPE;
        return this.staysInBounds(parent, node) ? parent : MAY_NOT_BUILD;
      case Kind.Slice:
        return CHANGES_TYPE;
      case Kind.Call:
        return this.inCall(parent, node);
      case Kind.BuiltinCall:
        return this.inBuiltin(parent);
      case Kind.Block:
        return undefined;
      default:
        return UNPROVED;
    }
  }

  /**
   * Checks a comptime-known value in an initializer. In an anonymous one with no result type, such as `.{ x, y }`, the
   * value becomes a `comptime` field, which changes the initializer's type.
   */
  private inInitializer(init: Init): string | Node | undefined {
    const { unit } = this;
    const isTyped = optionsOf(initializedType(unit.frame, init)).every(({ kind }) => TYPED_LITERALS.has(kind));
    if (init.type || isTyped) return init;
    const parent = unit.file.nodeIndex.parentOf(init);
    return (parent && isDiscard(unit.file.tokens, parent)) || isOnlyPrinted(unit, init) ? undefined : CHANGES_TYPE;
  }

  /**
   * Checks a comptime-known condition. The compiler would no longer analyze the branches that are not taken, and a
   * capture would become comptime-known too.
   */
  private inCondition(construct: If | While | Switch): string | undefined {
    // The compiler refuses an `unreachable` prong for an error that it knows to be the operand.
    const refusesError = ({ items, branch }: Prong): boolean =>
      branch.body.kind === Kind.Unreachable && (items.length === 0 || items[0].kind === Kind.ErrorValue);
    const mayBeOnError = construct.kind === Kind.Switch && mayBeError(this.unit.typeOf(construct.condition));
    if (mayBeOnError && construct.prongs.some(refusesError)) return MAY_NOT_BUILD;
    const branches =
      construct.kind === Kind.Switch ? construct.prongs.map(({ branch }) => branch) : branchesOf(construct);
    return branches.every(({ payload }) => !payload) && mayDropBranches(this.unit, construct) ? undefined : DROPS_CODE;
  }

  private inLoop(parent: For | Range, input: Node): string | undefined {
    const { unit } = this;
    const loop = parent.kind === Kind.For ? parent : unit.file.nodeIndex.parentOf(parent);
    // If the input of an `inline for` becomes comptime-known, so does its capture, whose uses are not checked here.
    if (loop && isInlineLoop(unit.file.tokens, loop)) return UNPROVED;
    // The compiler refuses `for (a, b)` if it knows that the two lengths differ, and `for (a..b)` if it knows that `a`
    // is greater than `b`.
    const isOnlyInput = loop?.kind === Kind.For && loop.inputs.length === 1 && loop.inputs[0].last === input.last;
    if (!isOnlyInput || (parent.kind === Kind.Range && integerValue(unit, parent.start) !== 0n)) return MAY_NOT_BUILD;
    // The compiler skips the body of a loop whose input it knows to be empty.
    const keepsBody = parent.kind === Kind.Range ? this.isPositive(input) : unit.typeOf(input).kind === "array";
    return keepsBody || mayDropBranches(unit, loop) ? undefined : DROPS_CODE;
  }

  /**
   * Whether the address of an element, or of a part of it, is taken, as in `&a[i]` and `a[i].bytes[0..2]`. That pointer
   * may get a greater alignment if the index is comptime-known.
   */
  private isAddressed(element: Node): boolean {
    const { nodeIndex } = this.unit.file;
    for (let node = element, outer = nodeIndex.parentOf(node); outer; node = outer, outer = nodeIndex.parentOf(node)) {
      if (outer.kind === Kind.Prefix) return outer.operator === Tag.Ampersand;
      if (outer.kind === Kind.Slice) return outer.object === node;
      if (outer.kind !== Kind.Group && !("object" in outer && outer.object === node)) break;
    }
    return false;
  }

  private inJump(jump: Jump, value: Node): string | Node | undefined {
    const { tokens, nodeIndex, liveness } = this.unit.file;
    if (tokens.tags[jump.first] === Tag.Break) return liveness.valueTargets.get(jump) ?? UNPROVED;
    const fn = nodeIndex.enclosing(jump, Kind.Function);
    if (tokens.tags[jump.first] === Tag.Continue || (fn && mayBeInlined(tokens, fn))) return UNPROVED;
    const type = this.unit.typeOf(value);
    // Returning a value that is known not to be an error adds nothing to an inferred set, and compiles no `errdefer`.
    const dependsOnErrors = fn && (fn.infersError || hasBetween(tokens.withTag(Tag.Errdefer), fn.first, jump.first));
    return dependsOnErrors && (mayBeError(type) || !isKnown(type)) ? DROPS_CODE : undefined;
  }

  private inBinary(parent: Binary, node: Node): string | Node | undefined {
    const { operator, left, right } = parent;
    if (operator === Tag.And || operator === Tag.Or || operator === Tag.Orelse)
      return left === node ? DROPS_CODE : parent;
    const other = left === node ? right : left;
    const hasRuntimeOperand = isRuntimeKnown(this.unit, other);
    if (YIELDS_BOOL[operator] === 1) return this.comparesAlike(parent, node, other) ? parent : UNPROVED;
    if (HARMLESS_OPERATORS[operator] === 1) return parent;
    // Older compilers simplify `x + 0.0` to `x` and `x * 0.0` to zero if the zero is comptime-known, whether or not `x`
    // is too. That changes the result if `x` is a negative zero or a NaN, and the sign of a product with a negative
    // `x`.
    const scalesConstant = operator === Tag.Star && !hasRuntimeOperand && isFloat(this.unit.typeOf(node));
    if (this.mayBeFloatZero(node) || (scalesConstant && !this.isNonZeroNumber(other))) return UNPROVED;
    if (ARITHMETIC[operator] === 1) {
      if (!hasRuntimeOperand) return this.unlessOverflowing(parent);
      // The alignment of `pointer + offset` depends on whether the offset is comptime-known.
      return operator === Tag.Star || left === node || isNumber(this.unit.typeOf(left)) ? parent : CHANGES_TYPE;
    }
    const isUnsigned = rangeOf(this.unit.typeOf(left))?.least === 0n;
    return (hasRuntimeOperand && left === node) || (isUnsigned && this.isPositive(right)) ? parent : MAY_NOT_BUILD;
  }

  /**
   * Tells whether a comparison still compiles, and gives the same result, once its operand `node` is comptime-known. If
   * a float is involved, that is sure only for two floats of which `other` is known only at run time. At compile time,
   * the literal in `x == 0.1` is not rounded to the type of `x`. And in `integer > x`, a comptime-known `x` is coerced
   * to the integer's type, which is an error if it has a fraction.
   */
  private comparesAlike({ operator }: Binary, node: Node, other: Node): boolean {
    const [type, otherType] = [this.unit.typeOf(node), this.unit.typeOf(other)];
    const isOrdering = operator !== Tag.EqualEqual && operator !== Tag.BangEqual;
    const mayBeFloat = isFloat(type) || (isOrdering && !isKnown(type));
    return mayBeFloat ? isFloat(otherType) && isRuntimeKnown(this.unit, other) : !isFloat(otherType);
  }

  private inAssignment({ operator, target }: Assign, node: Node): string | undefined {
    if (operator === Tag.Equal || node === target) return undefined;
    if (this.mayBeFloatZero(node)) return UNPROVED;
    return HARMLESS_ASSIGNMENTS[operator] === 1 || this.isPositive(node) ? undefined : MAY_NOT_BUILD;
  }

  /**
   * Tells whether `node` may be a float that is zero. A value of unknown type may be a float, or a vector of floats.
   */
  private mayBeFloatZero(node: Node): boolean {
    const type = this.unit.typeOf(node);
    return (isFloat(type) || !isKnown(type)) && !this.isNonZeroNumber(node);
  }

  /**
   * Tells whether `node` is a number literal other than zero, or a name that is initialized with one. A literal that
   * JavaScript's `Number` cannot read, such as `1_000`, does not count.
   */
  private isNonZeroNumber(node: Node): boolean {
    const { tokens, references } = this.unit.file;
    const declaration = references.namedBy(node)?.node;
    const value = (declaration?.kind === Kind.VarDecl && declaration.value) || node;
    return Boolean(Number(tokens.slice(value.first, value.last)));
  }

  private unlessOverflowing(result: Node): string | Node {
    const type = this.unit.typeOf(result);
    const [value, range] = [integerValue(this.unit, result), rangeOf(type)];
    const fits = value !== undefined && range !== undefined && value >= range.least && value <= range.most;
    return fits || isFloat(type) ? result : MAY_NOT_BUILD;
  }

  /**
   * Tells whether `node` is an integer that is known to be positive, and so is safe to divide or shift by. A shift
   * amount cannot be too large, since its type already limits it.
   */
  private isPositive(node: Node): boolean {
    return (integerValue(this.unit, node) ?? 0n) > 0n;
  }

  /**
   * Tells whether `object[index]` is sure to still compile once `node`, which is one of the two, is comptime-known. An
   * index that is out of bounds is a compile error only if the compiler knows both the index and the length.
   */
  private staysInBounds({ object, index }: Index, node: Node): boolean {
    const { unit } = this;
    if (node === object && unit.typeOf(object).kind === "array" && isRuntimeKnown(unit, index)) return true;
    const length = declaredLength(unit, object);
    const at = integerValue(unit, index);
    if (length !== undefined) return at !== undefined && at < length;
    return (
      unit.typeOf(object).kind === "slice" &&
      object.kind === Kind.Identifier &&
      unit.file.references.bindingAt(object.first)?.kind === BindingKind.Parameter &&
      isRuntimeKnown(unit, object)
    );
  }

  /**
   * Checks a comptime-known argument of a call. It is harmless for a function that receives its arguments at run time,
   * even as `anytype`. It may not be for a function that is inlined, that returns a comptime-only value such as a
   * `type`, or that cannot be resolved.
   */
  private inCall(call: Call, argument: Node): string | undefined {
    const { unit } = this;
    if (call.callee === argument) return UNPROVED;
    if (callsAtRuntime(unit, call)) return undefined;
    // Some assertions, such as `expectEqual`, are `inline`. If the compiler can tell that such an assertion passes, it
    // skips the code that returns the error, and the calling function's inferred error set may lose that error.
    return isAssertion(unit, call) && !unit.file.nodeIndex.enclosing(call, Kind.Function)?.infersError
      ? undefined
      : UNPROVED;
  }

  private inBuiltin(call: BuiltinCall): string | Node | undefined {
    const name = this.unit.file.tokens.slice(call.first).slice(1);
    if (name === "min" || name === "max") return CHANGES_TYPE;
    if (name === "TypeOf")
      return call.args.length === 1 && call.args[0].kind === Kind.Identifier ? undefined : CHANGES_TYPE;
    // The bits may be those of a signaling NaN, which the compiler refuses to convert to another float.
    if (name === "bitCast" && isFloat(expectedType(this.unit.frame, call))) return MAY_NOT_BUILD;
    return HARMLESS_BUILTINS.has(name) ? call : UNPROVED;
  }
}

// From 0.16, the builtins in `ROUNDING` and `INEXACT` convert their operand to the type that is expected of their
// result. Before, they computed in the type of the operand, and the result was converted. The edits here wrap such a
// call in a cast, so that it computes as it did.

import { Tag, tagSet } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { insertAfter, insertBefore } from "../../../src/fixups/splices.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import type { Frame } from "../../../src/project/types/frame.js";
import { elementOfVector, vectorLength } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { typeIn, typeNamedBy } from "../../../src/project/types/type-of.js";
import { LITERAL, type Type, UNKNOWN, USIZE, unwrapped } from "../../../src/project/types/types.js";
import { alternativesOf } from "../../../src/semantic/results.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type BuiltinCall, Kind, type Node } from "../../../src/syntax/ast.js";
import { builtinCalls, isBuiltin, ungrouped } from "../../../src/syntax/queries.js";
import { isInteger } from "../matching/integer-types.js";
import type { MeaningChange } from "../matching/meaning-change.js";
import { codeOf } from "../matching/source-text.js";

const ROUNDING = ["@floor", "@ceil", "@round", "@trunc"];
const INEXACT = ["@sqrt", "@sin", "@cos", "@tan", "@exp", "@exp2", "@log", "@log2", "@log10"];

/** The code to put before and after a call. */
type Cast = readonly [before: string, after: string];

const as = (type: string): Cast => [`@as(${type}, `, ")"];

export const FLOAT_BUILTINS: readonly MeaningChange[] = [
  changeMendedBy(castForOtherFloat, {
    advice: "it now computes in the type of its result, not of its operand; put it into @as with the operand's type",
  }),
  changeMendedBy(castForNoFloat, {
    advice: "its result can no longer go straight to an integer or an array; put it into @as with the operand's type",
    isKeptInAnyRelease: true,
  }),
];

function changeMendedBy(
  castFor: (unit: Unit, call: BuiltinCall, result: Type) => Cast | undefined,
  change: Omit<MeaningChange, "find" | "keep">,
): MeaningChange {
  const castOf = (unit: Unit, call: BuiltinCall): Cast | undefined =>
    call.args.length === 1 ? castFor(unit, call, resultType(unit, call)) : undefined;
  return {
    ...change,
    find: (unit) =>
      [...ROUNDING, ...INEXACT]
        .flatMap((name) => builtinCalls(unit.file.tokens, unit.file.nodeIndex, name))
        .filter((call) => castOf(unit, call)),
    keep(unit, use): Edit[] | undefined {
      const cast = castOf(unit, unit.file.nodeIndex.nodeAt(use.first) as BuiltinCall);
      return cast && [insertBefore(unit.file, use.first, cast[0]), insertAfter(unit.file, use.last, cast[1])];
    },
  };
}

/**
 * Returns the type that the code around `node` expects of it, without `?` and `!`. It is unknown for the operand of an
 * operator such as `-` or `+`.
 */
function resultType(unit: Unit, node: Node): Type {
  const { tokens, nodeIndex } = unit.file;
  const parent = nodeIndex.parentOf(node);
  switch (parent?.kind) {
    case Kind.Group:
      return resultType(unit, parent);
    case Kind.Prefix:
      return parent.operator === Tag.Comptime ? resultType(unit, parent) : UNKNOWN;
    case Kind.Binary:
      if (parent.operator !== Tag.Orelse) return UNKNOWN;
      break;
    case Kind.Index:
    case Kind.Slice:
      return parent.object === node ? UNKNOWN : USIZE;
    case Kind.ArrayType:
    case Kind.Range:
      return USIZE;
    case Kind.BuiltinCall:
      if (isBuiltin(tokens, parent, "@mulAdd")) return typeNamedBy(unit.frame, parent.args[0]);
      if (isBuiltin(tokens, parent, "@Vector")) return USIZE;
  }
  return unwrapped(unwrapped(expectedType(unit.frame, node)));
}

/**
 * Returns the cast that keeps the value of a call whose expected type `result` is a float or a vector of floats. A call
 * gets one if its operand has another width than `result`, or may be narrower. It gets none where it is known to give
 * the same value in both types, as `@floor` of an `f32` does in an `f64`.
 */
function castForOtherFloat({ file, frame }: Unit, call: BuiltinCall, result: Type): Cast | undefined {
  const wanted = widthOf(result);
  if (!wanted) return undefined;
  const own = widthOfValue(frame, call.args[0]);
  const isRounding = isOneOf(file, call, ROUNDING);
  const survivesWidening = isRounding && !reachesInexact(file, call);
  if (own === COMPTIME) {
    // Before 0.16, the inexact builtins computed a `comptime_float` with the precision of an `f64`.
    if (wanted >= 64) return wanted === 64 || survivesWidening ? undefined : as("f64");
    if (staysExact(file, call, wanted)) return undefined;
    return isRounding ? as("comptime_float") : ["@floatCast(@as(f64, ", "))"];
  }
  // `@floatCast` hands no type to its operand, so it serves where the operand's type cannot be named.
  if (own === undefined)
    return !survivesWidening && wanted > 32 && mayBeNarrow(file, call) ? ["@floatCast(", ")"] : undefined;
  // A wider operand compiled if it was known at compile time and the result fitted. Now the operand has to fit.
  if (own === wanted || (own < wanted && survivesWidening)) return undefined;
  return vectorLength(result) === undefined ? as(`f${own}`) : ["@floatCast(", ")"];
}

/**
 * Returns the cast for a call whose expected type `result` is an array or an integer, to which 0.16 would try to
 * convert the operand. A rounding builtin gets no cast for an integer, since 0.16 lets it return one.
 */
function castForNoFloat({ file, frame }: Unit, call: BuiltinCall, result: Type): Cast | undefined {
  const wantsInteger = result.kind === "primitive" && isInteger(result.name);
  if (result.kind !== "array" && (!wantsInteger || isOneOf(file, call, ROUNDING))) return undefined;
  const own = wantsInteger ? widthOfValue(frame, call.args[0]) : undefined;
  return as(own === undefined ? `@TypeOf(${codeOf(file, call.args[0])})` : `f${own === COMPTIME ? 64 : own}`);
}

function isOneOf({ tokens }: SourceFile, node: Node, builtins: readonly string[]): node is BuiltinCall {
  return node.kind === Kind.BuiltinCall && builtins.includes(tokens.slice(node.first));
}

/** Whether a rounding builtin passes its result type on to an inexact one, as in `@floor(@exp(x))`. */
function reachesInexact(file: SourceFile, { args }: BuiltinCall): boolean {
  return args
    .flatMap((operand) => alternativesOf(file, operand))
    .some((one) => isOneOf(file, one, INEXACT) || (isOneOf(file, one, ROUNDING) && reachesInexact(file, one)));
}

/**
 * Whether `call` gives the same value in a float of `width` bits as it did at compile time. That is assumed only for an
 * `f32` that holds the literal operand exactly, and for `@sqrt` or a rounding builtin, as in `@sqrt(2.0)`.
 */
function staysExact(file: SourceFile, call: BuiltinCall, width: number): boolean {
  const value = Number(codeOf(file, call.args[0]));
  return width === 32 && Math.fround(value) === value && isOneOf(file, call, ["@sqrt", ...ROUNDING]);
}

/**
 * Guesses whether an operand of unknown type is narrower than an `f64`. The guess is yes if the function around the
 * call mentions `f16`, `f32`, `anytype` or `type`.
 */
function mayBeNarrow(file: SourceFile, call: BuiltinCall): boolean {
  const { tokens, nodeIndex } = file;
  // These casts need a result type, which they get here only from 0.16 on. So the code is already written for 0.16.
  if (isOneOf(file, ungrouped(call.args[0]), ["@floatFromInt", "@floatCast", "@splat"])) return false;
  const fn = nodeIndex.enclosing(call, Kind.Function);
  return fn !== undefined && /\b(?:f16|f32|anytype|type)\b/.test(tokens.slice(fn.first, fn.last));
}

/** The width that stands for `comptime_float`. It is the least, since that type yields to any other in arithmetic. */
const COMPTIME = 0;

/** The bits of a float type, or of the elements of a vector of floats. A compile-time number gives `COMPTIME`. */
function widthOf(type: Type): number | undefined {
  const element = vectorLength(type) === undefined ? type : elementOfVector(type);
  if (element.kind !== "primitive") return undefined;
  if (element === LITERAL || element.name.startsWith("comptime_")) return COMPTIME;
  return /^f\d+$/.test(element.name) ? Number(element.name.slice(1)) : undefined;
}

const ARITHMETIC = tagSet("+ - * /");
const KEEPS_TYPE = [...ROUNDING, ...INEXACT, "@abs", "@min", "@max", "@mod", "@rem"];
const MOST_DEPTH = 12;

/**
 * Returns the bits of the float that the expression `grouped` gives, or undefined if they are unknown. Unlike `typeIn`,
 * it follows float builtins and arithmetic on mixed types.
 */
function widthOfValue(frame: Frame, grouped: Node, depth = 0): number | undefined {
  const { file } = frame.unit;
  const node = ungrouped(grouped);
  const known = widthOf(typeIn(frame, node));
  if (known !== undefined || depth > MOST_DEPTH) return known;
  const declared = node.kind === Kind.Identifier || node.kind === Kind.Field ? frame.unit.resolve(node) : undefined;
  if (declared?.node.kind === Kind.VarDecl && declared.node.value && !declared.node.type)
    return widthOfValue(declared.frame, declared.node.value, depth + 1);
  if (node.kind === Kind.Field && /\bmath\.(?:pi|tau|e|phi|sqrt2|sqrt1_2|ln2|ln10)$/.test(codeOf(file, node)))
    return COMPTIME;
  const widths = operandsOf(file, node).map((operand) => widthOfValue(frame, operand, depth + 1));
  const widest = Math.max(...widths.map((width) => width ?? -1));
  // An operand of unknown type is taken to be no wider than an `f64` beside it.
  return widest >= 64 || (widths.length > 0 && !widths.includes(undefined)) ? widest : undefined;
}

/** The operands of `node`, if its type is their common type. */
function operandsOf(file: SourceFile, node: Node): readonly Node[] {
  if (node.kind === Kind.Binary) return ARITHMETIC[node.operator] === 1 ? [node.left, node.right] : [];
  if (node.kind === Kind.Prefix) return node.operator === Tag.Minus ? [node.operand] : [];
  return isOneOf(file, node, KEEPS_TYPE) ? node.args : [];
}

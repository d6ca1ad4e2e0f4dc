import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { insertAfter, insertBefore } from "../../../src/fixups/splices.js";
import { vectorLength } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { isRuntimeKnown } from "../../../src/project/types/runtime.js";
import { behindPointer } from "../../../src/project/types/types.js";
import { runsAtCompileTime } from "../../../src/semantic/compile-time.js";
import { mayHaveEffects } from "../../../src/semantic/effects.js";
import { BindingKind } from "../../../src/semantic/model.js";
import { type Index, Kind, type Node } from "../../../src/syntax/ast.js";
import { isInBlock, ungrouped } from "../../../src/syntax/queries.js";
import type { Journey } from "../../shared/journey.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { isComptimeKnown } from "../matching/comptime-values.js";
import { changed } from "../matching/findings.js";
import { freeName } from "../matching/free-names.js";
import { typesAtCalls } from "../matching/instantiations.js";
import { indented, movedCode, rewritten } from "../matching/new-code.js";
import { codeOf, nodesAt } from "../matching/source-text.js";
import { nameBefore } from "../streams/hoisting.js";

export const vectorIndex: Rule = {
  name: "vector-index",
  task: "upgrade",
  summary: "Reads a vector through an array where the index is known only at run time",
  explanation:
    "From 0.16, the index of a vector must be known at compile time. A store goes through a copy of the vector. Taking the address of such an element is listed.",
  example: `
 pub fn lane(lanes: @Vector(4, f32), index: usize) f32 {
-    return lanes[index];
+    return @as([4]f32, lanes)[index];
 }
`,
  isPermanent: true,
  step: 16,

  check: (file, context) =>
    nodesAt(file, Tag.LBracket).flatMap((node) => {
      // A literal index, as in `v[0]`, is known at compile time. Skipping it saves working out the type of `v`.
      const mayApply = node.kind === Kind.Index && node.index.kind !== Kind.Literal;
      return (mayApply && readThroughArray(context.unitOf(file), node, context.journey)) || [];
    }),
};

function readThroughArray(unit: Unit, node: Index, journey: Journey): Finding | undefined {
  const { file } = unit;
  const { object } = node;
  const type = unit.typeOf(object);
  const vector = behindPointer(type);
  const length = vectorLength(vector);
  const message = "a vector's index must be known at compile time in 0.16: copy the vector to an array";
  // Following the callers of generic code is slow, and needless in code that has already been built with 0.16.
  if (type.kind === "unknown")
    return journey.mayPredate(16) && isGivenVector(unit, node) ? changed(file, node, message) : undefined;
  if (length === undefined || vector.kind !== "library") return undefined;
  // An index that cannot be judged must be comptime-known in code that has been built with 0.16, but not in older code.
  if (journey.mayPredate(16) ? isComptimeIndex(unit, node.index) : !isRuntimeKnown(unit, node.index)) return undefined;
  const parent = file.nodeIndex.parentOf(node);
  const isPlace =
    (parent?.kind === Kind.Assign && parent.target === node) ||
    parent?.kind === Kind.Destructure ||
    (parent?.kind === Kind.Prefix && parent.operator === Tag.Ampersand);
  const element = vector.typeArgument?.(0);
  // Only a literal length and a primitive element type are copied, since a name may mean something else in this scope.
  const isPlain = /^\d+$/.test(length) && element?.kind === "primitive";
  // In `@as([4]f32, @sqrt(v))`, Zig would pass the array type on as the result type of `v`, which must stay a vector.
  const forwardsType = [Kind.BuiltinCall, Kind.Prefix].includes(ungrouped(object).kind);
  if (forwardsType || mayHaveEffects(file.tokens, node.index) || (!isPlain && mayHaveEffects(file.tokens, object)))
    return changed(file, node, message);
  const star = type === vector ? "" : ".*";
  const value = codeOf(file, object) + star;
  const array = isPlain
    ? `[${length}]${element.name}`
    : `[@typeInfo(@TypeOf(${value})).vector.len]@TypeOf(${value}[0])`;
  if (isPlace) return changed(file, node, message, storeThroughArray(unit, node, value, array));
  return changed(file, node, message, [
    insertBefore(file, object.first, `@as(${array}, `),
    insertAfter(file, object.last, `${star})`),
  ]);
}

function isComptimeIndex(unit: Unit, index: Node): boolean {
  return runsAtCompileTime(unit.file, index) || isComptimeKnown(unit, index);
}

/**
 * For `object[index]` in generic code, tells whether `object` is a name that some call makes a vector, and `index`
 * may be known only at run time.
 */
function isGivenVector(unit: Unit, { object, index }: Index): boolean {
  if (object.kind !== Kind.Identifier || isComptimeIndex(unit, index)) return false;
  return typesAtCalls(unit, object).some((type) => vectorLength(behindPointer(type)) !== undefined);
}

/**
 * Turns the statement `vector[i] = x;` into three: copy the vector to an array, assign to the array's element, and
 * assign the array back to the vector.
 */
function storeThroughArray({ file }: Unit, element: Index, vector: string, array: string): Edit[] | undefined {
  const { tokens, nodeIndex, references } = file;
  const store = nodeIndex.parentOf(element);
  if (store?.kind !== Kind.Assign || tokens.tags[store.last + 1] !== Tag.Semicolon) return undefined;
  // The `x` of `vector[i] = x` is evaluated after the copy is made. If `x` changed the vector, assigning the array back
  // would undo that change, so such a statement is not rewritten.
  const variable = references.bindingAt(element.first);
  const mayChange = (token: Token): boolean =>
    tokens.tags[token - 1] === Tag.Ampersand ||
    (token >= store.value.first &&
      token <= store.last &&
      nodeIndex.enclosing(nodeIndex.nodeAt(token), Kind.Assign) !== store);
  const isOutOfReach =
    variable?.kind === BindingKind.Variable &&
    element.object.kind === Kind.Identifier &&
    !references.mentionsOf(variable).some(mayChange);
  if (mayHaveEffects(tokens, element.object) || (mayHaveEffects(tokens, store.value) && !isOutOfReach))
    return undefined;
  const isStatement = isInBlock(nodeIndex, store);
  const name = isStatement ? nameBefore(file, store, "elements") : freeName(file, store, "elements");
  const rest = movedCode(file, { first: element.object.last + 1, last: store.last });
  const body = `var ${name}: ${array} = ${vector};\n${name}${rest};\n${vector} = ${name};`;
  return [
    rewritten(file, { first: store.first, last: store.last + 1 }, isStatement ? body : `{\n${indented(body)}\n}`),
  ];
}

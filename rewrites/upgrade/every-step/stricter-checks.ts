import { Tag } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { insertAfter, insertBefore } from "../../../src/fixups/splices.js";
import { membersOf } from "../../../src/project/types/declarations.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import { vectorLength } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { typeNamedBy } from "../../../src/project/types/type-of.js";
import { behindPointer, isPrimitive, type Type, unwrapped } from "../../../src/project/types/types.js";
import { BindingKind } from "../../../src/semantic/model.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { builtinCalls, isAddressOf, isMarkedComptime, isWord } from "../../../src/syntax/queries.js";
import type { ZigVersion } from "../../../src/syntax/version.js";
import type { Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { nodesAt } from "../matching/source-text.js";
import { inexactFloats } from "../to-0.15/inexact-floats.js";
import { zeroAlignments } from "../to-0.15/zero-alignments.js";

export const stricterChecks: Rule = {
  name: "stricter-checks",
  task: "upgrade",
  summary: "Mends or lists code that a newer compiler refuses because it checks more",
  explanation:
    "From 0.15, an integer must fit a float exactly. From 0.16, a function may not return the address of its " +
    "own variable, and the address of a field of a `packed` struct is no ordinary pointer. From 0.17, an enum without tags has no tag type.",
  example: `
-pub const big: f32 = 123_456_789;
+pub const big: f32 = 123_456_789.0;
`,
  isPermanent: true,

  check: (file, context) => [
    ...(context.journey.mayTake(15)
      ? [...inexactFloats(context.unitOf(file)), ...zeroAlignments(file, context.journey.to)]
      : []),
    ...CHECKS.filter(({ step }) => context.journey.mayTake(step)).flatMap(
      ({ step, at, isRefused, fault, advice, mend }) =>
        (typeof at === "string" ? builtinCalls(file.tokens, file.nodeIndex, at) : nodesAt(file, at))
          .filter((node) => isRefused(context.unitOf(file), node))
          .map((node) => changed(file, node, `${fault} is refused in 0.${step}: ${advice}`, mend?.(file, node))),
    ),
  ],
};

/**
 * A kind of code that the compiler refuses from the release `step` on. `isRefused` is called with the node at each
 * token that has the tag `at`, or with each call of the builtin that `at` names.
 */
interface Check {
  readonly step: ZigVersion;
  readonly at: Tag | string;
  readonly fault: string;
  readonly advice: string;
  isRefused(unit: Unit, node: Node): boolean;
  mend?(file: SourceFile, node: Node): Edit[];
}

const CHECKS: readonly Check[] = [
  {
    step: 15,
    at: "@bitCast",
    isRefused: ({ file: { tokens } }, { first }) => tokens.tags[first - 1] === Tag.Bang,
    fault: "a cast that takes its type from '!'",
    advice: "put it into @as(bool, …)",
    mend: (file, { first, last }) => [insertBefore(file, first, "@as(bool, "), insertAfter(file, last, ")")],
  },
  {
    step: 15,
    at: Tag.Packed,
    isRefused: hasAlignedField,
    fault: "a packed union with an aligned field",
    advice: "align the variable or the field that holds the union",
  },
  {
    step: 16,
    at: "@alignOf",
    isRefused: asksForOwnAlignment,
    fault: "asking for the alignment of a container in the type of its own field",
    advice: "write the alignment as a number",
  },
  {
    step: 16,
    at: "@alignOf",
    isRefused: (unit, node) => isOpaque(typeAskedAbout(unit, node)),
    fault: "the alignment of an opaque type",
    advice: "write 1",
  },
  {
    step: 16,
    at: "@sizeOf",
    isRefused: (unit, node) =>
      isComptimeOnly(typeAskedAbout(unit, node)) || hasNoFields(typeAskedAbout(unit, node), Tag.Union),
    fault: "the size of a compile-time type or of a union without fields",
    advice: "write 0",
  },
  {
    step: 17,
    at: "@sizeOf",
    isRefused: (unit, node) => hasNoFields(typeAskedAbout(unit, node), Tag.Enum),
    fault: "the size of an enum without tags",
    advice: "write the number",
  },
  {
    step: 17,
    at: Tag.Ampersand,
    isRefused: isVectorElementPointer,
    fault: "the address of a vector's element as an ordinary pointer",
    advice: "copy the vector to an array",
  },
  {
    step: 16,
    at: Tag.Return,
    isRefused: returnsOwnAddress,
    fault: "returning the address of a local variable",
    advice: "let the caller own the memory",
  },
  {
    step: 16,
    at: Tag.Ampersand,
    isRefused: isPackedFieldArgument,
    fault: "passing the address of a packed field as a pointer",
    advice: "copy the field, and store it again afterwards",
  },
  {
    step: 16,
    at: Tag.Ampersand,
    isRefused: isVectorTakenAsArray,
    fault: "a pointer to a vector as a pointer to an array",
    advice: "copy the vector to an array",
  },
  {
    step: 17,
    at: Tag.Enum,
    isRefused: isEmptyWithTagType,
    fault: "an enum with a tag type and no tags",
    advice: "give it the tag _, or drop the tag type",
  },
];

function addressed(node: Node | undefined): Node | undefined {
  return isAddressOf(node) ? node.operand : undefined;
}

/**
 * Whether `node` returns the address of a local `var`. A `comptime var`, or one declared in a `comptime` block, is left
 * out, since a pointer to a compile-time value may stay valid after the function returns.
 */
function returnsOwnAddress({ file: { tokens, nodeIndex, references } }: Unit, node: Node): boolean {
  const name = node.kind === Kind.Jump ? addressed(node.value) : undefined;
  const binding = references.namedBy(name);
  return (
    binding?.kind === BindingKind.Variable &&
    !nodeIndex.closest(binding.node, (outer) => isMarkedComptime(tokens, outer))
  );
}

function isPackedFieldArgument(unit: Unit, node: Node): boolean {
  const field = addressed(node);
  if (field?.kind !== Kind.Field || unit.file.nodeIndex.parentOf(node)?.kind !== Kind.Call) return false;
  const owner = behindPointer(unit.typeOf(field.object));
  if (owner.kind !== "container" || owner.node.keyword !== Tag.Struct) return false;
  if (owner.frame.unit.file.tokens.tags[owner.node.first] !== Tag.Packed) return false;
  // A pointer type with a bit range, as in `*align(1:3:1) u3`, accepts the address of a packed field, so a file that
  // has one is left alone.
  return expectedType(unit.frame, node).kind === "pointer" && !/align\([^)]*:/.test(unit.file.text);
}

function isVectorTakenAsArray(unit: Unit, node: Node): boolean {
  const vector = unit.file.tokens.occurrences.has("@Vector") ? addressed(node) : undefined;
  if (!vector || vectorLength(unit.typeOf(vector)) === undefined) return false;
  const wanted = expectedType(unit.frame, node);
  return wanted.kind === "pointer" && wanted.child.kind === "array";
}

function isVectorElementPointer(unit: Unit, node: Node): boolean {
  const element = addressed(node);
  if (element?.kind !== Kind.Index || vectorLength(behindPointer(unit.typeOf(element.object))) === undefined)
    return false;
  const { kind } = unwrapped(expectedType(unit.frame, node));
  const parent = unit.file.nodeIndex.parentOf(node);
  return (
    kind === "pointer" ||
    kind === "slice" ||
    (parent?.kind === Kind.Call && unit.file.tokens.spells(parent.callee.last, "swap"))
  );
}

function hasAlignedField({ file: { tokens } }: Unit, node: Node): boolean {
  if (node.kind !== Kind.Container || node.keyword !== Tag.Union) return false;
  return node.members.some(
    (member) => member.kind === Kind.ContainerField && member.type && tokens.tags[member.type.last + 1] === Tag.Align,
  );
}

/** The type that a call such as `@sizeOf(T)` names. */
function typeAskedAbout(unit: Unit, call: Node): Type {
  return typeNamedBy(unit.frame, call.kind === Kind.BuiltinCall ? call.args[0] : undefined);
}

function asksForOwnAlignment(unit: Unit, call: Node): boolean {
  const { nodeIndex } = unit.file;
  const field = nodeIndex.closest(call, ({ kind }) => kind === Kind.ContainerField || kind === Kind.Container);
  if (field?.kind !== Kind.ContainerField || (field.value && call.first >= field.value.first)) return false;
  const type = typeAskedAbout(unit, call);
  return type.kind === "container" && type.node.members.includes(field);
}

function isOpaque(type: Type): boolean {
  return type.kind === "container" ? type.node.keyword === Tag.Opaque : isPrimitive(type, "anyopaque");
}

function isComptimeOnly(type: Type): boolean {
  return type.kind === "type" || ["type", "comptime_int", "comptime_float"].some((name) => isPrimitive(type, name));
}

function hasNoFields(type: Type, keyword: Tag): boolean {
  return (
    type.kind === "container" &&
    type.node.keyword === keyword &&
    membersOf(type).fields.size === 0 &&
    !type.node.argument
  );
}

/** Tells whether `node` is like `enum(u8) {}` or `union(enum(u8)) {}`. */
function isEmptyWithTagType({ file }: Unit, node: Node): boolean {
  const isEmpty = node.kind === Kind.Container && node.members.every(({ kind }) => kind !== Kind.ContainerField);
  return isEmpty && node.argument !== undefined && !isWord(file.tokens, node.argument, "noreturn");
}

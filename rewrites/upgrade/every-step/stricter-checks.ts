import { Tag } from "../../../lexer/tags.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import { vectorLength } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { behindPointer } from "../../../src/project/types/types.js";
import { BindingKind } from "../../../src/semantic/model.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { isAddressOf, isMarkedComptime, isWord } from "../../../src/syntax/queries.js";
import type { ZigVersion } from "../../../src/syntax/version.js";
import type { Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { nodesAt } from "../matching/source-text.js";
import { inexactFloats } from "../to-0.15/inexact-floats.js";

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
    ...(context.journey.mayTake(15) ? inexactFloats(context.unitOf(file)) : []),
    ...CHECKS.filter(({ step }) => context.journey.mayTake(step)).flatMap(({ step, tag, isRefused, fault, advice }) =>
      nodesAt(file, tag)
        .filter((node) => isRefused(context.unitOf(file), node))
        .map((node) => changed(file, node, `${fault} is refused in 0.${step}: ${advice}`)),
    ),
  ],
};

/**
 * A kind of code that the compiler refuses from the release `step` on. `isRefused` is called with the node at each
 * token that has the given `tag`.
 */
interface Check {
  readonly step: ZigVersion;
  readonly tag: Tag;
  readonly fault: string;
  readonly advice: string;
  isRefused(unit: Unit, node: Node): boolean;
}

const CHECKS: readonly Check[] = [
  {
    step: 16,
    tag: Tag.Return,
    isRefused: returnsOwnAddress,
    fault: "returning the address of a local variable",
    advice: "let the caller own the memory",
  },
  {
    step: 16,
    tag: Tag.Ampersand,
    isRefused: isPackedFieldArgument,
    fault: "passing the address of a packed field as a pointer",
    advice: "copy the field, and store it again afterwards",
  },
  {
    step: 16,
    tag: Tag.Ampersand,
    isRefused: isVectorTakenAsArray,
    fault: "a pointer to a vector as a pointer to an array",
    advice: "copy the vector to an array",
  },
  {
    step: 17,
    tag: Tag.Enum,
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

/** Tells whether `node` is like `enum(u8) {}` or `union(enum(u8)) {}`. */
function isEmptyWithTagType({ file }: Unit, node: Node): boolean {
  const isEmpty = node.kind === Kind.Container && node.members.every(({ kind }) => kind !== Kind.ContainerField);
  return isEmpty && node.argument !== undefined && !isWord(file.tokens, node.argument, "noreturn");
}

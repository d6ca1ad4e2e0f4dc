import { Tag } from "../../../lexer/tags.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import { vectorLength } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { behindPointer } from "../../../src/project/types/types.js";
import { BindingKind } from "../../../src/semantic/model.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { isWord } from "../../../src/syntax/queries.js";
import type { ZigVersion } from "../../../src/syntax/version.js";
import type { Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { codeOf, nodesAt } from "../matching/source-text.js";

export const stricterChecks: Rule = {
  name: "stricter-checks",
  task: "upgrade",
  summary: "Lists code that a newer compiler refuses because it checks more",
  explanation:
    "From 0.15, an integer literal must fit a float exactly. From 0.16, a function may not return the address of its " +
    "own variable, and the address of a field of a `packed` struct is no ordinary pointer. From 0.17, an enum without tags has no tag type.",
  example: `
-pub const big: f32 = 123_456_789;
+pub const big: f32 = 123_456_789.0;
`,
  isPermanent: true,
  needs: "project",

  check: (file, context) =>
    CHECKS.filter(({ step }) => context.journey.mayTake(step)).flatMap(({ step, tag, isRefused, fault, advice }) =>
      nodesAt(file, tag)
        .filter((node) => isRefused(context.unitOf(file), node))
        .map((node) => changed(file, node, `${fault} is refused in 0.${step}: ${advice}`)),
    ),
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
    step: 15,
    tag: Tag.Number,
    isRefused: isInexactFloat,
    fault: "an integer that its float type cannot hold exactly",
    advice: "write it as a float, with .0",
  },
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

/** The bits of precision of the float types that are small enough for an integer literal to exceed in practice. */
const PRECISIONS: ReadonlyMap<string, number> = new Map([
  ["f16", 11],
  ["f32", 24],
  ["f64", 53],
]);

function isInexactFloat(unit: Unit, node: Node): boolean {
  const { starts, ends } = unit.file.tokens;
  // Every float type holds the integers of up to three digits exactly, and nearly all literals are that short.
  if (ends[node.first] - starts[node.first] <= 3) return false;
  const digits = codeOf(unit.file, node).replaceAll("_", "");
  if (!/^(?:\d{4,}|0x[\da-f]{3,})$/i.test(digits)) return false;
  const type = expectedType(unit.frame, node);
  const precision = type.kind === "primitive" ? PRECISIONS.get(type.name) : undefined;
  return precision !== undefined && BigInt(digits).toString(2).replace(/0+$/, "").length > precision;
}

function addressed(node: Node | undefined): Node | undefined {
  return node?.kind === Kind.Prefix && node.operator === Tag.Ampersand ? node.operand : undefined;
}

/**
 * Whether `node` returns the address of a local variable. Code that runs at compile time is left out, since a pointer
 * to a compile-time value may stay valid after the function returns.
 */
function returnsOwnAddress({ file: { tokens, nodeIndex, references } }: Unit, node: Node): boolean {
  const name = node.kind === Kind.Jump ? addressed(node.value) : undefined;
  const binding = name?.kind === Kind.Identifier ? references.bindingAt(name.first) : undefined;
  const isComptime = ({ kind, first }: Node): boolean =>
    (kind === Kind.Prefix || kind === Kind.VarDecl) && tokens.tags[first] === Tag.Comptime;
  return binding?.kind === BindingKind.Variable && !nodeIndex.closest(binding.node, isComptime);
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
  const vector = unit.file.text.includes("@Vector") ? addressed(node) : undefined;
  if (!vector || vectorLength(unit.typeOf(vector)) === undefined) return false;
  const wanted = expectedType(unit.frame, node);
  return wanted.kind === "pointer" && wanted.child.kind === "array";
}

function isEmptyWithTagType({ file }: Unit, node: Node): boolean {
  const isEmpty = node.kind === Kind.Container && node.members.every(({ kind }) => kind !== Kind.ContainerField);
  return (
    isEmpty &&
    node.keyword === Tag.Enum &&
    node.argument !== undefined &&
    !isWord(file.tokens, node.argument, "noreturn")
  );
}

import { Tag } from "../../../lexer/tags.js";
import type { Unit } from "../../../src/project/types/project.js";
import { type Type, unwrapped } from "../../../src/project/types/types.js";
import { alternativesOf } from "../../../src/semantic/results.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { callOf, isEmptyList, ungrouped, withoutAmpersand } from "../../../src/syntax/queries.js";
import { declaredLength } from "../../shared/array-length.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { constantText } from "../matching/constant-text.js";
import { givenOneType, mayBeDecidedEarly, optionalBranches } from "./optional-branches.js";

export const branchOperands: Rule = {
  name: "branch-operands",
  task: "upgrade",
  summary: "Gives a type to branches whose field or element is read at once",
  explanation:
    "From 0.16, the branches in `(a orelse b).len` and `(a orelse b)[0]` must have one type. A string literal, " +
    "`&.{}`, `&array` and `null` have types of their own.",
  example: `
 pub fn width(name: ?[]const u8) usize {
-    return (name orelse "?").len;
+    return @as([]const u8, name orelse "?").len;
 }
`,
  isPermanent: true,
  step: 16,

  check(file, context) {
    const { tokens, nodeIndex } = file;
    return tokens
      .withTag(Tag.RParen)
      .filter((close) => tokens.tags[close + 1] === Tag.LBracket || tokens.tags[close + 1] === Tag.Dot)
      .map((close) => nodeIndex.nodeAt(close))
      .filter((node) => node.kind === Kind.Group && isRead(file, node))
      .flatMap((group) => mend(context.unitOf(file), group) ?? optionalBranches(context.unitOf(file), group) ?? []);
  },
};

/**
 * Whether a field or an element of `node` is read. Slicing and calling a method do not count, since they required a
 * common type of the branches before 0.16 too.
 */
function isRead(file: SourceFile, node: Node): boolean {
  const parent = file.nodeIndex.parentOf(node);
  if (parent?.kind === Kind.Unwrap) return isRead(file, parent);
  if (parent?.kind === Kind.Field) return !callOf(file.nodeIndex, parent);
  return parent?.kind === Kind.Index && parent.object === node;
}

function isArrayPointer(type: Type): boolean {
  return type.kind === "pointer" && type.child.kind === "array";
}

/** The length in bytes of a string literal, or of a constant that has the value and the type of one. */
function stringLength(unit: Unit, node: Node): number | undefined {
  const text = isArrayPointer(unit.typeOf(node)) ? constantText(unit, node) : undefined;
  return text === undefined ? undefined : new TextEncoder().encode(text).length;
}

/** Whether one of the branches takes the address of an array, and they are not all declared with one length. */
function mayDifferInLength(unit: Unit, branches: readonly Node[]): boolean {
  const arrays = branches.map(withoutAmpersand);
  const lengths = new Set(arrays.map((array) => declaredLength(unit, array)));
  return arrays.some((array, index) => array !== branches[index]) && (lengths.size > 1 || lengths.has(undefined));
}

/**
 * Reports the branches in `group` if they mix a string literal with anything but literals of the same length, if one is
 * an empty list such as `&.{}`, if they mix a pointer to an array with a slice, or if they point to arrays whose
 * lengths may differ.
 */
function mend(unit: Unit, group: Node): Finding | undefined {
  const { file } = unit;
  const { tokens } = file;
  const branches = alternativesOf(file, group);
  if (branches.length < 2 || file.nodeIndex.parentOf(group)?.kind === Kind.Unwrap) return undefined;
  const lengths = branches.flatMap((branch) => stringLength(unit, branch) ?? []);
  const types = branches.map((branch) => unwrapped(unit.typeOf(branch)));
  const differ =
    (lengths.length > 0 && (lengths.length < branches.length || new Set(lengths).size > 1)) ||
    branches.some(isEmptyList) ||
    (types.some(isArrayPointer) && types.some(({ kind }) => kind === "slice")) ||
    (lengths.length === 0 && types.every(isArrayPointer) && mayDifferInLength(unit, branches));
  if (!differ || mayBeDecidedEarly(unit, ungrouped(group))) return undefined;
  if (lengths.length === branches.length) return givenOneType(file, group, "[:0]const u8");
  // Beside a string, a branch must be a slice or an array of bytes if `.len` is read. If it is indexed, it may also be
  // a C string, such as `[*:0]const u8`, so the type is then left to `@TypeOf`.
  const isLengthRead = tokens.tags[group.last + 1] === Tag.Dot && tokens.spells(group.last + 2, "len");
  return givenOneType(file, group, lengths.length > 0 && isLengthRead ? "[]const u8" : undefined);
}

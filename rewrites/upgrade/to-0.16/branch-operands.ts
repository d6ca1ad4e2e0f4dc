import { Tag } from "../../../lexer/tags.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { isRuntimeKnown } from "../../../src/project/types/runtime.js";
import { alternativesOf } from "../../../src/semantic/results.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { stringOf, ungrouped } from "../../../src/syntax/queries.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { codeOf } from "../matching/source-text.js";
import { isPath } from "../matching/spelling.js";

export const branchOperands: Rule = {
  name: "branch-operands",
  task: "upgrade",
  summary: "Gives a type to branches whose length or element is read at once",
  explanation:
    "From 0.16, the branches in `(a orelse b).len` and `(a orelse b)[0]` must have one type. A string literal and " +
    "`&.{}` have types of their own.",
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
    const isRead = (close: number): boolean =>
      tokens.tags[close + 1] === Tag.LBracket ||
      (tokens.tags[close + 1] === Tag.Dot && ["len", "ptr"].some((name) => tokens.spells(close + 2, name)));
    return tokens
      .withTag(Tag.RParen)
      .filter(isRead)
      .map((close) => nodeIndex.nodeAt(close))
      .flatMap((node) => (node.kind === Kind.Group && mend(context.unitOf(file), node)) || []);
  },
};

function byteLengthOf({ tokens }: SourceFile, literal: Node): number {
  return new TextEncoder().encode(stringOf(tokens, literal)).length;
}

function mend(unit: Unit, group: Node): Finding | undefined {
  const { file } = unit;
  const { tokens } = file;
  const branches = alternativesOf(file, group);
  const strings = branches.filter(({ kind, first }) => kind === Kind.Literal && tokens.tags[first] === Tag.String);
  const hasOneLength =
    strings.length === branches.length && new Set(strings.map((one) => byteLengthOf(file, one))).size === 1;
  const hasEmptyList = branches.some((branch) => codeOf(file, branch) === "&.{}");
  if (branches.length < 2 || hasOneLength || (strings.length === 0 && !hasEmptyList)) return undefined;
  // Slicing, as in `(if (c) a else b)[0..n]`, required a common type of the branches before 0.16 too, so it is
  // unaffected.
  if (file.nodeIndex.parentOf(group)?.kind === Kind.Slice) return undefined;
  const inner = ungrouped(group);
  // If the condition of an `if` or a `switch` is known at compile time, Zig compiles only the chosen branch, so the
  // types need not agree. The code is therefore changed only if the condition is surely a run-time value.
  if ((inner.kind === Kind.If || inner.kind === Kind.Switch) && !isRuntimeKnown(unit, inner.condition))
    return undefined;
  const type = commonType(file, group, branches.length, strings);
  const open = { first: group.first, last: group.first };
  const message = "these branches need one type in 0.16: put them into @as";
  return changed(
    file,
    open,
    message,
    type ? replaceRun(file, open, `@as(${type},${tokens.endsLine(group.first) ? "" : " "}`) : undefined,
  );
}

/**
 * Returns the code for a type to which all the branches of `group` coerce, or undefined if none is found. `count` is
 * the number of branches, and `strings` holds the branches that are string literals.
 */
function commonType(file: SourceFile, group: Node, count: number, strings: readonly Node[]): string | undefined {
  if (strings.length === count) return "[:0]const u8";
  // Indexing an empty string can only read its sentinel, as `""[0]` does, and `[]const u8` has no sentinel.
  const readsSentinel =
    file.tokens.tags[group.last + 1] === Tag.LBracket && strings.some((one) => byteLengthOf(file, one) === 0);
  if (strings.length > 0 && !readsSentinel && !file.tokens.spells(group.last + 2, "ptr")) return "[]const u8";
  const inner = ungrouped(group);
  if (inner.kind !== Kind.Binary || !isPath(file, inner.left)) return undefined;
  return `@TypeOf(${codeOf(file, inner.left)}.?${strings.length > 0 ? ', ""' : ""})`;
}

// From Zig 0.16, the `alignment` that `@typeInfo` gives for a field or a pointer is null unless the code writes one
// out. Older releases gave the type's natural alignment in that case.

import { Tag, tagSet } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { layoutOf } from "../../../src/fixups/layout.js";
import { insertBefore, type Run, replaceRun } from "../../../src/fixups/splices.js";
import { expectedType, initializedType } from "../../../src/project/types/expected-type.js";
import type { Unit } from "../../../src/project/types/project.js";
import { captureIndex } from "../../../src/semantic/model.js";
import { type Field, Kind, type Node } from "../../../src/syntax/ast.js";
import { isWord } from "../../../src/syntax/queries.js";
import { calledOwner, libraryTypeOf } from "../../shared/receivers.js";
import type { MeaningChange } from "../matching/meaning-change.js";
import { codeOf, nodesOfMembers } from "../matching/source-text.js";

export const OPTIONAL_ALIGNMENTS: readonly MeaningChange[] = [
  {
    advice: "it is null unless the alignment is written out; add 'orelse @alignOf(…)'",
    find: (unit) => alignmentsAsNumbers(unit).map(({ last }) => ({ first: last, last })),
    keep: keepAlignment,
  },
  {
    advice: "the pointer now gets the alignment of its new child; set the alignment first to keep the old one",
    find: replacedChildren,
    keep: keepOldAlignment,
  },
];

/**
 * Maps each struct of `@typeInfo` that has an `alignment` to the name of its field that holds the type being aligned.
 */
const ALIGNED_TYPE: ReadonlyMap<string | undefined, string> = new Map([
  ["std.lang.Type.StructField", "type"],
  ["std.lang.Type.UnionField", "type"],
  ["std.lang.Type.Pointer", "child"],
]);

/**
 * If the expression `info` is a struct of `@typeInfo` with an `alignment`, returns the name of its field that holds the
 * type being aligned: "type" for a `StructField`, and "child" for a `Pointer`.
 */
function alignedTypeOf(unit: Unit, info: Node): string | undefined {
  const { tokens, references } = unit.file;
  const capture = references.namedBy(info);
  const list = capture?.node.kind === Kind.For ? capture.node.inputs[captureIndex(capture)] : undefined;
  // This tool's data about `std` has no type for the elements of `meta.fields(T)`, since that type depends on `T`.
  const isField =
    list?.kind === Kind.Call && tokens.spells(list.callee.last, "fields") && calledOwner(unit, list) === "std.meta";
  return isField ? "type" : ALIGNED_TYPE.get(libraryTypeOf(unit, info));
}

/**
 * Finds the code that uses an `alignment` from `@typeInfo` as a plain number, although it is optional in 0.16. The
 * upgrade to 0.17 may already have renamed the field to `@"align"`.
 */
function alignmentsAsNumbers(unit: Unit): Field[] {
  return nodesOfMembers(unit.file, ["alignment", "align"]).flatMap((node) => {
    if (node.kind !== Kind.Field) return [];
    const isInAttributes = unit.file.tokens.name(node.last) === "align" && /attr/i.test(codeOf(unit.file, node.object));
    const isOfTypeInfo = isInAttributes || alignedTypeOf(unit, node.object) !== undefined;
    return isOfTypeInfo && !isTakenAsOptional(unit, node) ? node : [];
  });
}

function isTakenAsOptional({ file: { tokens, nodeIndex }, frame }: Unit, node: Field): boolean {
  const parent = nodeIndex.parentOf(node);
  const isOfLibrary = parent?.kind === Kind.Init && initializedType(frame, parent).kind === "library";
  switch (parent?.kind) {
    case Kind.Binary:
      return parent.operator === Tag.Orelse || isWord(tokens, parent.right, "null");
    case Kind.If:
      return parent.condition === node;
    case Kind.Assign:
      return parent.target === node;
    case Kind.Init:
      return (
        parent.named &&
        /^align(?:ment)?$/.test(tokens.name(node.first - 2)) &&
        (isOfLibrary || expectedType(frame, node).kind !== "primitive")
      );
    default:
      return parent?.kind === Kind.Unwrap;
  }
}

const OPENS_OPERAND = tagSet("( , = return");
const CLOSES_OPERAND = tagSet(") , ;");

function keepAlignment(unit: Unit, { last }: Run): Edit[] | undefined {
  const { file } = unit;
  const { tags } = file.tokens;
  const node = file.nodeIndex.nodeAt(last);
  if (node.kind !== Kind.Field) return undefined;
  const isInAttributes = node.object.kind === Kind.Field && file.tokens.spells(node.object.last, "attrs");
  const info = isInAttributes ? node.object.object : node.object;
  const field = alignedTypeOf(unit, info);
  // A file that checks `@TypeOf` of an alignment may already handle both the number and the optional, so the place is
  // reported without an edit.
  if (!field || /@TypeOf\([\w.]*\.alignment\)/.test(file.text)) return undefined;
  const text = `${codeOf(file, node)} orelse @alignOf(${codeOf(file, info)}.${field})`;
  const standsAlone = OPENS_OPERAND[tags[node.first - 1]] === 1 && CLOSES_OPERAND[tags[node.last + 1]] === 1;
  // The whole expression is replaced, rather than appended to, so that any other fix inside the expression overlaps
  // with this fix. Overlapping fixes are never applied together: one waits until the rewritten file is checked again.
  return replaceRun(file, node, standsAlone ? text : `(${text})`);
}

/**
 * Finds the `info.child` of each `info.child = T;` where `info` is a `Type.Pointer`. It is left out if the function
 * also sets the alignment of `info`, before or after that statement.
 */
function replacedChildren(unit: Unit): Field[] {
  const { file } = unit;
  return nodesOfMembers(file, ["child"]).flatMap((node) => {
    if (node.kind !== Kind.Field || file.tokens.tags[node.last + 1] !== Tag.Equal) return [];
    if (libraryTypeOf(unit, node.object) !== "std.lang.Type.Pointer") return [];
    const around = file.nodeIndex.enclosing(node, Kind.Function) ?? file.tree.root;
    const info = codeOf(file, node.object);
    const isSet = ["alignment", 'attrs.@"align"'].some((name) => codeOf(file, around).includes(`${info}.${name} = `));
    return isSet ? [] : node;
  });
}

function keepOldAlignment({ file }: Unit, { first, last }: Run): Edit[] | undefined {
  const { nodeIndex } = file;
  const assignment = nodeIndex.parentOf(nodeIndex.nodeAt(last)) as Node;
  if (nodeIndex.parentOf(assignment)?.kind !== Kind.Block) return undefined;
  const info = file.tokens.slice(first, last - 2);
  const layout = layoutOf(file);
  const statement = `${info}.alignment = ${info}.alignment orelse @alignOf(${info}.child);`;
  return [insertBefore(file, first, statement + layout.newlineAt(first) + layout.indentAt(first))];
}

// Turns the list of records that `@Type` was given, such as `StructField`s, into the columns that the new builtins
// take: parallel lists of names, types and so on.

import type { Edit } from "../../../src/fixups/edits.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { withoutAmpersand } from "../../../src/syntax/queries.js";
import { helperIn } from "../matching/helpers.js";
import { leavesUnused } from "../matching/released-names.js";
import { spellAt } from "../matching/spelling.js";
import { listOf, type RecordColumns, splitLocalList } from "./local-records.js";
import { type ColumnName, Description, type RecordKind } from "./type-description.js";

/**
 * Returns the code of one argument for each of `columns`. `info` is the description that `@Type` was given, and the
 * records come from its `fields` or, for a function type, its `params`.
 */
export function columnsOf(info: Description, kind: RecordKind, columns: readonly ColumnName[]): RecordColumns {
  const list = kind === "Fn.Param" ? "params" : "fields";
  const [code, node] = [info.part(list), info.nodeOf(list)];
  const place = node ?? { ...info.unit.root.node, first: info.unit.root.node.last };
  const elementType = (column: ColumnName): string => {
    if (column === "attrs") return spellAt(info.unit, place, `std.builtin.Type.${kind}.Attributes`);
    return column === "values" ? info.part("tag_type") : { names: "[]const u8", types: "type" }[column];
  };
  const split =
    node && (fromLiteral(info, node, kind, columns) ?? splitLocalList(info, node, kind, columns, elementType));
  return split ?? throughHelpers(info, code, columns, elementType);
}

function fromLiteral(
  { unit }: Description,
  list: Node,
  kind: RecordKind,
  columns: readonly ColumnName[],
): RecordColumns | undefined {
  const literal = withoutAmpersand(list);
  if (literal.kind !== Kind.Init) return undefined;
  const records = literal.elements.map((element) => new Description(unit, element));
  const args = columns.map((column) => {
    const elements = records.map((record) => record.elementOf(kind, column));
    return column === "attrs" && elements.every((one) => one === ".{}") ? "&@splat(.{})" : `&.${listOf(elements)}`;
  });
  const isSound =
    !records.some(({ isIncomplete }) => isIncomplete) &&
    !leavesUnused(
      unit.file,
      records.flatMap((one) => one.unread()),
    );
  return isSound ? { args, edits: [] } : undefined;
}

const COLUMN_OF = `/// One member of each of the records that describe a type's fields or parameters.
fn $columnOf(comptime $Member: type, comptime $records: anytype, comptime $member: []const u8) [$records.len]$Member {
    @setEvalBranchQuota(100_000);
    var $column: [$records.len]$Member = undefined;
    for (&$column, $records) |*$element, $record| {
        const $value = @field($record, $member);
        $element.* = if (@TypeOf($value) == ?type) $value.? else $value;
    }
    return $column;
}`;

const ATTRIBUTES_OF = `/// The attributes in each of the records that describe a type's fields or parameters.
fn $attributesOf(comptime $Attributes: type, comptime $records: anytype) [$records.len]$Attributes {
    @setEvalBranchQuota(100_000);
    var $column: [$records.len]$Attributes = @splat(.{});
    for (&$column, $records) |*$element, $record| {
        if (@hasField($Attributes, "noalias")) $element.@"noalias" = $record.is_noalias;
        const $bytes = if (@hasField($Attributes, "align")) $record.alignment orelse 0 else 0;
        if ($bytes > 0) @field($element, "align") = $bytes;
        if (@hasField($Attributes, "comptime")) $element.@"comptime" = $record.is_comptime;
        if (@hasField($Attributes, "default_value_ptr")) $element.default_value_ptr = $record.default_value_ptr;
    }
    return $column;
}`;

/** Leaves the list of records as it is, and adds Zig functions to the file that extract each column at compile time. */
function throughHelpers(
  { unit: { file } }: Description,
  list: string,
  columns: readonly ColumnName[],
  elementType: (column: ColumnName) => string,
): RecordColumns {
  const edits = new Set<Edit>();
  const args = columns.map((column) => {
    const helper = helperIn(file, column === "attrs" ? ATTRIBUTES_OF : COLUMN_OF);
    for (const edit of helper.edits) edits.add(edit);
    const member = column === "attrs" ? "" : `, "${column.slice(0, -1)}"`;
    return `&${helper.name}(${elementType(column)}, ${list}${member})`;
  });
  return { args, edits: [...edits] };
}

// Rewrites `x ** n` without knowing the type of `x`, by adding a function to the file that repeats a constant.

import type { Edit } from "../../../src/fixups/edits.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { Binary } from "../../../src/syntax/ast.js";
import { ungrouped } from "../../../src/syntax/queries.js";
import { isComptimeKnown } from "../matching/comptime-values.js";
import { helperIn } from "../matching/helpers.js";
import { codeOf } from "../matching/source-text.js";

const REPEATED = `/// Its \`value\` is \`items\` repeated \`count\` times, as the operator that left Zig in 0.17 gave it.
fn $Repeated(comptime $items: anytype, comptime $count: usize) type {
    return struct {
        const value = switch ($count) {
            0 => switch (@typeInfo(@TypeOf($items))) {
                .@"struct" => .{},
                .array => $items[$items.len..].*,
                else => $items[$items.len..],
            },
            1 => $items,
            else => $Repeated($items, $count / 2).value ++ $Repeated($items, $count - $count / 2).value,
        };
    };
}`;

/** Returns the edits that replace `node`, or undefined if its left operand may only be known at run time. */
export function repeatConstant(unit: Unit, node: Binary): Edit[] | undefined {
  const { file } = unit;
  if (!isComptimeKnown(unit, node.left)) return undefined;
  const { name, edits } = helperIn(file, REPEATED);
  const [items, count] = [node.left, node.right].map((operand) => codeOf(file, ungrouped(operand)));
  return [...replaceRun(file, node, `${name}(${items}, ${count}).value`), ...edits];
}

// Rewrites `x ** n` without knowing the type of `x`, by adding a function to the file that repeats a constant.

import { Tag } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import { constantValue } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import { mayHaveEffects } from "../../../src/semantic/effects.js";
import { type Binary, Kind, type Node } from "../../../src/syntax/ast.js";
import { ungrouped } from "../../../src/syntax/queries.js";
import { walk } from "../../../src/syntax/walk.js";
import { helperIn } from "../matching/helpers.js";
import { codeOf } from "../matching/source-text.js";

const REPEATED = `/// Its \`value\` is \`items\` repeated \`count\` times, as the operator that left Zig in 0.17 gave it.
fn $Repeated(comptime $items: anytype, comptime $count: usize) type {
    return struct {
        const value = switch ($count) {
            0 => switch (@typeInfo(@TypeOf($items))) {
                .@"struct" => .{},
                .array => $items[0..0].*,
                else => $items[0..0],
            },
            1 => $items,
            else => $Repeated($items, $count / 2).value ++ $Repeated($items, $count - $count / 2).value,
        };
    };
}`;

/** Returns the edits that replace `node`, or undefined if its left operand may only be known at run time. */
export function repeatConstant(unit: Unit, node: Binary): Edit[] | undefined {
  const { file } = unit;
  if (!isComptimeKnown(unit, node.left, MOST_CONSTANTS_DEEP)) return undefined;
  const { name, edits } = helperIn(file, REPEATED);
  const [items, count] = [node.left, node.right].map((operand) => codeOf(file, ungrouped(operand)));
  return [...replaceRun(file, node, `${name}(${items}, ${count}).value`), ...edits];
}

/** Limits how many local constants are followed from one to the next. */
const MOST_CONSTANTS_DEEP = 4;

function isComptimeKnown(unit: Unit, code: Node, depth: number): boolean {
  const { tokens, references } = unit.file;
  let isKnown = depth > 0 && !mayHaveEffects(tokens, code);
  walk(code, (node) => {
    if (node.kind === Kind.Deref) isKnown &&= tokens.tags[node.object.first] === Tag.String;
    const binding = node.kind === Kind.Identifier ? references.bindingAt(node.first) : undefined;
    const declaration = binding || node.kind === Kind.Field ? unit.resolve(node) : undefined;
    const value = declaration && constantValue(declaration);
    if (declaration?.owner) isKnown &&= declaration.node.kind !== Kind.VarDecl || value !== undefined;
    else if (binding && tokens.tags[binding.node.first] !== Tag.Comptime)
      isKnown &&= value !== undefined && isComptimeKnown(unit, value, depth - 1);
    return isKnown;
  });
  return isKnown;
}

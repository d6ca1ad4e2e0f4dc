// From 0.15, an integer that is known at compile time converts to a float only if the float holds it exactly. Before,
// it was rounded. The edits here keep the rounding: `16777217` becomes `16777217.0`, and `maxInt(u32)` is wrapped in
// `@floatFromInt`.

import { Tag } from "../../../lexer/tags.js";
import { insertAfter, insertBefore } from "../../../src/fixups/splices.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import type { Unit } from "../../../src/project/types/project.js";
import { YIELDS_BOOL } from "../../../src/project/types/type-of.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import type { Finding } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { libraryCalls } from "../matching/library-calls.js";
import { codeOf } from "../matching/source-text.js";

/** The bits of precision of the float types that are small enough for an integer to exceed in practice. */
const PRECISIONS: ReadonlyMap<string, number> = new Map([
  ["f16", 11],
  ["f32", 24],
  ["f64", 53],
]);

const FAULT = "an integer that its float type cannot hold exactly is refused in 0.15";

export function inexactFloats(unit: Unit): Finding[] {
  const { file } = unit;
  const { tokens, nodeIndex } = file;
  const literals = tokens.withTag(Tag.Number).flatMap((token) => {
    // Every float type holds the integers of up to three digits exactly, and nearly all literals are that short.
    if (tokens.ends[token] - tokens.starts[token] <= 3) return [];
    const digits = tokens.slice(token).replaceAll("_", "");
    if (!/^(?:\d{4,}|0x[\da-f]{3,})$/i.test(digits)) return [];
    const node = nodeIndex.nodeAt(token);
    const type = tooSmallFloatAt(unit, node, BigInt(digits).toString(2).replace(/0+$/, "").length);
    return type ? changed(file, node, `${FAULT}: write it as a float`, [insertAfter(file, token, ".0")]) : [];
  });
  const limits = libraryCalls(unit, /^std\.math$/, "maxInt").flatMap((call) => {
    const [, sign, width] = /\(([iu])(\d+|size)\)$/.exec(codeOf(file, call)) ?? [];
    const type = sign && tooSmallFloatAt(unit, call, (width === "size" ? 64 : Number(width)) - (sign === "i" ? 1 : 0));
    if (!type) return [];
    const isTyped = expectedType(unit.frame, call).kind === "primitive";
    const [before, after] = isTyped ? ["@floatFromInt(", ")"] : [`@as(${type}, @floatFromInt(`, "))"];
    const edits = [insertBefore(file, call.first, before), insertAfter(file, call.last, after)];
    return changed(file, call, `${FAULT}: convert it with @floatFromInt`, edits);
  });
  return [...literals, ...limits];
}

/**
 * Returns the float type to which the integer `node` is converted, if that has fewer than `bits` bits of precision. In
 * `x * node` it is the type of `x`, and elsewhere the type that the surrounding code expects.
 */
function tooSmallFloatAt(unit: Unit, node: Node, bits: number): string | undefined {
  if (bits <= (PRECISIONS.get("f16") as number)) return undefined;
  const parent = unit.file.nodeIndex.parentOf(node);
  // A comparison of an integer with a float is exact, and converts neither.
  if (parent?.kind === Kind.Binary && YIELDS_BOOL[parent.operator] === 1) return undefined;
  const peer = parent?.kind === Kind.Binary ? (parent.left === node ? parent.right : parent.left) : undefined;
  const type = peer ? unit.typeOf(peer) : expectedType(unit.frame, node);
  return type.kind === "primitive" && bits > (PRECISIONS.get(type.name) ?? bits) ? type.name : undefined;
}

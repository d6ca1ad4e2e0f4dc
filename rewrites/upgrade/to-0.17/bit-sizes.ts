import { Tag } from "../../../lexer/tags.js";
import { denoted, isKnown, optionsOf, type Type } from "../../../src/project/types/types.js";
import { looksAtTypes, typesNamedBy } from "../matching/instantiations.js";
import type { Found, Row } from "../matching/row.js";
import { adding } from "../streams/stand-ins.js";

const BIT_SIZE_OF = `/// The size in bits of any type. Since Zig 0.17, \`@bitSizeOf\` refuses one that has no layout in bits.
fn $bitSizeOf(comptime $T: type) comptime_int {
    const $has_bits = switch (@typeInfo($T)) {
        inline .@"struct", .@"union" => |$info| $info.layout == .@"packed",
        .array => |$info| return $info.len * $bitSizeOf($info.child),
        .pointer, .optional, .error_union => false,
        else => true,
    };
    return if ($has_bits) @bitSizeOf($T) else 8 * @sizeOf($T);
}`;

/** The migrations for `@bitSizeOf` of a type that has no layout in bits. Before 0.17, it counted all of its bytes. */
export function bitSizesRows(): Row[] {
  const match = "@bitSizeOf($T)";
  return [
    { match, when: (found) => optionsOf(namedType(found)).every(hasOnlyBytes), write: "8 * @sizeOf($T)" },
    { match, when: mayLackBits, write: "$bitSizeOf($T)", computed: { bitSizeOf: adding(BIT_SIZE_OF) } },
  ];
}

function namedType({ unit, holes }: Found): Type {
  return denoted(unit.typeOf(holes.T));
}

function mayLackBits(found: Found): boolean {
  const { unit, node, holes } = found;
  const lacksBits = (type: Type): boolean => (type.kind === "array" ? lacksBits(type.child) : hasOnlyBytes(type));
  const isSeenTo = !isKnown(namedType(found)) && looksAtTypes(unit.file, node);
  return !isSeenTo && typesNamedBy(unit, holes.T).some(lacksBits);
}

function hasOnlyBytes(type: Type): boolean {
  if (type.kind === "optional") return type.child.kind !== "pointer" && isKnown(type.child);
  if (type.kind !== "container") return type.kind === "slice" || type.kind === "errorUnion";
  return type.node.keyword !== Tag.Enum && type.frame.unit.file.tokens.tags[type.node.first] !== Tag.Packed;
}

import { Tag } from "../../../lexer/tags.js";
import { denoted, isKnown, optionsOf, type Type } from "../../../src/project/types/types.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { adding } from "../matching/helpers.js";
import { typesNamedBy } from "../matching/instantiations.js";
import type { Found, Row } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";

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

/**
 * Returns the migrations for `@bitSizeOf` of a type that has no defined layout in bits, such as a struct that is not
 * packed. Zig 0.17 refuses that, and earlier releases gave 8 times the type's size in bytes.
 */
export function bitSizesRows(): Row[] {
  const match = "@bitSizeOf($T)";
  return [
    {
      match,
      when: ({ unit, holes }) => optionsOf(denoted(unit.typeOf(holes.T))).every(hasOnlyBytes),
      write: "8 * @sizeOf($T)",
    },
    { match, when: mayLackBits, write: "$bitSizeOf($T)", computed: { bitSizeOf: adding(BIT_SIZE_OF) } },
  ];
}

function mayLackBits({ unit, node, holes }: Found): boolean {
  const { file } = unit;
  const lacksBits = (type: Type): boolean => (type.kind === "array" ? lacksBits(type.child) : hasOnlyBytes(type));
  const own = denoted(unit.typeOf(holes.T));
  if (isKnown(own)) return optionsOf(own).some(lacksBits) && !isGuarded(file, node);
  const around = codeOf(file, file.nodeIndex.enclosing(node, Kind.Function) ?? node);
  // A function that mentions `.@"packed"` most likely checks the layout itself before it uses `@bitSizeOf`.
  if (isGuarded(file, node) || around.includes('"packed"')) return false;
  return (
    /^(?:\w+\.type|\w*field_type|@FieldType\(.*)$/.test(codeOf(file, holes.T)) ||
    typesNamedBy(unit, holes.T).some(lacksBits)
  );
}

/**
 * Tells whether `node` seems to be compiled only for a kind of type that `@bitSizeOf` still accepts. That is assumed if
 * a prong or an `if` around it mentions a tag such as `.int` in its items or condition. For an `if`, `node` has to be
 * in the first branch, or in the `else` if the condition is a `!=`.
 */
function isGuarded(file: SourceFile, node: Node): boolean {
  const namesKindWithBits = (test: Node): boolean =>
    /\.(?:int|float|bool|vector|@"enum")(?!\w)/.test(codeOf(file, test));
  const isGuard = (outer: Node): boolean => {
    if (outer.kind !== Kind.If) return outer.kind === Kind.Prong && outer.items.some(namesKindWithBits);
    const { condition, branch } = outer;
    const isNegated = condition.kind === Kind.Binary && condition.operator === Tag.BangEqual;
    const isInElse = node.first > branch.body.last;
    return namesKindWithBits(condition) && isInElse === isNegated;
  };
  return file.nodeIndex.closest(node, isGuard) !== undefined;
}

function hasOnlyBytes(type: Type): boolean {
  if (type.kind === "optional") return type.child.kind !== "pointer" && isKnown(type.child);
  if (type.kind !== "container") return type.kind === "slice" || type.kind === "errorUnion";
  return type.node.keyword !== Tag.Enum && type.frame.unit.file.tokens.tags[type.node.first] !== Tag.Packed;
}

import { Tag } from "../../../lexer/tags.js";
import { typesNamedBy } from "../matching/instantiations.js";
import { type Found, forEachName, type Row } from "../matching/row.js";

/** The migrations for printing into memory, and for searching and packing bytes. */
export function stringsRows(): Row[] {
  return [
    { match: "std.fmt.bufPrint", write: "std.mem.print", isOptional: true },
    { match: "std.fmt.bufPrintSentinel", write: "std.mem.printSentinel", isOptional: true },
    { match: "std.fmt.bufPrintZ($buffer, $format, $args)", write: "std.mem.printSentinel($buffer, $format, $args, 0)" },
    { match: "std.fmt.allocPrint($gpa, $args...)", write: "$gpa.print($args...)", isOptional: true },
    { match: "std.fmt.allocPrintSentinel($gpa, $args...)", write: "$gpa.printSentinel($args...)", isOptional: true },
    {
      match: "std.mem.Allocator.dupeZ($gpa, $T, $items)",
      write: "std.mem.Allocator.dupeSentinel($gpa, $T, $items, 0)",
      isTelling: true,
    },
    // 0.17 keeps `containsAtLeastScalar` but swaps its last two arguments. If this migration just swapped them too, its
    // output would match again, and a second upgrade would swap them back. So the call becomes `containsAtLeast`, which
    // means the same in every release.
    {
      match: "std.mem.containsAtLeastScalar($T, $items, $count, $item)",
      write: "std.mem.containsAtLeast($T, $items, $count, &.{$item})",
      advice: "the element now comes before the count",
      needsKnownStart: true,
    },
    {
      match: "std.mem.containsAtLeastScalar2($T, $items, $item, $count)",
      write: "std.mem.containsAtLeast($T, $items, $count, &.{$item})",
    },
    {
      match: "std.mem.byteSwapAllFields($T, $pointer)",
      when: namesPlainStruct,
      advice: "it takes only a packed or an extern struct; swap each field of another one",
    },
    ...forEachName("readPackedInt writePackedInt", (name) => ({
      match: `std.mem.${name}Native($args...)`,
      write: `std.mem.${name}($args..., .native)`,
    })),
  ];
}

function namesPlainStruct({ unit, holes }: Found): boolean {
  return typesNamedBy(unit, holes.T).some(
    (type) => type.kind === "container" && type.frame.unit.file.tokens.tags[type.node.first] === Tag.Struct,
  );
}

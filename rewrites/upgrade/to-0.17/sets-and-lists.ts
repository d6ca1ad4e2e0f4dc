import { forEachName, type Row } from "../matching/row.js";

const SETS = "std.EnumSet std.bit_set.IntegerBitSet std.bit_set.ArrayBitSet";

/** The migrations for the members of sets and lists that changed in 0.17. */
export function setsAndListsRows(): Row[] {
  return [
    ...forEachName(SETS, (set) => ({ match: `${set}.initEmpty()`, write: `${set}.empty` })),
    ...forEachName(SETS, (set) => ({ match: `${set}.initFull()`, write: `${set}.full` })),
    {
      match: "$list.getLast()",
      types: { list: "std.ArrayList | std.array_list.Managed" },
      write: "$list.last().?",
      isOptional: true,
    },
  ];
}

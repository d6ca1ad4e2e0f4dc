import { behindPointer } from "../../../src/project/types/types.js";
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
    // `std.DoublyLinkedList(T)` with a type argument is the list from before 0.15. The rule `own-containers` replaces
    // it with a copy that still has `pop`, so this call must not be renamed or reported.
    {
      match: "$list.pop()",
      types: { list: "std.DoublyLinkedList" },
      when: ({ unit, holes }) => {
        const list = behindPointer(unit.typeOf(holes.list));
        return list.kind === "library" && list.typeArgument !== undefined;
      },
      isUnchanged: true,
    },
  ];
}

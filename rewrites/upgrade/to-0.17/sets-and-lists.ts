import { denoted, isKnown } from "../../../src/project/types/types.js";
import { fitsType } from "../../shared/receivers.js";
import { typesNamedBy } from "../matching/instantiations.js";
import { type Found, forEachName, type Row } from "../matching/row.js";

const SETS = "std.EnumSet std.bit_set.IntegerBitSet std.bit_set.ArrayBitSet";

/** The migrations for the members of sets and lists that changed in 0.17. */
export function setsAndListsRows(): Row[] {
  return [
    ...forEachName(SETS, (set) => ({ match: `${set}.initEmpty()`, write: `${set}.empty` })),
    ...forEachName(SETS, (set) => ({ match: `${set}.initFull()`, write: `${set}.full` })),
    ...forEachName("Empty Full", (name) => ({
      match: `$Set.init${name}()`,
      when: isGivenSet,
      advice: `use the constant ${name.toLowerCase()}`,
    })),
    {
      match: "$list.getLast()",
      types: { list: "std.ArrayList | std.array_list.Managed" },
      write: "$list.last().?",
      isOptional: true,
    },
  ];
}

/**
 * Tells whether the `Set` in a matched `Set.initEmpty()` or `Set.initFull()` depends on a parameter of generic code,
 * and is one of `SETS` for every known caller of that code.
 */
function isGivenSet({ unit, holes }: Found): boolean {
  const types = isKnown(denoted(unit.typeOf(holes.Set))) ? [] : typesNamedBy(unit, holes.Set);
  return types.length > 0 && types.every((type) => fitsType(unit, type, SETS.replaceAll(" ", " | ")));
}

import { type Found, forEachName, type Row } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";
import { isNewValue } from "../matching/type-evidence.js";

const ALIGNMENT = { was: "?u29", now: "?.mem.Alignment" };

/** The alignment of a list or a pool was a number of bytes, and is a `mem.Alignment` from 0.15 on. */
export function alignedContainersRows(): Row[] {
  return forEachName("array_list.AlignedManaged ArrayListAlignedUnmanaged heap.MemoryPoolAligned", (name) => ({
    match: `std.${name}($item, $bytes)`,
    when: countsBytes,
    write: `std.${name}($item, .fromByteUnits($bytes))`,
    variants: [
      {
        match: `std.${name}($item, $bytes)`,
        when: (found) => !countsBytes(found) && !isNewValue(found.unit, found.holes.bytes, ALIGNMENT),
        advice: "the alignment is now a std.mem.Alignment; .fromByteUnits makes one from a number",
        needsKnownStart: true,
      },
    ],
  }));
}

function countsBytes({ unit, holes }: Found): boolean {
  const code = codeOf(unit.file, holes.bytes);
  return (
    /^(?:\d|@alignOf\()/.test(code) || (unit.typeOf(holes.bytes).kind === "primitive" && !/^(?:\.|null$)/.test(code))
  );
}

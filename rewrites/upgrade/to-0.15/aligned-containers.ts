import { type Found, forEachName, type Row } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";

/** The alignment of a list or a pool was a number of bytes, and is a `mem.Alignment` from 0.15 on. */
export function alignedContainersRows(): Row[] {
  return forEachName("array_list.AlignedManaged ArrayListAlignedUnmanaged heap.MemoryPoolAligned", (name) => ({
    match: `std.${name}($item, $bytes)`,
    when: countsBytes,
    write: `std.${name}($item, .fromByteUnits($bytes))`,
  }));
}

function countsBytes({ unit, holes }: Found): boolean {
  const code = codeOf(unit.file, holes.bytes);
  return (
    /^(?:\d|@alignOf\()/.test(code) || (unit.typeOf(holes.bytes).kind === "primitive" && !/^(?:\.|null$)/.test(code))
  );
}

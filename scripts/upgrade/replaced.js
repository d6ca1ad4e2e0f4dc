// Finds the fields that are lost where a hand-written migration replaces one type of the standard library by another,
// as `std.time.Timer` by `std.Io.Timestamp`.
import { writtenRows } from "../../rewrites/upgrade/every-step/written-rows.ts";

/**
 * Records in `owners`, which is in the format of rewrites/upgrade/matching/tables.ts, each field of a replaced type
 * that its replacement lacks. It is filed as gone from the replacement, since that is the type which a value has once
 * the migration is made.
 */
export function addLostFields(owners, { older, newer }, names) {
  for (const { match, write = "" } of writtenRows()[newer.minor]) {
    const [before, after] = [older.find(match)?.inner, newer.find(write)?.inner];
    if (!before?.isStruct || !after?.isStruct || after === newer.root || before === older.root) continue;
    if (names.get(before) === names.get(after)) continue;
    const lost = [...before.members.values()].filter(({ name, isField }) => isField && !after.members.has(name));
    const own = owners[names.get(after)];
    const gone = new Set([...(own?.gone?.split(" ") ?? []), ...lost.map(({ name }) => name)]);
    if (lost.length > 0) owners[names.get(after)] = { ...own, gone: [...gone].join(" ") };
  }
}

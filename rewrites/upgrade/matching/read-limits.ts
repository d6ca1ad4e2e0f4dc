import type { Row } from "./row.js";
import { codeOf } from "./source-text.js";

/**
 * Matches a limit that is written out, such as `4096`, `10 * 1024` or `1 << 20`. Adding 1 to such a limit is assumed
 * not to overflow, so it gets a plain `+ 1`. Any other limit gets the saturating `+| 1`, except for
 * `std.math.maxInt(usize)`, which becomes `.unlimited`.
 */
const SMALL_NUMBER = /^[\d_]{1,12}(?: \* \d{1,4}){0,3}$|^\d{1,3} << \d\d?$/;

/**
 * Builds the migration of a call that reads at most some number of bytes, where that number becomes an `Io.Limit`.
 * `rowOf` builds the migration from the old and the new code for that argument. A limit `n` becomes `.limited(n + 1)`,
 * because the old functions accepted exactly `n` bytes and the new ones fail on reaching the limit.
 */
export function withLimit(rowOf: (old: string, now: string) => Row): Row {
  const small = rowOf("$limit", ".limited($limit + 1)");
  const ifSmall = (row: Row): Row => ({
    ...row,
    when: (found) => SMALL_NUMBER.test(codeOf(found.unit.file, found.holes.limit)) && (row.when?.(found) ?? true),
    variants: row.variants?.map(ifSmall),
  });
  const general = rowOf("$limit", ".limited(@as(usize, $limit) +| 1)");
  const unlimited = rowOf("std.math.maxInt(usize)", ".unlimited");
  return { ...unlimited, variants: [...(unlimited.variants ?? []), ifSmall(small), general] };
}

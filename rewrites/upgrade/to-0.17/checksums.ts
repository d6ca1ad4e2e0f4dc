import type { Row } from "../matching/row.js";

/**
 * Returns the migrations for a few types of `std.hash.crc`. Zig 0.17 renames most CRC types to their standard names,
 * such as `@"CRC-16/ARC"`, and a script generates those migrations by comparing the two releases of `std`. The rows
 * here are written by hand: `Crc` became `Generic`, and the other two types have the simpler name `std.hash.Crc32`.
 */
export function checksumsRows(): Row[] {
  return [
    { match: "std.hash.crc.Crc", write: "std.hash.crc.Generic" },
    { match: "std.hash.crc.Crc32", write: "std.hash.Crc32" },
    { match: "std.hash.crc.Crc32IsoHdlc", write: "std.hash.Crc32" },
  ];
}

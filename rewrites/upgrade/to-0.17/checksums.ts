import type { Row } from "../matching/row.js";

/**
 * Returns the migrations for the CRC types that have a better successor than their new name in the catalogue, such as
 * `@"CRC-16/ARC"`. The rows for those names are generated.
 */
export function checksumsRows(): Row[] {
  return [
    { match: "std.hash.crc.Crc", write: "std.hash.crc.Generic" },
    { match: "std.hash.crc.Crc32", write: "std.hash.Crc32" },
    { match: "std.hash.crc.Crc32IsoHdlc", write: "std.hash.Crc32" },
  ];
}

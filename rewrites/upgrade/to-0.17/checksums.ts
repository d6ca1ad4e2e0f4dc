import type { Row } from "../matching/row.js";

/**
 * Returns the migrations for the common CRC types. 0.17 renames the other ones too, to standard names such as
 * `@"CRC-16/ARC"`, but their uses are only reported.
 */
export function checksumsRows(): Row[] {
  return [
    { match: "std.hash.crc.Crc", write: "std.hash.crc.Generic" },
    { match: "std.hash.crc.Crc32", write: "std.hash.Crc32" },
    { match: "std.hash.crc.Crc32IsoHdlc", write: "std.hash.Crc32" },
    { match: "std.hash.crc.Crc32Iscsi", write: 'std.hash.crc.@"CRC-32/ISCSI"' },
  ];
}

import { forEachName, type Row } from "../matching/row.js";

/** The migrations for hashing an integer, and for the functions of `std.crypto.utils`. */
export function hashesRows(): Row[] {
  return [
    // `std.hash.int` chooses its algorithm by the type of its argument, so the argument has to become a `u32`.
    { match: "std.hash.uint32($input)", write: "std.hash.int(@as(u32, $input))" },
    { match: "std.crypto.utils.secureZero", write: "std.crypto.secureZero" },
    ...forEachName("Eql Compare Add Sub", (name) => ({
      match: `std.crypto.utils.timingSafe${name}`,
      write: `std.crypto.timing_safe.${name.toLowerCase()}`,
    })),
  ];
}

import type { Row } from "../matching/row.js";

const CONVENTION = "std.builtin.CallingConvention";

/**
 * Returns the migrations for the old names of calling conventions that `std` did not declare as aliases of new ones.
 */
export function callingConventionsRows(): Row[] {
  return [
    { match: `${CONVENTION}.Inline`, write: `${CONVENTION}.@"inline"` },
    { match: `${CONVENTION}.Unspecified`, write: `${CONVENTION}.auto` },
  ];
}

import type { Row } from "../matching/row.js";

const CONVENTION = "std.builtin.CallingConvention";

/** Returns the migrations for `Inline` and `Unspecified`, two names of calling conventions that Zig 0.15 removed. */
export function callingConventionsRows(): Row[] {
  return [
    { match: `${CONVENTION}.Inline`, write: `${CONVENTION}.@"inline"` },
    { match: `${CONVENTION}.Unspecified`, write: `${CONVENTION}.auto` },
  ];
}

import { Char, WORD_PARTS, WordPart } from "./characters.js";

/**
 * These are Zig's built-in types and values, except sized integers such as `u8`. Written in quotes, as in `@"bool"`,
 * each is an ordinary name that a program may declare.
 */
export const PRIMITIVE_NAMES: readonly string[] =
  `anyerror anyopaque bool c_char c_int c_long c_longdouble c_longlong c_short c_uint c_ulong c_ulonglong c_ushort
   comptime_float comptime_int f16 f32 f64 f80 f128 false isize noreturn null true type undefined usize void`.split(
    /\s+/,
  );

/** Tells whether `codes[start..end]` names a sized integer type: `i` or `u`, followed by digits. */
export function isSizedInteger(codes: Uint8Array, start: number, end: number): boolean {
  if ((codes[start] !== Char.LowerI && codes[start] !== Char.LowerU) || end - start < 2) return false;
  let at = start + 1;
  while (at < end && WORD_PARTS[codes[at]] === WordPart.Digit) at++;
  return at === end;
}

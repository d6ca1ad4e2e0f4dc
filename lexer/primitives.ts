/** The built-in types and values, besides the sized integers such as `u8`. `@"bool"` is an ordinary name. */
export const PRIMITIVE_NAMES: readonly string[] =
  `anyerror anyopaque bool c_char c_int c_long c_longdouble c_longlong c_short c_uint c_ulong c_ulonglong c_ushort
   comptime_float comptime_int f16 f32 f64 f80 f128 false isize noreturn null true type undefined usize void`.split(
    /\s+/,
  );

/** Whether `text[start..end]` is `i` or `u`, and then digits. */
export function isSizedInteger(text: string, start: number, end: number): boolean {
  const sign = text.charCodeAt(start);
  if ((sign !== 0x69 && sign !== 0x75) || end - start < 2) return false;
  for (let at = start + 1; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code < 0x30 || code > 0x39) return false;
  }
  return true;
}

const NAMED = new Set(
  `anyerror anyopaque bool c_char c_int c_long c_longdouble c_longlong c_short c_uint c_ulong c_ulonglong c_ushort
   comptime_float comptime_int f16 f32 f64 f80 f128 false isize noreturn null true type undefined usize void`.split(
    /\s+/,
  ),
);

/** Whether a bare identifier is a built-in type or value. `@"u8"` is an ordinary name. */
export function isPrimitive(name: string): boolean {
  return NAMED.has(name) || /^[iu]\d+$/.test(name);
}

export function primitiveNames(): Iterable<string> {
  return NAMED;
}

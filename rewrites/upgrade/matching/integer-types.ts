// Compares integer types, which are given in the short notation of `LibraryTable`: `u8`, or `?u8` for an optional one.
// Types whose width depends on the target are taken as they are on 64-bit Linux.

import type { TypeChange } from "./tables.js";
import { coreOf, wrappersOf } from "./type-evidence.js";

const FIXED_WIDTH: Readonly<Record<string, string>> = {
  usize: "u64",
  isize: "i64",
  c_char: "i8",
  c_short: "i16",
  c_ushort: "u16",
  c_int: "i32",
  c_uint: "u32",
  c_long: "i64",
  c_ulong: "u64",
  c_longlong: "i64",
  c_ulonglong: "u64",
};

function signAndWidthOf(code: string): { isSigned: boolean; valueBits: number } | undefined {
  const [, sign, bits] = /^([iu])(\d+)$/.exec(FIXED_WIDTH[code] ?? code) ?? [];
  return sign ? { isSigned: sign === "i", valueBits: Number(bits) - (sign === "i" ? 1 : 0) } : undefined;
}

/** Whether a type is an integer type, or an optional or error union of one. */
export function isInteger(code: string): boolean {
  return coreOf(code) === "comptime_int" || signAndWidthOf(coreOf(code)) !== undefined;
}

/** Whether a change of type only replaces one integer type by another. */
export function isResized({ was, now }: TypeChange): boolean {
  return wrappersOf(was) === wrappersOf(now) && isInteger(was) && isInteger(now);
}

/**
 * Whether `outer` and `inner` are integer types other than `comptime_int`, and `outer` has every value of `inner`. It
 * is false if either is optional.
 */
export function hasAllValuesOf(outer: string, inner: string): boolean {
  const [wide, narrow] = [signAndWidthOf(outer), signAndWidthOf(inner)];
  return !!wide && !!narrow && (wide.isSigned || !narrow.isSigned) && wide.valueBits >= narrow.valueBits;
}

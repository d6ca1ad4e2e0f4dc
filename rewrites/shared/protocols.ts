// Names the functions of a program that generic code in `std` may call without the program naming them.

/** The method names that exist mainly for generic code in `std` to call, as `std.fmt` calls `format`. */
export const PROTOCOL_NAMES: ReadonlySet<string> = new Set(
  "format formatNumber jsonStringify jsonParse jsonParseFromValue hash eql lessThan swap".split(" "),
);

/**
 * Other names that generic code in `std` may call on a type or value that is passed to it: a hasher, a lock, a
 * stream, a bit set, a source of JSON tokens, a block cipher, or a type that encodes itself.
 */
export const CALLED_BY_LIBRARY: ReadonlySet<string> = new Set(
  `order compare init deinit update final finalResult create next read readByte readAll write writeAll writeByte print
   any reset lock unlock tryLock fill call writeByteNTimes writeBytesNTimes writeInt writeStruct readInt readStruct
   readAtLeast readNoEof readBytesNoEof skipBytes allocator capacity count isSet set unset iterator peekNextTokenType
   nextAlloc nextAllocMax skipValue allocNextIntoArrayList initEnc initDec encrypt decrypt encryptWide decryptWide xor
   xorWide fromB64 toB64 decodeDer encodeDer`.split(/\s+/),
);

// Reads and writes the quoted forms of Zig: string literals, and names such as `@"a b"`.

import { KEYWORDS } from "./tags.js";

const SHORT_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/** Returns the value of a `"…"` literal, with its escapes decoded. */
export function stringValue(literal: string): string {
  return literal.slice(1, -1).replace(/(?:\\x[\da-fA-F]{2})+|\\u\{([\da-fA-F]+)\}|\\(.)/g, decodeEscape);
}

function decodeEscape(written: string, codePoint?: string, letter?: string): string {
  if (letter !== undefined) return SHORT_ESCAPES[letter] ?? letter;
  if (codePoint !== undefined) {
    const code = Number.parseInt(codePoint, 16);
    return code > 0x10ffff ? written : String.fromCodePoint(code);
  }
  try {
    return decodeURIComponent(written.replaceAll("\\x", "%"));
  } catch {
    return written; // Bytes that are not UTF-8 keep their escapes, so that different names stay different.
  }
}

/** Returns the name that an identifier stands for: `@"a b"` gives `a b`. */
export function unquote(spelling: string): string {
  if (!spelling.startsWith("@")) return spelling;
  return spelling.includes("\\") ? stringValue(spelling.slice(1)) : spelling.slice(2, -1);
}

/**
 * Spells `text` as a Zig string. JSON has the same escapes, except for control characters such as `\b` and `\u0001`,
 * and for DEL, which it leaves raw.
 */
export function stringLiteral(text: string): string {
  const inZig = (written: string): string =>
    /[bfu]/.test(written[1]) ? `\\u{${(JSON.parse(`"${written}"`) as string).charCodeAt(0).toString(16)}}` : written;
  return JSON.stringify(text)
    .replace(/\\(?:u\w{4}|.)/g, inZig)
    .replaceAll("\x7f", "\\u{7f}");
}

/** Spells the name of a field or member for source code, as `@"…"` if it needs quotes. This reverses `unquote`. */
export function spellMember(name: string): string {
  return /^[a-z_]\w*$/i.test(name) && !Object.hasOwn(KEYWORDS, name) ? name : `@${stringLiteral(name)}`;
}

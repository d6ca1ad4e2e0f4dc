// Finds the positions of mistakes in a JSON text. `JSON.parse` often gives no position, and each runtime words its
// errors differently.

import { findNodeAtLocation, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { attempt } from "./file-error.js";

export interface JsonMistake {
  readonly offset: number;
  readonly cause: string;
}

const CAUSES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidCommentToken: "comments are not allowed",
  UnexpectedEndOfComment: "comments are not allowed",
  InvalidSymbol: "unexpected text; keys and strings need double quotes",
  InvalidNumberFormat: "malformed number",
  UnexpectedEndOfNumber: "malformed number",
  PropertyNameExpected: "expected a key in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected ':' after the key",
  CommaExpected: "expected ',' before this item",
  CloseBraceExpected: "expected '}'",
  CloseBracketExpected: "expected ']'",
  EndOfFileExpected: "unexpected text after the end of the value",
  UnexpectedEndOfString: "the string is not closed",
  InvalidUnicode: "'\\u' needs four hexadecimal digits",
  InvalidEscapeCharacter: "unknown escape in a string; write a backslash as '\\\\'",
  InvalidCharacter: "a string holds a tab or another control character",
};

/** Returns the first mistake in a text that `JSON.parse` has refused. */
export function firstJsonMistake(text: string): JsonMistake {
  if (text.trim() === "") return { offset: 0, cause: "the file is empty; write {} for no settings" };
  const errors: ParseError[] = [];
  attempt(() => parseTree(text, errors, { disallowComments: true }));
  // The parser recurses, so it records no error if it runs out of stack before it reaches the mistake.
  if (errors.length === 0) return { offset: 0, cause: "the value is nested too deeply" };
  const [{ error, offset }] = errors;
  const before = text.slice(0, offset).trimEnd();
  if (before.endsWith(",") && /[\]}]/.test(text.charAt(offset)))
    return { offset: before.length - 1, cause: "a trailing comma is not allowed" };
  return {
    offset: offset < text.length ? offset : before.length,
    cause: CAUSES[printParseErrorCode(error)] ?? "unexpected text",
  };
}

/**
 * Returns the offset of the top-level `key` in a valid JSON text, or of the item or member `inner` of its value. If
 * the key is repeated, the last one is meant, as it is for `JSON.parse`.
 */
export function offsetOfKey(text: string, key: string, inner?: string | number): number {
  const property = attempt(() => parseTree(text))?.children?.findLast(({ children }) => children?.[0].value === key);
  const value = property?.children?.[1];
  const item = value && inner !== undefined ? findNodeAtLocation(value, [inner]) : undefined;
  return (item ?? property)?.offset ?? 0;
}

import { type Earlier, lex } from "../../lexer/lex.js";
import { SourceFile } from "../semantic/source-file.js";
import { isSurelyClean } from "../skim/skim.js";
import { ParseError } from "../syntax/cursor.js";
import { type Found, failure } from "./blockers.js";
import type { Inspector } from "./tasks.js";

export const MAX_SOURCE_SIZE = 64 * 1024 * 1024;

/** The analysed file, or why there is none. Nothing, if a skim shows that the inspector would find nothing. */
export function load(text: string, inspector: Inspector, earlier?: Earlier): SourceFile | Found | undefined {
  if (text.length > MAX_SOURCE_SIZE) return failure("too-large", "the source is larger than the limit of 64 MiB");
  const tokens = lex(text, earlier);
  // The result of a fix always gets the full analysis.
  const skims = inspector.settings.likelyClean && !earlier && inspector.seeksOnlyErrors(text);
  if (skims && isSurelyClean(tokens)) {
    tokens.release();
    return undefined;
  }
  try {
    return new SourceFile(tokens, inspector.settings.version);
  } catch (error) {
    if (error instanceof ParseError) return failure("syntax-error", error.message, error.span);
    throw error;
  }
}

import type { Earlier } from "../../lexer/lex.js";
import type { Token } from "../../lexer/tokens.js";
import type { Proposal } from "../../rewrites/rule.js";
import { SourceFile } from "../fixups/source-file.js";
import { type Remark, unresolvedMessage } from "../liveness/model.js";
import { suggestLabel, suggestName } from "../liveness/spelling.js";
import { ParseError } from "../syntax/cursor.js";
import type { ZigVersion } from "../syntax/version.js";

/** A proposal with the name of the rule that made it. */
export interface Found extends Proposal {
  readonly rule: string;
}

export const MAX_SOURCE_SIZE = 64 * 1024 * 1024;

/** Each suggestion looks at every name in the file, so only the first few errors get one. */
const MAX_SUGGESTIONS = 25;

export function failure(rule: string, message: string, span = { start: 0, end: 0 }): Found {
  return { rule, severity: "error", message, span };
}

/** The analysed file, or why there is none. */
export function load(text: string, version: ZigVersion, earlier?: Earlier): SourceFile | Found {
  if (text.length > MAX_SOURCE_SIZE) return failure("too-large", "the source is larger than the limit of 64 MiB");
  try {
    return new SourceFile(text, version, earlier);
  } catch (error) {
    if (error instanceof ParseError) return failure("syntax-error", error.message, error.span);
    throw error;
  }
}

/** The errors that make the liveness errors untrustworthy: the unused `length` is usually the mistyped `lenght`. */
export function findBlockers({ tokens, liveness }: SourceFile, cured: ReadonlySet<Token>): Found[] {
  const blocker = (rule: string, token: Token, message: string, note?: Remark): Found => ({
    ...failure(rule, message, tokens.span(token)),
    notes: note ? [{ message: note.message, span: tokens.span(note.token) }] : [],
  });
  const unresolved = (rule: string, names: readonly Token[], suggest: typeof suggestName): Found[] =>
    names
      .filter((name) => !cured.has(name))
      .sort((a, b) => a - b)
      .map((name, index) => {
        const note = index < MAX_SUGGESTIONS ? suggest(tokens, liveness, name) : undefined;
        return blocker(rule, name, unresolvedMessage(tokens, name), note);
      });
  return [
    ...unresolved("undeclared-identifier", liveness.undeclared, suggestName),
    ...unresolved(
      "missing-label",
      liveness.strayJumps.map(({ target }) => target),
      suggestLabel,
    ),
    ...liveness.errors
      .filter(({ token }) => !cured.has(token))
      .map(({ code, token, message, note }) => blocker(code, token, message, note)),
  ];
}

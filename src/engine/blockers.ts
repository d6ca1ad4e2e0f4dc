import type { Token } from "../../lexer/tokens.js";
import { isUsualImport } from "../../rewrites/imports/usual-names.js";
import type { Finding } from "../../rewrites/shared/rule.js";
import { type Remark, unresolvedMessage } from "../semantic/model.js";
import type { SourceFile } from "../semantic/source-file.js";
import { MAX_SUGGESTIONS, suggestLabel, suggestName } from "../semantic/suggestions.js";

/** A finding, with the name of the rule that made it. */
export interface NamedFinding extends Finding {
  readonly rule: string;
}

export function failure(rule: string, message: string, span = { start: 0, end: 0 }): NamedFinding {
  return { rule, severity: "error", message, span };
}

/**
 * Returns the errors, such as undeclared names, that make the findings about unused names unreliable: if `lenght` is
 * undeclared, the unused `length` is probably what was meant. Errors at the `cured` tokens are left out, because a fix
 * will remove them.
 */
export function findBlockers({ tokens, liveness }: SourceFile, cured: ReadonlySet<Token>): NamedFinding[] {
  const blocker = (rule: string, token: Token, message: string, note?: Remark): NamedFinding => ({
    ...failure(rule, message, tokens.span(token)),
    notes: note ? [{ message: note.message, span: tokens.span(note.token) }] : [],
  });
  const unresolved = (rule: string, names: readonly Token[], suggest: typeof suggestName): NamedFinding[] =>
    names
      .filter((name) => !cured.has(name))
      .sort((a, b) => a - b)
      .map((name, index) => {
        const note = index < MAX_SUGGESTIONS ? suggest(tokens, liveness, name) : undefined;
        return blocker(rule, name, unresolvedMessage(tokens, name), note);
      });
  return [
    ...withImportHint(unresolved("undeclared-identifier", liveness.undeclared, suggestName), tokens.text),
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

/** Adds a note about `--imports` to the first undeclared name that is usually an import, such as `std`. */
function withImportHint(undeclared: readonly NamedFinding[], text: string): NamedFinding[] {
  const first = undeclared.find(({ span }) => isUsualImport(text.slice(span.start, span.end)));
  const message = "zig-autofix --imports --write adds missing imports, and so does --enable missing-import";
  return undeclared.map((one) =>
    one === first ? { ...one, notes: [...(one.notes ?? []), { message, span: one.span }] } : one,
  );
}

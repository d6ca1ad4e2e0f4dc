import type { SourceFile } from "../../src/semantic/source-file.js";
import { mainToken } from "../../src/syntax/queries.js";
import type { Finding } from "./rule.js";

/**
 * Returns one "unreachable code" error for each `return`, `break` or similar jump that has code after it, or whose
 * value other code needs, as in `const a = return;`. The compiler repeats the error for some of the later
 * statements, and those repeats are left out.
 */
export function unreachableErrors({ tokens, liveness }: SourceFile): Finding[] {
  return liveness.deadEnds.map(({ jump, next }) => ({
    severity: "error",
    message: "unreachable code",
    span: tokens.span(mainToken(tokens, next)),
    notes: [{ message: "control flow is diverted here", span: tokens.span(jump.first) }],
    fix: { title: "Guard the early exit with 'if (true)'", fixups: [{ kind: "guard", jump }] },
  }));
}

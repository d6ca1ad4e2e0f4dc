import type { SourceFile } from "../../src/semantic/source-file.js";
import { mainToken } from "../../src/syntax/queries.js";
import type { Finding } from "./rule.js";

/** The compiler repeats this error for some of the later statements too; once a jump is enough. */
export function unreachableErrors({ tokens, liveness }: SourceFile): Finding[] {
  return liveness.deadEnds.map(({ jump, next }) => ({
    severity: "error",
    message: "unreachable code",
    span: tokens.span(mainToken(tokens, next)),
    notes: [{ message: "control flow is diverted here", span: tokens.span(jump.first) }],
    fix: { title: "Guard the early exit with 'if (true)'", fixups: [{ kind: "guard", jump }] },
  }));
}

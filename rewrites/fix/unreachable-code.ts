import { mainToken } from "../../src/syntax/queries.js";
import type { Rule } from "../shared/rule.js";

/** The compiler repeats this error for some of the later statements too; once a jump is enough. */
export const unreachableCode: Rule<"unreachable-code"> = {
  name: "unreachable-code",

  check: ({ tokens, liveness }) =>
    liveness.deadEnds.map(({ jump, next }) => ({
      severity: "error",
      message: "unreachable code",
      span: tokens.span(mainToken(tokens, next)),
      notes: [{ message: "control flow is diverted here", span: tokens.span(jump.first) }],
      fix: { title: "Guard the early exit with 'if (true)'", fixups: [{ kind: "guard", jump }] },
    })),

  wrote: (_, marker) => marker.kind === "guard",
};

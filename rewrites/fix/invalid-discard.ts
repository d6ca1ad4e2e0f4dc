import type { Token } from "../../lexer/tokens.js";
import { canOmitCapture, counterStart } from "../../src/fixups/captures.js";
import { replaceRun } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import type { Fixup } from "../../src/markers/fixup.js";
import { mayHaveEffects } from "../../src/semantic/effects.js";
import type { BlankCapture } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind } from "../../src/syntax/ast.js";
import { switchesOnError } from "../../src/syntax/queries.js";
import { FreshNames } from "../shared/fresh-names.js";
import type { Rule } from "../shared/rule.js";

export const invalidDiscard: Rule = {
  name: "invalid-discard",
  task: "fix",
  summary: "Omits a `_` capture that the compiler refuses",
  explanation:
    "Omits `catch |_|`, `errdefer |_|`, the star of `|*_|`, a `_` for a counter or a tag, and a prong's lone " +
    "`|_|`. A counter whose start may have effects is given a name instead.",
  example: `
 fn first(items: []const u8, fallback: anyerror!u8) u8 {
-    for (items, 0..) |item, _| return item;
-    return fallback catch |_| 0;
+    for (items) |item| return item;
+    return fallback catch 0;
 }
`,
  isPermanent: true,
  needs: "file",

  check: (file) =>
    file.liveness.blankCaptures.flatMap((blank) => {
      const capture = blank.branch.payload?.captures[blank.index];
      const message = capture && complaint(file, blank, capture.byPointer);
      if (!message) return [];
      const span = file.tokens.span(capture.byPointer ? capture.name - 1 : capture.name, capture.name);
      return {
        severity: "error",
        message,
        span,
        fix: { title: "Omit the discard", fixups: omit(file, blank, capture.name) },
      };
    }),
};

function complaint(
  { tokens, version }: SourceFile,
  { node, branch, index }: BlankCapture,
  byPointer: boolean,
): string | undefined {
  if (byPointer) {
    const fused = node.kind === Kind.If && node.otherwise && switchesOnError(tokens, node, node.otherwise, version);
    const since = fused ? 17 : node.kind === Kind.If || node.kind === Kind.While ? 14 : 12;
    return version >= since ? "pointer modifier invalid on discard" : undefined;
  }
  switch (node.kind) {
    case Kind.Catch:
    case Kind.Defer:
      return "discard of error capture; omit it instead";
    case Kind.For:
      return counterStart(node, index) && "discard of unbounded counter";
    case Kind.Prong:
      if (index === 1) return "discard of tag capture; omit it instead";
      return version >= 16 && branch.payload?.captures.length === 1 ? "discard of capture; omit it instead" : undefined;
    default:
      return undefined;
  }
}

function omit(file: SourceFile, { node, branch, index }: BlankCapture, name: Token): Fixup[] {
  if (canOmitCapture(node, index, (start) => !mayHaveEffects(file.tokens, start)))
    return [{ kind: "omit", node, branch, index }];
  // The counter has to stay, so it needs a name, which `unused-capture` then sees to.
  const first = branch.payload?.captures[index].byPointer ? name - 1 : name;
  return splices(replaceRun(file, { first, last: name }, file.once(FreshNames.of).take("index")));
}

import { canOmitCapture, counterStart, runsOf } from "../../src/fixups/captures.js";
import { replaceRun } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import type { Fixup } from "../../src/markers/fixup.js";
import { mayHaveEffects } from "../../src/semantic/effects.js";
import type { BlankCapture } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import { branchesOf, switchesOnError } from "../../src/syntax/queries.js";
import { refusedCaptureError, refusesCapture } from "../shared/errdefer-capture.js";
import { FreshNames } from "../shared/fresh-names.js";
import type { Rule } from "../shared/rule.js";

const ERROR_DISCARD = "discard of error capture; omit it instead";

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

  check: (file) =>
    file.liveness.blankCaptures.flatMap((blank) => {
      const capture = blank.branch.payload?.captures[blank.index];
      const message = capture && complaint(file, blank, capture.byPointer);
      if (!message) return [];
      const { first, last } = runsOf(blank.branch.payload)[blank.index];
      const span = file.tokens.span(first, last);
      const fix = { title: "Omit the discard", fixups: omit(file, blank) };
      if (refusesCapture(file, blank.node)) return refusedCaptureError(file, blank.branch, fix);
      return { severity: "error", message, span, fix };
    }),
};

/**
 * Returns the error that the file's Zig release gives for a `_` capture, or `undefined` if it accepts the capture. Zig
 * 0.17 refuses every capture of an `errdefer` with another message, which the caller substitutes.
 */
function complaint(file: SourceFile, { node, branch, index }: BlankCapture, byPointer: boolean): string | undefined {
  const { tokens, version } = file;
  if (byPointer) {
    const fused = node.kind === Kind.If && node.otherwise && switchesOnError(tokens, node, node.otherwise, version);
    const since = fused ? 17 : node.kind === Kind.If || node.kind === Kind.While ? 14 : 12;
    return version >= since ? "pointer modifier invalid on discard" : undefined;
  }
  switch (node.kind) {
    case Kind.Catch:
      return ERROR_DISCARD;
    case Kind.Defer:
      return version >= 14 ? ERROR_DISCARD : "unused capture";
    case Kind.For:
      return counterStart(node, index) && "discard of unbounded counter";
    case Kind.Prong:
      if (index === 1) return "discard of tag capture; omit it instead";
      if (branch.payload?.captures.length !== 1) return undefined;
      if (version >= 16) return "discard of capture; omit it instead";
      return isProngOfErrorSwitch(file, node) ? ERROR_DISCARD : undefined;
    default:
      return undefined;
  }
}

/** Tells whether `prong` is in the switch of `catch |e| switch (e)`, or of the `else |e| switch (e)` of an `if`. */
function isProngOfErrorSwitch({ tokens, nodeIndex, version }: SourceFile, prong: Node): boolean {
  const body = nodeIndex.parentOf(prong);
  const owner = body && nodeIndex.parentOf(body);
  if (!owner) return false;
  return branchesOf(owner).some((branch) => branch.body === body && switchesOnError(tokens, owner, branch, version));
}

function omit(file: SourceFile, { node, branch, index }: BlankCapture): Fixup[] {
  if (canOmitCapture(node, index, (start) => !mayHaveEffects(file.tokens, start)))
    return [{ kind: "omit", node, branch, index }];
  // A loop counter whose range cannot be removed gets a name instead of `_`. When the rules run again on the result,
  // `unused-capture` silences the error for that unused name.
  return splices(replaceRun(file, runsOf(branch.payload)[index], file.once(FreshNames.of).take("index")));
}

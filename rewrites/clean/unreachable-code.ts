import { markerSpan, readMarkers } from "../../src/markers/markers.js";
import { isInBlock } from "../../src/syntax/queries.js";
import { unreachableErrors } from "../shared/dead-ends.js";
import type { Finding, Rule } from "../shared/rule.js";
import { findStale } from "../shared/staleness.js";
import { isAccepted } from "./permanent.js";

export const unreachableCode: Rule = {
  name: "unreachable-code",
  task: "clean",
  summary: "Lists a guarded jump",
  explanation:
    "Only a person knows whether the jump or the code behind it should go. It keeps its guard or gets one, so " +
    "that the file compiles.",
  example: `
 fn answer() u8 {
-    return 42;
+    if (true) return 42; // autofix
     return 6 * 9;
 }
`,
  isPermanent: false,

  check: (file) => [
    ...unreachableErrors(file),
    ...file.once(readMarkers).all.flatMap((marker): Finding | [] => {
      if (marker.kind !== "guard" || file.once(findStale).has(marker) || isAccepted(file, [marker])) return [];
      const message = isInBlock(file.nodeIndex, marker.node)
        ? "early exit: remove either it or the code after it"
        : "a jump stands in for a value: write the value";
      return { severity: "warning", message, span: markerSpan(file, marker) };
    }),
  ],
};

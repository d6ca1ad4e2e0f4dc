import { removeLabel } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import { readMarkers } from "../../src/markers/markers.js";
import { unusedLabelMessage } from "../shared/labels.js";
import type { Finding, Rule } from "../shared/rule.js";
import { forgetRecords, isAccepted, withoutMarkers } from "./permanent.js";

export const unusedLabel: Rule = {
  name: "unused-label",
  task: "clean",
  summary: "Removes an unused label",
  explanation: "Where a record stands for the label, only the comment is left to delete.",
  example: `
 fn drain(left: *u8) void {
-    rest: while (left.* > 0) left.* -= 1;
+    while (left.* > 0) left.* -= 1;
 }
`,
  isPermanent: true,
  needs: "file",

  check: (file) => [
    ...forgetRecords(file, "label"),
    ...file.liveness.labels.flatMap(({ node, jumps }): Finding[] => {
      const markers = jumps.flatMap(({ target }) => file.once(readMarkers).byMention.get(target) ?? []);
      if (markers.length < jumps.length || isAccepted(file, markers)) return [];
      const fixups = withoutMarkers(file, markers, splices(removeLabel(file, node)));
      return [
        {
          severity: markers.length > 0 ? "warning" : "error",
          message: unusedLabelMessage(node),
          span: file.tokens.span(node.label),
          fix: { title: `Remove the label '${file.tokens.name(node.label)}'`, fixups },
        },
      ];
    }),
  ],
};

import { removeLabel } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import { readMarkers } from "../../src/markers/markers.js";
import { unusedLabelMessage } from "../fix/unused-label.js";
import type { Proposal, Rule } from "../shared/rule.js";
import { forgetRecords, isAccepted, withoutMarkers } from "./permanent.js";

export const unusedLabel: Rule<"unused-label"> = {
  name: "unused-label",

  check: (file) => [
    ...forgetRecords(file, "label"),
    ...file.liveness.labels.flatMap(({ node, jumps }): Proposal[] => {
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

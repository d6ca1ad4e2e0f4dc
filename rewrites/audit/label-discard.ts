import type { Rule } from "../shared/rule.js";
import { discardedLabel, findLoopholes } from "./loopholes.js";

/** A hand-written `if (false) break :label;`. */
export const labelDiscard: Rule<"label-discard"> = {
  name: "label-discard",

  check: (file) =>
    file.once(findLoopholes).ifs.flatMap((node) => {
      const label = discardedLabel(file, node);
      if (label === undefined) return [];
      return {
        severity: "warning",
        message: `this jump is never taken; it only discards the label '${file.tokens.name(label)}'`,
        span: file.tokens.span(node.first, node.last),
        fix: { title: "Remove the label discard", fixups: [{ kind: "remove", node }] },
      };
    }),
};

import { BindingKind, isLocal, isUnused } from "../src/liveness/model.js";
import { bindingOf, discardFix, discardLocal, standingOf, unusedError } from "./discards.js";
import type { Rule } from "./rule.js";

export const unusedLocal: Rule<"unused-local"> = {
  name: "unused-local",

  check: (file) =>
    file.liveness.faulty
      .filter((binding) => isUnused(binding) && isLocal(binding))
      .map((binding) => unusedError(file, binding, discardFix(file, binding, discardLocal(file, binding)))),

  wrote(file, marker) {
    const binding = marker.kind === "discard" ? bindingOf(file, marker) : undefined;
    return binding?.kind === BindingKind.Variable
      ? !standingOf(file, binding).used
      : binding?.kind === BindingKind.Constant;
  },
};

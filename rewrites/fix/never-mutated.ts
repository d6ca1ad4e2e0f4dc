import { BindingKind, isNeverMutated } from "../../src/semantic/model.js";
import { bindingOf, standingOf, takeAddress } from "../shared/discards.js";
import type { Rule } from "../shared/rule.js";

/** Takes the variable's address rather than making it `const`, which can make its value comptime-known. */
export const neverMutated: Rule<"never-mutated"> = {
  name: "never-mutated",

  check: (file) =>
    file.liveness.faulty.filter(isNeverMutated).map((binding) => ({
      severity: "error",
      message: "local variable is never mutated",
      span: file.tokens.span(binding.name),
      fix: { title: `Take the address of '${file.tokens.name(binding.name)}'`, fixups: takeAddress(file, binding) },
    })),

  wrote(file, marker) {
    const binding = bindingOf(file, marker);
    return binding?.kind === BindingKind.Variable && (marker.kind === "record" || standingOf(file, binding).used);
  },
};

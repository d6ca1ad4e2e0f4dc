import { mentionOf } from "../src/fixups/markers.js";
import type { SourceFile } from "../src/fixups/source-file.js";
import { insertBefore } from "../src/fixups/splices.js";
import { type Fixup, splices } from "../src/fixups/table.js";
import { type Binding, BindingKind, isNeverMutated } from "../src/liveness/model.js";
import { bindingOf, discardLocal, standingOf } from "./discards.js";
import type { Rule } from "./rule.js";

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

export function takeAddress(file: SourceFile, binding: Binding): Fixup[] {
  const { used, handDiscards, needed } = standingOf(file, binding);
  if (needed) return splices([insertBefore(file, mentionOf(needed), "&")]);
  if (used) return discardLocal(file, binding);
  // A new marker would make the person's own discard pointless, so that one is changed instead.
  return handDiscards.flatMap((anchor): Fixup[] => [
    ...splices([insertBefore(file, anchor, "&")]),
    { kind: "record", anchor, original: { kind: "discard", name: file.tokens.slice(anchor) } },
  ]);
}

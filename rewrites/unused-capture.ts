import { canOmitCapture } from "../src/fixups/captures.js";
import { spellInlineUse } from "../src/fixups/marker-grammar.js";
import type { SourceFile } from "../src/fixups/source-file.js";
import { insertBefore } from "../src/fixups/splices.js";
import { splices } from "../src/fixups/table.js";
import { type Binding, captureIndex, isUnused } from "../src/liveness/model.js";
import { type Branch, Kind } from "../src/syntax/ast.js";
import { addDiscard, bindingOf, unusedError } from "./discards.js";
import type { Proposal, Rule } from "./rule.js";

export const unusedCapture: Rule<"unused-capture"> = {
  name: "unused-capture",

  check: (file) =>
    file.liveness.bindings
      .filter(isUnused)
      .flatMap((binding) => (binding.branch ? propose(file, binding, binding.branch) : [])),

  wrote: (file, marker) =>
    marker.kind === "record" ? marker.original.kind === "captures" : bindingOf(file, marker)?.branch !== undefined,
};

function propose(file: SourceFile, binding: Binding, branch: Branch): Proposal {
  const { node } = binding;
  const { body } = branch;
  if (body.kind === Kind.Block) return unusedError(file, binding, [addDiscard(file, binding, body)]);
  const index = captureIndex(binding);
  // A record holds a number, never code: code could go stale in a comment, or have effects.
  if (canOmitCapture(node, index, (start) => /^\d\w*$/.test(file.tokens.slice(start.first, start.last)))) {
    return unusedError(file, binding, [{ kind: "omit", node, branch, index, recorded: true }], "Take out");
  }
  const value = body.kind === Kind.Assign || body.kind === Kind.Destructure ? body.value : body;
  return unusedError(
    file,
    binding,
    splices([insertBefore(file, value.first, spellInlineUse(file.tokens.slice(binding.name)))]),
  );
}

import type { Token } from "../../lexer/tokens.js";
import { canOmitCapture } from "../../src/fixups/captures.js";
import { layoutOf } from "../../src/fixups/layout.js";
import { insertBefore } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import { spellInlineUse } from "../../src/markers/marker-grammar.js";
import { type Binding, captureIndex, isUnused } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { type Branch, Kind, type Node } from "../../src/syntax/ast.js";
import { addDiscard, bindingOf, discardFix, unusedError } from "../shared/discards.js";
import type { Fix, Rule } from "../shared/rule.js";

export const unusedCapture: Rule = {
  name: "unused-capture",
  task: "fix",
  summary: "Discards or takes out a capture that is never used",
  explanation:
    "With a block, the marker goes at its top. Without one, the name is taken out and a record says what was " +
    "there. Write the name again, and the next `--write` puts the capture back.",
  example: `
 fn count(slot: ?u8, items: []const u8, total: *u8) void {
     if (slot) |held| {
+        _ = held; // autofix
         total.* += 1;
     }
-    for (items, 0..) |item, index| total.* += item;
+    for (items) |item| total.* += item; // autofix: was for (_, 0..) |item, index|
 }
`,
  isPermanent: false,
  needs: "file",

  check: (file) =>
    file.liveness.faulty
      .filter(isUnused)
      .flatMap((binding) =>
        binding.branch ? unusedError(file, binding, silenceCapture(file, binding, binding.branch)) : [],
      ),

  wrote: (file, marker) =>
    marker.kind === "record" ? marker.original.kind === "captures" : bindingOf(file, marker)?.branch !== undefined,
};

export function silenceCapture(file: SourceFile, binding: Binding, branch: Branch): Fix | undefined {
  const { node } = binding;
  const { body } = branch;
  const name = file.tokens.slice(binding.name);
  if (body.kind === Kind.Block) return discardFix(file, binding, [addDiscard(file, binding, body)]);
  if (layoutOf(file).isStillBeingTyped(body) || file.once(conflictingNames).has(binding.name)) return undefined;
  const index = captureIndex(binding);
  // A record holds a number, never code, which could go stale or have effects. Nor can it say where a comment stood.
  const fitsRecord = (start: Node): boolean =>
    /^\d\w*$/.test(file.tokens.slice(start.first, start.last)) && !layoutOf(file).hasComment(node.first, branch.lead);
  if (canOmitCapture(node, index, fitsRecord)) {
    return { title: `Take out '${name}'`, fixups: [{ kind: "shelve", node, branch, index }] };
  }
  const value = body.kind === Kind.Assign || body.kind === Kind.Destructure ? body.value : body;
  return discardFix(file, binding, splices([insertBefore(file, value.first, spellInlineUse(name))]));
}

/** Only `--force` gets this far with one. Its record could never be taken back. */
function conflictingNames({ liveness }: SourceFile): Set<Token | undefined> {
  return new Set(liveness.errors.flatMap(({ token, note }) => [token, note?.token]));
}

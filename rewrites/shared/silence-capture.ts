import type { Token } from "../../lexer/tokens.js";
import { canOmitCapture } from "../../src/fixups/captures.js";
import { layoutOf } from "../../src/fixups/layout.js";
import { insertBefore } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import { spellInlineUse } from "../../src/markers/marker-grammar.js";
import { type Binding, captureIndex, isProngOver } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { type Branch, Kind, type Node } from "../../src/syntax/ast.js";
import { addDiscard, discardFix } from "./discards.js";
import { refusesCapture } from "./errdefer-capture.js";
import type { Fix } from "./rule.js";

/**
 * Makes the temporary fix for an unused capture `|x|`. If the body is a block, it adds `_ = x; // autofix` where that
 * works (see `takesMarker`). Otherwise it removes the capture and leaves a comment from which `--undo` can restore it.
 * If the capture cannot be removed, it adds a use of `x` to the body's expression. Where it adds no `_ = x;`, there is
 * no fix if the body is still being typed or the name has a naming error.
 */
export function silenceCapture(file: SourceFile, binding: Binding, branch: Branch): Fix | undefined {
  const { node } = binding;
  const { body } = branch;
  const name = file.tokens.slice(binding.name);
  if (body.kind === Kind.Block && takesMarker(file, binding))
    return discardFix(file, binding, [addDiscard(file, binding, body)]);
  const isUnfinished = body.kind !== Kind.Block && layoutOf(file).isStillBeingTyped(body);
  if (isUnfinished || file.once(conflictingNames).has(binding.name)) return undefined;
  const index = captureIndex(binding);
  // Removing the `i` of `for (items, 0..) |item, i|` also removes the `0..`, which is saved for `--undo` in an
  // `// autofix: was …` comment. That is safe only if the range starts at a plain number, since other code could have
  // side effects or name something that the user later renames, and only if the loop's header has no comment of the
  // user's, whose position would be lost.
  const canSaveRange = (start: Node): boolean =>
    /^\d\w*$/.test(file.tokens.slice(start.first, start.last)) && !layoutOf(file).hasComment(node.first, branch.lead);
  if (canOmitCapture(node, index, canSaveRange)) {
    return { title: `Take out '${name}'`, fixups: [{ kind: "shelve", node, branch, index }] };
  }
  const value = body.kind === Kind.Assign || body.kind === Kind.Destructure ? body.value : body;
  return discardFix(file, binding, splices([insertBefore(file, value.first, spellInlineUse(name))]));
}

/**
 * Tells whether a `_ = x;` in the body would silence the capture. It would not for an `errdefer` capture that the
 * release forbids, nor in `catch |e| switch (e) { else => |e| … }`, where it would refer to the outer `e`.
 */
function takesMarker(file: SourceFile, { node, covers }: Binding): boolean {
  return !refusesCapture(file, node) && !(covers && isProngOver(covers, node));
}

/**
 * Returns the tokens of the file's naming errors, such as a name that is declared twice. These matter under `--force`,
 * which rewrites a file in spite of them. A capture with such an error is not removed, since `--undo` could not restore
 * it.
 */
function conflictingNames({ liveness }: SourceFile): Set<Token | undefined> {
  return new Set(liveness.errors.flatMap(({ token, note }) => [token, note?.token]));
}

import { applyEdits, composeEdits, type Edit, minimizeEdits, offsetsBefore } from "../fixups/edits.js";
import { SourceFile } from "../fixups/source-file.js";
import { nextBatch } from "./batch.js";
import { type Found, failure, load } from "./blockers.js";
import { toFindings } from "./findings.js";
import type { Inspector } from "./tasks.js";
import type { Rewrite } from "./types.js";

/** One fix can call for another, but real chains end within a few passes. */
const MAX_PASSES = 40;

/** Applies fixes and analyses the result, until none is left. If anything goes wrong, the source stays. */
export function rewriteWith(source: string, inspector: Inspector): Rewrite {
  const unchanged = (reasons: readonly Found[]): Rewrite => {
    return { text: source, edits: [], fixed: 0, blocked: reasons.length > 0, problems: toFindings(source, reasons) };
  };
  if (!inspector.concerns(source)) return unchanged([]);
  const { version, force } = inspector.settings;
  const original = load(source, version);
  if (!(original instanceof SourceFile)) return unchanged([original]);
  let file = original;
  const first = inspector.inspect(file);
  if (first.blockers.length > 0 && !force) return unchanged(first.blockers);
  let { found } = first;

  let edits: readonly Edit[] = [];
  let fixed = 0;
  for (let pass = 0; ; pass++) {
    const batch = nextBatch(file, found);
    if (!batch) {
      return {
        text: file.text,
        edits: minimizeEdits(source, edits),
        fixed,
        blocked: false,
        problems: toFindings(file.text, found),
      };
    }
    const giveUp = (outcome: string): Rewrite => {
      const [{ rule, span }] = batch.found;
      const start = offsetsBefore(edits)(span.start);
      const message = `the fix for ${rule} ${outcome}, so the source is left as it was`;
      return unchanged([failure("fix-failed", message, { start, end: start })]);
    };
    if (pass === MAX_PASSES || batch.edits.length === 0) return giveUp("does not settle");
    const next = load(applyEdits(file.text, batch.edits), version, { tokens: file.tokens, edits: batch.edits });
    if (!(next instanceof SourceFile)) return giveUp(`would cause an error (${next.message})`);
    const inspection = inspector.inspect(next);
    if (!force && inspection.blockers.length > 0)
      return giveUp(`would cause an error (${inspection.blockers[0].message})`);
    found = inspection.found;
    file = next;
    edits = composeEdits(edits, batch.edits, file.text);
    fixed += batch.found.length;
  }
}

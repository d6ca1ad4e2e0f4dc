// Makes the findings that `--upgrade` lists agree with what `--write` would do. Some fixes become possible only after
// others, and some fixes cause new findings. So the findings of the untouched source alone would not show what is left
// for the user.

import type { Analysis, Finding, Rewrite } from "../../index.js";
import { relocate } from "./job.js";

const WAITING_ACTION = "Rewrite it after the changes that it waits for";

/**
 * Combines the findings of `source` with the `result` of rewriting it. A finding that has no fix in `source`, but is
 * gone after the rewrite, gets `WAITING_ACTION` so that it counts as fixable. Findings that appear only after the
 * rewrite are added. All ranges refer to `source`.
 */
export function forecast(source: string, { findings, blocked }: Analysis, result: Rewrite): Analysis {
  if (blocked || result.blocked) return { findings, blocked };
  const keyOf = ({ rule, range }: Finding): string => `${rule} ${range.start.offset}`;
  const left = new Set(relocate(result.problems, source, result.edits));
  const leftByPlace = new Map([...left].map((problem) => [keyOf(problem), problem]));
  const revised = findings.map((finding): Finding => {
    if (finding.action) return finding;
    const lasting = leftByPlace.get(keyOf(finding));
    if (!lasting) return { ...finding, action: WAITING_ACTION };
    return left.delete(lasting) ? { ...finding, message: lasting.message } : finding;
  });
  return { findings: [...revised, ...left].sort((a, b) => a.range.start.offset - b.range.start.offset), blocked };
}

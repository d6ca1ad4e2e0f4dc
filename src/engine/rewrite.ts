import type { Earlier } from "../../lexer/lex.js";
import type { Span } from "../../lexer/tokens.js";
import { applyEdits, composeEdits, type Edit, minimizeEdits, offsetsBefore } from "../fixups/edits.js";
import { SourceFile } from "../semantic/source-file.js";
import { nextBatch } from "./batch.js";
import { type Found, failure } from "./blockers.js";
import { toFindings } from "./findings.js";
import { load } from "./load.js";
import type { Inspector } from "./tasks.js";
import type { Finding, Rewrite } from "./types.js";

/** One fix can call for another, but real chains end within a few passes. */
const MAX_PASSES = 40;

/** What to do to a text next. It holds no tree, so that a large file has only one in memory at a time. */
interface Step extends Earlier {
  readonly fixed: number;
  /** The first of the findings that it fixes. */
  readonly rule: string;
  readonly span: Span;
}

type Verdict = { readonly blockers: readonly Found[] } | { readonly problems: readonly Finding[] } | Step;

function examine(text: string, inspector: Inspector, previous?: Step): Verdict {
  const file = load(text, inspector, previous);
  if (!file) return { problems: [] };
  if (!(file instanceof SourceFile)) return { blockers: [file] };
  const { found, blockers } = inspector.inspect(file);
  if (blockers.length > 0 && !inspector.settings.force) return { blockers };
  const batch = nextBatch(file, found);
  if (!batch) {
    file.release();
    return { problems: toFindings(text, found) };
  }
  const [{ rule, span }] = batch.found;
  return { tokens: file.tokens, edits: batch.edits, fixed: batch.found.length, rule, span };
}

/** Applies fixes and analyses the result, until none is left. If anything goes wrong, the source stays. */
export function rewriteWith(source: string, inspector: Inspector): Rewrite {
  const blockedBy = (reasons: readonly Found[]): Rewrite => {
    return { text: source, edits: [], fixed: 0, blocked: true, problems: toFindings(source, reasons) };
  };
  let verdict = inspector.concerns(source) ? examine(source, inspector) : { problems: [] };
  if ("blockers" in verdict) return blockedBy(verdict.blockers);
  let text = source;
  let edits: readonly Edit[] = [];
  let fixed = 0;
  for (let pass = 0; !("problems" in verdict); pass++) {
    const step: Step = verdict;
    const giveUp = (outcome: string): Rewrite => {
      const start = offsetsBefore(edits)(step.span.start);
      const message = `the fix for ${step.rule} ${outcome}, so the source is left as it was`;
      return blockedBy([failure("fix-failed", message, { start, end: start })]);
    };
    if (pass === MAX_PASSES || step.edits.length === 0) return giveUp("does not settle");
    text = applyEdits(text, step.edits);
    const next = examine(text, inspector, step);
    if ("blockers" in next) return giveUp(`would cause an error (${next.blockers[0].message})`);
    verdict = next;
    edits = composeEdits(edits, step.edits, text);
    fixed += step.fixed;
  }
  return { text, edits: minimizeEdits(source, edits), fixed, blocked: false, problems: verdict.problems };
}

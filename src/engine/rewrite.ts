import type { Earlier } from "../../lexer/lex.js";
import type { Span } from "../../lexer/tokens.js";
import { groupBy } from "../base/collections.js";
import { applyEdits, composeEdits, type Edit, minimizeEdits, offsetsBefore } from "../fixups/edits.js";
import { SourceFile } from "../semantic/source-file.js";
import { nextBatch } from "./batch.js";
import { failure, type NamedFinding } from "./blockers.js";
import { excerptAfter } from "./excerpt.js";
import { toPublic } from "./findings.js";
import type { Inspector } from "./inspect.js";
import { type Loaded, load } from "./load.js";
import type { Finding as PublicFinding, Rewrite } from "./types.js";

/** One fix can call for another. Passes that leave less code than ever before must end, so they do not count. */
const MAX_PASSES = 40;

/** What to do to a text next. It holds no tree, so that a large file has only one in memory at a time. */
interface Step extends Earlier {
  readonly fixed: number;
  /** If these edits should be the last: all of their result that has to be checked. */
  readonly excerpt: string | undefined;
  /** The first of the findings that it fixes. */
  readonly rule: string;
  readonly span: Span;
}

type CompileError = Pick<NamedFinding, "rule" | "message" | "span">;

/** What one look at a text shows. */
interface Pass {
  readonly blockers?: readonly NamedFinding[];
  readonly errors: readonly CompileError[];
  /** Absent once nothing is left to fix. */
  readonly step?: Step;
  /** What is then left for a person. */
  readonly problems?: readonly PublicFinding[];
}

const NOTHING_LEFT: Pass = { errors: [] };

function examine(text: string, inspector: Inspector, previous?: Step, borrowed?: Loaded): Pass {
  const file = borrowed ?? load(text, inspector.settings.version, previous);
  if (!(file instanceof SourceFile)) return { blockers: [file], errors: [] };
  const { found, blockers, errors: withFixes } = inspector.inspect(file);
  const errors = withFixes.map(({ rule, message, span }) => ({ rule, message, span }));
  if (blockers.length > 0 && !inspector.settings.force) return { blockers, errors };
  const batch = nextBatch(file, found);
  if (!batch) {
    if (!borrowed) file.release();
    return { errors, problems: toPublic(text, found) };
  }
  const [{ rule, span }] = batch.found;
  const { edits } = batch;
  const fixing = new Set(batch.found);
  const isLast = inspector.seeksOnlyErrors && [...found, ...withFixes].every((one) => fixing.has(one));
  const excerpt = isLast ? excerptAfter(file, edits) : undefined;
  return { errors, step: { tokens: file.tokens, edits, excerpt, fixed: batch.found.length, rule, span } };
}

function hasNoFinding(text: string, inspector: Inspector): boolean {
  const file = load(text, inspector.settings.version);
  if (!(file instanceof SourceFile)) return false;
  const { found, errors } = inspector.inspect(file);
  file.release();
  return found.length + errors.length === 0;
}

/** An error of `after` that `before` does not account for. Places move, so errors are told apart by their message. */
function newError(before: readonly CompileError[], after: readonly CompileError[]): CompileError | undefined {
  if (after.length === 0) return undefined;
  const known = groupBy(before, ({ message }) => message);
  return after.find(({ message }) => !known.get(message)?.pop());
}

/**
 * Applies fixes and analyses the result, until none is left. If anything goes wrong, the source stays.
 * `borrowed` is the source, if the caller has loaded it and will go on using it.
 */
export function rewriteWith(source: string, inspector: Inspector, borrowed?: Loaded): Rewrite {
  const blockedBy = (reasons: readonly NamedFinding[]): Rewrite => {
    return { text: source, edits: [], fixed: 0, blocked: true, problems: toPublic(source, reasons) };
  };
  const first = inspector.concerns(source) ? examine(source, inspector, undefined, borrowed) : NOTHING_LEFT;
  if (first.blockers) return blockedBy(first.blockers);
  let text = source;
  let edits: readonly Edit[] = [];
  const giveUp = (reason: string, { start: offset }: Span): Rewrite => {
    const start = offsetsBefore(edits)(offset);
    return blockedBy([failure("fix-failed", `${reason}, so the source is left as it was`, { start, end: start })]);
  };
  let pass = first;
  let [fixed, passes, fewestTokens] = [0, 0, Number.POSITIVE_INFINITY];
  for (let step = pass.step; step; step = pass.step) {
    passes = step.tokens.count < fewestTokens ? 0 : passes + 1;
    fewestTokens = Math.min(fewestTokens, step.tokens.count);
    if (passes === MAX_PASSES || step.edits.length === 0)
      return giveUp(`the fix for ${step.rule} does not settle`, step.span);
    text = applyEdits(text, step.edits);
    pass =
      step.excerpt !== undefined && hasNoFinding(step.excerpt, inspector)
        ? NOTHING_LEFT
        : examine(text, inspector, step);
    if (!borrowed || step !== first.step) step.tokens.release();
    if (pass.blockers)
      return giveUp(`the fix for ${step.rule} would cause an error (${pass.blockers[0].message})`, step.span);
    edits = edits.length === 0 ? step.edits : composeEdits(edits, step.edits, text);
    fixed += step.fixed;
  }
  const caused = newError(first.errors, pass.errors);
  if (caused) {
    const remedy = inspector.settings.selects({ name: caused.rule }) ? "" : ` unless ${caused.rule} is selected too`;
    return giveUp(`the fixes would cause an error here (${caused.message})${remedy}`, caused.span);
  }
  return { text, edits: minimizeEdits(source, edits), fixed, blocked: false, problems: pass.problems ?? [] };
}

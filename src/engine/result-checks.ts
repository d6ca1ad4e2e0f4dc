// The checks on every rewrite: it must reach a text with nothing left to fix, and its fixes must cause no error. A text
// is rewritten in passes, each of which runs the rules and applies some of their fixes.

import type { Span } from "../../lexer/tokens.js";
import { groupBy } from "../base/collections.js";
import { type Edit, offsetsBefore } from "../fixups/edits.js";
import { failure, type NamedFinding } from "./blockers.js";
import { toPublic } from "./findings.js";
import type { Settings } from "./settings.js";
import type { Rewrite } from "./types.js";

/**
 * Limits the passes over a file, since one fix can call for another without end. The count starts again whenever a pass
 * leaves fewer tokens than ever before, because a file cannot shrink for ever.
 */
const MAX_PASSES = 40;

export type CompileError = Pick<NamedFinding, "rule" | "message" | "span">;

/** The first finding that a pass fixes. If the pass goes wrong, the message blames this finding's rule. */
export type Culprit = Pick<NamedFinding, "rule" | "span">;

/** Why a rewrite is abandoned, and where the problem is in the edited text. */
export interface Fault {
  readonly reason: string;
  readonly span: Span;
}

/** Detects that the passes over one file would never end. */
export class PassCounter {
  private passes = 0;
  private fewestTokens = Number.POSITIVE_INFINITY;

  /**
   * Counts a pass over a text of `tokenCount` tokens. Returns a fault if the pass reaches `MAX_PASSES`, or if its fixes
   * yield no `edits`, so that the same findings would come back for ever.
   */
  count(tokenCount: number, edits: readonly Edit[], { rule, span }: Culprit): Fault | undefined {
    this.passes = tokenCount < this.fewestTokens ? 0 : this.passes + 1;
    this.fewestTokens = Math.min(this.fewestTokens, tokenCount);
    const isStuck = this.passes === MAX_PASSES || edits.length === 0;
    return isStuck ? { reason: `the fix for ${rule} does not settle`, span } : undefined;
  }
}

/** Returns the fault to report when a pass introduced an error that blocks fixing, such as a syntax error. */
export function causedBlocker({ rule, span }: Culprit, [{ message }]: readonly NamedFinding[]): Fault {
  return { reason: `the fix for ${rule} would cause an error (${message})`, span };
}

/**
 * Returns a fault if `after` has an error that `before` lacks. Errors are compared by message, since edits move them.
 */
export function causedError(
  before: readonly CompileError[],
  after: readonly CompileError[],
  settings: Settings,
): Fault | undefined {
  if (after.length === 0) return undefined;
  const known = groupBy(before, ({ message }) => message);
  const caused = after.find(({ message }) => !known.get(message)?.pop());
  if (!caused) return undefined;
  const remedy = settings.selects({ name: caused.rule }) ? "" : ` unless ${caused.rule} is selected too`;
  return { reason: `the fixes would cause an error here (${caused.message})${remedy}`, span: caused.span };
}

/** Converts a fault to a finding in the original source. `edits` are those that had been applied when it arose. */
export function faultInSource({ reason, span }: Fault, edits: readonly Edit[]): NamedFinding {
  const start = offsetsBefore(edits)(span.start);
  return failure("fix-failed", `${reason}, so the source is left as it was`, { start, end: start });
}

/** The result for a source that is left as it is, for the given reasons. */
export function blockedRewrite(source: string, reasons: readonly NamedFinding[]): Rewrite {
  return { text: source, edits: [], fixed: 0, blocked: true, problems: toPublic(source, reasons) };
}

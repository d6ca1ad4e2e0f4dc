// Rewrites one source in passes, each of which runs the rules and applies some of their fixes. This code runs whenever
// an editor fixes a file on save.

import type { Earlier } from "../../lexer/lex.js";
import type { Note } from "../../rewrites/shared/rule.js";
import { applyEdits, composeEdits, type Edit, minimizeEdits, offsetsBefore } from "../fixups/edits.js";
import { SourceFile } from "../semantic/source-file.js";
import { nextBatch, noticesOf } from "./batch.js";
import type { NamedFinding } from "./blockers.js";
import { withoutBorrowedFix, withoutChangeSet } from "./change-sets.js";
import { excerptAfter } from "./excerpt.js";
import { toPublic } from "./findings.js";
import { type Inspector, reviewedAlone } from "./inspect.js";
import { type Loaded, load } from "./load.js";
import { noticesIn, type SourceNotice } from "./notices.js";
import {
  blockedRewrite,
  type CompileError,
  type Culprit,
  causedBlocker,
  causedError,
  type Fault,
  faultInSource,
  PassCounter,
} from "./result-checks.js";
import type { Finding as PublicFinding, Rewrite } from "./types.js";

/**
 * The edits of the next pass. This holds no syntax tree, so that the tree of the text before the edits can be freed
 * before the edited text is parsed.
 */
interface Step extends Earlier, Culprit {
  readonly fixed: number;
  readonly notices: readonly Note[];
  /**
   * A shortened form of the edited text that keeps only the edited functions. If the rules find nothing in it, the full
   * text is not checked again. It is set only if these edits are expected to fix everything.
   */
  readonly excerpt: string | undefined;
}

/** The result of running the rules once over a text. */
interface Pass {
  readonly blockers?: readonly NamedFinding[];
  readonly errors: readonly CompileError[];
  /** The next edits. They are absent once nothing is left to fix. */
  readonly step?: Step;
  /** The findings that are left for a person. They are set once there are no further edits. */
  readonly problems?: readonly PublicFinding[];
}

const NOTHING_LEFT: Pass = { errors: [] };

function examine(text: string, inspector: Inspector, previous?: Step, borrowed?: Loaded): Pass {
  const file = borrowed ?? load(text, inspector.settings.version, previous);
  if (!(file instanceof SourceFile)) return { blockers: [file], errors: [] };
  const pass = inspector.settings.whileOpen(file, () => planPass(file, inspector));
  if (pass.problems && !borrowed) file.release();
  return pass;
}

function planPass(file: SourceFile, inspector: Inspector): Pass {
  const { found, blockers, errors: withFixes } = inspector.inspect(file);
  const errors = withFixes.map(({ rule, message, span }) => ({ rule, message, span }));
  if (blockers.length > 0 && !inspector.settings.force) return { blockers, errors };
  const own = nextBatch(file, found);
  const rest = own ? found : reviewedAlone(file, found, inspector);
  const batch = own ?? (rest === found ? undefined : nextBatch(file, rest));
  const left = (finding: NamedFinding): NamedFinding => {
    const other = [...(finding.fix?.changeSet?.keys() ?? [])].find((unit) => unit.file !== file);
    return other ? withoutChangeSet(finding, other.path) : finding;
  };
  if (!batch) return { errors, problems: toPublic(file.text, rest.map(left).map(withoutBorrowedFix)) };
  const [{ rule, span }] = batch.found;
  const edits = inspector.laidOut(file, batch.edits);
  const fixing = new Set(batch.found);
  const isLast = inspector.seeksOnlyErrors && [...found, ...withFixes].every((one) => fixing.has(one));
  const excerpt = isLast ? excerptAfter(file, edits) : undefined;
  return {
    errors,
    step: {
      tokens: file.tokens,
      edits,
      excerpt,
      fixed: batch.found.length,
      notices: noticesOf(batch.found),
      rule,
      span,
    },
  };
}

function hasNoFinding(text: string, inspector: Inspector): boolean {
  const file = load(text, inspector.settings.version);
  if (!(file instanceof SourceFile)) return false;
  const { found, errors } = inspector.inspect(file);
  file.release();
  return found.length + errors.length === 0;
}

/**
 * Applies fixes and analyses the result, until no fix is left. If anything goes wrong, the source is returned
 * unchanged. A caller that has already parsed the source may pass it as `borrowed`, and can go on using it afterwards:
 * unlike the files that are parsed here, its memory is not released.
 */
export function rewriteWith(source: string, inspector: Inspector, borrowed?: Loaded): Rewrite {
  const first = inspector.concerns(source) ? examine(source, inspector, undefined, borrowed) : NOTHING_LEFT;
  if (first.blockers) return blockedRewrite(source, first.blockers);
  let text = source;
  let edits: readonly Edit[] = [];
  const giveUp = (fault: Fault): Rewrite => blockedRewrite(source, [faultInSource(fault, edits)]);
  const counter = new PassCounter();
  let pass = first;
  let fixed = 0;
  const notices: SourceNotice[] = [];
  for (let step = pass.step; step; step = pass.step) {
    const stuck = counter.count(step.tokens.count, step.edits, step);
    if (stuck) return giveUp(stuck);
    for (const { message, span } of step.notices) notices.push({ message, offset: offsetsBefore(edits)(span.start) });
    text = applyEdits(text, step.edits);
    pass =
      step.excerpt !== undefined && hasNoFinding(step.excerpt, inspector)
        ? NOTHING_LEFT
        : examine(text, inspector, step);
    if (!borrowed || step !== first.step) step.tokens.release();
    if (pass.blockers) return giveUp(causedBlocker(step, pass.blockers));
    edits = edits.length === 0 ? step.edits : composeEdits(edits, step.edits, text);
    fixed += step.fixed;
  }
  const caused = causedError(first.errors, pass.errors, inspector.settings);
  if (caused) return giveUp(caused);
  edits = minimizeEdits(source, edits);
  return { text, edits, fixed, blocked: false, problems: pass.problems ?? [], ...noticesIn(text, edits, notices) };
}

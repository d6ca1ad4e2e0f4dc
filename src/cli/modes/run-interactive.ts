// Asks about each fix before it is made.

import { portablePath } from "../../files/paths.js";
import {
  analyze,
  applyEdits,
  type Edit,
  type FileEdits,
  type Finding,
  fix,
  OptionError,
  type Options,
  ruleNames,
  type TaskOptions,
} from "../../index.js";
import { offsetsAfter, ProjectRun, readsOtherFiles } from "../../internal.js";
import type { Invocation } from "../flags/invocation.js";
import { mover, type Outcome } from "../jobs/job.js";
import type { NamedFile } from "../jobs/project-job.js";
import { stdout } from "../output.js";
import { diffForTerminal, unifiedDiff } from "../reports/diff.js";
import { painter, printable } from "../reports/terminal.js";
import { runFiles } from "./run-files.js";
import { runProject } from "./run-project.js";

type Answer = "yes" | "no" | "all" | "quit";

/** The answer for each key. Ctrl-C, Ctrl-D and the end of input all quit. */
const KEYS: Readonly<Record<string, Answer>> = {
  y: "yes",
  n: "no",
  a: "all",
  q: "quit",
  "\x03": "quit",
  "\x04": "quit",
};

async function* answers(): AsyncGenerator<Answer> {
  for await (const chunk of process.stdin) {
    for (const key of String(chunk).toLowerCase()) if (Object.hasOwn(KEYS, key)) yield KEYS[key];
  }
}

/**
 * Runs `--interactive`. A task that works on one file at a time saves each file after the last question about it. The
 * other tasks save the accepted changes at the end, or when the user quits.
 */
export async function runInteractive(invocation: Invocation): Promise<number> {
  if (!process.stdin.isTTY || !stdout.isTerminal) {
    throw new OptionError("--interactive needs a terminal to ask on; --check shows the changes without one");
  }
  const dialog = new Dialog(invocation);
  try {
    if (readsOtherFiles(invocation.task)) {
      return await runProject(invocation, async (job) => ({
        outcomes: await dialog.review(job.start(), job.files),
        isPartial: dialog.hasQuit || dialog.hasDeclinedFix,
      }));
    }
    return await runFiles(invocation, {
      review: (outcome, options) => dialog.reviewAlone(outcome, options),
      isOver: () => dialog.hasQuit,
    });
  } finally {
    process.stdin.destroy();
  }
}

/** A change to ask about. It may span files, and is then accepted or declined as one. */
interface Question {
  readonly finding: Finding;
  readonly action: string;
  readonly changes: readonly FileEdits[];
  readonly isProved: boolean;
}

/**
 * Returns the changes that `finding` offers for the text `source`. A finding's `choices` and `suggestion` are changes
 * that are not proved safe, and so are never made automatically. They are listed before the finding's automatic fix,
 * because where a finding has both kinds, the automatic fix only hides the error.
 */
function offersFor(path: string, source: string, finding: Finding): Question[] {
  return [...(finding.choices ?? []), finding.suggestion, finding].flatMap((offer) => {
    const changes = offer?.changes ?? (offer?.edits?.length ? [{ path, source, edits: offer.edits }] : undefined);
    return offer?.action && changes ? { finding, action: offer.action, changes, isProved: offer === finding } : [];
  });
}

/**
 * `text` is `source` with the accepted changes. If `analyze` finds compile errors in `text` and none in `source`, this
 * returns the edits with which `--write` cures them, and otherwise none. Such errors can arise when the user accepts
 * one change and declines the next, leaving a name unused. Just the rules that report those errors are run. The user's
 * `only` and `skip` do not apply, since the file would then not compile.
 */
function repairsOf(source: string, text: string, { zigVersion }: Options = {}): readonly Edit[] {
  const failingRules = (some: string): string[] =>
    analyze(some, { zigVersion }).findings.flatMap(({ severity, rule }) => (severity === "error" ? rule : []));
  let failing = failingRules(text);
  if (failing.length === 0 || failingRules(source).length > 0) return [];
  const only: string[] = [];
  let edits: readonly Edit[] = [];
  // One repair can cause an error of another rule, which then has to run as well.
  const isUntried = (rule: string): boolean => ruleNames.includes(rule) && !only.includes(rule);
  while (failing.some(isUntried)) {
    only.push(...failing.filter(isUntried));
    edits = fix(text, { zigVersion, only }).edits;
    failing = failingRules(applyEdits(text, edits));
  }
  return edits;
}

class Dialog {
  /** Whether the user has said no to a change that `--write` would make. */
  hasDeclinedFix = false;
  private readonly keys = answers();
  private answerForRest: "all" | "quit" | undefined;
  /** The keys (see `keyOf`) of the offers that were declined or could not be applied, so that none comes up twice. */
  private readonly declined = new Set<string>();

  constructor(private readonly invocation: Invocation) {}

  get hasQuit(): boolean {
    return this.answerForRest === "quit";
  }

  /** Asks about each fix in one file, and returns an outcome with only the accepted ones. */
  async reviewAlone(outcome: Outcome, options: TaskOptions): Promise<Outcome> {
    const { path: shownPath, change, findings } = outcome;
    const hasSuggestions = findings.some(({ suggestion, choices }) => suggestion ?? choices);
    if (!hasSuggestions && (!change || this.answerForRest === "all")) return outcome;
    const files = [{ path: options.path ?? shownPath, shownPath, text: change?.source ?? outcome.shown, options }];
    this.declined.clear();
    const [reviewed] = await this.review(new ProjectRun(files, options), files);
    return reviewed;
  }

  /** Asks about every change that `run` offers in `files`, and returns the outcome for each file. */
  async review(run: ProjectRun, files: readonly NamedFile[]): Promise<Outcome[]> {
    let hasUnproved = false;
    // One fix can make another possible, even in a file that was dealt with earlier. So the loop over the files is
    // repeated until it applies no change.
    for (let isIdle = false; !isIdle; ) {
      isIdle = true;
      for (const file of files) {
        for (let offer = this.nextOffer(run, file); offer; offer = this.nextOffer(run, file)) {
          const wasAsking = this.answerForRest !== "all";
          if (!(await this.askAndApply(run, file, offer))) continue;
          isIdle = false;
          hasUnproved ||= !offer.isProved;
          // After the answer "all", `settle` makes all remaining fixes at once, which is quicker. They are still made
          // one by one if a change was declined or could not be applied, or if the user has accepted one that is not
          // proved safe.
          if (wasAsking && this.answerForRest === "all" && this.declined.size === 0 && !hasUnproved)
            Array.from(run.settle());
        }
      }
    }
    return files.map((file) => this.outcomeOf(run, file));
  }

  private nextOffer(run: ProjectRun, { path }: NamedFile): Question | undefined {
    if (this.hasQuit) return undefined;
    return run
      .analysisOf(path, { edits: true })
      .findings.flatMap((finding) => offersFor(path, run.textOf(path), finding))
      .find((offer) => !this.declined.has(keyOf(run, path, offer)));
  }

  /**
   * Asks about a change, applies it if the user agrees, and returns whether it was applied. A change is skipped without
   * asking if one of its files is outside the run, or has an error that blocks fixes, such as an undeclared name,
   * before or after the change.
   */
  private async askAndApply(run: ProjectRun, file: NamedFile, offer: Question): Promise<boolean> {
    const key = keyOf(run, file.path, offer);
    const takeBack = run.apply(file.path, offer.finding, offer.changes);
    if (takeBack && (await this.accepts(file, offer))) return true;
    takeBack?.();
    this.declined.add(key);
    return false;
  }

  private outcomeOf(run: ProjectRun, { path, shownPath, text: source, options }: NamedFile): Outcome {
    const { text: accepted, fixed, blocked, problems, notices } = run.rewriteOf(path);
    const repairs = this.invocation.task === "undo" ? [] : repairsOf(source, accepted, options);
    const text = applyEdits(accepted, repairs);
    const move = mover(text, offsetsAfter(repairs));
    const edits = [{ start: 0, end: source.length, text }];
    return {
      path: shownPath,
      findings: problems.filter(({ action }) => action === undefined).map(move.finding),
      shown: text,
      failed: blocked,
      change: text === source ? undefined : { source, edits, text, fixed, notices: notices?.map(move.note) },
    };
  }

  /**
   * Shows an offer and reads the answer. After an earlier "all", only a change that is not proved safe is still asked
   * about.
   */
  private async accepts(file: NamedFile, { finding, action, changes, isProved }: Question): Promise<boolean> {
    if (this.answerForRest === "all" && isProved) return true;
    const { range, message } = finding;
    const paint = painter(stdout.hasColor);
    const diffs = changes.map(({ path, source, edits }) => {
      const lines = diffForTerminal(unifiedDiff(portablePath(path), source, edits), paint).split("\n");
      // The heading already names the file, so the diff's two header lines are dropped unless there are several files.
      return lines.slice(changes.length > 1 ? 0 : 2).join("\n");
    });
    const heading = paint("bold", printable(`${file.shownPath}:${range.start.line}:${range.start.column}: ${message}`));
    process.stdin.setRawMode(true);
    process.stdout.write(
      `${heading}\n${diffs.join("")}${printable(action)}${isProved ? "" : " (not proved safe)"}? [y]es, [n]o, [a]ll, [q]uit: `,
    );
    const answer: Answer = (await this.keys.next()).value ?? "quit";
    process.stdin.setRawMode(false);
    process.stdout.write(`${answer}\n\n`);
    if (answer === "all" || answer === "quit") this.answerForRest = answer;
    this.hasDeclinedFix ||= isProved && answer === "no";
    return answer === "yes" || answer === "all";
  }
}

/**
 * Returns a key that identifies an offer. It uses the position in the original source, so later edits do not change it.
 */
function keyOf(
  run: ProjectRun,
  path: string,
  { finding: { rule, range, choices }, action, isProved }: Question,
): string {
  return `${path} ${rule} ${choices ? action : isProved} ${run.offsetInSource(path, range.start.offset)}`;
}

// Rewrites the files of a project together. A pass runs the rules and applies some of their fixes. The first pass goes
// over all files, and a later one usually over those that the pass before it changed. The fixes of a pass are applied
// at its end, so all its files see the same text of the others. Once no single file has a fix left, the review follows:
// each rule with a `review` method sees the findings of all files, and may revise them. A file is refused, and goes
// back to its original text, if it has an error that blocks fixes or if its fixes go wrong.

import type { ChangeSet } from "../../rewrites/shared/rule.js";
import { addTo, groupBy } from "../base/collections.js";
import type { Evidence } from "../project/types/evidence.js";
import type { Unit } from "../project/types/project.js";
import type { Workspace } from "../project/workspace.js";
import { SourceFile } from "../semantic/source-file.js";
import { halvedUntilApart, nextBatch, noticesOf } from "./batch.js";
import type { NamedFinding } from "./blockers.js";
import { renderChangeSets, withoutBorrowedFix } from "./change-sets.js";
import { createLocator, toPublic } from "./findings.js";
import { FixPermissions } from "./fix-permissions.js";
import { inspectorFor, reviewed } from "./inspect.js";
import { noticesIn } from "./notices.js";
import { type FileEdit, TrackedFile } from "./project-file.js";
import { blockedRewrite, faultInSource, PassCounter } from "./result-checks.js";
import { readSettings } from "./settings.js";
import type { Analysis, FileEdits, Finding, FixSite, ProjectFile, ProjectOptions, Rewrite } from "./types.js";
import { workspaceForProject } from "./workspaces.js";

/** How far a run has come: it has looked at `done` of the `total` files of its pass number `pass`. */
export interface RunProgress {
  readonly pass: number;
  readonly done: number;
  readonly total: number;
}

interface FileStep extends FileEdit {
  readonly file: TrackedFile;
}

export class ProjectRun {
  private readonly files = new Map<string, TrackedFile>();
  private readonly permissions: FixPermissions;
  private passes = 0;
  private readonly workspace: Workspace;
  /**
   * Caches the findings of all files after the rules' `review`. It is valid until a file changes, which raises the
   * workspace's `changeCount`.
   */
  private review:
    | { readonly changeCount: number; readonly found: ReadonlyMap<Unit, readonly NamedFinding[]> }
    | undefined;

  constructor(
    sources: readonly ProjectFile[],
    private readonly options: ProjectOptions,
    evidence?: Evidence,
  ) {
    const { task = "fix" } = options;
    const workspace = workspaceForProject(sources, options);
    workspace.evidence = evidence;
    this.workspace = workspace;
    this.permissions = new FixPermissions(this.files, options.declines?.bind(options));
    for (const { path, text, options: own } of sources) {
      const settings = readSettings({ ...options, ...own, task, path }, workspace);
      this.files.set(path, new TrackedFile(path, text, inspectorFor(task, settings), workspace));
    }
  }

  /** Makes fixes until none is left. It yields after each file, so that its caller can show progress or stop. */
  *settle(): Generator<RunProgress, void> {
    const starts = new Map([...this.files.values()].map((file) => [file, file.version]));
    for (;;) {
      const linked = new Set<TrackedFile>();
      yield* this.takePasses(linked);
      const spoilers = [...linked].filter(({ refusal }) => refusal);
      if (spoilers.length === 0) return;
      // A refused file went back to its original text, so it lost its part of a multi-file fix that the other files
      // still have. All files therefore start again, this time without the multi-file fixes that would change the
      // refused file.
      this.review = undefined;
      for (const file of spoilers) this.permissions.withdraw(file);
      for (const [file, version] of starts) [file.version, file.refusal] = [version, undefined];
    }
  }

  /**
   * Applies `changes`, which fix one finding of the file at `path`, and returns a function that undoes them. Changes
   * nothing and returns undefined if one of the files is not part of this run, or has an error that blocks fixes before
   * or after the change.
   */
  apply(path: string, { rule, message, range }: Finding, changes: readonly FileEdits[]): (() => void) | undefined {
    const files = changes.flatMap((change) => this.files.get(change.path) ?? []);
    if (files.length < changes.length || files.some((file) => file.listing().blocked)) return undefined;
    const finding = { rule, message, span: { start: range.start.offset, end: range.end.offset } };
    // A fix may have notices, which are messages to show the user once it is applied. The public `Finding` type lacks
    // them, so they are taken from the internal findings with the same rule and position.
    const originals = this.reviewedFindingsIn(this.tracked(path)).filter(
      (one) => one.rule === rule && one.span.start === finding.span.start,
    );
    const notices = groupBy(noticesOf(originals), ({ unit }) => unit?.path ?? path);
    const earlier = files.map(({ version }) => version);
    const takeBack = (): void => {
      for (const [index, file] of files.entries()) file.version = earlier[index];
    };
    for (const [index, file] of files.entries()) {
      const fixed = file.path === path ? [finding] : [];
      file.edit({ edits: changes[index].edits, fixed, culprit: finding, notices: notices.get(file.path) });
    }
    if (files.every((file) => !file.listing().blocked)) return takeBack;
    takeBack();
    return undefined;
  }

  /**
   * Returns the sentences that say which release an upgrade starts from, without duplicates. Call it before `settle`,
   * which rewrites the code that they are based on.
   */
  announceStarts(showPath: (path: string) => string): string[] {
    const parsed = [...this.files.values()].filter(({ version }) => version.file instanceof SourceFile);
    return [...new Set(parsed.map(({ inspector }) => inspector.settings.announceStart(showPath)))];
  }

  textOf(path: string): string {
    return this.tracked(path).version.text;
  }

  /**
   * Returns a file's current text as a `Unit`, which answers questions about types and declarations. Returns undefined
   * if the text does not parse.
   */
  unitOf(path: string): Unit | undefined {
    return this.tracked(path).unit;
  }

  /** Maps an offset in a file's current text back to its original source. */
  offsetInSource(path: string, offset: number): number {
    return this.tracked(path).placesInSource()({ start: offset, end: offset }).start;
  }

  /** The findings in a file's current text. */
  analysisOf(path: string, { edits = false } = {}): Analysis {
    const tracked = this.tracked(path);
    const { text, file } = tracked.version;
    const { shown, blocked } = tracked.listing(this.reviewedFindingsIn(tracked));
    const editsIn = edits && file instanceof SourceFile ? file : undefined;
    return { findings: toPublic(text, shown, editsIn), blocked };
  }

  /**
   * Returns the result for a file: its current text, the edits that produced it, and the problems left for the user.
   */
  rewriteOf(path: string): Rewrite {
    const file = this.tracked(path);
    if (!file.checkForBlockers()) return blockedRewrite(file.source, file.refusal ?? []);
    const { text, fixed, notices } = file.version;
    const problems = toPublic(
      text,
      this.permissions.permitted(file, this.reviewedFindingsIn(file)).map(withoutBorrowedFix),
    );
    const edits = file.narrowEdits();
    return { text, edits, fixed: fixed.length, blocked: false, problems, ...noticesIn(text, edits, notices) };
  }

  /** Returns the findings that have been fixed, with their positions in the original sources. */
  fixes(): FixSite[] {
    return [...this.files.values()].flatMap(({ path, source, version }) => {
      const locate = createLocator(source);
      return version.fixed.map(({ rule, message, span }) => ({ path, rule, message, start: locate(span.start) }));
    });
  }

  private tracked(path: string): TrackedFile {
    const file = this.files.get(path);
    if (!file) throw new Error(`'${path}' is not among the files of this run`);
    return file;
  }

  /**
   * Makes passes until no fix is left. Multi-file fixes wait until no single-file fix remains. Each file that a
   * multi-file fix changes is added to `linked`.
   */
  private *takePasses(linked: Set<TrackedFile>): Generator<RunProgress, void> {
    const counters = new Map([...this.files.values()].map((file) => [file, new PassCounter()]));
    const open = (): TrackedFile[] => [...this.files.values()].filter(({ refusal }) => !refusal);
    for (let active = open(); active.length > 0; ) {
      let steps: FileStep[] = [];
      this.passes++;
      for (const [index, file] of active.entries()) {
        const step = file.checkForBlockers() ? this.ownStep(file, file.inspect().found) : undefined;
        if (step) steps.push(step);
        yield { pass: this.passes, done: index + 1, total: active.length };
      }
      if (steps.length === 0 && this.isReadyForReview(open())) {
        steps = this.reviewedSteps(open(), linked);
        if (steps.length === 0 && !open().some(({ isOutdated }) => isOutdated))
          for (const file of open()) file.checkForNewErrors();
      } else if (steps.length === 0) {
        active = open().filter(({ isOutdated, hasOpenWork }) => isOutdated && hasOpenWork);
        if (active.length > 0) continue;
      }
      for (const step of steps) take(step, counters.get(step.file) as PassCounter);
      active = steps.map(({ file }) => file).filter(({ refusal }) => !refusal);
      // If every file that had edits in this pass was refused, the others still need their review and their check for
      // new errors.
      if (active.length === 0) active = steps.length > 0 ? open() : open().filter(({ isOutdated }) => isOutdated);
    }
  }

  /**
   * Tells whether the findings of all files are recent enough for the review. Findings are outdated once their file or
   * one of its imports has changed. Only the files that still have fixes to come (`hasOpenWork`) must be up to date.
   * In many projects every change reaches all files through their imports, so running the rules on all files before
   * each review would be slow.
   */
  private isReadyForReview(files: readonly TrackedFile[]): boolean {
    return !files.some((file) => file.hasOpenWork && file.isOutdated);
  }

  /** Returns the edits of the fixes that the review adds or, if there are none, of the multi-file fixes. */
  private reviewedSteps(files: readonly TrackedFile[], linked: Set<TrackedFile>): FileStep[] {
    const trusted = files.filter(({ isOutdated }) => isOutdated);
    for (const file of trusted) file.isTrusted = true;
    const own = files.flatMap((file) => this.ownStep(file, this.reviewedFindingsIn(file)) ?? []);
    const shared = own.length > 0 ? [] : this.sharedSteps(files);
    for (const { file } of shared) linked.add(file);
    for (const file of trusted) file.isTrusted = false;
    if (trusted.length > 0) this.review = undefined;
    return [...own, ...shared];
  }

  private ownStep(file: TrackedFile, found: readonly NamedFinding[]): FileStep | undefined {
    const batch = nextBatch(file.version.file as SourceFile, this.permissions.permitted(file, found));
    // A batch has no edits if the edits of its single fix overlap. An upgrade then skips that fix rather than refuse
    // the file, so that the finding is reported to the user and the rest of the file is still upgraded.
    if (batch?.edits.length === 0 && this.options.task === "upgrade") {
      this.permissions.giveUpOn(batch.found);
      return this.ownStep(file, found);
    }
    return (
      batch && {
        file,
        edits: batch.edits,
        fixed: batch.found,
        culprit: batch.found[0],
        notices: noticesOf(batch.found),
      }
    );
  }

  /**
   * Returns the edits, file by file, of a batch of multi-file fixes that do not overlap. The rest wait for a later
   * pass. A fix whose own edits overlap is never made, so that it does not block the others, and its finding is
   * reported to the user.
   */
  private sharedSteps(files: readonly TrackedFile[]): FileStep[] {
    const owners = new Map<ChangeSet, (readonly [TrackedFile, NamedFinding])[]>();
    for (const file of files) {
      for (const finding of this.permissions.permitted(file, this.reviewedFindingsIn(file)))
        if (finding.fix?.changeSet) addTo(owners, finding.fix.changeSet, [file, finding]);
    }
    // A finding in a later file may have ruled out a change set that was permitted for an earlier one.
    const changeSets = [...owners.keys()].filter((one) => !this.permissions.isRuledOut(one));
    if (changeSets.length === 0) return [];
    const { batch, rendered } = halvedUntilApart(changeSets, renderChangeSets);
    const fixed = new Map<TrackedFile, NamedFinding[]>();
    for (const [file, finding] of batch.flatMap((one) => owners.get(one) ?? [])) addTo(fixed, file, finding);
    const found = [...fixed.values()].flat();
    if (!rendered) {
      this.permissions.giveUpOn(found);
      return this.sharedSteps(files);
    }
    const notices = groupBy(noticesOf(found), ({ unit }) => unit?.path);
    return rendered.map(({ path, edits }) => {
      const file = this.tracked(path);
      const culprit = { rule: found[0].rule, span: edits[0] ?? { start: 0, end: 0 } };
      return { file, edits, fixed: fixed.get(file) ?? [], culprit, notices: notices.get(path) };
    });
  }

  /** The findings of a file, after the rules with a `review` have gone over the findings of all files. */
  private reviewedFindingsIn(file: TrackedFile): readonly NamedFinding[] {
    const { reviewers } = file.inspector;
    const { changeCount } = this.workspace;
    if (reviewers.length > 0 && this.review?.changeCount !== changeCount) {
      const editable = [...this.files.values()].filter(
        (one) => one.inspector.reviewers.length > 0 && this.permissions.canTakeChangeSet(one) && !one.listing().blocked,
      );
      const found = new Map(editable.map((one) => [one.unit as Unit, one.inspect().found]));
      this.review = { changeCount, found: reviewed(reviewers, found) };
    }
    return (reviewers.length > 0 && file.unit && this.review?.found.get(file.unit)) || file.inspect().found;
  }
}

function take(step: FileStep, counter: PassCounter): void {
  const { file, edits, culprit } = step;
  const fault = counter.count((file.version.file as SourceFile).tokens.count, edits, culprit);
  if (fault) file.refuse([faultInSource(fault, file.version.edits)]);
  else file.edit(step);
}

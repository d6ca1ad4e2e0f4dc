// Tracks one file while a project is rewritten. The rewrite goes in passes: each runs the rules on the file, which is
// called an inspection, and then applies some of their fixes. The workspace holds the parsed files of the project, and
// is how a rule sees the other files. To refuse a file is to restore its original text and make no more fixes in it, as
// when a fix has caused an error.

import type { Span } from "../../lexer/tokens.js";
import type { Note } from "../../rewrites/shared/rule.js";
import { applyEdits, composeEdits, type Edit, minimizeEdits, offsetsBefore } from "../fixups/edits.js";
import type { Unit } from "../project/types/project.js";
import type { Workspace } from "../project/workspace.js";
import { SourceFile } from "../semantic/source-file.js";
import { failure, type NamedFinding } from "./blockers.js";
import type { Inspection, Inspector } from "./inspect.js";
import { type Listing, listingOf } from "./listing.js";
import { type Loaded, load } from "./load.js";
import type { SourceNotice } from "./notices.js";
import { type CompileError, type Culprit, causedBlocker, causedError, faultInSource } from "./result-checks.js";

/** A finding that has been fixed, with its span in the original source. */
export type FixedFinding = Pick<NamedFinding, "rule" | "message" | "span">;

/** The state of a file after some number of passes. Versions are immutable, so a run can go back to an earlier one. */
export interface FileVersion {
  readonly text: string;
  readonly file: Loaded;
  /** The edits that turn the original source into `text`. */
  readonly edits: readonly Edit[];
  readonly fixed: readonly FixedFinding[];
  readonly notices: readonly SourceNotice[];
  /**
   * The first fix of the pass that made this version, with its span in the original source. If this version has an
   * error, the message blames that fix.
   */
  readonly culprit?: Culprit;
}

/** What one pass does to one file. All spans refer to the text before the edits. */
export interface FileEdit {
  readonly edits: readonly Edit[];
  readonly fixed: readonly FixedFinding[];
  readonly culprit: Culprit;
  readonly notices?: readonly Note[];
}

/** One file of a project that is being rewritten. It keeps the workspace up to date with its current version. */
export class TrackedFile {
  /**
   * The reasons why the file must be left unchanged, with spans in the original source. Unset while it can be fixed.
   */
  refusal: readonly NamedFinding[] | undefined;
  /** While this is set, the last inspection counts as current even if a file that this one imports has changed. */
  isTrusted = false;
  private current: FileVersion;
  private readonly original: FileVersion;
  private errorsOfSource: readonly CompileError[] | undefined;
  /**
   * The last inspection, with the `Unit` (the workspace's view of this file) that it used. The workspace makes a new
   * `Unit` when the file or an import changes, which is how an outdated inspection is noticed.
   */
  private inspected: { readonly unit: Unit | undefined; readonly inspection: Inspection } | undefined;

  constructor(
    readonly path: string,
    readonly source: string,
    readonly inspector: Inspector,
    private readonly workspace: Workspace,
  ) {
    this.original = { text: source, file: load(source, inspector.settings.version), edits: [], fixed: [], notices: [] };
    this.current = this.original;
    this.version = this.original;
  }

  get version(): FileVersion {
    return this.current;
  }

  set version(version: FileVersion) {
    this.current = version;
    this.inspected = undefined;
    this.workspace.setFile(this.path, version.file instanceof SourceFile ? version.file : undefined);
  }

  /**
   * Whether the rules must run again, because this file or one that it depends on has changed since `inspect`. It
   * depends on the files that it imports, and on all files if a rule has asked for the whole project.
   */
  get isOutdated(): boolean {
    return this.inspected === undefined || (this.inspected.unit !== this.unit && !this.isTrusted);
  }

  get unit(): Unit | undefined {
    return this.current.file instanceof SourceFile ? this.workspace.load(this.path) : undefined;
  }

  /** What the rules find in the current version. */
  inspect(): Inspection {
    if (!this.inspected || this.isOutdated) this.inspected = { unit: this.unit, inspection: this.runRules() };
    if (this.current === this.original) this.errorsOfSource ??= this.inspected.inspection.errors;
    return this.inspected.inspection;
  }

  /**
   * Tells whether the last inspection found a fix, even one that the run will decline, or a finding whose fix waits for
   * a value, such as a `std.Io`, to be passed in from the callers. The result is also true if this file's current
   * version has not been inspected.
   */
  get hasOpenWork(): boolean {
    const isOpen = ({ wants, fix }: NamedFinding): boolean => wants !== undefined || fix !== undefined;
    return this.inspected?.inspection.found.some(isOpen) ?? true;
  }

  /**
   * The findings to show for this file: `found`, or the errors that block its fixes if it has any. With the `force`
   * option, both are shown.
   */
  listing(found = this.inspect().found): Listing {
    // The `force` option has no effect on a file with a syntax error.
    const force = this.inspector.settings.force && this.current.file instanceof SourceFile;
    return listingOf({ ...this.inspect(), found }, { force });
  }

  /** Makes a new version from the current one. */
  edit({ edits: planned, fixed, culprit, notices = [] }: FileEdit): void {
    if (!this.errorsOfSource) this.inspect();
    const { current } = this;
    const edits = current.file instanceof SourceFile ? this.inspector.laidOut(current.file, planned) : planned;
    const inSource = this.placesInSource();
    const text = applyEdits(current.text, edits);
    const earlier = current.file instanceof SourceFile ? { tokens: current.file.tokens, edits } : undefined;
    this.version = {
      text,
      file: load(text, this.inspector.settings.version, earlier),
      edits: current.edits.length === 0 ? edits : composeEdits(current.edits, edits, text),
      fixed: current.fixed.concat(fixed.map(({ rule, message, span }) => ({ rule, message, span: inSource(span) }))),
      notices: current.notices.concat(notices.map(({ message, span }) => ({ message, offset: inSource(span).start }))),
      culprit: { rule: culprit.rule, span: inSource(culprit.span) },
    };
  }

  /** Returns a function that maps a span of the current text back to the original source. */
  placesInSource(): (span: Span) => Span {
    const before = offsetsBefore(this.current.edits);
    return ({ start, end }) => ({ start: before(start), end: before(end) });
  }

  /** Returns the edits from the original source to the current text, trimmed to the parts that differ. */
  narrowEdits(): Edit[] {
    return minimizeEdits(this.source, this.current.edits);
  }

  /**
   * Sets `refusal` if the current version has an error that blocks fixes, such as an undeclared name. Returns whether
   * the file can still be fixed.
   */
  checkForBlockers(): boolean {
    if (this.refusal) return false;
    const { shown, blocked } = this.listing();
    const { culprit } = this.current;
    if (blocked) this.refuse(culprit ? [faultInSource(causedBlocker(culprit, shown), [])] : shown);
    return !this.refusal;
  }

  /** Refuses the file if its current version has an error that its source did not have. */
  checkForNewErrors(): void {
    const { edits } = this.current;
    if (edits.length === 0) return;
    const fault = causedError(this.errorsOfSource ?? [], this.inspect().errors, this.inspector.settings);
    if (fault) this.refuse([faultInSource(fault, edits)]);
  }

  refuse(reasons: readonly NamedFinding[]): void {
    this.refusal = reasons;
    if (this.current !== this.original) this.version = this.original;
  }

  private runRules(): Inspection {
    const { file, text } = this.current;
    if (!this.inspector.concerns(text)) return { found: [], blockers: [], errors: [] };
    if (!(file instanceof SourceFile)) return { found: [], blockers: [file], errors: [] };
    try {
      return this.inspector.inspect(file);
    } catch (error) {
      // If a bug in a rule throws on one file, only that file fails, and the others still get their results.
      const blocker = failure("fix-failed", `left as it is after an internal error: ${(error as Error).message}`);
      return { found: [], blockers: [blocker], errors: [] };
    }
  }
}

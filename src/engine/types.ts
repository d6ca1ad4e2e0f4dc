/** The library's public types. Callers depend on them, so members may be added but never changed or removed. */

import type { Host, ProjectListing } from "../project/modules/host.js";

export type { Host, ProjectListing };

/**
 * A task is the library's form of one of the command's modes. `fix` is plain `--write`, and each other task is the flag
 * of its name, such as `--undo`.
 */
export type Task = "fix" | "undo" | "audit" | "clean" | "deprecated" | "upgrade" | "imports";

export interface Options {
  /** Run these rules in place of the default ones. `enable` adds to them, and `skip` takes from them. */
  readonly only?: readonly string[];
  /** Never run these rules, even if `only` or `enable` names them. */
  readonly skip?: readonly string[];
  /** Also run these rules, which are off by default. */
  readonly enable?: readonly string[];
  /**
   * The Zig release that the source is written for, such as `0.16` or `0.16.0`. Without this option, code counts as an
   * error only if every release from 0.12 to 0.17 rejects it.
   */
  readonly zigVersion?: string;
  /**
   * The release to upgrade to, such as `0.17`. The default is the newest. The upgrade starts from `zigVersion`, unless
   * the names that the code uses show that it is written for another release.
   */
  readonly upgradeTo?: string;
  /**
   * The release that `upgrade` starts from, whatever `zigVersion` and the code say. Only if it is `upgradeTo` or later,
   * which would leave nothing to do, is it checked against the code.
   */
  readonly upgradeFrom?: string;
  /**
   * Apply fixes even if the source has an error that would block them, such as an undeclared or shadowed name. A syntax
   * error still prevents them.
   */
  readonly force?: boolean;
  /** This option has no effect. It is accepted so that older callers keep working. */
  readonly likelyClean?: boolean;
  /**
   * The names of the constants that are used to switch code off while debugging, as in `if (XXX)`. The default is
   * `["XXX"]`.
   */
  readonly debugFlags?: readonly string[];
  /**
   * Gives access to other files. `undo` never uses it, and `fix` uses it only for `missing-import`. Parsed files are
   * cached for each host object.
   */
  readonly host?: Host;
  /** The path of the source, in the form that `host` uses for paths. */
  readonly path?: string;
}

export interface TaskOptions extends Options {
  /** The task to run. It is `fix` by default. */
  readonly task?: Task;
}

export interface AnalyzeOptions extends TaskOptions {
  /** Give each finding its `edits`. */
  readonly edits?: boolean;
}

export interface Position {
  /** The line, counted from 1. */
  readonly line: number;
  /** The column from 1, in bytes of UTF-8, as the compiler counts. */
  readonly column: number;
  /** The column from 0, in UTF-16 units, as editors count. */
  readonly character: number;
  /** The index into the source string. */
  readonly offset: number;
}

/** A stretch of a source. Its `end` is exclusive. */
export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** Replaces `source.slice(start, end)` with `text`. In a list, edits are in order and do not overlap. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface Note {
  readonly message: string;
  /** Set if the note is about another file. */
  readonly path?: string;
  readonly range: Range;
}

export interface Finding {
  /** A rule's name, or the kind of error that blocks a fix. */
  readonly rule: string;
  /**
   * An `error` is code that the compiler rejects, or a failure such as `fix-failed` or `failed-test`. A `warning` is
   * code that compiles, though in an upgrade perhaps only with the old release.
   */
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly range: Range;
  readonly notes: readonly Note[];
  /** What the fix does, as an imperative. It is absent if there is no fix and a person has to make the change. */
  readonly action?: string;
  /**
   * The edits that fix this finding alone, if the `edits` option was set. Applying them may reveal another finding, and
   * they may overlap the edits of other findings.
   */
  readonly edits?: readonly Edit[];
  /**
   * The edits of each file, this one included, if the `edits` option was set and the fix spans files. `edits` is then
   * empty.
   */
  readonly changes?: readonly FileEdits[];
  /**
   * A change that would remove the cause of the finding but could not be proved safe, for a person to judge. `rewrite`
   * never makes it.
   */
  readonly suggestion?: Suggestion;
  /** Alternative changes, of which the user may pick one. `rewrite` makes none of them. */
  readonly choices?: readonly Suggestion[];
}

export interface Suggestion {
  readonly action: string;
  /** The edits that make the change, if they were asked for. */
  readonly edits?: readonly Edit[];
  /** The edits of each file, if edits were asked for and the change spans files. `edits` is then empty. */
  readonly changes?: readonly FileEdits[];
}

/** One file's part of a change that spans files. */
export interface FileEdits {
  readonly path: string;
  /** The text that the edits apply to. */
  readonly source: string;
  readonly edits: readonly Edit[];
}

export interface Analysis {
  /** The findings, in source order. */
  readonly findings: readonly Finding[];
  /** True if the source cannot be fixed as it is. `findings` then holds only the reasons. */
  readonly blocked: boolean;
}

export interface Rewrite {
  readonly text: string;
  /** The edits that lead from the source to `text`. */
  readonly edits: readonly Edit[];
  /** How many findings were fixed. */
  readonly fixed: number;
  /** True if the source could not be fixed, and so was left as it is. `problems` then holds the reasons. */
  readonly blocked: boolean;
  /** What is left for a person to do, with places in `text`. */
  readonly problems: readonly Finding[];
  /**
   * What a person should know about the fixes that were made, with places in `text`. It is absent if there is nothing
   * to tell.
   */
  readonly notices?: readonly Note[];
}

/** One file of a project. */
export interface ProjectFile {
  /** The file's path, in the form that the host uses for paths. */
  readonly path: string;
  readonly text: string;
  /** Options for this file alone, which override those of the project. */
  readonly options?: Omit<Options, "host" | "path" | "upgradeTo">;
}

export interface ProjectOptions extends Omit<TaskOptions, "path"> {
  /**
   * Called for each finding that has a fix, possibly several times. If it returns true, the fix is not made, and its
   * finding stays in `Rewrite.problems`, as does any other finding that shares the fix.
   */
  declines?(fix: FixSite): boolean;
}

/** A finding that has a fix. `start` refers to the original text, so it is the same in every run on the same files. */
export interface FixSite {
  readonly path: string;
  readonly rule: string;
  readonly message: string;
  readonly start: Position;
}

export interface ProjectRewrite {
  /** The result for each file, by its path. Save all of them or none, since one fix may span several. */
  readonly files: ReadonlyMap<string, Rewrite>;
  /** The findings that were fixed. */
  readonly fixes: readonly FixSite[];
}

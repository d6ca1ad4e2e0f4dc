import type { Span, Token } from "../../lexer/tokens.js";
import type { Fixup } from "../../src/markers/fixup.js";
import type { Marker } from "../../src/markers/markers.js";
import type { Unit } from "../../src/project/types/project.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import type { Node } from "../../src/syntax/ast.js";
import type { ZigVersion } from "../../src/syntax/version.js";
import type { Journey } from "./journey.js";

export interface Note {
  readonly message: string;
  readonly span: Span;
  /** The file that `span` is in, if that is not the file of the finding that the note belongs to. */
  readonly unit?: Unit;
}

/** A problem that a rule has found in a file, with its fix if there is one. */
export interface Finding extends Pick<Note, "message" | "span"> {
  /**
   * An `error` is code that the compiler refuses, with the `message` and `span` that the compiler reports. Code that a
   * Zig release has changed gets a `warning` from `--upgrade`, even if that release refuses it.
   */
  readonly severity: "error" | "warning";
  readonly notes?: readonly Note[];
  /** The automatic fix. It is absent if the user has to fix the problem by hand. */
  readonly fix?: Fix;
  /** A change that could not be proved safe. It is offered to a person, and never made unasked. */
  readonly suggestion?: Fix;
  /** Changes of which a person may pick one. */
  readonly choices?: readonly Fix[];
  /**
   * Set on a finding that is dropped if the span of another finding contains its span, and that other finding has a fix
   * and does not set this flag. For example, renaming an unused parameter to `_` gives way to removing it.
   */
  readonly givesWay?: boolean;
  /**
   * The tokens whose compile errors, such as "undeclared identifier", this finding fixes or already reports. Such
   * errors normally stop a file from being rewritten, but errors at these tokens do not.
   */
  readonly cures?: readonly Token[];
  /**
   * The values, such as a `std.Io`, that a fix for this finding would need but that are not in scope. Another rule's
   * `review` may bring them into scope, by adding a parameter to the enclosing function and to its callers.
   */
  readonly wants?: readonly Want[];
}

/** A value, such as an `Io`, that new code at `place` needs. `resource` says which value it is, such as "io". */
export interface Want {
  readonly resource: string;
  readonly place: Node;
}

export type FindingsByUnit = ReadonlyMap<Unit, readonly Finding[]>;

export interface Fix {
  /** What the fix does, worded as a command for an editor's menu. */
  readonly title: string;
  /** The changes to the finding's file. Either all of them are applied, or none. */
  readonly fixups: readonly Fixup[];
  /**
   * The changes of a fix that edits other files than the finding's. They include any changes to the finding's own file,
   * and `fixups` is then empty. If several findings have the same `ChangeSet` object, it counts as one fix.
   */
  readonly changeSet?: ChangeSet;
  /**
   * Set for a fix with no changes of its own, because the fix of another finding makes the change that this one needs.
   */
  readonly isMadeByAnother?: boolean;
  /** What the user has to be told once the fix is made, such as that a public signature has changed. */
  readonly notices?: readonly Note[];
}

/** The fixups for each of several files. All of them are checked and applied, or none. */
export type ChangeSet = ReadonlyMap<Unit, readonly Fixup[]>;

/**
 * Makes the fix that applies `changeSet`, for a finding in the file `home`. If all the changes are in that file, the
 * result is an ordinary fix with `fixups`.
 */
export function fixAcross(home: Unit, title: string, changeSet: ChangeSet): Fix {
  const own = changeSet.size === 1 ? changeSet.get(home) : undefined;
  return own ? { title, fixups: own } : { title, fixups: [], changeSet };
}

/** What a rule may know besides the file that it checks. */
export interface RuleContext {
  /** The names of the constants that are used to switch code off while debugging, as in `if (XXX)`. */
  readonly debugFlags: readonly string[];
  /**
   * Returns the file as a `Unit`, which can resolve types and imports across the project. The rules of `--write` must
   * decide from the file alone, so they may not call this unless they are opt-in.
   */
  unitOf(file: SourceFile): Unit;
  /**
   * Tells which Zig release the file is written for, and which one `--upgrade` moves it to. Rules of any task can also
   * keep facts there from one round of fixes to the next.
   */
  readonly journey: Journey;
}

/** The definition of a rule. `--explain`, docs/rules.md and the SARIF report are made from these. */
export interface Rule {
  readonly name: string;
  /**
   * The kind of run that the rule belongs to. A run may also include rules of other tasks, as a `clean` run includes
   * most of those of `audit`.
   */
  readonly task: "fix" | "audit" | "clean" | "deprecated" | "upgrade" | "imports";
  /** What the rule does, in one line with no full stop. */
  readonly summary: string;
  /** The rule's page in the manual, as paragraphs of Markdown. */
  readonly explanation: string;
  /**
   * Some code before and after the fix, as the lines of a diff. If the rule has no fix, it shows what a person might
   * do.
   */
  readonly example: string;
  /** True if `--undo` cannot take back the rule's fixes. */
  readonly isPermanent: boolean;
  /** For a rule of `--upgrade` that is about the changes of one release: that release. */
  readonly step?: ZigVersion;
  /** Set for a rule that runs only if it is named in `only` or `enable`. */
  readonly optIn?: boolean;
  check(file: SourceFile, context: RuleContext): Finding[];
  /**
   * Lets a rule work on the project as a whole. It gets the findings of all rules in each file that may be changed, and
   * returns the findings to use instead. It is called whenever no other fix within one file is left to apply, and
   * before findings are listed, so it may be called many times in a run.
   */
  review?(found: FindingsByUnit): FindingsByUnit;
  /**
   * Tells whether this rule wrote `marker`, a piece of temporary code from `--write` such as `_ = x; // autofix`. The
   * rule `stale-marker` instead claims the markers that are no longer needed. `--undo` uses this to apply the options
   * `only` and `skip` to markers.
   */
  wrote?(file: SourceFile, marker: Marker): boolean;
}

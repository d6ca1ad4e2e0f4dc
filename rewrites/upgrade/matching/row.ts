// Defines a row, the form in which one migration is written down. CONTRIBUTING.md shows how to add one. A place is
// "listed" if it is reported to the person and not rewritten.

import type { Fixup } from "../../../src/markers/fixup.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { Node } from "../../../src/syntax/ast.js";
import type { ZigVersion } from "../../../src/syntax/version.js";

/** One change of one release: old code to look for, and the new code or the advice for it. */
export interface Row {
  /**
   * The old code, as one Zig expression or statement with holes that stand for any code. `$name` matches an expression
   * or the name of a capture, `$name...` the remaining arguments or elements, and `.$name...` the remaining fields of
   * an initializer.
   *
   * A path from `std` or `builtin` also matches code that uses an alias for it, or just `.name` where the context gives
   * the type. Write a generic type without its arguments: `std.EnumSet.initFull()`. A method matches both as `x.f()`
   * and as `T.f(x)`.
   */
  readonly match: string;
  /**
   * The type that the code in a hole must have, by the hole's name. Write a path such as `std.fs.File` or a primitive
   * such as `u8`, optionally prefixed with `?`, `!` or `[]`, and put ` | ` between alternatives. A pointer to the type
   * matches too.
   */
  readonly types?: Readonly<Record<string, string>>;
  /** A further condition, for what the pattern and the types cannot say. */
  readonly when?: (found: Found) => boolean;
  /**
   * The new code, which may use the holes of `match`. Paths from `std` are written with the file's own aliases.
   * `$allocator` stands for an allocator that is in scope. `$io`, `$environ` and `$arguments` work likewise, and if no
   * such value is in scope, one is passed down from `main`. A hole of `match` with one of these names takes precedence.
   * Without `write`, the place is only listed.
   */
  readonly write?: string;
  /**
   * Functions that compute the code for holes that `write` has and `match` lacks, by the hole's name. If a function
   * returns undefined, the place is only listed.
   */
  readonly computed?: Readonly<Record<string, (found: Found) => Supplied | string | undefined>>;
  /**
   * Returns the changes that the new code requires outside the matched code, or a string that says why the place can
   * only be listed.
   */
  readonly fixups?: (found: Found) => readonly Fixup[] | string;
  /** Rows for other ways to write the same old code, such as under a `try`. They are tried after this row. */
  readonly variants?: readonly Row[];
  /** The advice for the user, as a clause to follow "'File.mode' is gone in 0.16:". The default shows the new code. */
  readonly advice?: string;
  /**
   * Set if the matched code is already right. This keeps a row that is generated from the libraries from reporting it.
   */
  readonly isUnchanged?: boolean;
  /** Set if the old code is deprecated but still builds. It is then not listed where it cannot be rewritten. */
  readonly isOptional?: boolean;
  /**
   * Set if the old code still compiles in the new release but means something else there. It is then rewritten only if
   * the project is known to be written for an earlier release.
   */
  readonly needsKnownStart?: boolean;
  /**
   * Set if the member's name is so distinctive that a use of it probably refers to the standard library. The change is
   * then suggested even where the type of the value before the dot is unknown.
   */
  readonly isTelling?: boolean;
}

/** Rows by the release that made their change. */
export type RowsByStep = Readonly<Record<ZigVersion, readonly Row[]>>;

/** A place where a row's pattern fits. */
export interface Found {
  readonly unit: Unit;
  /** All of the code that the pattern covers. */
  readonly node: Node;
  /** The code that each hole matched, by the hole's name. Holes of the form `$name...` are not included. */
  readonly holes: Readonly<Record<string, Node>>;
}

/**
 * Code to fill a hole that the old code did not match, such as `gpa` for `$allocator`. `fixups` are the changes that
 * using it requires, such as removing `_ = gpa;`.
 */
export interface Supplied {
  readonly text: string;
  readonly fixups: readonly Fixup[];
}

/** Makes a row for each of `names`, which is a list separated by white space. */
export function forEachName(names: string, rowOf: (name: string) => Row): Row[] {
  return names.trim().split(/\s+/).map(rowOf);
}

/**
 * Advice for the user about removed members that no row rewrites. `owner` is the path of their container, and `names`
 * is a list separated by white space. In both, `*` matches any characters. The first entry that matches is used.
 */
export type Advice = readonly [owner: string, names: string, advice: string];

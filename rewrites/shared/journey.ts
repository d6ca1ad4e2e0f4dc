import type { SourceFile } from "../../src/semantic/source-file.js";
import type { ZigVersion } from "../../src/syntax/version.js";

/**
 * How the release that some code is written for compares with a given release: it is earlier ("before"), it is that
 * release or a later one ("past"), or this is not known ("unsure").
 */
export type Standing = "before" | "unsure" | "past";

/**
 * Tells the upgrade rules which releases' changes apply to one file. `to` is the release that the file is being
 * upgraded to. Each `step` parameter is the release that made some change, such as 16 for a change in Zig 0.16.
 */
export class Journey {
  private readonly facts = new Map<(file: SourceFile) => unknown, unknown>();

  /** `standingAt` compares the file, as it was before any rewrite, with a release. */
  constructor(
    readonly to: ZigVersion,
    private readonly standingAt: (step: ZigVersion) => Standing,
  ) {}

  /**
   * Tells whether to look for code that stopped compiling in `step`. Such code can only have been written for an
   * earlier release, so it does not matter which release the file is thought to be written for.
   */
  mayTake(step: ZigVersion): boolean {
    return step <= this.to;
  }

  /**
   * Tells whether the file is known to be older than `step`. Only then is it safe to rewrite code that still compiles
   * in `step` but means something else there.
   */
  takes(step: ZigVersion): boolean {
    return this.mayTake(step) && this.standingAt(step) === "before";
  }

  /**
   * Tells whether the file may be older than `step`, so that code whose meaning changed in `step` is worth reporting.
   */
  mayPredate(step: ZigVersion): boolean {
    return this.mayTake(step) && this.standingAt(step) !== "past";
  }

  /**
   * Tells whether to make an optional change of `step`, such as replacing a name that is deprecated but still compiles.
   * It is made if `step` is the release `to`, or if the file is known to be older than `step`.
   */
  likelyTakes(step: ZigVersion): boolean {
    return step === this.to || this.takes(step);
  }

  /**
   * Calls each `compute` function only the first time that the function is passed here, and returns the stored result
   * on later calls. Rules run again after each round of fixes, and a rule that calls this in the first round can keep a
   * fact about the file as it was before any rewrite.
   */
  atFirst<T>(file: SourceFile, compute: (file: SourceFile) => T): T {
    if (!this.facts.has(compute)) this.facts.set(compute, compute(file));
    return this.facts.get(compute) as T;
  }
}

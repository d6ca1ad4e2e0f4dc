// The public types of verifying a rewrite with a compiler.

import type { Finding, ProjectOptions, ProjectRewrite } from "../types.js";

/** A place that a compiler or a stack trace names. Line and column count from 1, and the column counts bytes. */
export interface BuildPlace {
  /** The file's path. For a file among the `texts` of the `Verifier`, it is that file's key in `texts`. */
  readonly path: string;
  readonly line: number;
  readonly column: number;
  /** Set for a file that comes with the compiler: its path in the compiler's `lib`, such as `std/mem.zig`. */
  readonly inLibrary?: string;
  /** Set for a file of a dependency: the name of that package. */
  readonly inDependency?: string;
}

/** One reason why a build failed. */
export interface BuildError {
  /** `compile` is the compiler's error, `test` a test or program that failed when it ran, and `other` anything else. */
  readonly kind: "compile" | "test" | "other";
  readonly message: string;
  readonly place?: BuildPlace;
  readonly notes: readonly { readonly message: string; readonly place?: BuildPlace }[];
  /** The places that led there, innermost first: the reference trace of an error, or the stack trace of a test. */
  readonly trace: readonly BuildPlace[];
  /** The name of the test, as the test runner prints it. */
  readonly test?: string;
}

export interface Build {
  readonly passed: boolean;
  readonly errors: readonly BuildError[];
}

/**
 * Why a build is run: to check the sources `before` the rewrite, to check the first `result`, to check a rewrite that
 * uses types `learned` from errors, or to check one that leaves out suspect fixes (`take-back`).
 */
export type BuildPurpose = "before" | "result" | "learned" | "take-back";

/** Builds the project as it would be with `texts`, which holds every file of the rewrite by its path. */
export type Verifier = (texts: ReadonlyMap<string, string>, purpose: BuildPurpose) => Promise<Build>;

export interface VerifyOptions extends ProjectOptions {
  readonly verify: Verifier;
}

export interface VerifiedRewrite extends ProjectRewrite {
  /**
   * Whether the build passed on the texts of `files`. The errors that it gave are among the `problems` of those files,
   * or in `elsewhere`.
   */
  readonly passed: boolean;
  /**
   * Whether the build passed before the rewrite. It is undefined for an upgrade, whose original sources are written for
   * an older Zig release and so are not built.
   */
  readonly passedBefore: boolean | undefined;
  readonly builds: number;
  /** The number of fixes that were taken back because the build failed with them. Each is among the `problems`. */
  readonly takenBack: number;
  /** The errors in files that are not among `files`, such as `build.zig.zon`, by path. */
  readonly elsewhere: ReadonlyMap<string, { readonly text: string; readonly findings: readonly Finding[] }>;
}

// An attempt is one rewrite of the sources, with some fixes left out, and what the build said about it.

import type { Evidence } from "../../project/types/evidence.js";
import { ProjectRun } from "../project-run.js";
import type { FixSite, ProjectFile } from "../types.js";
import { type PlacedError, placeErrors } from "./placed-errors.js";
import type { Build, BuildPurpose, VerifyOptions } from "./types.js";

/** Once this many builds have run, the search for a passing build stops trying further sets of fixes. */
const MOST_BUILDS = 50;

/** Identifies a fix in every run on the same sources. */
export type FixKey = string;

export function keyOf({ path, rule, start }: Omit<FixSite, "message">): FixKey {
  return `${path}\0${rule}\0${start.offset}`;
}

/**
 * The fixes that are left out on suspicion of breaking the build, each with the reason, which is usually the error's
 * message.
 */
export type Blamed = ReadonlyMap<FixKey, string>;

export interface Attempt {
  readonly run: ProjectRun;
  readonly blamed: Blamed;
  readonly passed: boolean;
  readonly errors: readonly PlacedError[];
}

export class Attempts {
  /** The types that the compiler's errors have revealed so far. Every later attempt hands them to the rules. */
  evidence: Evidence | undefined;
  private readonly made: { readonly texts: readonly string[]; readonly build: Build }[] = [];

  /** `pause` is awaited often while files are rewritten, and may throw to stop. */
  constructor(
    readonly files: readonly ProjectFile[],
    private readonly options: VerifyOptions,
    private readonly pause?: () => Promise<void>,
  ) {}

  get builds(): number {
    return this.made.length;
  }

  get mayBuildAgain(): boolean {
    return this.builds < MOST_BUILDS;
  }

  /**
   * Rewrites the sources without the `blamed` fixes, and builds them. If `only` is given, the fixes outside that set
   * are left out too, so an empty set builds the sources as they are.
   */
  async make(purpose: BuildPurpose, blamed: Blamed, only?: ReadonlySet<FixKey>): Promise<Attempt> {
    const { files, options, evidence } = this;
    const declines = (fix: FixSite): boolean =>
      blamed.has(keyOf(fix)) || only?.has(keyOf(fix)) === false || options.declines?.(fix) === true;
    const run = new ProjectRun(files, blamed.size > 0 || only ? { ...options, declines } : options, evidence);
    if (only?.size !== 0) for (const _progress of run.settle()) await this.pause?.();
    const { passed, errors } = await this.build(run, purpose);
    return { run, blamed, passed, errors: passed ? [] : placeErrors(errors, run, files, options.host) };
  }

  /** Builds the current texts of a run. If the same texts were built before, that result is reused. */
  private async build(run: ProjectRun, purpose: BuildPurpose): Promise<Build> {
    const texts = this.files.map(({ path }) => run.textOf(path));
    const earlier = this.made.find((one) => one.texts.every((text, index) => text === texts[index]));
    if (earlier) return earlier.build;
    const build = await this.options.verify(
      new Map(this.files.map(({ path }, index) => [path, texts[index]])),
      purpose,
    );
    this.made.push({ texts, build });
    return build;
  }
}

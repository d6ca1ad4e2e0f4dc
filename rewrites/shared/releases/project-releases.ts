// Works out, from a project's checks of the Zig version, which releases can reach each place in its code.

import type { Token } from "../../../lexer/tokens.js";
import { remembered } from "../../../src/base/collections.js";
import type { Host, ProjectListing } from "../../../src/project/modules/host.js";
import type { Library } from "../../../src/project/types/library.js";
import { type Project, Unit } from "../../../src/project/types/project.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { builtinCalls } from "../../../src/syntax/queries.js";
import type { ZigVersion } from "../../../src/syntax/version.js";
import { Checks } from "./checks.js";
import { GuardedDeclarations } from "./guarded-declarations.js";
import { intersection, isKnownToChangeAt, mayChangeAt, type Reach } from "./reach.js";
import { FIRST_WORDS, namesProbedIn, patternFor, releaseWordsIn } from "./release-words.js";
import { Sources } from "./sources.js";

export class ProjectReleases {
  private readonly words = new Set(FIRST_WORDS);
  private readonly checks = new Map<Unit, Checks>();
  private readonly declarations: GuardedDeclarations;
  private knownProbes: ReadonlySet<string> | undefined;

  constructor(
    private readonly sources: Sources,
    roots: readonly string[] = [],
  ) {
    const unitsWith = (words: Iterable<string>): Unit[] => {
      const pattern = patternFor(words);
      return [...sources.unitsWith((text) => text.search(pattern) >= 0)];
    };
    for (let fresh = FIRST_WORDS; fresh.length > 0; ) {
      const declared = unitsWith(fresh).flatMap((unit) => releaseWordsIn(unit, this.words).declared);
      fresh = declared.filter((word) => !this.words.has(word));
      for (const word of fresh) this.words.add(word);
    }
    for (const unit of unitsWith(this.words)) this.checks.set(unit, this.checksIn(unit));
    this.declarations = new GuardedDeclarations(sources, this.checks, roots);
  }

  /** The names that the project asks for with `@hasDecl` or `@hasField`, in whichever container. */
  get probedNames(): ReadonlySet<string> {
    this.knownProbes ??= new Set([...this.sources.texts.values()].flatMap(namesProbedIn));
    return this.knownProbes;
  }

  /** Tells whether the project has a version check that may treat `release` differently from the release before it. */
  branchesAt(release: ZigVersion): boolean {
    return [...this.checks.values()].some((checks) => branchesAt(checks, release));
  }

  /** Like `branchesAt`, but ignores the checks whose outcome could not be worked out. */
  isKnownToBranchAt(release: ZigVersion): boolean {
    return [...this.checks.values()].some(({ regions }) =>
      regions.some(({ reach }) => isKnownToChangeAt(reach, release)),
    );
  }

  /** Analyzes the version checks of one file, which may have been edited since the project was read. */
  of(file: SourceFile, path: string): FileReleases {
    const unit = new Unit(this.sources, path, file);
    const checks = this.checksIn(unit);
    return {
      project: this,
      unit,
      checks,
      branchesAt: (release) => branchesAt(checks, release),
      reachAt: (token) => intersection(checks.reachAt(token), this.declarations.reachAt(unit, token)),
    };
  }

  private checksIn(unit: Unit): Checks {
    return new Checks(unit, releaseWordsIn(unit, this.words).mentions);
  }
}

export interface FileReleases {
  readonly project: ProjectReleases;
  /** The file, set up to look up the names of `std` in the generated `Library` table and not in the source of `std`. */
  readonly unit: Unit;
  readonly checks: Checks;
  /** Tells whether this file has a version check that may treat `release` differently from the release before it. */
  branchesAt(release: ZigVersion): boolean;
  reachAt(token: Token): Reach;
}

function branchesAt({ regions }: Checks, release: ZigVersion): boolean {
  return regions.some(({ reach }) => mayChangeAt(reach, release));
}

function textsOf(host: Host | undefined, paths: readonly string[]): Map<string, string> {
  return new Map(paths.map((path) => [path, host?.readFile(path) ?? ""]));
}

/** Returns the project's files without those of `std`, unless the file at `path` is itself a part of `std`. */
function withoutLibrary(host: Host, { files }: ProjectListing, path: string): readonly string[] {
  const folder = host.resolveImport("std", path)?.slice(0, -"std.zig".length);
  return !folder || path.startsWith(folder) ? files : files.filter((file) => !file.startsWith(folder));
}

const byListing = new WeakMap<ProjectListing, ProjectReleases>();

/**
 * Analyzes the version checks of the project that contains `path`, if `host` can list the project's files. The files
 * are read only once, so call this before any rewritten file is saved. Files that `lender` has already parsed are
 * reused.
 */
export function releasesAround(
  host: Host,
  path: string,
  library: Library,
  lender?: Project,
): ProjectReleases | undefined {
  const listing = host.listProject?.(path);
  if (!listing) return undefined;
  const releases =
    byListing.get(listing) ??
    new ProjectReleases(
      new Sources(host, library, textsOf(host, withoutLibrary(host, listing, path)), lender),
      listing.roots,
    );
  byListing.set(listing, releases);
  return releases;
}

const listedPaths = remembered(({ files }: ProjectListing) => new Set(files));

const byUnit = new WeakMap<Unit, FileReleases>();

/**
 * Works out which releases can reach each place in a file. If the host lists no project that contains the file, only
 * the file and its direct imports are considered.
 */
export function releasesOf(unit: Unit, library: Library): FileReleases {
  const known = byUnit.get(unit);
  if (known) return known;
  const { file, path } = unit;
  const { host } = unit.project;
  const listing = host?.listProject?.(path);
  const listed =
    host && listing && listedPaths(listing).has(path) ? releasesAround(host, path, library, unit.project) : undefined;
  const releases = (listed ?? withItsImports(unit, library)).of(file, path);
  byUnit.set(unit, releases);
  return releases;
}

function withItsImports(unit: Unit, library: Library): ProjectReleases {
  const { file, path } = unit;
  const { host } = unit.project;
  const imported = builtinCalls(file.tokens, file.nodeIndex, "@import")
    .flatMap((call) => unit.importedPath(call) ?? [])
    .filter((other) => !host?.isDependency?.(other, path));
  return new ProjectReleases(new Sources(host, library, textsOf(host, imported).set(path, file.text)), [path]);
}

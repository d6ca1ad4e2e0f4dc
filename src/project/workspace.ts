import { remembered } from "../base/collections.js";
import { parsedIfValid, type SourceFile } from "../semantic/source-file.js";
import { filesMentionedIn } from "../syntax/mentioned-files.js";
import type { ProjectListing } from "./modules/host.js";
import { qualifiedName } from "./types/identity.js";
import { Project, Unit } from "./types/project.js";

/** All the files of one project, parsed in full. */
export interface WholeProject {
  readonly units: readonly Unit[];
  /** The texts of the files that have syntax errors. Any name that occurs in one has to be treated as possibly used. */
  readonly unparsed: readonly string[];
  /** What the host says about the packages that the files belong to. One run may cover several, such as examples. */
  readonly listings: readonly ProjectListing[];
  /**
   * An empty object that `rememberedThroughUpgrade` uses as its cache key. It is set only while the project is upgraded
   * to a newer Zig release. It stays the same object across edits, until one may have changed some container's
   * `identityOf`, the name by which the container is recognized in every version of its file.
   */
  readonly layout?: object;
}

/**
 * A special key in `importers`. The files under it have asked for the whole project, so a change to any file makes
 * their cached results out of date.
 */
const EVERY_FILE = "\0";

/**
 * A project in which some files are open: they are parsed in full, and their text may be newer than the host's. Every
 * import sees that text. When a file changes, the cached types of that file and of all files that import it are
 * dropped.
 */
export class Workspace extends Project {
  /**
   * Set if the open files are known to be the whole project. This flag matters only when the host does not list the
   * project.
   */
  holdsWholeProject = false;
  /**
   * Counts the changes made by `setFile`. Anything computed from the whole project is valid until this count changes.
   */
  changeCount = 0;
  /** Set during an upgrade, so that each `WholeProject` gets a `layout`, which lets cached facts outlive an edit. */
  keepsLayouts = false;
  private readonly layouts = new Map<ProjectListing | undefined, object>();
  private readonly openFiles = new Map<string, SourceFile>();
  /**
   * The files that `whileOpen` has opened, and that were not open already. Its caller may free their memory afterwards,
   * so `lastingFileAt` never returns them.
   */
  private readonly passingFiles = new WeakSet<SourceFile>();
  private openListings: ReadonlySet<ProjectListing | undefined> | undefined;
  private readonly closedFiles = new Map<string, SourceFile | undefined>();
  /** For each path, the files that import it, whose cached types are out of date when it changes. */
  private readonly importers = new Map<string, Set<string>>();
  /**
   * The cached results of `wholeProjectOf`. The packages of the open files share the entry under `undefined`, and any
   * other package has an entry under its `ProjectListing`. Every change of a file empties the map.
   */
  private readonly wholeProjects = new Map<ProjectListing | undefined, WholeProject>();

  /** Makes `file` the current text at `path`. If `file` is undefined, the text that the host gives is used again. */
  setFile(path: string, file: SourceFile | undefined): void {
    const earlier = this.openFiles.get(path);
    if (earlier === file) return;
    if (this.layouts.size > 0 && !keepsIdentities(earlier, file)) this.layouts.clear();
    if (!earlier || !file) this.openListings = undefined;
    if (file) this.openFiles.set(path, file);
    else this.openFiles.delete(path);
    this.changeCount++;
    this.wholeProjects.clear();
    const outdated = new Set([path, EVERY_FILE]);
    // The loop also visits the importers that it adds, so the caches of files that import `path` indirectly are dropped
    // too.
    for (const one of outdated) {
      this.units.get(one)?.file.forgetFacts();
      this.units.delete(one);
      for (const importer of this.importers.get(one) ?? []) outdated.add(importer);
      this.importers.delete(one);
    }
  }

  /** Runs `action` with `file` as the text at `path`, and then puts back what was there. */
  whileOpen<Result>(path: string, file: SourceFile, action: () => Result): Result {
    const earlier = this.openFiles.get(path);
    this.setFile(path, file);
    if (file !== earlier) this.passingFiles.add(file);
    try {
      return action();
    } finally {
      this.setFile(path, earlier);
    }
  }

  /** Returns the open file at `path`, unless `whileOpen` opened it. The caller may keep the result. */
  lastingFileAt(path: string): SourceFile | undefined {
    const file = this.openFiles.get(path);
    return file && !this.passingFiles.has(file) ? file : undefined;
  }

  override load(path: string, importer?: string): Unit | undefined {
    if (importer !== undefined) this.noteImporter(path, importer);
    return super.load(path);
  }

  /**
   * Returns the project that `asker` belongs to: the open files, the files and roots that the host lists in the
   * packages of `asker` and of the open files, and all that these import by path. It returns undefined if the host
   * cannot list the package of `asker` and `holdsWholeProject` is not set. The result is the same object until a file
   * changes.
   */
  wholeProjectOf(asker: Unit): WholeProject | undefined {
    const listing = this.host?.listProject?.(asker.path);
    if (!listing && !this.holdsWholeProject) return undefined;
    this.noteImporter(EVERY_FILE, asker.path);
    const extra = this.listingsOfOpenFiles.has(listing) ? undefined : listing;
    const whole = this.wholeProjects.get(extra) ?? this.gather(extra);
    this.wholeProjects.set(extra, whole);
    return whole;
  }

  protected override fileAt(path: string): SourceFile | undefined {
    return this.openFiles.get(path) ?? super.fileAt(path);
  }

  private get listingsOfOpenFiles(): ReadonlySet<ProjectListing | undefined> {
    this.openListings ??= new Set(Array.from(this.openFiles.keys(), (path) => this.host?.listProject?.(path)));
    return this.openListings;
  }

  private noteImporter(path: string, importer: string): void {
    const importers = this.importers.get(path);
    if (importers) importers.add(importer);
    else this.importers.set(path, new Set([importer]));
  }

  private gather(extra: ProjectListing | undefined): WholeProject {
    if (this.keepsLayouts && !this.layouts.has(extra)) this.layouts.set(extra, {});
    const listings = [...this.listingsOfOpenFiles, extra].filter((listing) => listing !== undefined);
    const whole = { units: [] as Unit[], unparsed: [] as string[], listings, layout: this.layouts.get(extra) };
    const paths = new Set([
      ...this.openFiles.keys(),
      ...listings.flatMap(({ files, roots = [] }) => [...files, ...roots.filter(isZigFile)]),
    ]);
    // The loop also visits the imported files that it adds.
    for (const path of paths) {
      const unit = this.openFiles.has(path) ? this.load(path) : this.closedUnit(path);
      if (unit) whole.units.push(unit);
      else whole.unparsed.push(this.host?.readFile(path) ?? "");
      for (const imported of unit ? filesImportedBy(unit) : []) paths.add(imported);
    }
    return whole;
  }

  /**
   * Parses the whole of a file that is not open, including its function bodies. An `@import` of that file still gets a
   * separate copy without bodies, so its declarations must be compared by `identityOf` and not as objects.
   */
  private closedUnit(path: string): Unit | undefined {
    if (!this.closedFiles.has(path)) this.closedFiles.set(path, parsedIfValid(this.host?.readFile(path)));
    const file = this.closedFiles.get(path);
    file?.forgetFacts();
    return file && new Unit(this, path, file);
  }
}

const containerNamesIn = remembered((file: SourceFile) =>
  file.liveness.containers.map((container) => qualifiedName(file, container)),
);

/**
 * Whether two versions of a file have the same containers under the same names. The later one may have new top-level
 * types after all the others, since an upgrade appends helper types to the end of a file.
 */
function keepsIdentities(earlier: SourceFile | undefined, later: SourceFile | undefined): boolean {
  if (!earlier || !later) return false;
  const [before, after] = [containerNamesIn(earlier), containerNamesIn(later)];
  const firstAdded = after.at(before.length);
  return before.every((name, index) => name === after[index]) && (!firstAdded || /^\.\w+\{0\}$/.test(firstAdded));
}

/**
 * Caches a costly fact about how a project uses its containers, such as which of them it exports. An upgrade changes no
 * such fact, so its edits keep the cached result unless they change the `identityOf` of some container. Outside an
 * upgrade, every edit drops the result.
 */
export function rememberedThroughUpgrade<Fact>(
  compute: (project: WholeProject) => Fact,
): (project: WholeProject) => Fact {
  const memoOf = remembered((_: object): { fact?: Fact } => ({}));
  return (project) => {
    const memo = memoOf(project.layout ?? project);
    memo.fact ??= compute(project);
    return memo.fact;
  };
}

/** All the files of the project that `unit` is in, if they can be known. */
export function wholeProjectAround(unit: Unit): WholeProject | undefined {
  return unit.project instanceof Workspace ? unit.project.wholeProjectOf(unit) : undefined;
}

/** A project that consists of nothing but one file. */
export const projectOfOne = remembered((unit: Unit): WholeProject => ({ units: [unit], unparsed: [], listings: [] }));

/**
 * Returns the project that a file belongs to, or a project of just that file if none is known. The result is the same
 * object until a file changes, so it can be the key of a cache.
 */
export function projectAround(unit: Unit): WholeProject {
  return wholeProjectAround(unit) ?? projectOfOne(unit);
}

/** Whether a build script of the project has the file at `path` as the root of a module or a program. */
export function isListedRoot({ listings }: WholeProject, path: string): boolean {
  return listings.some(({ roots }) => roots?.includes(path));
}

/** A module's root may be any file, such as one that is only given to `@embedFile`. */
function isZigFile(path: string): boolean {
  return path.endsWith(".zig");
}

/** The paths of the Zig files that a file imports by path. */
export function filesImportedBy({ file, path, project }: Unit): string[] {
  return importNamesIn(file).flatMap((name) => project.host?.resolveImport(name, path) ?? []);
}

const importNamesIn = remembered(({ tokens }: SourceFile) => filesMentionedIn(tokens).imported.filter(isZigFile));

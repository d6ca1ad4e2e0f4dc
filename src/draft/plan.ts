// Plans the mirror, the copy of the project that the compiler builds: which of the person's files it holds, and whether
// each is a copy, a changed copy or a link.

import { type Dirent, realpathSync, type Stats } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathsOfBuild } from "../compiler/build-scripts.js";
import type { Inputs } from "../compiler/command.js";
import { MANIFEST_NAME } from "../files/configs.js";
import { type Exclusions, kindOf } from "../files/exclusions.js";
import { attempt } from "../files/file-error.js";
import { below, isWithin } from "../files/paths.js";
import { entriesIn, textIfReadable } from "../files/read.js";
import { statOf } from "../files/stamps.js";
import { type MentionedFiles, readDependencies } from "../internal.js";

/**
 * A file that is not Zig source is linked instead of copied if it is larger than `MOST_BYTES`. A folder with no Zig
 * file in or below it is linked as a whole if its files together exceed either of these two limits. Neither rule holds
 * inside a folder that a build step may iterate over, and the folder of a package is never linked.
 */
const MOST_BYTES = 1 << 20;
const MOST_FILES = 200;

/**
 * In a folder that a build step may iterate over, files up to this size are copied, because such a step skips links.
 * There has to be some limit, since each file is read into memory to be copied.
 */
const MOST_WALKED_BYTES = 1 << 30;

/** Zig's caches are left out, since the mirror itself usually lies in one. */
const LEFT_OUT = new Set([".zig-cache", "zig-cache"]);

/**
 * The parts of `.git` that the mirror lacks. Without them git does not take the mirror for a working tree, so `git add`
 * cannot put a changed copy in the user's index. A build script can still read `HEAD` and the branches.
 */
const LEFT_OUT_OF_GIT = /^(?:objects|index|commondir)$|\.lock$/;

/** The text that the mirror holds for a file in place of the file's own text. */
export interface Substitute {
  /**
   * A cache key for everything that the text depends on, other than the file itself. The copy is written again when
   * this key changes.
   */
  readonly basis: string;
  /** Makes the text. Returns nothing if the file no longer needs a substitute. */
  text(): string | undefined;
}

/** What the planner needs to know about the person's files. */
export interface SourceFacts {
  substituteFor(path: string, stats: Stats): Substitute | undefined;
  mentionsIn(path: string, stats: Stats): MentionedFiles | undefined;
}

/**
 * What the mirror holds at one path. Most files are copied and not linked, because a build step that walks a folder
 * skips links.
 */
export type Entry =
  | { readonly kind: "folder" }
  | { readonly kind: "link"; readonly isFolder: boolean }
  | { readonly kind: "copy"; readonly stats: Stats }
  | { readonly kind: "fixed"; readonly stats: Stats; readonly substitute: Substitute };

export interface Plan {
  /** The entries by their real paths. A folder comes before what is in it. */
  readonly entries: Map<string, Entry>;
  /**
   * The paths that the command or a build script names. Nearly every string literal of a script is taken for a path, so
   * many of them do not exist.
   */
  readonly named: ReadonlySet<string>;
  /** The files of the build that name a `.zig` file relative to the working folder, with `.cwd_relative`. */
  readonly filesWithCwdLiterals: readonly string[];
}

/**
 * Plans a mirror with every file that a command may read. `leftOut` lists paths to omit, such as the mirror's own
 * folder.
 */
export function makePlan(
  inputs: Inputs,
  sources: SourceFacts,
  exclusions: Exclusions,
  leftOut: readonly string[],
): Plan {
  const planner = new Planner(sources, exclusions, [...leftOut, inputs.cache], inputs);
  for (const script of inputs.scripts) planner.addPackage(script);
  for (const root of inputs.modules) planner.addModule(root);
  for (const path of inputs.named) if (!planner.entries.has(path)) planner.addNamed(path);
  return planner;
}

/** What is known about a folder as the planner descends into it from `root`. */
interface Descent {
  readonly root: string;
  /**
   * Whether zig-autofix skips the folder, as it does a hidden one, or one that git ignores or `exclude` matches. The
   * descent changes no source in such a folder, though `addModule` may.
   */
  readonly isSkipped: boolean;
  /**
   * Whether a build step may iterate over the folder's entries ("walk" it). Such a step skips links, so what is in the
   * folder is copied and not linked.
   */
  readonly isWalked: boolean;
}

class Planner implements Plan {
  readonly entries = new Map<string, Entry>();
  readonly named: Set<string>;
  readonly filesWithCwdLiterals: string[] = [];
  private readonly packages = new Set<string>();
  private readonly visited = new Map<string, Descent>();

  constructor(
    private readonly sources: SourceFacts,
    private readonly exclusions: Exclusions,
    private readonly leftOut: readonly (string | undefined)[],
    { modules, named }: Inputs,
  ) {
    this.named = new Set([...modules, ...named]);
  }

  /**
   * Adds a package, which is the folder of the build script `script`. The script may read anything in that folder, in
   * the `.path` dependencies of its `build.zig.zon`, and at any path such as `"../x"` that the script has as a string.
   */
  addPackage(script: string): void {
    const root = dirname(script);
    if (this.packages.has(root) || !statOf(root)?.isDirectory()) return;
    this.packages.add(root);
    const { literals, cwdLiterals, filesWithCwdLiterals, walksRoot } = pathsOfBuild(script);
    for (const literal of literals) this.named.add(resolve(root, literal));
    this.addTree(root, { root, isSkipped: false, isWalked: walksRoot });
    const manifest = textIfReadable(join(root, MANIFEST_NAME));
    for (const { path } of readDependencies(manifest ?? "").values())
      if (path !== undefined) this.addPackage(resolve(root, path, "build.zig"));
    for (const path of literals) if (/^(?:\.[\\/])?\.\.(?:$|[\\/])/.test(path)) this.addNamed(resolve(root, path));
    for (const { path } of cwdLiterals) this.addModule(resolve(path));
    this.filesWithCwdLiterals.push(...filesWithCwdLiterals);
  }

  /**
   * Adds a module's root file and the files that it imports or embeds, directly or not. The rest of its folder is not
   * copied, because that could be anything, such as a home folder. If a file has an `@embedFile` with a computed path,
   * though, the direct entries of its folder and of the root's folder are added.
   */
  addModule(root: string): void {
    const sources = new Set([root]);
    for (const path of sources) {
      const stats = statOf(path);
      if (!stats?.isFile()) continue;
      this.open(dirname(path));
      const mentions = path.endsWith(".zig") ? this.sources.mentionsIn(path, stats) : undefined;
      if (this.exclusions.excludesByGlob(path) || !this.addSubstitute(path, stats)) this.addUnchanged(path, stats);
      for (const name of mentions?.imported ?? []) sources.add(resolve(dirname(path), name));
      for (const name of mentions?.embedded ?? []) this.addAsItIs(resolve(dirname(path), name));
      if (mentions?.embedsUnknown) for (const folder of [dirname(root), dirname(path)]) this.addListing(folder);
    }
  }

  /**
   * Adds a path that the command or a script names. If the path does not exist, as with the format string
   * `../tests/{s}.zig`, the nearest folder above it that does exist is added.
   */
  addNamed(named: string): void {
    let path = named;
    while (!statOf(path) && dirname(path) !== path) path = dirname(path);
    const isFolder = statOf(path)?.isDirectory();
    if (path.endsWith(".zig")) this.addModule(path);
    else if (!isFolder) this.addListing(dirname(path));
    // A folder that contains a build script's folder could be a home folder, so only its direct entries are added.
    else if ([...this.packages].some((root) => isWithin(path, root))) this.addListing(path);
    else this.addTree(path, { root: path, isSkipped: false, isWalked: false });
  }

  private addTree(folder: string, outer: Descent): void {
    const isPackage = this.packages.has(folder);
    const isWalked = outer.isWalked || (!isPackage && this.named.has(folder));
    const earlier = this.visited.get(folder);
    if (earlier && (outer.isSkipped || !earlier.isSkipped) && (earlier.isWalked || !isWalked)) return;
    const descent = { ...outer, isWalked };
    this.visited.set(folder, descent);
    const entries = entriesIn(folder);
    // A build step may fill an empty folder by checking out a submodule. We redirect its calls of git to the real
    // project, so the files will appear in the real folder. A link makes them show in the mirror too.
    const awaitsCheckout = entries.length === 0 && statOf(join(outer.root, ".gitmodules"));
    if (!isPackage && !outer.isWalked && (awaitsCheckout || isLargeAsset(folder, entries))) {
      this.addAsItIs(folder);
      return;
    }
    this.openEmpty(folder);
    for (const entry of entries) this.addEntry(folder, entry, descent);
  }

  private addEntry(folder: string, entry: Dirent, descent: Descent): void {
    const path = below(folder, entry.name);
    const stats = this.isLeftOut(path, entry.name) ? undefined : statOf(path);
    if (!stats) return;
    const { root } = descent;
    // What lies behind a symbolic link does not count as walked, since a walk of the real folder would skip the link
    // too.
    const isWalked = descent.isWalked && !entry.isSymbolicLink();
    const isSkipped = descent.isSkipped || this.exclusions.skipsEntry(root, folder, entry.name, kindOf(stats));
    if (entry.name === ".git") this.addGitFolder(path);
    else if (stats.isFile()) {
      if (isSkipped || !this.addSubstitute(path, stats))
        this.addUnchanged(path, stats, isWalked ? MOST_WALKED_BYTES : MOST_BYTES);
    } else if (stats.isDirectory()) {
      const isOutput = folder === root && entry.name === "zig-out";
      if (isOutput || (isSkipped && !isWalked) || (entry.isSymbolicLink() && leadsBack(path))) this.addAsItIs(path);
      else this.addTree(path, { root, isSkipped, isWalked });
    }
  }

  /**
   * Adds `.git` as a folder with links to all its entries except `LEFT_OUT_OF_GIT`. In a worktree or a submodule `.git`
   * is a file, and becomes an empty folder.
   */
  private addGitFolder(folder: string): void {
    this.openEmpty(folder);
    for (const entry of entriesIn(folder))
      if (!LEFT_OUT_OF_GIT.test(entry.name))
        this.entries.set(below(folder, entry.name), { kind: "link", isFolder: entry.isDirectory() });
  }

  private isLeftOut(path: string, name: string): boolean {
    return LEFT_OUT.has(name) || this.leftOut.includes(path) || name.startsWith(".zig-autofix-");
  }

  /** Adds the file as a changed copy if it needs one, and returns whether it did. */
  private addSubstitute(path: string, stats: Stats): boolean {
    const substitute = this.sources.substituteFor(path, stats);
    if (substitute) this.entries.set(path, { kind: "fixed", stats, substitute });
    return substitute !== undefined;
  }

  private addUnchanged(path: string, stats: Stats, largestCopy = MOST_BYTES): void {
    if (this.entries.get(path)?.kind === "fixed") return;
    if (stats.size <= largestCopy || path.endsWith(".zig")) this.entries.set(path, { kind: "copy", stats });
    else if (!this.entries.has(path)) this.entries.set(path, { kind: "link", isFolder: false });
  }

  private addAsItIs(path: string): void {
    const stats = statOf(path);
    if (!stats) return;
    this.open(dirname(path));
    if (stats.isFile()) this.addUnchanged(path, stats);
    else if (this.entries.get(path)?.kind === "folder") this.addListing(path);
    else if (stats.isDirectory()) this.entries.set(path, { kind: "link", isFolder: true });
  }

  /**
   * Adds the entries directly in `folder`, so that the build can read them. Files are left unchanged, and subfolders
   * are linked unless the mirror has them as folders already.
   */
  private addListing(folder: string): void {
    this.openEmpty(folder);
    for (const { name } of entriesIn(folder)) {
      const path = below(folder, name);
      if (name === ".git") this.addGitFolder(path);
      else if (!this.isLeftOut(path, name)) this.addAsItIs(path);
    }
  }

  /**
   * Makes `folder` an ordinary folder in the mirror, and not a link, so that it can hold a copy. If it was planned as a
   * link, the entries that could be reached through the link are added one by one.
   */
  private open(folder: string): void {
    if (this.entries.get(folder)?.kind === "link") this.addListing(folder);
    else this.openEmpty(folder);
  }

  /** Like `open`, but does not add the entries of a folder that was a link, because the caller is about to add them. */
  private openEmpty(folder: string): void {
    if (this.entries.get(folder)?.kind === "folder" || dirname(folder) === folder) return;
    this.open(dirname(folder));
    this.entries.set(folder, { kind: "folder" });
  }
}

/** Tells whether a link points at one of the folders above it, so that following it would never end. */
function leadsBack(link: string): boolean {
  const target = attempt(() => realpathSync(link)) ?? link;
  for (let above = dirname(link); ; above = dirname(above)) {
    if (isWithin(target, attempt(() => realpathSync(above)) ?? above)) return true;
    if (dirname(above) === above) return false;
  }
}

function isLargeAsset(root: string, inRoot: readonly Dirent[]): boolean {
  const folders = [root];
  let [files, bytes] = [0, 0];
  for (const folder of folders) {
    const entries = folder === root ? inRoot : entriesIn(folder);
    if (entries.some(({ name }) => name.endsWith(".zig"))) return false;
    for (const entry of entries) {
      if (entry.isDirectory()) folders.push(below(folder, entry.name));
      else if (++files <= MOST_FILES && bytes <= MOST_BYTES) bytes += statOf(below(folder, entry.name))?.size ?? 0;
    }
  }
  return files > MOST_FILES || bytes > MOST_BYTES;
}

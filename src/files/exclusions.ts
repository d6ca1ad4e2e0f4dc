import { existsSync } from "node:fs";
import { basename, dirname, relative } from "node:path";
import ignore, { type Ignore } from "ignore";
import picomatch from "picomatch";
import type { Configs } from "./configs.js";
import { ignoreSettingsOf, trackedFiles } from "./git.js";
import { below, folderWith, IGNORES_CASE, isWithin, slashed } from "./paths.js";
import { readIfPresent } from "./read.js";

const SKIPPED_FOLDERS = new Set(["zig-cache", "zig-out", "zig-pkg", "node_modules"]);

export type EntryKind = "file" | "folder";

/** Returns the kind of a folder's entry, or of a path's `stat`. Anything that is not a folder counts as a file. */
export function kindOf(entry: { isDirectory(): boolean }): EntryKind {
  return entry.isDirectory() ? "folder" : "file";
}

/** A layer is one `.gitignore`, or a file such as `.git/info/exclude`, with the folder that its patterns start from. */
interface Layer {
  readonly folder: string;
  readonly rules: Ignore;
}

/**
 * `Exclusions` decides what is skipped below a folder that the user named: hidden and build folders, other
 * repositories, what git ignores, and what `exclude` matches. All paths here are absolute.
 */
export class Exclusions {
  private readonly tops = new Map<string, string>();
  private readonly layers = new Map<string, readonly Layer[]>();
  private readonly tracked = new Map<string, ReadonlySet<string>>();
  private readonly caseless = new Set<string>();
  /** `consulted` lists the ignore files that have been looked for so far, whether or not they exist. */
  readonly consulted: string[] = [];
  private readonly matchers = new Map<readonly string[], (path: string) => boolean>();

  constructor(
    private readonly configs: Configs,
    private readonly globs: readonly string[],
    private readonly cwd = process.cwd(),
  ) {}

  /**
   * Tells whether the entry `name` of `folder` is skipped. The folders from `root` down to `folder` are not checked.
   */
  skipsEntry(root: string, folder: string, name: string, kind: EntryKind): boolean {
    // A file whose name starts with `.#` is an editor's lock, and one with `._` is metadata that macOS leaves on other
    // disks.
    if (kind === "folder" ? name.startsWith(".") || SKIPPED_FOLDERS.has(name) : /^\.[#_]/.test(name)) return true;
    const path = below(folder, name);
    // A folder with its own `.git` is skipped, because it holds another project or another checkout of this one.
    if (kind === "folder" && existsSync(below(path, ".git"))) return true;
    return (
      this.isIgnored(root, folder, path, kind) || this.matchesFlags(root, path) || this.matchesConfig(folder, path)
    );
  }

  /** Tells whether a walk from `root` would skip `path` or a folder above it. */
  skips(root: string, path: string, kind: EntryKind): boolean {
    const folder = dirname(path);
    if (folder === path || isWithin(path, root)) return false;
    return this.skips(root, folder, "folder") || this.skipsEntry(root, folder, basename(path), kind);
  }

  /**
   * Tells whether `--force-exclude` skips a path that the user named. The path is skipped if a search of the whole
   * project would skip it, except that a file which git tracks is skipped only if an `exclude` glob matches it.
   */
  skipsNamed(path: string, kind: EntryKind): boolean {
    if (this.excludesByGlob(path)) return true;
    return this.skips(this.rootFor(path), path, kind) && !this.isTracked(path);
  }

  /**
   * Tells whether a glob from `--exclude` or from `zig-autofix.json` matches the file at `path` or a folder above it.
   * Such a folder is tested only if it lies inside the file's `rootFor`, or inside the folder of the file's
   * `zig-autofix.json`.
   */
  excludesByGlob(path: string): boolean {
    const searched = this.rootFor(path);
    for (const root of new Set([this.configs.validConfigIn(dirname(path))?.folder ?? searched, searched])) {
      for (let part = path; part !== root && isWithin(root, part); part = dirname(part))
        if (this.matchesFlags(root, part) || this.matchesConfig(dirname(part), part)) return true;
    }
    return false;
  }

  /**
   * The folder from which a search is taken to reach `path`. That is the working folder if `path` lies inside it, and
   * otherwise the folder of its `zig-autofix.json`, or else the root of its repository, or else its own folder.
   */
  private rootFor(path: string): string {
    if (isWithin(this.cwd, path)) return this.cwd;
    const folder = dirname(path);
    return this.configs.validConfigIn(folder)?.folder ?? folderWith(".git", folder) ?? folder;
  }

  private isTracked(path: string): boolean {
    const root = folderWith(".git", dirname(path));
    if (!root) return false;
    if (!this.tracked.has(root)) this.tracked.set(root, trackedFiles(root));
    return this.tracked.get(root)?.has(slashed(relative(root, path))) === true;
  }

  private matchesFlags(root: string, path: string): boolean {
    if (this.globs.length === 0) return false;
    const spellings = [relative(this.cwd, path), relative(root, path), path];
    return spellings.some((spelling) => this.matches(this.globs, spelling));
  }

  private matchesConfig(folder: string, path: string): boolean {
    const found = this.configs.validConfigIn(folder);
    return found?.config.exclude !== undefined && this.matches(found.config.exclude, relative(found.folder, path));
  }

  /**
   * Tells whether any of `globs` matches `path`. As in `.gitignore`, a glob without a slash matches a name at any
   * depth.
   */
  private matches(globs: readonly string[], path: string): boolean {
    let matcher = this.matchers.get(globs);
    if (!matcher) {
      const trimmed = globs.map((glob) => slashed(glob).replace(/(?<=.)\/+$/, "")).filter(Boolean);
      const anchored = trimmed.flatMap((glob) =>
        glob.includes("/") ? [glob, glob.replace(/^\/(?=.)/, "")] : `**/${glob}`,
      );
      matcher = picomatch(anchored, { dot: true, nonegate: true, nocase: IGNORES_CASE });
      this.matchers.set(globs, matcher);
    }
    return matcher(slashed(path));
  }

  private isIgnored(root: string, folder: string, path: string, kind: EntryKind): boolean {
    for (const layer of this.layersIn(folder, this.topFor(root))) {
      const { ignored, unignored } = verdict(layer, path, kind);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /**
   * Returns the highest folder whose `.gitignore` applies to a search of `root`. That is the root of its repository, or
   * else the working folder if `root` lies inside it, or else `root` itself.
   */
  private topFor(root: string): string {
    const top = this.tops.get(root) ?? folderWith(".git", root) ?? (isWithin(this.cwd, root) ? this.cwd : root);
    this.tops.set(root, top);
    return top;
  }

  /** Returns the layers that apply in `folder`, innermost first. They reach up to `top`, or to a repository's root. */
  private layersIn(folder: string, top: string): readonly Layer[] {
    const key = `${top}\0${folder}`;
    let layers = this.layers.get(key);
    if (layers) return layers;
    const parent = dirname(folder);
    const isRoot = existsSync(below(folder, ".git"));
    const inherits = parent !== folder && !isRoot && isWithin(top, parent);
    const settings = isRoot ? ignoreSettingsOf(folder) : undefined;
    // An ignored folder is entered only if the user named it. The layers that ignore it are dropped, or they would hide
    // everything inside.
    layers = inherits ? this.layersIn(parent, top).filter((layer) => !verdict(layer, folder, "folder").ignored) : [];
    const ignorecase = settings?.ignoresCase ?? (inherits && this.caseless.has(parent));
    if (ignorecase) this.caseless.add(folder);
    const files = [below(folder, ".gitignore"), ...(settings?.files ?? [])];
    this.consulted.push(...files);
    const own = files.flatMap((file) => {
      const text = readIfPresent(file)?.toString();
      return text ? { folder, rules: ignore({ ignorecase, allowRelativePaths: true }).add(text) } : [];
    });
    if (own.length > 0) layers = [...own, ...layers];
    this.layers.set(key, layers);
    return layers;
  }
}

function verdict({ folder, rules }: Layer, path: string, kind: EntryKind): ReturnType<Ignore["test"]> {
  return rules.test(slashed(path.slice(below(folder, "").length)) + (kind === "folder" ? "/" : ""));
}

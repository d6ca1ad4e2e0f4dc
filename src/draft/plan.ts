// Which of the person's files the mirror holds, and how.

import { type Dirent, realpathSync, type Stats } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { decode } from "../files/encoding.js";
import type { Exclusions } from "../files/exclusions.js";
import { attempt } from "../files/file-error.js";
import { below, isWithin } from "../files/paths.js";
import { entriesIn, readIfPresent } from "../files/read.js";
import { statOf } from "../files/stamps.js";
import { readDependencies } from "../internal.js";
import type { Command } from "./command.js";
import type { Verdicts } from "./verdicts.js";

/** A file that is not Zig, or a folder with no Zig in it, is linked once it is larger than this. */
const MOST_BYTES = 1 << 20;
const MOST_FILES = 200;

/** Zig's caches hold the mirror itself. */
const LEFT_OUT = new Set([".zig-cache", "zig-cache"]);

/** Copies are the rule: a build step that walks a folder passes over links. */
export type Entry =
  | { readonly kind: "folder" }
  | { readonly kind: "link"; readonly isFolder: boolean }
  | { readonly kind: "copy" | "fixed"; readonly stats: Stats };

/** By real path. A folder comes before what is in it. */
export type Plan = ReadonlyMap<string, Entry>;

/** `ownFolder` is where the mirror is. */
export function makePlan(command: Command, verdicts: Verdicts, exclusions: Exclusions, ownFolder: string): Plan {
  const planner = new Planner(verdicts, exclusions, [ownFolder, command.cache]);
  for (const root of command.roots) {
    if (command.isBuild) planner.addPackage(root);
    else planner.addModule(root);
  }
  return planner.entries;
}

class Planner {
  readonly entries = new Map<string, Entry>();
  private readonly packages = new Set<string>();
  private readonly walked = new Set<string>();

  constructor(
    private readonly verdicts: Verdicts,
    private readonly exclusions: Exclusions,
    private readonly leftOut: readonly (string | undefined)[],
  ) {}

  /** A build script may read anything in its package, in its path dependencies, and wherever it says `..`. */
  addPackage(script: string): void {
    const root = dirname(script);
    if (this.packages.has(root) || !statOf(root)?.isDirectory()) return;
    this.packages.add(root);
    this.addTree(root, root);
    const manifest = attempt(() => decode(readIfPresent(join(root, "build.zig.zon")) ?? Buffer.alloc(0)));
    for (const { path } of readDependencies(manifest ?? "").values())
      if (path !== undefined) this.addPackage(resolve(root, path, "build.zig"));
    const stats = statOf(script);
    for (const path of (stats && this.verdicts.of(script, stats, true).mentions?.upward) ?? [])
      if (/^\.\.(?:$|[\\/])/.test(path)) this.addOutside(resolve(root, path), root);
  }

  /** A module may lie in any folder at all, so only what it names is taken. */
  addModule(root: string): void {
    const sources = new Set([root]);
    for (const path of sources) {
      const stats = statOf(path);
      if (!stats?.isFile()) continue;
      this.open(dirname(path));
      this.addFile(path, stats, !this.exclusions.excludesByGlob(path), true);
      const mentions = path.endsWith(".zig") ? this.verdicts.of(path, stats, true).mentions : undefined;
      for (const name of mentions?.imported ?? []) sources.add(resolve(dirname(path), name));
      for (const name of mentions?.embedded ?? []) this.addAsItIs(resolve(dirname(path), name));
      if (mentions?.embedsUnknown) for (const folder of [dirname(root), dirname(path)]) this.addListing(folder);
    }
  }

  /** The path may be a pattern, such as `../tests/{s}.zig`. */
  private addOutside(named: string, root: string): void {
    let path = named;
    while (!statOf(path) && dirname(path) !== path) path = dirname(path);
    if (path.endsWith(".zig")) this.addModule(path);
    // A folder above the package could be a whole home.
    else if (isWithin(path, root) || !statOf(path)?.isDirectory())
      this.addListing(statOf(path)?.isFile() ? dirname(path) : path);
    else this.addTree(path, path);
  }

  private addTree(root: string, folder: string): void {
    if (this.walked.has(folder)) return;
    this.walked.add(folder);
    const entries = entriesIn(folder);
    if (!this.packages.has(folder) && isLargeAsset(folder, entries)) {
      this.addAsItIs(folder);
      return;
    }
    this.open(folder, true);
    for (const entry of entries) {
      const path = below(folder, entry.name);
      const stats = this.isLeftOut(path, entry.name) ? undefined : statOf(path);
      if (!stats) continue;
      const isSkipped = this.exclusions.skipsEntry(root, folder, entry.name, stats.isDirectory());
      if (stats.isFile()) this.addFile(path, stats, !isSkipped, false);
      else if (!stats.isDirectory()) continue;
      else if (isSkipped || (entry.isSymbolicLink() && leadsBack(path))) this.addAsItIs(path);
      else this.addTree(root, path);
    }
  }

  private isLeftOut(path: string, name: string): boolean {
    return LEFT_OUT.has(name) || this.leftOut.includes(path) || name.startsWith(".zig-autofix-");
  }

  private addFile(path: string, stats: Stats, mayFix: boolean, withMentions: boolean): void {
    const isZig = path.endsWith(".zig");
    if (isZig && mayFix && this.verdicts.of(path, stats, withMentions).count > 0)
      this.entries.set(path, { kind: "fixed", stats });
    else if (!this.entries.has(path))
      this.entries.set(
        path,
        stats.size > MOST_BYTES && !isZig ? { kind: "link", isFolder: false } : { kind: "copy", stats },
      );
  }

  private addAsItIs(path: string): void {
    const stats = statOf(path);
    if (!stats) return;
    this.open(dirname(path));
    if (stats.isFile()) this.addFile(path, stats, false, false);
    else if (this.entries.get(path)?.kind === "folder") this.addListing(path);
    else if (stats.isDirectory()) this.entries.set(path, { kind: "link", isFolder: true });
  }

  private addListing(folder: string): void {
    this.open(folder, true);
    for (const { name } of entriesIn(folder))
      if (!this.isLeftOut(below(folder, name), name)) this.addAsItIs(below(folder, name));
  }

  /** Makes `folder` a folder of the mirror's own, as it has to be to hold a copy. If it was a link, all in it stays in reach. */
  private open(folder: string, isAboutToBeFilled = false): void {
    if (this.entries.get(folder)?.kind === "folder" || dirname(folder) === folder) return;
    this.open(dirname(folder));
    const was = this.entries.get(folder);
    this.entries.set(folder, { kind: "folder" });
    if (was?.kind === "link" && !isAboutToBeFilled) this.addListing(folder);
  }
}

/** Whether following a link could go round in a circle. */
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

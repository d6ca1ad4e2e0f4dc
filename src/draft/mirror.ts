import {
  chmodSync,
  copyFileSync,
  linkSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join, parse } from "node:path";
import { digestOf } from "../files/digest.js";
import { attempt } from "../files/file-error.js";
import { ownStatOf, stampOf, trustedStamp } from "../files/stamps.js";
import type { Entry, Plan } from "./plan.js";
import type { Placed, Slot } from "./slot.js";
import type { Verdicts } from "./verdicts.js";

const READ_ONLY = 0o444;

/** The copies and links in one slot. It writes only there. */
export class Mirror {
  constructor(
    readonly slot: Slot,
    /** What is in it, by real path. */
    readonly placed: Map<string, Placed>,
  ) {}

  /** Where a real path is in the mirror. A drive or a share becomes a folder. */
  pathOf(real: string): string {
    if (real.startsWith("/")) return this.slot.tree + real;
    const { root } = parse(real);
    return join(this.slot.tree, root.replace(":", ""), real.slice(root.length));
  }

  /** Makes the mirror what `plan` says, given that it is what `placed` says. What is right already is not touched. */
  update(plan: Plan, verdicts: Verdicts): void {
    this.placed.forEach(({ kind }, real) => {
      const wanted = plan.get(real)?.kind;
      const staysFile = (kind === "copy" || kind === "fixed") && (wanted === "copy" || wanted === "fixed");
      if (wanted !== kind && !staysFile) this.remove(real);
    });
    plan.forEach((entry, real) => {
      if ("stats" in entry) this.placeFile(real, entry, verdicts);
      else if (entry.kind === "link") this.placeLink(real, entry.isFolder);
      else if (!this.placed.has(real)) {
        mkdirSync(this.pathOf(real), { recursive: true });
        this.placed.set(real, entry);
      }
    });
  }

  /** Removing a link leaves what it leads to. */
  remove(real: string): void {
    rmSync(this.pathOf(real), { recursive: true, force: true });
    this.placed.delete(real);
  }

  private placeFile(real: string, { kind, stats }: Entry & { kind: "copy" | "fixed" }, verdicts: Verdicts): void {
    const basis = kind === "fixed" ? verdicts.current.get(real)?.basis : "";
    const before = this.placed.get(real);
    if (before?.kind === kind && before.origin === stampOf(stats) + basis) return;
    const origin = trustedStamp(stats) + basis;
    const bytes = (kind === "fixed" && verdicts.fixed(real)) || attempt(() => readFileSync(real));
    if (!bytes) {
      this.remove(real);
      return;
    }
    const [path, digest] = [this.pathOf(real), digestOf(bytes)];
    const mode = kind === "fixed" ? READ_ONLY : stats.mode & 0o777;
    if (before?.digest !== digest) {
      // A compiler that watches must never see half a file.
      const spare = join(this.slot.folder, "copy.tmp");
      rmSync(spare, { force: true });
      writeFileSync(spare, bytes);
      chmodSync(spare, mode);
      // Windows renames over no file that is read-only.
      if (before && process.platform === "win32") chmodSync(path, 0o666);
      renameSync(spare, path);
    } else if (((ownStatOf(path)?.mode ?? 0) & 0o777) !== mode) chmodSync(path, mode);
    this.record(real, { kind, origin, digest });
  }

  /** Windows lets anyone make a junction or a hard link, but not a symbolic link. */
  private placeLink(real: string, isFolder: boolean): void {
    const path = this.pathOf(real);
    if (isFolder || process.platform !== "win32") {
      if (this.placed.has(real)) return;
      symlinkSync(real, path, "junction");
      this.placed.set(real, { kind: "link" });
      return;
    }
    const stats = ownStatOf(real);
    const origin = `${stats?.size} ${stats?.mtimeMs} ${stats?.ino}`;
    if (this.placed.get(real)?.origin === origin) return;
    this.remove(real);
    try {
      linkSync(real, path);
    } catch {
      copyFileSync(real, path);
    }
    this.placed.set(real, { kind: "link", origin });
  }

  /** Notes that the file now in the mirror is ours. */
  record(real: string, placed: Placed): void {
    const stats = ownStatOf(this.pathOf(real));
    this.placed.set(real, { ...placed, stamp: stats && stampOf(stats) });
  }
}

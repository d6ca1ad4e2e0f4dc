// A slot is the folder that holds one mirror, the copy of a project that the compiler builds. Each running command has
// a slot to itself, so no two get in each other's way.

import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Inputs } from "../compiler/command.js";
import { cacheFolder, LIFETIME_MS } from "../files/cache.js";
import { digestOf } from "../files/digest.js";
import { attempt } from "../files/file-error.js";
import { isRunning } from "../files/processes.js";
import { type Stamp, statOf } from "../files/stamps.js";
import type { Verdict } from "./verdicts.js";

/** What we last put at one path of the mirror. */
export interface Placed {
  readonly kind: "folder" | "link" | "copy" | "fixed";
  /**
   * Identifies what this copy was made from, so that an unchanged file is not copied again. It is the real file's stamp
   * (size, inode and time). If the copy's text was changed, a key for that change follows (`Substitute.basis`). Folders
   * and links have none, except a link to a file on Windows.
   */
  readonly origin?: string;
  readonly digest?: string;
  /**
   * The size, inode and time of the mirror's own file when we last wrote or checked it. If they differ now, someone
   * else may have written there. Links have no stamp, and a new folder has none until it is first checked.
   */
  readonly stamp?: Stamp;
}

/**
 * What a slot remembers between runs, by the path of the real file: which errors of each source can be fixed
 * (`verdicts`), and what the mirror holds (`placed`).
 */
export interface State {
  readonly verdicts: ReadonlyMap<string, Verdict>;
  readonly placed: Map<string, Placed>;
}

/** Raise the number in this name whenever `State` changes, so that an older file is not read. */
const STATE_FILE = "state-1.json";

export class Slot {
  /** The root of the mirror. Each file lies below it under its full real path, as in `TREE/home/a/x.zig`. */
  readonly tree: string;
  /** A file that somebody else wrote in the mirror is moved here if it cannot safely go into the real project. */
  readonly kept: string;
  private saved: State | undefined;

  private constructor(readonly folder: string) {
    this.tree = join(folder, "tree");
    this.kept = join(dirname(folder), "kept");
  }

  /**
   * Claims the first slot that no running process uses. Taking the first keeps paths the same from run to run, so that
   * Zig's cache is reused. The claim lasts until `release` is called or this process ends.
   */
  static claim({ cache, scripts, modules }: Inputs, purpose: "build" | "verify"): Slot {
    const home = cache ? join(cache, "zig-autofix") : join(cacheFolder(), "drafts");
    const [script] = scripts;
    const isUsual = script !== undefined && cache === join(dirname(script), ".zig-cache");
    const name = isUsual ? purpose : digestOf([purpose, script ?? modules].join()).slice(0, 8);
    for (let number = 1; ; number++) {
      const folder = join(home, `${name}-${number}`);
      if (mkdirSync(folder, { recursive: true })) deleteOldSlots(home);
      // Some projects do not ignore Zig's cache, and `git add -A` must not stage a changed copy.
      if (!existsSync(join(home, ".gitignore"))) writeFileSync(join(home, ".gitignore"), "*\n");
      // A claim is an empty file named after a process. We write ours before we look for others, so that of two
      // processes that start at once, at least one sees the other's claim.
      const claim = join(folder, `in-use-${process.pid}`);
      writeFileSync(claim, "");
      if (!isClaimedByAnother(folder)) return new Slot(folder);
      rmSync(claim);
    }
  }

  release(): void {
    attempt(() => rmSync(join(this.folder, `in-use-${process.pid}`)));
  }

  /** Reads the state that an earlier run saved. It is empty if its file is missing or damaged. */
  load(): State {
    this.saved = attempt(() => {
      const { verdicts, placed } = JSON.parse(readFileSync(join(this.folder, STATE_FILE), "utf8"));
      return { verdicts: new Map(verdicts), placed: new Map(placed) };
    });
    return { verdicts: this.saved?.verdicts ?? new Map(), placed: new Map(this.saved?.placed) };
  }

  save({ verdicts, placed }: State): void {
    if (isSame(verdicts, this.saved?.verdicts) && isSame(placed, this.saved?.placed)) return;
    this.saved = { verdicts, placed: new Map(placed) };
    const spare = join(this.folder, "state.tmp");
    writeFileSync(spare, JSON.stringify({ verdicts: [...verdicts], placed: [...placed] }));
    renameSync(spare, join(this.folder, STATE_FILE));
  }
}

function isSame<Value>(now: ReadonlyMap<string, Value>, before: ReadonlyMap<string, Value> | undefined): boolean {
  let same = now.size === before?.size;
  now.forEach((value, key) => {
    same &&= before?.get(key) === value;
  });
  return same;
}

function isClaimedByAnother(folder: string): boolean {
  return readdirSync(folder).some((name) => {
    const pid = Number(/^in-use-(\d+)$/.exec(name)?.[1]);
    if (!pid || pid === process.pid) return false;
    if (isRunning(pid)) return true;
    rmSync(join(folder, name), { force: true });
    return false;
  });
}

function deleteOldSlots(home: string): void {
  for (const name of readdirSync(home)) {
    const folder = join(home, name);
    const isOld = Date.now() - (statOf(folder)?.mtimeMs ?? 0) > LIFETIME_MS;
    if (isOld && existsSync(join(folder, STATE_FILE)) && !isClaimedByAnother(folder))
      attempt(() => rmSync(folder, { recursive: true }));
  }
}

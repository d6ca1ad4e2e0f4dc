import { existsSync, type Stats, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { watch } from "chokidar";
import picomatch from "picomatch";
import { Configs } from "../files/configs.js";
import { digestOf } from "../files/digest.js";
import { encode } from "../files/encoding.js";
import { Exclusions } from "../files/exclusions.js";
import { causeOf } from "../files/file-error.js";
import { isWithin, portablePath, slashed } from "../files/paths.js";
import { readBytes } from "../files/read.js";
import type { Invocation } from "./invocation.js";
import { failedOutcome, type Outcome, runJob } from "./job.js";
import { stderr } from "./output.js";
import { Reporter } from "./reporter.js";
import { counted, printable } from "./reports/terminal.js";
import { runFiles } from "./run-files.js";
import { saveOutcome } from "./saving.js";

/** Longer than the 50 ms in which chokidar drops a second change, so that the read comes after both. */
const SETTLE_MS = 70;

/** A folder to watch for one argument. A named file is watched through its folder, which outlives a save by renaming. */
interface Root {
  readonly folder: string;
  wants(path: string, isFolder: boolean, exclusions: Exclusions): boolean;
}

function rootFor(argument: string, forceExclude: boolean): Root {
  const named = resolve(argument);
  if (existsSync(named) && !statSync(named).isDirectory()) {
    return {
      folder: dirname(named),
      wants: (path, _, exclusions) =>
        path === named && !path.endsWith(".zon") && !(forceExclude && exclusions.skipsNamed(path, false)),
    };
  }
  const { base, glob } = existsSync(named) ? { base: named, glob: "**" } : picomatch.scan(slashed(argument));
  const folder = resolve(base);
  if (glob === "" || !existsSync(folder)) throw new Error(`cannot watch ${argument}: no such file or directory`);
  const matches = picomatch([glob, `${glob}/**`], { dot: true });
  return {
    folder,
    wants: (path, isFolder, exclusions) =>
      isWithin(folder, path) &&
      (isFolder || (path.endsWith(".zig") && matches(slashed(path.slice(folder.length + 1))))) &&
      !exclusions.skips(folder, path, isFolder),
  };
}

/** Fixes everything once, then each file as it is saved. Runs until interrupted. */
export async function runWatch(invocation: Invocation): Promise<number> {
  const roots = invocation.paths.map((path) => rootFor(path, invocation.forceExclude));
  const saves = new Watcher(invocation, roots);
  const folders = roots.map(({ folder }) => folder);
  const watcher = watch(folders, {
    ignoreInitial: true,
    followSymlinks: false,
    ignored: (path: string, stats?: Stats) =>
      stats !== undefined &&
      !folders.some((folder) => isWithin(path, folder)) &&
      !saves.wants(path, stats.isDirectory()),
  });
  watcher.on("add", (path) => saves.schedule(path)).on("change", (path) => saves.schedule(path));
  watcher.on("error", (error) => stderr.write(`zig-autofix: error: cannot watch: ${printable(causeOf(error))}\n`));
  await new Promise<void>((ready) => watcher.once("ready", ready));
  await runFiles(invocation, { review: (outcome) => saves.remember(outcome) });
  stderr.write("Watching for changes. Press Ctrl-C to stop.\n");
  return 0;
}

class Watcher {
  private exclusions: Exclusions;
  private readonly timers = new Map<string, NodeJS.Timeout>();
  /** What we last wrote to each file, so that our own saves pass unnoticed. */
  private readonly written = new Map<string, string>();

  constructor(
    private readonly invocation: Invocation,
    private readonly roots: readonly Root[],
  ) {
    this.exclusions = new Exclusions(new Configs(invocation.options), invocation.exclude);
  }

  wants(path: string, isFolder: boolean): boolean {
    return this.roots.some((root) => root.wants(resolve(path), isFolder, this.exclusions));
  }

  remember(outcome: Outcome): Outcome {
    if (outcome.change) this.written.set(resolve(outcome.path), digestOf(encode(outcome.change.text)));
    return outcome;
  }

  schedule(path: string): void {
    clearTimeout(this.timers.get(path));
    this.timers.set(
      path,
      setTimeout(() => this.fix(path), SETTLE_MS),
    );
  }

  private fix(absolute: string): void {
    const { invocation } = this;
    this.timers.delete(absolute);
    const path = portablePath(absolute);
    const reporter = new Reporter(invocation);
    try {
      // The configuration and .gitignore may have changed too.
      const configs = new Configs(invocation.options);
      this.exclusions = new Exclusions(configs, invocation.exclude);
      if (!existsSync(absolute) || !this.wants(absolute, false)) return;
      const bytes = readBytes(absolute);
      if (this.written.get(absolute) === digestOf(bytes)) return;
      this.written.delete(absolute);
      const outcome = saveOutcome(
        runJob(
          invocation,
          () => configs.optionsFor(path),
          path,
          () => bytes,
        ),
      );
      this.remember(outcome);
      reporter.add(outcome);
      if (outcome.change) stderr.write(`${printable(path)}: fixed ${counted(outcome.change.fixed, "finding")}\n`);
    } catch (error) {
      reporter.add(failedOutcome(path, error));
    }
  }
}

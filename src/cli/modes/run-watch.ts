import { existsSync, type Stats, statSync, watchFile } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import picomatch from "picomatch";
import { CONFIG_NAME } from "../../files/config.js";
import { Configs } from "../../files/configs.js";
import { digestOf } from "../../files/digest.js";
import { encode } from "../../files/encoding.js";
import { type EntryKind, Exclusions, kindOf } from "../../files/exclusions.js";
import { causeOf, errorCode } from "../../files/file-error.js";
import { wasWrittenByGit } from "../../files/git.js";
import { IGNORES_CASE, isWithin, portablePath, slashed } from "../../files/paths.js";
import { readBytes } from "../../files/read.js";
import { hasReceipt } from "../../files/receipts.js";
import type { Invocation } from "../flags/invocation.js";
import { fileOptions } from "../jobs/file-options.js";
import { failedOutcome, hasNews, type Outcome, runJob } from "../jobs/job.js";
import { saveOutcome } from "../jobs/saving.js";
import { stderr } from "../output.js";
import { Reporter } from "../reports/reporter.js";
import { counted, printable } from "../reports/terminal.js";
import { runFiles } from "./run-files.js";

/**
 * A changed file is read after this delay. Chokidar holds back further changes to a file for 50 ms after it has
 * reported one, so the delay is longer than that, and one read covers them all.
 */
const SETTLE_MS = 70;
const POLL_MS = 500;

/** A change to a file with one of these names restarts the watcher, because it may change what is excluded. */
const SETTINGS = [".gitignore", CONFIG_NAME];

/**
 * A root is the folder that is watched for one path or glob on the command line. A named file is watched through its
 * folder, because many editors save by replacing the file, which would end a watch on the file itself.
 */
interface Root {
  readonly folder: string;
  wants(path: string, kind: EntryKind, exclusions: Exclusions): boolean;
}

function rootFor(argument: string, forceExclude: boolean): Root {
  const named = resolve(argument);
  if (existsSync(named) && !statSync(named).isDirectory()) {
    return {
      folder: dirname(named),
      wants: (path, _, exclusions) =>
        isWithin(named, path) && !path.endsWith(".zon") && !(forceExclude && exclusions.skipsNamed(path, "file")),
    };
  }
  const { base, glob } = existsSync(named) ? { base: named, glob: "**" } : picomatch.scan(slashed(argument));
  const folder = resolve(base);
  if (glob === "" || !existsSync(folder)) throw new Error(`cannot watch ${argument}: no such file or directory`);
  const matches = picomatch([glob, `${glob}/**`], { dot: true, nocase: IGNORES_CASE });
  const isSkipped = (exclusions: Exclusions): boolean =>
    forceExclude && folder === named && exclusions.skipsNamed(folder, "folder");
  return {
    folder,
    wants: (path, kind, exclusions) =>
      isWithin(folder, path) &&
      (kind === "folder" || (path.endsWith(".zig") && matches(slashed(path.slice(folder.length + 1))))) &&
      !exclusions.skips(folder, path, kind) &&
      !isSkipped(exclusions),
  };
}

/**
 * Runs `--watch`: fixes every file once, and then each file as it is saved, until the process is interrupted. A save
 * that seems to come from git or from zig-autofix itself is left alone.
 */
export async function runWatch(invocation: Invocation): Promise<number> {
  const watcher = new Watcher(
    invocation,
    invocation.paths.map((path) => rootFor(path, invocation.forceExclude)),
  );
  await watcher.start();
  await runFiles(invocation, { review: (outcome) => watcher.remember(outcome) });
  stderr.write("Watching for changes. Press Ctrl-C to stop.\n");
  return 0;
}

class Watcher {
  private exclusions: Exclusions;
  private files: FSWatcher | undefined;
  private readonly timers = new Map<string, NodeJS.Timeout>();
  /**
   * Files of ignore patterns that chokidar does not watch, such as `.git/info/exclude`, are polled for changes. This
   * set holds every such file that is already watched or polled, so that a restart does not poll it a second time.
   */
  private readonly polled = new Set<string>();
  /**
   * `written` holds the digest of what this process last wrote to each file, so that its own saves trigger no new fix.
   */
  private readonly written = new Map<string, string>();

  constructor(
    private readonly invocation: Invocation,
    private readonly roots: readonly Root[],
  ) {
    this.exclusions = new Exclusions(new Configs(invocation.options), invocation.exclude);
  }

  /** Starts watching, or starts afresh after the ignore rules have changed, since ignored folders are not watched. */
  async start(): Promise<void> {
    const folders = this.roots.map(({ folder }) => folder);
    const earlier = this.files;
    this.exclusions = new Exclusions(new Configs(this.invocation.options), this.invocation.exclude);
    const files = watch(folders, {
      ignoreInitial: true,
      followSymlinks: false,
      ignored: (path: string, stats?: Stats) =>
        stats !== undefined &&
        !folders.some((folder) => isWithin(path, folder)) &&
        !SETTINGS.includes(basename(path)) &&
        !this.wants(path, kindOf(stats)),
    });
    this.files = files;
    files.on("all", (event, path) => {
      if (SETTINGS.includes(basename(path))) this.restartSoon();
      else if (event === "add" || event === "change") this.soon(path, () => void this.fix(path));
    });
    files.on("error", (error) => {
      if (errorCode(error) !== "ENOENT")
        stderr.write(`zig-autofix: error: cannot watch: ${printable(causeOf(error))}\n`);
    });
    await new Promise<void>((ready) => files.once("ready", ready));
    await earlier?.close();
    for (const path of this.exclusions.consulted) {
      const isWatched = basename(path) === ".gitignore" && folders.some((folder) => isWithin(folder, path));
      if (!isWatched && !this.polled.has(path)) watchFile(path, { interval: POLL_MS }, () => this.restartSoon());
      this.polled.add(path);
    }
  }

  remember(outcome: Outcome): Outcome {
    if (outcome.change) this.written.set(resolve(outcome.path), digestOf(encode(outcome.change.text)));
    return outcome;
  }

  private wants(path: string, kind: EntryKind): boolean {
    return this.roots.some((root) => root.wants(resolve(path), kind, this.exclusions));
  }

  private restartSoon(): void {
    this.soon("", () => void this.start());
  }

  private soon(key: string, action: () => void): void {
    clearTimeout(this.timers.get(key));
    this.timers.set(key, setTimeout(action, SETTLE_MS));
  }

  private async fix(absolute: string): Promise<void> {
    const { invocation } = this;
    this.timers.delete(absolute);
    const path = portablePath(absolute);
    const reporter = new Reporter(invocation);
    try {
      const configs = new Configs(invocation.options);
      this.exclusions = new Exclusions(configs, invocation.exclude);
      if (!existsSync(absolute) || !this.wants(absolute, "file")) return;
      const optionsFor = await fileOptions(invocation, configs, [path], { isQuiet: true });
      const bytes = readBytes(absolute);
      if (this.written.get(absolute) === digestOf(bytes) || hasReceipt(absolute, bytes)) return;
      this.written.delete(absolute);
      const found = runJob(invocation, optionsFor, path, () => bytes);
      if (hasNews(found) && wasWrittenByGit(absolute)) return;
      const outcome = this.remember(saveOutcome(found, invocation));
      // Git or an editor may delete the file at any moment, and nothing is reported for a file that is gone.
      if (existsSync(absolute)) reporter.add(outcome);
      if (outcome.change) stderr.write(`${printable(path)}: fixed ${counted(outcome.change.fixed, "finding")}\n`);
    } catch (error) {
      if (existsSync(absolute)) reporter.add(failedOutcome(path, error));
    }
  }
}

// What git knows about a working tree.

import { statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { attempt, causeOf, errorCode, FileError } from "./file-error.js";
import { folderWith } from "./paths.js";
import { readIfPresent } from "./read.js";

const textOf = (path: string): string => attempt(() => readIfPresent(path)?.toString()) ?? "";

/** What git prints. Throws a `FileError` if it fails. */
function git(cwd: string, args: readonly string[], input = ""): Buffer {
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const { status, stdout, stderr, error } = spawnSync("git", args, { cwd, input, maxBuffer: 2 ** 31 });
  if (status === 0) return stdout;
  const cause =
    errorCode(error) === "ENOENT"
      ? "there is no such command"
      : error
        ? causeOf(error)
        : stderr.toString().split("\n")[0];
  throw new FileError(`cannot ask git: ${cause}`, ".");
}

/** In a worktree or a submodule, `.git` is a file that names it. */
function gitFolderOf(root: string): string {
  const named = /^gitdir: (.*?)\r?$/m.exec(textOf(join(root, ".git")))?.[1];
  return resolve(root, named ?? ".git");
}

/** What applies to a whole repository beside its `.gitignore` files. */
export interface IgnoreSettings {
  /** The weakest comes last. */
  readonly files: readonly string[];
  readonly ignoresCase: boolean;
}

export function ignoreSettingsOf(root: string): IgnoreSettings {
  const own = gitFolderOf(root);
  const shared = resolve(own, textOf(join(own, "commondir")).trim());
  const { XDG_CONFIG_HOME, GIT_CONFIG_GLOBAL, GIT_CONFIG_SYSTEM, GIT_CONFIG_COUNT, GIT_CONFIG_PARAMETERS, HOME } =
    process.env;
  const home = HOME ?? attempt(homedir) ?? "";
  const personal = join(XDG_CONFIG_HOME || join(home, ".config"), "git");
  const configs = [
    join(shared, "config"),
    join(own, "config.worktree"),
    GIT_CONFIG_GLOBAL ?? join(home, ".gitconfig"),
    join(personal, "config"),
    GIT_CONFIG_SYSTEM ?? "/etc/gitconfig",
  ];
  const texts = configs.map(textOf);
  // Starting git takes time, and most people set no such file.
  const maySet =
    GIT_CONFIG_COUNT || GIT_CONFIG_PARAMETERS || texts.some((text) => /excludesfile|\[include/i.test(text));
  const named =
    maySet && attempt(() => git(root, ["config", "--path", "--get", "core.excludesFile"]).toString().trim());
  return {
    files: [join(shared, "info", "exclude"), named ? resolve(root, named) : join(personal, "ignore")],
    ignoresCase: /^\s*ignorecase\s*=\s*true/im.test(texts[0]),
  };
}

/** The Zig files in the index, by their paths from the root. None if git cannot say. */
export function trackedFiles(root: string): Set<string> {
  return new Set(attempt(() => git(root, ["ls-files", "-z", "--", "*.zig"]).toString().split("\0")));
}

/** Files get their times from a clock that moves in steps. */
const CLOCK_STEP_MS = 20;

/**
 * Whether git has just written a file: its content is one that git has stored, and git has been at work since. Git
 * takes its lock away only after it has written the files.
 */
export function wasWrittenByGit(path: string): boolean {
  const root = folderWith(".git", dirname(path));
  const answer =
    root &&
    attempt(() => {
      const folder = gitFolderOf(root);
      const isLocked = statSync(join(folder, "index.lock"), { throwIfNoEntry: false }) !== undefined;
      if (!isLocked && statSync(folder).mtimeMs < statSync(path).mtimeMs - CLOCK_STEP_MS) return false;
      git(root, ["cat-file", "-e", git(root, ["hash-object", "--", path]).toString().trim()]);
      return true;
    });
  return answer === true;
}

export interface StagedFile {
  /** From the working folder. */
  readonly path: string;
  readonly bytes: Buffer;
}

/** The Zig files at `paths` as the index has them or, without paths, those that the next commit would change. */
export function stagedFiles(paths: readonly string[]): StagedFile[] {
  const list = (args: readonly string[]): string[] =>
    git(".", ["--literal-pathspecs", ...args])
      .toString()
      .split("\0");
  const entries = list(["ls-files", "--stage", "-z", "--", ...paths]);
  const changed =
    paths.length === 0 ? new Set(list(["diff", "--cached", "--name-only", "--relative", "-z"])) : undefined;
  const blobs = entries.flatMap((entry) => {
    const [, id, path] = /^100\d+ (\w+) 0\t(.*\.zig)$/s.exec(entry) ?? [];
    return path && changed?.has(path) !== false ? { id, path } : [];
  });
  const batch = git(".", ["cat-file", "--batch"], blobs.map(({ id }) => `${id}\n`).join(""));
  let at = 0;
  return blobs.map(({ path }) => {
    const start = batch.indexOf("\n", at) + 1;
    const size = Number(batch.toString("latin1", at, start).split(" ")[2]);
    if (Number.isNaN(size)) throw new FileError("git does not have its content", path);
    at = start + size + 1;
    return { path, bytes: batch.subarray(start, start + size) };
  });
}

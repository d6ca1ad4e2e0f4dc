// Asks git about a working tree: its ignore settings, and its tracked and staged files.

import { statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { attempt, causeOfNoStart, FileError } from "./file-error.js";
import { folderWith } from "./paths.js";
import { readIfPresent } from "./read.js";

const textOf = (path: string): string => attempt(() => readIfPresent(path)?.toString()) ?? "";

/** Runs git and returns its standard output. Throws a `FileError` if it fails. */
function git(cwd: string, args: readonly string[], input = ""): Buffer {
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const { status, stdout, stderr, error } = spawnSync("git", args, { cwd, input, maxBuffer: 2 ** 31 });
  if (status === 0) return stdout;
  const cause = error ? causeOfNoStart(error) : stderr.toString().split("\n")[0];
  throw new FileError(`cannot ask git: ${cause}`, ".");
}

/** Returns a repository's git folder. In a worktree or a submodule, `.git` is a file that holds the folder's path. */
function gitFolderOf(root: string): string {
  const named = /^gitdir: (.*?)\r?$/m.exec(textOf(join(root, ".git")))?.[1];
  return resolve(root, named ?? ".git");
}

/** Ignore settings are those that apply to a whole repository, in addition to its `.gitignore` files. */
export interface IgnoreSettings {
  /** `files` lists the paths of the files with ignore patterns. An earlier file wins over a later one. */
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
  // Starting git is slow, so it is asked for `core.excludesFile` only if some configuration might set that.
  const maySet =
    GIT_CONFIG_COUNT || GIT_CONFIG_PARAMETERS || texts.some((text) => /excludesfile|\[include/i.test(text));
  const named =
    maySet && attempt(() => git(root, ["config", "--path", "--get", "core.excludesFile"]).toString().trim());
  return {
    files: [join(shared, "info", "exclude"), named ? resolve(root, named) : join(personal, "ignore")],
    ignoresCase: /^\s*ignorecase\s*=\s*true/im.test(texts[0]),
  };
}

/** Returns the Zig files in git's index, as paths relative to `root`. The set is empty if git fails. */
export function trackedFiles(root: string): Set<string> {
  return new Set(attempt(() => git(root, ["ls-files", "-z", "--", "*.zig"]).toString().split("\0")));
}

/** File times come from a clock that moves in steps, so two times this close together may be in either order. */
const CLOCK_STEP_MS = 20;

/**
 * Tells whether a file's last change probably came from git, as in a checkout. That is assumed if git's database has
 * the file's exact content, and either `index.lock` still exists or the `.git` folder has changed since the file was
 * written. (Git removes the lock after it has written the files, and that updates the folder's modification time.)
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

/** Tells whether git's index has a file at or below `path`, or the next commit deletes one there. */
export function isInIndexOrDeleted(path: string): boolean {
  const lists = (...args: string[]): boolean => git(".", ["--literal-pathspecs", ...args, "--", path]).length > 0;
  return lists("ls-files") || lists("diff", "--cached", "--name-only");
}

export interface StagedFile {
  /** The path is relative to the working folder. */
  readonly path: string;
  readonly bytes: Buffer;
}

/**
 * Returns the staged content of the Zig files at `paths` or, without paths, of those that the next commit would change.
 */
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

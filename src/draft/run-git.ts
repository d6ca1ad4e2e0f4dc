// This file is run as a separate program. `run-git.js GIT TREE ARGUMENTS…` runs git on the real project instead of its
// copy, the mirror at TREE. Paths into the mirror are replaced in the working folder, the arguments and git's
// environment variables.

import { spawnSync } from "node:child_process";
import { existsSync, symlinkSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { endLike } from "../compiler/child.js";
import { attempt } from "../files/file-error.js";
import { unmirroredPath } from "./mirror-paths.js";

const [git, tree, ...args] = process.argv.slice(2);

/**
 * The real path for a path in the mirror. Returns undefined for a path outside the mirror, for a file or folder that
 * exists only in the mirror because a build step made it there, and for any path inside such a folder.
 */
function realOf(path: string): string | undefined {
  const real = unmirroredPath(tree, path);
  if (!real || existsSync(real)) return real;
  return !existsSync(path) && realOf(dirname(path)) ? real : undefined;
}

const realCwd = realOf(process.cwd());
const pathIn = (word: string): string => word.replace(/^--[\w-]+=/, "");

/**
 * Returns the argument `word`, with any path into the mirror replaced by the real path. A relative path is left as it
 * is if git will run in the real working folder, since it leads to the real file from there.
 */
function redirected(word: string): string {
  const value = pathIn(word);
  const real = realCwd && !isAbsolute(value) ? undefined : realOf(resolve(value));
  return real ? word.slice(0, word.length - value.length) + real : word;
}

const env = { ...process.env };
for (const name of ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "PWD"]) env[name] &&= redirected(env[name]);
const absent = args.map((word) => resolve(pathIn(word))).filter((path) => !existsSync(path));

const { status, signal, error } = spawnSync(git, args.map(redirected), { cwd: realCwd, env, stdio: "inherit" });
if (error) console.error(`zig-autofix: error: cannot run ${git}: ${error.message}`);

// If git created a path that an argument named, as `git clone` does, it did so in the real tree. The build will look
// for it in the mirror, so it is linked there.
for (const path of absent) {
  const real = realOf(path);
  if (real && existsSync(real)) attempt(() => symlinkSync(real, path, "junction"));
}
process.exitCode = endLike({ code: status, signal });

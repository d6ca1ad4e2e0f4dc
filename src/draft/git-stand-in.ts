// A build step that calls git in the mirror (our copy of the project) must see the user's real working tree. So a
// script named `git` is put first on the command's PATH. It starts run-git.ts, which runs the real git on the real
// files. The single-file executable has no run-git.js on disk, so src/cli/executable.ts handles the call there.

import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { readIfPresent } from "../files/read.js";
import { statOf } from "../files/stamps.js";
import type { Slot } from "./slot.js";

const IS_WINDOWS = process.platform === "win32";

/**
 * Writes the `git` script into `slot`, the folder that holds the mirror, and returns `env` with that script first on
 * the PATH. Returns `env` unchanged if git is not installed.
 */
export function withGitStandIn(slot: Slot, env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const key = (IS_WINDOWS && Object.keys(env).find((name) => name.toUpperCase() === "PATH")) || "PATH";
  const git = env[key]
    ?.split(delimiter)
    .map((folder) => resolve(folder, IS_WINDOWS ? "git.exe" : "git"))
    .find((path) => statOf(path)?.isFile());
  if (!git) return env;
  const folder = join(slot.folder, "bin");
  const words = [process.execPath, join(__dirname, "run-git.js"), git, slot.tree];
  const [path, script] = IS_WINDOWS
    ? [join(folder, "git.cmd"), `@${words.map((word) => `"${word.replaceAll("%", "%%")}"`).join(" ")} %*\r\n`]
    : [
        join(folder, "git"),
        `#!/bin/sh\nexec ${words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ")} "$@"\n`,
      ];
  if (readIfPresent(path)?.toString() !== script) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, script, { mode: 0o755 });
  }
  return { ...env, [key]: folder + delimiter + env[key] };
}

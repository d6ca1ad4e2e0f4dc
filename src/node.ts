/** The part of the library that needs Node, because it starts a program. Import it as `zig-autofix/node`. */
import type { Verifier } from "./index.js";
import { BuildCommand } from "./verify/build-command.js";
import { buildInMirror } from "./verify/in-mirror.js";

export interface CommandOptions {
  /**
   * The release that the compiler must be, such as `0.17`. If the compiler is another release, the verifier's promise
   * is rejected. For a command that names no compiler, such as `make`, the `zig` on the PATH is checked, if there is
   * one.
   */
  readonly zigVersion?: string;
  /**
   * Aborting this signal kills the command and every process that the command started, and rejects the verifier's
   * promise.
   */
  readonly signal?: AbortSignal;
}

/**
 * Makes a verifier for `rewriteProject` that runs a command, such as `["zig", "build", "test"]`, to check the rewritten
 * files. The project is the one in the working folder, but the command runs in a copy of it, so the real sources are
 * not changed. File paths must be absolute, or relative to the working folder.
 */
export function verifyWith(words: readonly string[], { zigVersion, signal }: CommandOptions = {}): Verifier {
  const command = new BuildCommand(words, signal);
  let checked: Promise<void> | undefined;
  return async (texts) => {
    checked ??= command.checkRelease(zigVersion);
    await checked;
    return buildInMirror(command, texts);
  };
}

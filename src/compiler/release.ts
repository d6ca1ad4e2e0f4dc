// Checks that a command will build with the release of Zig that the code is meant for.

import { basename } from "node:path";
import { causeOfNoStart } from "../files/file-error.js";
import { type CaptureOptions, capture } from "./capture.js";

const COMPILER_NAME = /^zig(?:[-_.]?\d[\w.+-]*)?(?:\.exe|\.cmd|\.bat)?$/i;

export function isCompiler(program: string): boolean {
  return COMPILER_NAME.test(basename(program));
}

/** The error for a program that could not be started. */
export function cannotRun(program: string, error: unknown, hint = ""): Error {
  return new Error(`cannot run '${program}': ${causeOfNoStart(error)}${hint}`);
}

/**
 * Throws if the command's compiler is of another release than `wanted`, runs but gives no version, or is the command's
 * first word and cannot be started. Without `wanted`, nothing is checked. For a command that names no compiler, such as
 * `make`, the `zig` on the PATH is checked. If that `zig` is missing or gives no version, the check passes, since the
 * command may find a compiler by other means.
 */
export async function checkRelease(
  command: readonly string[],
  wanted: string | undefined,
  options: CaptureOptions,
): Promise<void> {
  const release = (version: string | undefined): string | undefined => /^\d+\.\d+(?!\d)/m.exec(version ?? "")?.[0];
  if (!wanted) return;
  // A word other than the first counts as the compiler only if a subcommand such as `build`, `test` or `run` follows
  // it, as in `env CC=cc zig build`.
  const named = command.find(
    (word, index) => isCompiler(word) && (index === 0 || /^(?:build|test|run)\b/.test(command[index + 1] ?? "")),
  );
  const compiler = named ?? "zig";
  const answer = await capture([compiler, "version"], options).catch((error: unknown) => {
    options.signal?.throwIfAborted();
    if (compiler === command[0]) throw cannotRun(compiler, error);
  });
  if (!answer) return;
  const found = answer.code === 0 ? release(answer.output) : undefined;
  if (found === release(wanted) || (!found && !named)) return;
  const remedy = `${named ? "name that compiler after --verify, or " : ""}put it first on the PATH`;
  const what = found ? `is Zig ${answer.output.trim().split("\n")[0]}` : "does not say which release of Zig it is";
  throw new Error(`'${compiler}' ${what}, and the result is for Zig ${release(wanted)}; ${remedy}`);
}

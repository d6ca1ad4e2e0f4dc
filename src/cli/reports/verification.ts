// The messages of `--verify`, which runs the user's build command on the result of a task such as `--upgrade` or
// `--clean`, and the hint to use `--verify` that follows a run without it.

import { join } from "node:path";
import { folderWith } from "../../files/paths.js";
import { textIfReadable } from "../../files/read.js";
import type { BuildPurpose, VerifiedRewrite, Verifier } from "../../index.js";
import type { BuildCommand } from "../../verify/build-command.js";
import type { Invocation } from "../flags/invocation.js";
import type { Outcome } from "../jobs/job.js";
import { stderr } from "../output.js";
import { counted, printable } from "./terminal.js";

const SUBJECTS: Readonly<Record<BuildPurpose, string>> = {
  before: "before any change",
  result: "on the result",
  learned: "with what the errors showed",
  "take-back": "without some changes",
};

/** Shows each build on a terminal, as it starts and as it ends. */
export class Rounds {
  private count = 0;

  constructor(private readonly words: readonly string[]) {}

  showing(verify: Verifier): Verifier {
    if (!stderr.isTerminal) return verify;
    return async (texts, purpose) => {
      stderr.write(`Round ${++this.count}: ${asTyped(this.words)}, ${SUBJECTS[purpose]} ... `);
      let ending = "stopped";
      try {
        const build = await verify(texts, purpose);
        ending = build.passed ? "passed" : counted(build.errors.length, "error");
        return build;
      } finally {
        stderr.write(`${ending}\n`);
      }
    };
  }
}

export function formatVerdict(command: BuildCommand, { passed, passedBefore, takenBack }: VerifiedRewrite): string {
  const cost = `${counted(command.runs, "build")}, ${(command.milliseconds / 1000).toFixed(1)} s`;
  const before = !passed && passedBefore === false ? ", as it did before" : "";
  const without = takenBack > 0 ? `, with ${counted(takenBack, "change")} taken back` : "";
  return `'${asTyped(command.words)}' ${passed ? "passed" : "failed"} on the result${before}${without} (${cost}).\n`;
}

/**
 * Returns the closing line for a task such as `--clean` or `--upgrade` that ran without `--verify`. The line says that
 * the result was not built and how to build it. It is for runs that changed files, upgrades with `--write`, and
 * upgrades that found nothing, since finding nothing does not prove that the code builds. Other runs get "", and so
 * does one in which every source failed.
 */
export function formatNotBuilt(invocation: Invocation, outcomes: readonly Outcome[]): string {
  const { task, action, options, paths } = invocation;
  const hasChanged = action === "write" && outcomes.some(({ change }) => change);
  const seemsDone = task === "upgrade" && !outcomes.some(({ change, findings }) => change || findings.length > 0);
  const isWritingUpgrade = task === "upgrade" && action === "write";
  const usable = outcomes.filter(({ failed, path }) => !failed && path.endsWith(".zig"));
  if (!(hasChanged || seemsDone || isWritingUpgrade) || usable.length === 0) return "";
  const words = [
    "zig-autofix",
    `--${task}`,
    ...(options.upgradeTo ? [options.upgradeTo] : []),
    ...(options.zigVersion && action !== "write" ? ["--zig-version", options.zigVersion] : []),
    ...(action === "write" && task !== "clean" ? ["--write"] : []),
    ...selectionFlags(invocation),
    ...(paths.join() === "." ? [] : paths),
    "--verify",
    ...likelyCommand(usable.map(({ path }) => path)),
  ];
  return `The result has not been built. To build it: ${asTyped(words)}\n`;
}

/**
 * Returns the flags that chose the rules and the files of this run. The command line that `formatNotBuilt` suggests
 * repeats them, since it would otherwise make different changes.
 */
function selectionFlags({ options, exclude, forceExclude, zigLibDir }: Invocation): string[] {
  return [
    ...(["only", "skip", "enable"] as const).flatMap((flag) =>
      options[flag] ? [`--${flag}`, options[flag].join()] : [],
    ),
    ...exclude.flatMap((pattern) => ["--exclude", pattern]),
    ...(forceExclude ? ["--force-exclude"] : []),
    ...(options.force ? ["--force"] : []),
    ...(zigLibDir === undefined ? [] : ["--zig-lib-dir", zigLibDir]),
  ];
}

/**
 * Guesses a command that compiles the project. Tests alone are not enough for a program, since they skip its `main`.
 */
function likelyCommand(paths: readonly string[]): string[] {
  const folder = folderWith("build.zig", process.cwd());
  if (folder) {
    const hasTests = /\.step\(\s*"test"/.test(textIfReadable(join(folder, "build.zig")) ?? "");
    return hasTests ? ["zig", "build", "install", "test"] : ["zig", "build"];
  }
  const root = paths.find((path) => /(?:^|[\\/])(?:main|root)\.zig$/.test(path)) ?? paths[0];
  const isProgram = /^pub fn main\(/m.test(textIfReadable(root) ?? "");
  return isProgram ? ["zig", "build-exe", "-fno-emit-bin", root] : ["zig", "test", root];
}

function asTyped(words: readonly string[]): string {
  return printable(words.map(quotedIfNeeded).join(" "));
}

function quotedIfNeeded(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  // A Unix shell gives these characters a meaning even between double quotes.
  if (process.platform !== "win32" && /["$`\\!]/.test(word)) return `'${word.replaceAll("'", "'\\''")}'`;
  return `"${word.replaceAll('"', '\\"')}"`;
}

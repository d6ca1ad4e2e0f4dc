import { fstatSync } from "node:fs";
import { causeOf } from "../files/file-error.js";
import { OptionError, version } from "../index.js";
import { readsOtherFiles } from "../internal.js";
import { type Invocation, parseInvocation } from "./flags/invocation.js";
import { runStdin } from "./modes/run-stdin.js";
import { readStdin, stderr, stdout } from "./output.js";
import { printable } from "./reports/terminal.js";

/**
 * Runs the mode that the arguments ask for. The code of a mode is imported only when it is needed. That of `--stdin` is
 * imported up front, because editors run it on every save and it has to start quickly.
 */
async function run(invocation: Invocation, args: readonly string[]): Promise<number> {
  switch (invocation.mode) {
    case "stdin":
      return runStdin(invocation);
    case "files":
      if (readsOtherFiles(invocation.task)) return (await import("./modes/run-project.js")).runProject(invocation);
      return (await import("./modes/run-files.js")).runFiles(invocation);
    case "verify":
      return (await import("./modes/run-verify.js")).runVerify(invocation);
    case "draft":
      return (await import("./modes/run-draft.js")).runDraft(invocation);
    case "staged":
      return (await import("./modes/run-staged.js")).runStaged(invocation);
    case "watch":
      return (await import("./modes/run-watch.js")).runWatch(invocation);
    case "interactive":
      return (await import("./modes/run-interactive.js")).runInteractive(invocation);
    case "lsp":
      (await import("../lsp/server.js")).startServer(invocation);
      return 0;
    case "explain":
      stdout.write((await import("./modes/explain.js")).explain(invocation.paths));
      return 0;
    case "version":
      stdout.write(`${version}\n`);
      return 0;
    case "yargs":
      await (await import("./modes/help.js")).runYargs(args);
      return 0;
  }
}

/**
 * Prints standard input back after a usage error, if `args` ask for `--stdin` without `--check`. An editor replaces its
 * buffer with our output, so the user would otherwise lose the text.
 */
function echoStdin(args: readonly string[]): void {
  const expectsSource = args.some((arg) => arg.startsWith("--stdin")) && !args.includes("--check");
  if (expectsSource && !fstatSync(0).isCharacterDevice()) stdout.write(readStdin());
}

async function main(args: readonly string[]): Promise<number> {
  let invocation: Invocation | undefined;
  try {
    invocation = parseInvocation(args);
    const code = await run(invocation, args);
    // These modes have written all their output by now, so the process exits at once. An orderly shutdown would only
    // take time.
    const mayCutShort = (invocation.mode === "stdin" || invocation.mode === "files") && process.platform !== "win32";
    if (mayCutShort || invocation.mode === "draft" || invocation.mode === "verify") process.exit(code);
    return code;
  } catch (error) {
    const hint = error instanceof OptionError ? "\nSee zig-autofix --help." : "";
    stderr.write(`zig-autofix: error: ${printable(causeOf(error))}${hint}\n`);
    if (!invocation && !args.includes("--draft") && !args.includes("--verify")) echoStdin(args);
    return 2;
  }
}

void main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});

import { fstatSync } from "node:fs";
import { causeOf } from "../files/file-error.js";
import { OptionError, version } from "../index.js";
import { type Call, parseCall } from "./call.js";
import { readStdin, stderr, stdout } from "./output.js";
import { printable } from "./reports/terminal.js";
import { runStdin } from "./run-stdin.js";

/** Each mode but the one that runs on every save is loaded when asked for. */
async function run(call: Call, args: readonly string[]): Promise<number> {
  switch (call.mode) {
    case "stdin":
      return runStdin(call);
    case "files":
      return (await import("./run-files.js")).runFiles(call);
    case "watch":
      return (await import("./run-watch.js")).runWatch(call);
    case "interactive":
      return (await import("./run-interactive.js")).runInteractive(call);
    case "lsp":
      (await import("../lsp/server.js")).startServer(call);
      return 0;
    case "explain":
      stdout.write((await import("./explain.js")).explain(call.paths));
      return 0;
    case "version":
      stdout.write(`${version}\n`);
      return 0;
    case "yargs":
      await (await import("./help.js")).runYargs(args);
      return 0;
  }
}

/** An editor that calls us wrongly must still get its buffer back. */
function echoStdin(args: readonly string[]): void {
  const expectsSource = args.some((arg) => arg.startsWith("--stdin")) && !args.includes("--check");
  if (expectsSource && !fstatSync(0).isCharacterDevice()) stdout.write(readStdin());
}

async function main(args: readonly string[]): Promise<number> {
  let call: Call | undefined;
  try {
    call = parseCall(args);
    const code = await run(call, args);
    // All has been written, and an orderly shutdown would only take time.
    if ((call.mode === "stdin" || call.mode === "files") && process.platform !== "win32") process.exit(code);
    return code;
  } catch (error) {
    const hint = error instanceof OptionError ? "\nSee zig-autofix --help." : "";
    stderr.write(`zig-autofix: error: ${printable(causeOf(error))}${hint}\n`);
    if (!call) echoStdin(args);
    return 2;
  }
}

void main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});

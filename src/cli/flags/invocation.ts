import type { RunSettings } from "../../files/configs.js";
import { checkOptions, OptionError, type Task } from "../../index.js";
import { TASKS } from "../../internal.js";
import { Arguments } from "./arguments.js";
import { refuseSubcommand } from "./subcommands.js";

const FORMATS = ["text", "json", "github", "sarif"] as const;
export type Format = (typeof FORMATS)[number];

/** An invocation is what a command line asks for, after its flags have been checked against each other. */
export interface Invocation extends RunSettings {
  readonly task: Task;
  readonly action: "list" | "diff" | "write";
  /**
   * Selects what `main` runs. In mode `yargs`, the yargs library prints the help or the completion script, or completes
   * a word.
   */
  readonly mode:
    | "files"
    | "stdin"
    | "staged"
    | "draft"
    | "verify"
    | "watch"
    | "interactive"
    | "lsp"
    | "explain"
    | "yargs"
    | "version";
  /** The paths are the files and folders to work on. In mode `explain` they are the names of rules instead. */
  readonly paths: readonly string[];
  /** The program and its arguments, as given after `--draft` or `--verify`. It is empty without those flags. */
  readonly command: readonly string[];
  readonly stdinFilename: string | undefined;
  readonly format: Format;
  readonly forceExclude: boolean;
}

/** Reads a command line. Throws an `OptionError` if a flag is unknown, has a bad value or conflicts with another. */
export function parseInvocation(args: readonly string[]): Invocation {
  const last = args.findIndex((arg) => arg === "--draft" || arg === "--verify");
  const hasCommand = last >= 0 && !args.slice(0, last).includes("--");
  const command = hasCommand ? args.slice(last + (args[last + 1] === "--" ? 2 : 1)) : [];
  const typed = new Arguments(hasCommand ? args.slice(0, last + 1) : args);
  const mode = modeOf(typed);
  // In mode `yargs` the flags are not checked, because shell completion passes a half-typed command line.
  const given = mode === "yargs" ? new Arguments([]) : typed;
  // In these two modes a path need not be on disk: it names a rule, or a file in git's index.
  if (mode !== "explain" && mode !== "staged") refuseSubcommand(given.paths[0], args);
  checkCombination(given, mode);
  if (mode === "draft") checkDraft(given, command);
  if (mode === "verify") checkVerify(given, command);
  const format = FORMATS.find((name) => name === (given.last("format") ?? "text"));
  if (!format) throw new OptionError(`unknown format '${given.last("format")}'; use one of ${FORMATS.join(", ")}`);
  const task = TASK_FLAGS.find((name) => given.has(name)) ?? "fix";
  const options = {
    only: given.list("only"),
    skip: given.list("skip"),
    enable: given.list("enable"),
    zigVersion: given.last("zig-version"),
    force: given.has("force"),
    upgradeTo: given.last("upgrade"),
  };
  checkOptions(options);
  return {
    task,
    action: actionOf(given, task, mode, format),
    mode,
    paths: given.paths.length > 0 || mode === "explain" || mode === "staged" ? given.paths : ["."],
    command,
    stdinFilename: given.last("stdin-filename"),
    format,
    options,
    exclude: given.all("exclude"),
    forceExclude: given.has("force-exclude"),
    zigLibDir: given.last("zig-lib-dir"),
    usesCache: !given.has("no-cache"),
  };
}

const TASK_FLAGS = Object.keys(TASKS).filter((task) => task !== "fix") as Exclude<Task, "fix">[];

/** These flags cannot be combined with `--draft` or `--verify`, the two flags that are followed by a command. */
const WAYS_WITHOUT_COMMAND = ["stdin", "stdin-filename", "watch", "interactive", "lsp", "staged"] as const;

function modeOf(given: Arguments): Invocation["mode"] {
  if (given.has("help") || given.has("completion") || given.has("get-yargs-completions")) return "yargs";
  const named = (["version", "explain", "draft", "verify", "lsp", "watch", "interactive", "staged"] as const).find(
    (name) => given.has(name),
  );
  return named ?? (given.has("stdin") || given.has("stdin-filename") ? "stdin" : "files");
}

function checkCombination(given: Arguments, mode: Invocation["mode"]): void {
  given.checkNames();
  given.forbidTogether(TASK_FLAGS);
  given.forbidTogether(["write", "check"]);
  given.forbidTogether(["explain", "write"]);
  const listing = TASK_FLAGS.filter((task) => TASKS[task].writes === "never");
  for (const task of listing) given.forbidTogether([task, "write"]);
  given.forbidTogether(["lsp", "watch", "interactive", "staged", given.has("stdin") ? "stdin" : "stdin-filename"]);
  for (const other of [...TASK_FLAGS, "check", "format"] as const) given.forbidTogether(["lsp", "watch", other]);
  for (const other of [...listing, "check", "format"] as const) given.forbidTogether(["interactive", other]);
  if (mode === "stdin" && given.paths.length > 0) {
    throw new OptionError("--stdin takes no paths; --stdin-filename gives its source a name");
  }
}

function checkDraft(given: Arguments, command: readonly string[]): void {
  for (const other of [...TASK_FLAGS, "write", "check", "format", ...WAYS_WITHOUT_COMMAND] as const)
    given.forbidTogether(["draft", other]);
  if (given.paths.length > 0) throw new OptionError("--draft takes no paths: the command says what is compiled");
  checkCommand(command, "--draft", "zig build run");
}

function checkVerify(given: Arguments, command: readonly string[]): void {
  for (const other of WAYS_WITHOUT_COMMAND) given.forbidTogether(["verify", other]);
  checkCommand(command, "--verify", "zig build test");
  if (!(["upgrade", "clean", "imports", "deprecated"] as const).some((task) => given.has(task)))
    throw new OptionError("--verify goes after --upgrade, --clean, --imports or --deprecated");
}

function checkCommand([program]: readonly string[], flag: string, example: string): void {
  if (!program) throw new OptionError(`${flag} needs a command, as in ${flag} ${example}`);
  if (program.startsWith("-")) throw new OptionError(`all after ${flag} is the command, so ${program} goes before it`);
}

function actionOf(given: Arguments, task: Task, mode: Invocation["mode"], format: Format): Invocation["action"] {
  const writesByItself = TASKS[task].writes === "always" || mode === "watch" || mode === "interactive";
  const writes = given.has("write") || (writesByItself && !given.has("check"));
  if (mode === "staged" && writes) throw new OptionError("--staged reads the index and changes nothing: use --check");
  if (mode === "verify" && given.has("write")) return "write";
  if (format !== "text" && writes) {
    throw new OptionError(
      `--format ${format} lists findings and changes nothing, so it goes with a dry run: use --check`,
    );
  }
  if (format !== "text" || TASKS[task].writes === "never") return "list";
  if (given.has("check")) return "diff";
  return writes || (mode === "stdin" && (task === "fix" || task === "imports")) ? "write" : "list";
}

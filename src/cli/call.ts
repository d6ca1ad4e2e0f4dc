import { checkOptions, OptionError, type Options, type Task } from "../index.js";
import { Arguments } from "./arguments.js";

const FORMATS = ["text", "json", "github", "sarif"] as const;
export type Format = (typeof FORMATS)[number];

/** A command line, checked. */
export interface Call {
  readonly task: Task;
  readonly action: "list" | "diff" | "write";
  /** Where the sources come from, or what is asked for in their place. */
  readonly mode: "files" | "stdin" | "watch" | "interactive" | "lsp" | "yargs" | "version";
  readonly paths: readonly string[];
  readonly stdinFilename: string | undefined;
  readonly format: Format;
  readonly options: Options;
  readonly exclude: readonly string[];
  readonly forceExclude: boolean;
  readonly zigLibDir: string | undefined;
}

/** Throws an `OptionError` for a wrong call. */
export function parseCall(args: readonly string[]): Call {
  const typed = new Arguments(args);
  const mode = modeOf(typed);
  // Completion hands us a half-typed line, which is no wrong call.
  const given = mode === "yargs" ? new Arguments([]) : typed;
  checkCombination(given, mode);
  const format = FORMATS.find((name) => name === (given.last("format") ?? "text"));
  if (!format) throw new OptionError(`unknown format '${given.last("format")}'; use one of ${FORMATS.join(", ")}`);
  const task = TASK_FLAGS.find((name) => given.has(name)) ?? "fix";
  const options = {
    only: given.list("only"),
    skip: given.list("skip"),
    enable: given.list("enable"),
    zigVersion: given.last("zig-version"),
    force: given.has("force"),
    // A single file is usually the one being drafted.
    likelyClean: mode === "files" && (given.paths.length !== 1 || !given.paths[0].endsWith(".zig")),
  };
  checkOptions(options);
  return {
    task,
    action: actionOf(given, task, mode, format),
    mode,
    paths: given.paths.length > 0 ? given.paths : ["."],
    stdinFilename: given.last("stdin-filename"),
    format,
    options,
    exclude: given.all("exclude"),
    forceExclude: given.has("force-exclude"),
    zigLibDir: given.last("zig-lib-dir"),
  };
}

const TASK_FLAGS = ["undo", "audit", "clean", "deprecated"] as const;

function modeOf(given: Arguments): Call["mode"] {
  if (given.has("help") || given.has("completion") || given.has("get-yargs-completions")) return "yargs";
  const named = (["version", "lsp", "watch", "interactive"] as const).find((name) => given.has(name));
  return named ?? (given.has("stdin") || given.has("stdin-filename") ? "stdin" : "files");
}

function checkCombination(given: Arguments, mode: Call["mode"]): void {
  given.checkNames();
  given.forbidTogether(TASK_FLAGS);
  given.forbidTogether(["write", "check"]);
  given.forbidTogether(["audit", "write"]);
  given.forbidTogether(["lsp", "watch", "interactive", given.has("stdin") ? "stdin" : "stdin-filename"]);
  for (const other of [...TASK_FLAGS, "check", "format"] as const) given.forbidTogether(["lsp", "watch", other]);
  for (const other of ["audit", "check", "format"] as const) given.forbidTogether(["interactive", other]);
  if (mode === "stdin" && given.paths.length > 0) {
    throw new OptionError("--stdin takes no paths; --stdin-filename gives its source a name");
  }
}

function actionOf(given: Arguments, task: Task, mode: Call["mode"], format: Format): Call["action"] {
  const writesByItself = task === "undo" || task === "clean" || mode === "watch" || mode === "interactive";
  const writes = given.has("write") || (writesByItself && !given.has("check"));
  if (format !== "text" && writes) {
    throw new OptionError(
      `--format ${format} lists findings and changes nothing, so it goes with a dry run: use --check`,
    );
  }
  if (format !== "text" || task === "audit") return "list";
  if (given.has("check")) return "diff";
  return writes || (mode === "stdin" && task === "fix") ? "write" : "list";
}

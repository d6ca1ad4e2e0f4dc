import yargsParser from "yargs-parser";
import { checkOptions, nearestName, OptionError, type Options, type Task } from "../index.js";
import { FLAGS, type FlagName, PARSER_CONFIGURATION } from "./flags.js";

export const FORMATS = ["text", "json", "github", "sarif"] as const;
export type Format = (typeof FORMATS)[number];

/** A command line, checked. Plain data, so that it can be handed to a worker. */
export interface Call {
  readonly task: Task;
  readonly action: "list" | "diff" | "write";
  /** Where the sources come from, or what is asked for in their place. */
  readonly mode: "files" | "stdin" | "yargs" | "version";
  readonly paths: readonly string[];
  readonly stdinFilename: string | undefined;
  readonly format: Format;
  readonly options: Options;
  readonly exclude: readonly string[];
  readonly forceExclude: boolean;
}

class Arguments {
  private readonly values: Record<string, unknown>;
  readonly paths: string[];

  constructor(args: readonly string[]) {
    const named = (type: string): string[] =>
      Object.entries(FLAGS).flatMap(([name, flag]) => (flag.type === type ? name : []));
    const { _: paths, ...values } = yargsParser([...args], {
      boolean: named("boolean"),
      string: named("string"),
      // Otherwise a folder called `true` after `--write` would be taken as its value.
      narg: Object.fromEntries(named("boolean").map((name) => [name, 0])),
      alias: { help: FLAGS.help.alias },
      configuration: PARSER_CONFIGURATION,
    });
    this.values = values;
    this.paths = paths.map(String);
  }

  checkNames(): void {
    const unknown = Object.keys(this.values).find((name) => !Object.hasOwn(FLAGS, name));
    if (unknown === undefined) return;
    if (unknown.length === 1) throw new OptionError(`unknown option '-${unknown}'`);
    throw new OptionError(
      `unknown option '--${unknown}'; did you mean '--${nearestName(unknown, Object.keys(FLAGS))}'?`,
    );
  }

  has(name: FlagName): boolean {
    return this.values[name] !== undefined && this.values[name] !== false;
  }

  /** A value for each time that the flag was given. */
  all(name: FlagName): string[] {
    const values = [this.values[name] ?? []].flat().map(String);
    if (values.includes("")) throw new OptionError(`--${name} needs a value`);
    return values;
  }

  last(name: FlagName): string | undefined {
    return this.all(name).at(-1);
  }

  list(name: FlagName): string[] | undefined {
    if (!this.has(name)) return undefined;
    return this.all(name).flatMap((value) =>
      value
        .split(",")
        .map((item) => item.trim())
        .filter(Boolean),
    );
  }

  forbidTogether(names: readonly FlagName[]): void {
    const [first, second] = names.filter((name) => this.has(name));
    if (second) throw new OptionError(`--${first} and --${second} cannot be combined`);
  }
}

/** Throws an `OptionError` for a wrong call. */
export function parseCall(args: readonly string[]): Call {
  const given = new Arguments(args);
  const mode = modeOf(given);
  if (mode !== "yargs") given.checkNames();
  given.forbidTogether(["write", "check"]);
  if (mode === "stdin" && given.paths.length > 0) {
    throw new OptionError("--stdin takes no paths; --stdin-filename gives its source a name");
  }
  const format = FORMATS.find((name) => name === (given.last("format") ?? "text"));
  if (!format) throw new OptionError(`unknown format '${given.last("format")}'; use one of ${FORMATS.join(", ")}`);
  const task = given.has("undo") ? "undo" : "fix";
  const options = {
    only: given.list("only"),
    skip: given.list("skip"),
    zigVersion: given.last("zig-version"),
    force: given.has("force"),
  };
  checkOptions(options);
  return {
    task,
    action: actionOf(given, format),
    mode,
    paths: given.paths.length > 0 ? given.paths : ["."],
    stdinFilename: given.last("stdin-filename"),
    format,
    options,
    exclude: given.all("exclude"),
    forceExclude: given.has("force-exclude"),
  };
}

function modeOf(given: Arguments): Call["mode"] {
  if (given.has("help")) return "yargs";
  if (given.has("version")) return "version";
  return given.has("stdin") || given.has("stdin-filename") ? "stdin" : "files";
}

function actionOf(given: Arguments, format: Format): Call["action"] {
  const writes = given.has("write") || (given.has("undo") && !given.has("check"));
  if (format !== "text") {
    if (writes) throw new OptionError(`--format ${format} lists findings and changes nothing; use --check with it`);
    return "list";
  }
  if (given.has("check")) return "diff";
  return writes || modeOf(given) === "stdin" ? "write" : "list";
}

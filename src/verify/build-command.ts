// The command of `--verify`: runs it, and says why it failed.

import { existsSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { splitBuildArguments, splitCompileArguments } from "../compiler/arguments.js";
import { type Captured, capture } from "../compiler/capture.js";
import { type Command, readCommand } from "../compiler/command.js";
import { hidesReferences, readErrors } from "../compiler/errors.js";
import { cannotRun, checkRelease, isCompiler } from "../compiler/release.js";
import { folderWith } from "../files/paths.js";
import { type Build, type BuildError, OptionError } from "../index.js";
import { Places } from "./places.js";

/** If no error can be parsed from a failed command's output, this many of its last lines are shown instead. */
const LAST_LINES = 4;

/** Shells end with this status if they do not find a program. */
const NOT_FOUND = 127;

/** Where and how a command is run: on the person's files, or on copies. */
export interface Setting {
  readonly words: readonly string[];
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  /** Maps an absolute path in the command's output, which may be that of a copy, to the user's real file. */
  realPathOf(path: string): string;
}

export class BuildCommand {
  /**
   * The parsed command, which tells what files it reads. It is undefined unless the first word is the compiler and the
   * call builds the user's code, so also for `make` and for `zig fmt`.
   */
  readonly compilerCall: Command | undefined;
  /** The time that the command has taken in all, and how often it has run. */
  milliseconds = 0;
  runs = 0;
  private needsWholeTraces = false;

  /** Throws an `OptionError` for an empty command, or a call of the compiler that never ends, as with `--watch`. */
  constructor(
    readonly words: readonly string[],
    private readonly signal?: AbortSignal,
  ) {
    if (!words[0]) throw new OptionError("the command to verify with is empty");
    this.compilerCall = isCompiler(words[0]) ? readCommand(words.slice(1)) : undefined;
    if (this.compilerCall?.rebuilds) throw new OptionError("--verify needs a command that ends, and this one watches");
  }

  /**
   * Whether the command is known to run none of the code that it checks, as with `zig build-exe` or `zig ast-check`.
   */
  get onlyCompiles(): boolean {
    const [program, subcommand, ...rest] = this.words;
    const runsNothing = rest.includes("-fno-emit-bin") || rest.includes("--test-no-exec");
    return isCompiler(program) && (!["build", "run", "test"].includes(subcommand) || runsNothing);
  }

  /** Whether the command is a `zig build` that names no step but `install`, and so most likely runs no code. */
  get onlyInstalls(): boolean {
    const [, subcommand, ...rest] = this.words;
    const namesStep = splitBuildArguments(rest).own.some(([word]) => word !== "install" && !word.startsWith("-"));
    return this.compilerCall !== undefined && subcommand === "build" && !namesStep;
  }

  checkRelease(wanted: string | undefined): Promise<void> {
    return checkRelease(this.words, wanted, { cwd: process.cwd(), env: process.env, signal: this.signal });
  }

  /**
   * Runs the command once and reads its errors. `paths` are the files that are being rewritten. Throws if it cannot be
   * started.
   */
  async run(paths: readonly string[], setting: Setting = inPlace(this.words)): Promise<Build> {
    const ending = await this.start(setting);
    if (ending.code === 0) return { passed: true, errors: [] };
    const places = new Places(paths);
    const errors = readErrors(ending.output, (path, line, column) =>
      places.at(setting.realPathOf(locate(path, setting, paths)), line, column),
    );
    // By default the compiler prints only two lines of an error's "referenced by" trace. For an error inside the
    // standard library or a dependency, those seldom reach the user's code, so the command is run again with
    // `-freference-trace`, which all later runs get too. The flag is not added from the start, so that the command runs
    // as it was given unless the flag is needed.
    if (this.compilerCall && !this.needsWholeTraces && errors.some(isUntraced) && hidesReferences(ending.output)) {
      this.needsWholeTraces = true;
      return this.run(paths, setting);
    }
    if (errors.length === 0 && ending.code === NOT_FOUND)
      throw new Error(
        `cannot run '${this.words.join(" ")}': ${lastLines(ending.output).at(-1) ?? "a program is missing"}`,
      );
    const traced = errors.map((error) => {
      const entry = error.place?.inDependency && places.inManifest(error.place.inDependency);
      return entry ? { ...error, trace: [...error.trace, entry] } : error;
    });
    return { passed: false, errors: traced.length > 0 ? traced : [unexplained(ending)] };
  }

  private async start({ words, cwd, env }: Setting): Promise<Captured> {
    const begun = performance.now();
    try {
      return await capture(this.needsWholeTraces ? withWholeTraces(words) : words, { cwd, env, signal: this.signal });
    } catch (error) {
      this.signal?.throwIfAborted();
      throw cannotRun(words[0], error);
    } finally {
      this.milliseconds += performance.now() - begun;
      this.runs++;
    }
  }
}

function inPlace(words: readonly string[]): Setting {
  return { words, cwd: process.cwd(), env: process.env, realPathOf: (path) => path };
}

/**
 * Makes a path that the compiler printed absolute. A relative path starts from the compiler's working folder, which a
 * script or `make -C` may have changed. So if no such file is found from our working folder or from that of
 * `build.zig`, and exactly one of `paths` ends in the printed path, that one is returned.
 */
function locate(printed: string, { cwd }: Setting, paths: readonly string[]): string {
  if (isAbsolute(printed)) return printed;
  const nearby = [cwd, folderWith("build.zig", cwd) ?? cwd].map((folder) => resolve(folder, printed));
  const ending = resolve("/", printed).replace(/^\w:/, "");
  const fitting = paths.map((path) => resolve(path)).filter((path) => path.endsWith(ending));
  return nearby.find(existsSync) ?? (fitting.length === 1 ? fitting[0] : nearby[0]);
}

function isUntraced({ kind, place, notes, trace }: BuildError): boolean {
  const places = [
    place,
    ...trace,
    ...notes.flatMap((note) => (/called|instantiated/.test(note.message) ? note.place : [])),
  ];
  return kind === "compile" && !places.some((one) => one && !one.inLibrary && !one.inDependency);
}

function withWholeTraces([program, subcommand, ...words]: readonly string[]): string[] {
  const { rest } = subcommand === "build" ? splitBuildArguments(words) : splitCompileArguments(words);
  return [program, subcommand, ...words.slice(0, words.length - rest.length), "-freference-trace=256", ...rest];
}

function unexplained({ code, signal, output }: Captured): BuildError {
  const message = `the command ${signal ? `was ended by ${signal}` : `ended with status ${code}`}`;
  return { kind: "other", message, notes: lastLines(output).map((line) => ({ message: line })), trace: [] };
}

function lastLines(output: string): string[] {
  const lines = stripVTControlCharacters(output).split(/[\r\n]+/);
  return lines.filter((line) => line.trim() !== "").slice(-LAST_LINES);
}

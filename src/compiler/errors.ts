// Reads what Zig 0.14 to 0.17 print about a failed build: compile errors, failed tests and crashes.

import { stripVTControlCharacters } from "node:util";
import type { BuildError, BuildPlace } from "../index.js";

/** Converts a path, line and column, as the compiler printed them, to a `BuildPlace`. */
export type PlaceOf = (path: string, line: number, column: number) => BuildPlace;

interface GrowingError extends BuildError {
  message: string;
  test?: string;
  readonly notes: BuildError["notes"][number][];
  readonly trace: BuildPlace[];
}

const MESSAGE = /^(?:error: )?(\S.*?):(\d+):(\d+): (error|note): (.*)$/;
const REFERENCE = /^\S.*: (.+?):(\d+):(\d+)$/;
const FRAME = /^(\S.*?):(\d+):(\d+): 0x[\da-f]+ in /;
const CARETS = /^\s*~*\^[~^]*$/;
const PANIC = /(?:^|thread \d+ )(panic: .*|Segmentation fault.*)$/;

/**
 * `FAILED_TEST` matches the line with which `zig build` reports a failed test. `STARTED_TEST` matches the line that
 * `zig test` prints as it starts one.
 */
const FAILED_TEST = /^error: '(.*?)' ((?:failed|leaked|logged|terminated|timed out|exited)\b.*?)(?::(?: (.*))?)?$/;
const STARTED_TEST = /^(?:Test \[)?\d+\/\d+\]? (.*?)\.\.\.(.*)$/;
const CRASHED_TEST = /^error: while executing test '(.*)', the following command/;

/** These lines only sum up errors that have been printed already. */
const SUMMARY = /^(?:the following .*command|\d+ compilation errors?|process (?:exited|terminated)|test process)/;

export function readErrors(output: string, placeOf: PlaceOf): BuildError[] {
  const reader = new ErrorReader(placeOf);
  const lines = stripVTControlCharacters(output).split(/\r?\n|\r/);
  // The line above a row of carets quotes source code, which may look like anything.
  lines.forEach((line, index) => void (CARETS.test(lines[index + 1] ?? "") || reader.read(line.trim())));
  const { errors } = reader;
  // An error of kind `other` is a line that starts with `error:` and names no place. That is usually a program's own
  // output, so such errors are returned only if there are no others.
  return errors.some(({ kind }) => kind !== "other") ? errors.filter(({ kind }) => kind !== "other") : errors;
}

/** Whether the compiler has left out part of the "referenced by:" list under an error. */
export function hidesReferences(output: string): boolean {
  return /reference\(s\) hidden|remaining reference traces hidden/.test(output);
}

class ErrorReader {
  readonly errors: GrowingError[] = [];
  /** The error that the next notes, references or lines of a stack trace belong to. */
  private current: GrowingError | undefined;
  /**
   * A test that `zig build` has reported as failed, until the panic or logged error that explains why has been read.
   */
  private unexplained: GrowingError | undefined;
  private isInReferences = false;
  /** The test that the test runner has started. `said` is what followed its name on the same line. */
  private running: { readonly name: string; readonly said: string } | undefined;

  constructor(private readonly placeOf: PlaceOf) {}

  read(line: string): void {
    const reference = this.isInReferences ? REFERENCE.exec(line) : null;
    this.isInReferences = reference !== null || line === "referenced by:";
    if (reference) this.current?.trace.push(this.placeIn(reference));
    else if (!this.readCompileError(line) && !this.readTest(line)) this.readOther(line);
  }

  private readCompileError(line: string): boolean {
    const match = MESSAGE.exec(line);
    if (!match) return false;
    const [place, message] = [this.placeIn(match), match[5].replace(/ \(\d+ times\)$/, "")];
    if (match[4] === "error") this.start({ kind: "compile", message, place });
    else this.current?.notes.push({ message, place });
    return true;
  }

  private readTest(line: string): boolean {
    const [failed, started, crashed] = [FAILED_TEST, STARTED_TEST, CRASHED_TEST].map((pattern) => pattern.exec(line));
    if (failed) {
      const how = failed[2].replace(/ (?:with|without) (?:stderr|output)$/, "");
      this.unexplained = this.start({ kind: "test", test: failed[1], message: how === "failed" ? "" : how });
      if (failed[3]) this.readOutputOfTest(failed[3]);
    } else if (started) {
      [this.running, this.current] = [{ name: started[1], said: started[2] }, undefined];
      this.readOutputOfTest(started[2]);
    } else if (crashed) {
      // Before 0.16, the name of a test that crashed follows its trace.
      const crash = this.errors.findLast(({ kind, test }) => kind === "test" && test === undefined);
      (crash ?? this.start({ kind: "test", message: "it crashed" })).test = crashed[1];
    } else return this.readOutputOfTest(line);
    return true;
  }

  /**
   * Reads a line that a running test or program may have printed, such as a panic or a line of a stack trace. Returns
   * whether it was recorded as part of a failure.
   */
  private readOutputOfTest(line: string): boolean {
    const { current, running } = this;
    const frame = FRAME.exec(line);
    if (frame) {
      // A program that returns an error from `main` prints `error: Name`, and then the trace.
      if (current?.kind === "other") this.errors[this.errors.length - 1] = this.current = { ...current, kind: "test" };
      // Optimised code has frames that belong to no line, which are printed with line 0.
      if (this.current?.kind === "test" && frame[2] !== "0") this.current.trace.push(this.placeIn(frame));
      return true;
    }
    const panic = PANIC.exec(line)?.[1];
    if (current && current === this.unexplained && (panic || line.includes("(err): "))) {
      // `zig build` may print the end of one test's stack trace under the name of the next test. A test's own trace
      // comes after its panic or logged error, so the lines read before that are moved to the previous test.
      this.errors.findLast((one) => one.kind === "test" && one !== current)?.trace.push(...current.trace.splice(0));
      current.message = panic ?? (current.message || line);
      this.unexplained = undefined;
      return true;
    }
    if (current?.kind === "test" && current.message === "" && current.trace.length === 0) {
      current.message = line;
      return true;
    }
    const [, returned] = /FAIL \((.*)\)$/.exec(line) ?? [];
    const complaint = running && /\(err\): (.*?):? *$/.exec(line)?.[1];
    const message = panic ?? complaint ?? (returned && (line === running?.said ? returned : running?.said || returned));
    if (message) this.start({ kind: "test", test: running?.name, message });
    return Boolean(message);
  }

  private readOther(line: string): void {
    const [, severity, message] = /^(?:: )?(error|note): (.*)$/.exec(line) ?? [];
    if (severity === "note" && this.current?.kind !== "test") this.current?.notes.push({ message });
    if (severity === "error" && !SUMMARY.test(message)) this.start({ kind: "other", message });
  }

  private start(error: Omit<BuildError, "notes" | "trace">): GrowingError {
    this.current = { ...error, notes: [], trace: [] };
    this.errors.push(this.current);
    return this.current;
  }

  private placeIn([, path, line, column]: readonly string[]): BuildPlace {
    return this.placeOf(path, Number(line), Number(column));
  }
}

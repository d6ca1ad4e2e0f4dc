import type { Cache } from "../../files/cache.js";
import { decode } from "../../files/encoding.js";
import { FileError } from "../../files/file-error.js";
import { checkSize } from "../../files/read.js";
import {
  type Analysis,
  analyze,
  createLocator,
  type Edit,
  type Finding,
  type Note,
  offsetsBefore,
  type Range,
  type Rewrite,
  rewrite,
  type TaskOptions,
} from "../../index.js";
import { TASKS } from "../../internal.js";
import type { Invocation } from "../flags/invocation.js";
import type { OptionsFor } from "./file-options.js";

/** The result of working on one source file. */
export interface Outcome {
  readonly path: string;
  /** The findings to show: all of them if the run only lists findings, otherwise those that were not fixed. */
  readonly findings: readonly Finding[];
  /**
   * The text that `findings` refer to: the new text if `change` is to be saved, or else the source. It may be empty if
   * there are no findings.
   */
  readonly shown: string;
  /**
   * True if the file makes the command exit with 2. Either it could not be read or saved, or something such as a syntax
   * error or a bad configuration kept the task from running, or the task `fix` or `undo` left a problem in it (also
   * under `--check`). `failure` or `findings` says why.
   */
  readonly failed: boolean;
  readonly failure?: { readonly path: string; readonly message: string };
  readonly change?: TextChange;
}

/** The rewrite of one file, which is saved or shown as a diff. */
export interface TextChange {
  readonly source: string;
  /** What `edits` make of `source`. */
  readonly text: string;
  readonly edits: readonly Edit[];
  readonly fixed: number;
  /** Notes about the change that are printed for the user. Their ranges refer to `text`. */
  readonly notices?: readonly Note[];
}

/** Whether there is anything to show or to save. */
export function hasNews({ change, failed, findings }: Outcome): boolean {
  return change !== undefined || failed || findings.length > 0;
}

export function quietOutcome(path: string): Outcome {
  return { path, findings: [], shown: "", failed: false };
}

export function failedOutcome(path: string, error: unknown): Outcome {
  const known = error instanceof FileError;
  const message = known ? error.message : `left as it is after an internal error: ${(error as Error).message}`;
  return { path, findings: [], shown: "", failed: true, failure: { path: (known && error.path) || path, message } };
}

/** Runs the invocation's task on one source and gives the outcome. It saves nothing and never throws. */
export function runJob(
  invocation: Invocation,
  optionsFor: OptionsFor,
  path: string,
  read: () => Buffer,
  cache?: Cache,
): Outcome {
  try {
    const options = optionsFor(path);
    const bytes = read();
    checkSize(bytes.length);
    const remembered = cache?.lookUp(path, options, bytes);
    if (remembered?.isClean) return quietOutcome(path);
    const outcome = workOn(invocation, options, path, decode(bytes));
    if (!hasNews(outcome)) remembered?.markClean();
    return outcome;
  } catch (error) {
    return failedOutcome(path, error);
  }
}

function workOn(invocation: Invocation, options: TaskOptions, path: string, source: string): Outcome {
  return invocation.action === "list"
    ? listingOutcome(path, source, analyze(source, { ...options, edits: wantsEdits(invocation) }))
    : rewriteOutcome(invocation, path, source, rewrite(source, options));
}

/** Whether the format of the report shows each finding's edits. */
export function wantsEdits({ format }: Invocation): boolean {
  return format === "json" || format === "sarif";
}

export function listingOutcome(path: string, source: string, { findings, blocked }: Analysis): Outcome {
  return { path, findings, shown: findings.length > 0 ? source : "", failed: blocked };
}

export function rewriteOutcome(invocation: Invocation, path: string, source: string, result: Rewrite): Outcome {
  const { text, edits, fixed, blocked, problems, notices } = result;
  // `finds` is "others" for every task but plain fixing and `--undo`. After those two, a problem that remains makes the
  // file count as failed. After a task such as `--clean`, it is only reported.
  const failed = blocked || (problems.length > 0 && TASKS[invocation.task].finds !== "others");
  const outcome = (findings: readonly Finding[], shown: string): Outcome =>
    listingOutcome(path, shown, { findings, blocked: failed });
  if (edits.length === 0) return outcome(problems, source);
  const change = { text, source, edits, fixed, notices };
  if (invocation.action === "write" || problems.length === 0) return { ...outcome(problems, text), change };
  // After a dry run the file still has its old text, so the findings have to point into that.
  return { ...outcome(relocate(problems, source, edits), source), change };
}

/**
 * Takes findings whose ranges refer to the text that `edits` make of `source`, and maps the ranges back to `source`.
 */
export function relocate(findings: readonly Finding[], source: string, edits: readonly Edit[]): Finding[] {
  return findings.map(mover(source, offsetsBefore(edits)).finding);
}

/**
 * Maps the ranges of findings and notes to another version of their file. A finding's edits are not mapped, and neither
 * is a note about another file.
 */
interface Mover {
  finding(finding: Finding): Finding;
  note(note: Note): Note;
}

/** Returns a `Mover` to the version `text`. `offsetIn` maps an offset of the present version to one of `text`. */
export function mover(text: string, offsetIn: (offset: number) => number): Mover {
  const locate = createLocator(text);
  const moved = ({ start, end }: Range): Range => ({
    start: locate(offsetIn(start.offset)),
    end: locate(offsetIn(end.offset)),
  });
  const note = (one: Note): Note => (one.path === undefined ? { ...one, range: moved(one.range) } : one);
  return { note, finding: (one) => ({ ...one, range: moved(one.range), notes: one.notes.map(note) }) };
}

// Finds the files on disk that the command line's paths stand for, and clears up after a run that was killed while it
// saved.

import { Configs } from "../../files/configs.js";
import { discover } from "../../files/discover.js";
import { Exclusions } from "../../files/exclusions.js";
import type { FileError } from "../../files/file-error.js";
import { Journal } from "../../files/journal.js";
import { portablePath } from "../../files/paths.js";
import type { Invocation } from "../flags/invocation.js";
import { note } from "../output.js";
import { tuneEngine } from "../tuning.js";
import { fileOptions, type OptionsFor } from "./file-options.js";
import { failedOutcome, type Outcome } from "./job.js";

export interface RunInputs {
  readonly paths: readonly string[];
  readonly optionsFor: OptionsFor;
  /** One failed outcome for each thing that went wrong before any file was read. */
  readonly failures: readonly Outcome[];
}

export async function findInputs(invocation: Invocation): Promise<RunInputs> {
  const configs = new Configs(invocation.options);
  const exclusions = new Exclusions(configs, invocation.exclude);
  const { files, failures } = await discover(invocation.paths, exclusions, invocation.forceExclude);
  const paths = files.map(({ path }) => path);
  const stranded = Journal.abandonedAround(paths).flatMap((journal) => recover(journal, invocation));
  const optionsFor = await fileOptions(invocation, configs, paths);
  tuneEngine(
    invocation,
    files.reduce((total, { size }) => total + size, 0),
  );
  const outcomes = [...failures, ...stranded].map((failure) => failedOutcome(failure.path ?? "", failure));
  return { paths, optionsFor, failures: outcomes };
}

/**
 * Deals with the journal (the list of files being saved) that a killed run left behind. If that run had not saved them
 * all, their old texts are restored. A run that may not write only prints a note. Returns an error for each file that
 * could not be restored.
 */
function recover(journal: Journal, { action }: Invocation): FileError[] {
  const news = `an earlier run was interrupted while it saved files (${portablePath(journal.path)})`;
  if (action !== "write") {
    note(`${news}; the next run that writes will finish its job or take it back`);
    return [];
  }
  if (!journal.isComplete()) {
    const failures = journal.takeBack();
    note(`${news}; ${failures.length === 0 ? "its changes have been" : "not all its changes could be"} taken back`);
    return failures;
  }
  journal.end();
  note(`${news}; it had saved them all, and its job is now finished`);
  return [];
}

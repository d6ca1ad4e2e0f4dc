// Runs a task that works on all files together. It reads their sources, hands them to a `ProjectRun`, which analyses
// and fixes them in memory, and turns the result for each file into an `Outcome` to report or save.

import { decode } from "../../files/encoding.js";
import { portablePath } from "../../files/paths.js";
import { readBytes } from "../../files/read.js";
import type { Analysis, ProjectFile, ProjectOptions } from "../../index.js";
import { ProjectRun } from "../../internal.js";
import type { Invocation } from "../flags/invocation.js";
import { note } from "../output.js";
import type { RunInputs } from "./inputs.js";
import { failedOutcome, type Outcome, rewriteOutcome, wantsEdits } from "./job.js";

/** A source file and its text. `path` is its real path, and `shownPath` is the path as the user gave it. */
export interface NamedFile extends ProjectFile {
  readonly shownPath: string;
}

export class ProjectJob {
  readonly files: NamedFile[] = [];
  /** The `failures` of the inputs, and one outcome for each file that is unreadable or has a bad configuration. */
  readonly failures: Outcome[];
  readonly options: ProjectOptions;
  private hasStarted = false;

  constructor(
    private readonly invocation: Invocation,
    { paths, optionsFor, failures }: RunInputs,
  ) {
    this.failures = [...failures];
    this.options = { task: invocation.task, upgradeTo: invocation.options.upgradeTo };
    for (const shownPath of paths) {
      try {
        const { host, path = shownPath, ...options } = optionsFor(shownPath);
        this.files.push({ path, shownPath, options, text: decode(readBytes(shownPath)) });
        this.options = { ...this.options, host };
      } catch (error) {
        this.failures.push(failedOutcome(shownPath, error));
      }
    }
  }

  /**
   * Starts a new run on the sources. The run makes no fixes until the caller asks, as with `run.settle()`, which makes
   * them all. The first call for an upgrade also prints which Zig release the code is taken to be written for.
   */
  start(more: ProjectOptions = {}): ProjectRun {
    const run = new ProjectRun(this.files, { ...this.options, ...more });
    const announces = this.invocation.task === "upgrade" && !this.hasStarted;
    for (const start of announces ? run.announceStarts(portablePath) : []) note(start);
    this.hasStarted = true;
    return run;
  }

  /** The findings in a file's current text, with their edits if the output format shows those. */
  analysisOf(run: ProjectRun, { path }: NamedFile): Analysis {
    return run.analysisOf(path, { edits: wantsEdits(this.invocation) });
  }

  /** The outcome for one file of a run that has made its fixes. */
  outcomeOf(run: ProjectRun, { path, shownPath, text }: NamedFile): Outcome {
    return rewriteOutcome(this.invocation, shownPath, text, run.rewriteOf(path));
  }
}

import { availableParallelism } from "node:os";
import type { FoundFile } from "../files/discover.js";
import { readBytes } from "../files/read.js";
import type { Call } from "./call.js";
import type { OptionsFor } from "./file-options.js";
import { hasNews, type Outcome, runJob } from "./job.js";
import { tuneEngine, tuneForTrees } from "./tuning.js";

/** A second thread has to warm up by itself; on two cores, that about cancels its help at this many bytes to parse. */
const WORTH_A_HELPER = 20_000_000;

/** The first guess at what share of the files is parsed weighs as much as this many bytes of experience. */
const FIRST_GUESS = 500_000;

/** The outcome for each file, in order. Once much parsing lies ahead, a helper thread works alongside this one. */
export async function* outcomesOf(
  call: Call,
  optionsFor: OptionsFor,
  files: readonly FoundFile[],
): AsyncGenerator<Outcome> {
  const job = (path: string): Outcome => runJob(call, optionsFor, path, () => readBytes(path));
  // Each thread would parse the imports of `--deprecated` again, and `--interactive` must read a file when its turn comes.
  const mayShare = call.task !== "deprecated" && call.mode === "files" && availableParallelism() > 1;
  const parsesAll = call.task !== "fix" && call.task !== "undo";
  let ahead = files.reduce((total, { size }) => total + size, 0);
  let [seen, parsed] = [FIRST_GUESS, parsesAll ? FIRST_GUESS : 0];
  tuneEngine(call, ahead);
  for (const [index, { path, size }] of files.entries()) {
    ahead -= size;
    if (mayShare && (ahead * parsed) / seen >= WORTH_A_HELPER) {
      const { shareWithHelper } = await import("./two-threads.js");
      tuneForTrees();
      const rest = files.slice(index).map((file) => file.path);
      for await (const outcome of shareWithHelper(call, rest, job)) {
        // Only this thread says what it notices in a configuration.
        if (!outcome.failure) optionsFor(outcome.path);
        yield outcome;
      }
      return;
    }
    const outcome = job(path);
    seen += size;
    if (parsesAll || hasNews(outcome)) parsed += size;
    yield outcome;
  }
}

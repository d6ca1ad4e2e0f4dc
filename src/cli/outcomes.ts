import { availableParallelism } from "node:os";
import { readBytes } from "../files/read.js";
import type { Call } from "./call.js";
import type { OptionsFor } from "./file-options.js";
import { type Outcome, runJob } from "./job.js";
import { tuneForManyFiles } from "./tuning.js";

/** A second thread has to warm up by itself; on two cores, that about cancels its help at this many bytes. */
const LARGE_INPUT = 32_000_000;

/** The outcome for each path, in order. On a large tree a helper thread works alongside this one. */
export async function* outcomesOf(
  call: Call,
  optionsFor: OptionsFor,
  paths: readonly string[],
  size: number,
): AsyncGenerator<Outcome> {
  const job = (path: string): Outcome => runJob(call, optionsFor, path, () => readBytes(path));
  // Each thread would parse the imports of `--deprecated` again, and `--interactive` must read a file when its turn comes.
  const isShared = size >= LARGE_INPUT && call.task !== "deprecated" && call.mode === "files";
  if (isShared) tuneForManyFiles(call);
  if (isShared && availableParallelism() > 1) {
    yield* (await import("./two-threads.js")).shareWithHelper(call, paths, job);
  } else for (const path of paths) yield job(path);
}

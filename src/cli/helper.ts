import { type MessagePort, workerData } from "node:worker_threads";
import { Projects } from "../files/projects.js";
import { readBytes } from "../files/read.js";
import { runJob } from "./job.js";
import { tuneForTrees } from "./tuning.js";
import type { Assignment, Report } from "./two-threads.js";

/** The helper thread: works out outcomes, and leaves printing and saving to the main one. */
const { assignment, outbox } = workerData as { assignment: Assignment; outbox: MessagePort };
const { call, paths, taken } = assignment;
// Starting a thread puts the flag for the young heap back.
tuneForTrees();
const projects = new Projects(call.options);

for (let index = Atomics.add(taken, 0, 1); index < paths.length; index = Atomics.add(taken, 0, 1)) {
  const path = paths[index];
  const outcome = runJob(
    call,
    () => ({ ...projects.optionsFor(path), task: call.task }),
    path,
    () => readBytes(path),
  );
  outbox.postMessage([index, outcome] satisfies Report);
}

import { availableParallelism } from "node:os";
import { join } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { readBytes } from "../files/read.js";
import type { Call } from "./call.js";
import type { OptionsFor } from "./file-options.js";
import { type Outcome, runJob } from "./job.js";

/** A second thread has to warm up by itself; on two cores, that about cancels its help at this many bytes. */
const LARGE_INPUT = 12_000_000;

/** What the helper thread is started with. Both threads take the next file by counting `taken` up. */
export interface Assignment {
  readonly call: Call;
  readonly paths: readonly string[];
  readonly taken: Int32Array;
}

export type Report = readonly [index: number, outcome: Outcome];

/** The outcome for each path, in order. On a large tree a helper thread works alongside this one. */
export async function* outcomesOf(
  call: Call,
  optionsFor: OptionsFor,
  paths: readonly string[],
  size: number,
): AsyncGenerator<Outcome> {
  const job = (path: string): Outcome => runJob(call, optionsFor, path, () => readBytes(path));
  // Each thread would parse the imports of `--deprecated` again, and `--interactive` must read a file when its turn comes.
  if (size < LARGE_INPUT || availableParallelism() < 2 || call.task === "deprecated" || call.mode !== "files") {
    for (const path of paths) yield job(path);
    return;
  }
  const { port1: inbox, port2: outbox } = new MessageChannel();
  const assignment: Assignment = { call, paths, taken: new Int32Array(new SharedArrayBuffer(4)) };
  const helper = new Worker(join(__dirname, "cli-helper.js"), {
    workerData: { assignment, outbox },
    transferList: [outbox],
  });
  // Should the helper fail, this thread does the files that it left.
  const ended = new Promise((resolve) => helper.on("error", resolve).on("exit", resolve));
  const ready = new Map<number, Outcome>();
  const collect = (): void => {
    for (let mail = receiveMessageOnPort(inbox); mail; mail = receiveMessageOnPort(inbox))
      ready.set(...(mail.message as Report));
  };
  try {
    for (let index = 0; index < paths.length; index++) {
      for (collect(); !ready.has(index); collect()) {
        const own = Atomics.add(assignment.taken, 0, 1);
        if (own < paths.length) ready.set(own, job(paths[own]));
        else {
          await ended;
          collect();
          break;
        }
      }
      yield ready.get(index) ?? job(paths[index]);
      ready.delete(index);
    }
  } finally {
    void helper.terminate();
  }
}

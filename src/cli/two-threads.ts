import { join } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Call } from "./call.js";
import type { Outcome } from "./job.js";

/** What the helper thread is started with. Both threads take the next file by counting `taken` up. */
export interface Assignment {
  readonly call: Call;
  readonly paths: readonly string[];
  readonly taken: Int32Array;
}

export type Report = readonly [index: number, outcome: Outcome];

/** The outcome for each path, in order. This thread runs `job` on the paths that a helper thread does not take. */
export async function* shareWithHelper(
  call: Call,
  paths: readonly string[],
  job: (path: string) => Outcome,
): AsyncGenerator<Outcome> {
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

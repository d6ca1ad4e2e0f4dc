// Times a command of ours and a reference command in alternation, and prints the ratio.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const GNU_TIME = "/usr/bin/time";

/** The temporary folder in which commands run, unless they are given a `cwd`. */
export const work = mkdtempSync(join(tmpdir(), "zig-autofix-bench-"));
process.on("exit", () => rmSync(work, { recursive: true, force: true }));
export const CACHE = join(work, "cache");

// `NODE_EXTRA_CA_CERTS` triples Node's start-up time, which would make our ratios to `node -e 0` look too good.
const { NODE_EXTRA_CA_CERTS: _, ...env } = { ...process.env, ZIG_AUTOFIX_CACHE_DIR: CACHE };

/**
 * Runs a job once, and returns its time and standard error. `status` is the expected exit code or a list of them,
 * `input` goes to standard input, and `before` is called first, outside the timing.
 */
export function run({ command, status = 0, input = "", cwd = work, before, env: more }, wrapper = []) {
  const [program, ...args] = [...wrapper, ...command];
  before?.();
  const start = performance.now();
  const result = spawnSync(program, args, { env: { ...env, ...more }, input, cwd, maxBuffer: 2 ** 30 });
  if (![status].flat().includes(result.status))
    throw new Error(`${args.join(" ")} exited with ${result.status}: ${result.stderr}`);
  return { ms: performance.now() - start, stderr: result.stderr.toString() };
}

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

export function report(title, ours, peer, unit) {
  console.log(
    `${title.padEnd(72)}${(ours / peer).toFixed(2).padStart(6)}  (${ours.toFixed(0)} / ${peer.toFixed(0)} ${unit})`,
  );
}

/**
 * Returns the mean time of each job. Successive processes tend to land on alternate cores, and one core may be much
 * slower if it is shared. So the jobs take turns to go first, and the mean is used, since a median would jump between
 * the two speeds.
 */
export function meanTimes(jobs, rounds) {
  for (const job of jobs) run(job);
  const times = new Map(jobs.map((job) => [job, []]));
  for (let round = 0; round < rounds; round++) {
    for (const job of round % 2 === 0 ? jobs : jobs.toReversed()) times.get(job).push(run(job).ms);
  }
  return jobs.map((job) => mean(times.get(job)));
}

export function compareTime(title, ours, peer, rounds) {
  report(title, ...meanTimes([ours, peer], rounds), "ms");
}

export function compareMemory(title, ours, peer) {
  if (existsSync(GNU_TIME) && process.platform === "linux")
    report(title, peakMegabytes(ours), peakMegabytes(peer), "MB");
  else console.log(`${title}: not measured, since that takes GNU time at ${GNU_TIME}`);
}

/** Returns the peak memory of a job, as the median of three runs. */
function peakMegabytes(job) {
  const peak = () => Number(run(job, [GNU_TIME, "-f", "%M"]).stderr.trim().split("\n").at(-1)) / 1024;
  return [peak(), peak(), peak()].sort((a, b) => a - b)[1];
}

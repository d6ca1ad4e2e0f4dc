// Times whole processes in turn, each beside its peer, and prints the ratios. See docs/performance.md.
import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { ZIG, ZIG_LIB, zigFiles } from "../test/support/compiler.js";

const CLI = join(import.meta.dirname, "../dist/cli.js");
const STD = join(ZIG_LIB, "std");
const GNU_TIME = "/usr/bin/time";

// Extra certificates triple Node's start-up, which would flatter every ratio against it.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;
const work = mkdtempSync(join(tmpdir(), "zig-autofix-bench-"));
process.on("exit", () => rmSync(work, { recursive: true, force: true }));

const tool = (args, status = 0, input = "") => ({ command: [process.execPath, CLI, ...args], status, input });

function run({ command: [file, ...args], status = 0, input = "" }, wrapper = []) {
  const [program, ...rest] = [...wrapper, file, ...args];
  const start = performance.now();
  const result = spawnSync(program, rest, { env, input, cwd: work, maxBuffer: 2 ** 30 });
  if (result.status !== status) throw new Error(`${args.join(" ")} exited with ${result.status}: ${result.stderr}`);
  return { ms: performance.now() - start, stderr: result.stderr.toString() };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

function report(title, ours, peer, unit, target) {
  const figures = `${ours.toFixed(0)} / ${peer.toFixed(0)} ${unit}`;
  console.log(`${title.padEnd(58)}${(ours / peer).toFixed(2).padStart(6)}  (${figures}; target ${target})`);
}

/**
 * Processes tend to land on each core in turn, and a shared core can be much slower than its fellow.
 * So the two take turns to go first, and the figure is a mean, which does not jump between the cores' speeds.
 */
function compareTime(title, ours, peer, rounds, target) {
  run(ours);
  run(peer);
  const times = new Map([ours, peer].map((job) => [job, []]));
  for (let round = 0; round < rounds; round++) {
    for (const job of round % 2 === 0 ? [ours, peer] : [peer, ours]) times.get(job).push(run(job).ms);
  }
  report(title, mean(times.get(ours)), mean(times.get(peer)), "ms", target);
}

function peakMegabytes(job) {
  const peak = () => Number(run(job, [GNU_TIME, "-f", "%M"]).stderr.trim().split("\n").at(-1)) / 1024;
  return median([peak(), peak(), peak()]);
}

/** The file of std nearest to 2,500 lines, with an unused constant in its first function. */
function draftOnSave() {
  const source = readFileSync(join(STD, "array_list.zig"), "utf8");
  return source.replace(/^( *)pub fn .*\) .* \{\n(?= {5,})/m, "$&$1    const draft = 1;\n");
}

function manyFindings(count) {
  const name = `findings-${count}.zig`;
  const locals = Array.from({ length: count }, (_, index) => `    const local_${index} = ${index};\n`);
  writeFileSync(join(work, name), `fn many() void {\n${locals.join("")}}\n`);
  return tool(["--check", name], 1);
}

/** The worst case for the skim, which reads each file to its end in vain. */
function stdWithFindings() {
  const folder = join(work, "drafts");
  cpSync(STD, folder, { recursive: true });
  for (const path of zigFiles(folder)) appendFileSync(path, "\nfn draft(not_yet_used: u8) void {}\n");
  return folder;
}

mkdirSync(join(work, "ten"));
for (let copy = 0; copy < 10; copy++) cpSync(STD, join(work, "ten", `std${copy}`), { recursive: true });
const [one, ten] = [tool(["--check", STD]), tool(["--check", "ten"])];
const compilerOn = (folder, status = 0) => ({ command: [ZIG, "fmt", "--check", "--ast-check", folder], status });
const compiler = compilerOn(STD);
const drafts = stdWithFindings();
const draft = draftOnSave();
const both = [STD, join(ZIG_LIB, "compiler")];

console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}\n`);
compareTime("--check on std / zig fmt --check --ast-check", one, compiler, 12, "0.5");
compareTime("the same, with a finding in every file", tool(["--check", drafts], 1), compilerOn(drafts, 1), 6, "none");
compareTime(
  `--stdin on ${draft.split("\n").length} lines, one finding / node -e 0`,
  tool(["--stdin"], 0, draft),
  { command: [process.execPath, "-e", "0"] },
  60,
  "2.5",
);
compareTime("--check on ten copies of std / one", ten, one, 4, "10");
compareTime("--check on 40,000 findings / 4,000", manyFindings(40_000), manyFindings(4000), 6, "10");
compareTime(
  "--deprecated on compiler / --check on it and std",
  tool(["--deprecated", "--zig-lib-dir", ZIG_LIB, both[1]], 1),
  tool(["--check", ...both]),
  8,
  "2",
);
if (existsSync(GNU_TIME) && process.platform === "linux") {
  const memory = peakMegabytes(one);
  report("memory: --check on std / zig fmt --check --ast-check", memory, peakMegabytes(compiler), "MB", "200 MB");
  report("memory: --check on ten copies of std / one", peakMegabytes(ten), memory, "MB", "1.5");
} else console.log(`memory is not measured: that takes GNU time at ${GNU_TIME}`);

// Makes out/zig-autofix, one file that needs no Node. With targets as arguments, it makes out/zig-autofix-TARGET for
// each.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { bundleCommand } from "./bundle-command.js";
import { BUN_VERSION, bunFor, suffixFor, TARGETS, THIS_MACHINE } from "./executable/runtime.js";
import { withVariablesRenamed } from "./executable/variables.js";
import { noticesFor } from "./notices.js";

const FLAGS = [
  ...["--compile", "--format=esm", "--splitting", "--minify"],
  ...["dotenv", "bunfig", "tsconfig", "package-json"].map((file) => `--no-compile-autoload-${file}`),
];

const BUN_NOTICE = `Bun ${BUN_VERSION} (MIT), which holds JavaScriptCore (LGPL-2) and other libraries

Their licences and sources: https://github.com/oven-sh/bun/blob/bun-v${BUN_VERSION}/LICENSE.md
`;

function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

function compile(target, outfile) {
  const runtime = join(work, `runtime${suffixFor(target)}`);
  writeFileSync(runtime, withVariablesRenamed(readFileSync(bunFor(target))), { mode: 0o755 });
  // Bun compiles to machine code only for the machine that it runs on. Bytecode does the same work more slowly.
  const form = target === THIS_MACHINE ? ["--aot"] : ["--bytecode", `--target=${TARGETS[target]}`];
  const args = ["build", "main.js", ...FLAGS, ...form, `--compile-executable-path=${runtime}`, `--outfile=${outfile}`];
  // Bun's output is shown only on failure, because it is mostly advice on speed for the libraries that we bundle.
  const { status, stderr, error } = spawnSync(bunFor(THIS_MACHINE), args, { cwd: work, maxBuffer: 2 ** 28 });
  if (status !== 0) fail(`Bun could not compile for ${target}:\n${error?.message ?? stderr}`);
  console.log(`${outfile} (${target === THIS_MACHINE ? "machine code" : "bytecode"})`);
}

const named = process.argv.slice(2);
const unknown = [THIS_MACHINE, ...named].find((target) => !Object.hasOwn(TARGETS, target));
if (unknown) fail(`there is no executable for '${unknown}'; the targets are ${Object.keys(TARGETS).join(", ")}`);

process.chdir(join(import.meta.dirname, ".."));
const work = mkdtempSync(join(tmpdir(), "zig-autofix-executable-"));
process.on("exit", () => rmSync(work, { recursive: true, force: true }));

const bundle = await bundleCommand({
  input: { main: "src/cli/executable.ts" },
  tables: "inside",
  define: { __dirname: "process.execPath" },
  // Plain `require` calls are kept, because Bun finds the files to embed by them and cannot see through rolldown's
  // polyfill.
  output: { dir: work, format: "esm", polyfillRequire: false },
});
mkdirSync("out", { recursive: true });
writeFileSync("out/THIRD-PARTY-LICENSES.txt", `${BUN_NOTICE}\n---\n\n${noticesFor(bundle)}`);
if (named.length === 0) compile(THIS_MACHINE, resolve(`out/zig-autofix${suffixFor(THIS_MACHINE)}`));
for (const target of named) compile(target, resolve(`out/zig-autofix-${target}${suffixFor(target)}`));

// Prints the figures of docs/performance.md. Give the names of groups as arguments to run only those.
import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, relative } from "node:path";
import { ZIG, ZIG_LIB, zigFiles } from "../test/support/compiler.js";
import { HARD_PROJECTS, MODES } from "./bench/growing-projects.js";
import { GROWING_PROJECTS, writeProject } from "./bench/import-projects.js";
import { CACHE, compareMemory, compareTime, meanTimes, report, work } from "./bench/measure.js";
import { timeVerify } from "./bench/verify.js";
import { suffixFor, THIS_MACHINE } from "./executable/runtime.js";

const UNDER_NODE = [process.execPath, join(import.meta.dirname, "../dist/cli.js")];
const EXECUTABLE = join(import.meta.dirname, `../out/zig-autofix${suffixFor(THIS_MACHINE)}`);
const STD = join(ZIG_LIB, "std");
const NODE = { command: [process.execPath, "-e", "0"] };

const tool = (args, status = 0, input = "") => ({ command: [...UNDER_NODE, ...args], status, input });
const zigFmt = (folder, status = 0) => ({ command: [ZIG, "fmt", "--check", "--ast-check", folder], status });
const withEmptyCache = (job) => ({ ...job, before: () => rmSync(CACHE, { recursive: true, force: true }) });

/** Copies std, or files from all over it that add up to about `megabytes`, and returns the folder. */
function copyOfStd(name, megabytes = Number.POSITIVE_INFINITY) {
  const paths = zigFiles(STD);
  const share = (megabytes * 1e6) / paths.reduce((total, path) => total + statSync(path).size, 0);
  let room = 0;
  for (const path of paths) {
    const { size } = statSync(path);
    room += size * share;
    if (size > room) continue;
    room -= size;
    cpSync(path, join(work, name, relative(STD, path)));
  }
  return join(work, name);
}

function afterOneEdit(job, folder) {
  const bySize = zigFiles(folder).sort((a, b) => statSync(a).size - statSync(b).size);
  return { ...job, before: () => appendFileSync(bySize[bySize.length >> 1], "// An edit.\n") };
}

/**
 * Returns the text of `std/array_list.zig`, about 2,500 lines, with an unused constant added to its first public
 * method.
 */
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

/** The inputs to time: a name, a size in megabytes (undefined for all of std), and how many times to run. */
const SIZES = [
  ["std", undefined, 10],
  ["6 MB", 6, 12],
  ["1 MB", 1, 40],
];

/**
 * Times the calls that people wait for every day: `--check` with an empty cache, `--check` after one edit, and a fix on
 * save. `command` holds the words that start zig-autofix.
 */
function timeEverydayCalls(command) {
  const check = (folder) => ({ command: [...command, "--check", folder] });
  for (const [name, megabytes, rounds] of SIZES) {
    const folder = copyOfStd(name, megabytes);
    const first = withEmptyCache(check(folder));
    compareTime(`--check on ${name}, empty cache / zig fmt`, first, zigFmt(folder), rounds);
    compareMemory("memory: the same", first, zigFmt(folder));
    compareTime(
      `--check on ${name} after one edit / zig fmt`,
      afterOneEdit(check(folder), folder),
      zigFmt(folder),
      rounds,
    );
  }
  const draft = draftOnSave();
  const onSave = { command: [...command, "--stdin"], input: draft };
  compareTime(`--stdin on ${draft.split("\n").length} lines, one finding / node -e 0`, onSave, NODE, 60);
  compareMemory("memory: the same", onSave, NODE);
}

const GROUPS = {
  executable() {
    if (!existsSync(EXECUTABLE)) throw new Error("there is no executable to time; run 'npm run bench:executable'");
    timeEverydayCalls([EXECUTABLE]);
    timeVerify([EXECUTABLE]);
  },

  node() {
    timeEverydayCalls(UNDER_NODE);
  },

  findings() {
    const folder = copyOfStd("drafts");
    for (const path of zigFiles(folder)) appendFileSync(path, "\nfn draft(not_yet_used: u8) void {}\n");
    compareTime(
      "--check on std with a finding in every file / zig fmt",
      tool(["--check", folder], 1),
      zigFmt(folder, 1),
      8,
    );
  },

  deprecated() {
    const folder = join(ZIG_LIB, "compiler");
    compareTime(
      "--deprecated on compiler / zig fmt",
      tool(["--deprecated", "--zig-lib-dir", ZIG_LIB, folder], 1),
      zigFmt(folder),
      8,
    );
  },

  upgrade() {
    // The copy's imports of its own `std.zig` become `@import("std")`, so that it looks like an ordinary project that
    // uses the standard library.
    const folder = copyOfStd("upgraded");
    for (const path of zigFiles(folder))
      writeFileSync(path, readFileSync(path, "utf8").replace(/@import\("(?:\.\.\/)*std\.zig"\)/g, '@import("std")'));
    const commands = { "npm package": UNDER_NODE, ...(existsSync(EXECUTABLE) && { executable: [EXECUTABLE] }) };
    for (const [name, command] of Object.entries(commands)) {
      const job = { command: [...command, "--upgrade", "0.17", "--zig-version", "0.16", "--check", folder], status: 1 };
      compareTime(`--upgrade 0.17 --check on a project like std, ${name} / zig fmt`, job, zigFmt(folder), 3);
    }
  },

  draft() {
    const cwd = join(work, "project");
    copyOfStd("project/src", 10);
    writeFileSync(join(cwd, "build.zig"), 'pub fn build(_: *@import("std").Build) void {}\n');
    writeFileSync(join(cwd, "src/draft.zig"), draftOnSave());
    const env = { ZIG_LIB_DIR: ZIG_LIB };
    const [draft, plain, node] = meanTimes(
      [{ ...tool(["--draft", ZIG, "build"]), cwd, env }, { command: [ZIG, "build"], cwd, env }, NODE],
      30,
    );
    report("what --draft adds to a repeated zig build of 10 MB / node -e 0", draft - plain, node, "ms");
  },

  verify() {
    timeVerify(UNDER_NODE);
  },

  imports() {
    const count = zigFiles(copyOfStd("imports/library")).length;
    const folder = join(work, "imports/app");
    mkdirSync(folder);
    writeFileSync(join(folder, "../build.zig"), "");
    writeFileSync(join(folder, "Settings.zig"), "pub const verbose = true;\n");
    // The source is about 300 lines long. It lacks the imports of `std`, of four aliases into `std`, and of `Settings`.
    const stripped = readFileSync(join(STD, "SemanticVersion.zig"), "utf8").replace(
      /^const \w+ = (?:std\.|@import).*\n/gm,
      "",
    );
    const source = `${stripped}\ntest {\n    assert(Settings.verbose and mem.eql(u8, "", ""));\n}\n`;
    const job = tool(["--imports", "--stdin-filename", join(folder, "new.zig"), "--zig-lib-dir", ZIG_LIB], 0, source);
    compareTime(`--stdin --imports, among ${count} files / node -e 0`, job, NODE, 40);
    for (const [title, make] of Object.entries(GROWING_PROJECTS)) {
      const [large, small] = [2000, 500].map((size) => {
        const project = writeProject(join(work, `${title} ${size}`), make(size));
        return withEmptyCache(tool(["--imports", "--check", "--zig-lib-dir", ZIG_LIB, project], 1));
      });
      compareTime(`--imports on 2,000 ${title} / 500`, large, small, 2);
    }
  },

  projects() {
    for (const [title, { make, modes }] of Object.entries(HARD_PROJECTS)) {
      const folders = [2000, 500].map((size) => writeProject(join(work, `${title} ${size}`), make(size)));
      for (const mode of modes) {
        const [large, small] = folders.map((folder) =>
          withEmptyCache(tool([...MODES[mode], "--check", "--zig-lib-dir", ZIG_LIB, folder], [0, 1])),
        );
        compareTime(`${mode} on 2,000 ${title} / 500`, large, small, 2);
      }
    }
  },

  growth() {
    for (let copy = 0; copy < 10; copy++) copyOfStd(`ten/${copy}`);
    const [ten, one] = ["ten", STD].map((folder) => withEmptyCache(tool(["--check", folder])));
    compareTime("--check on ten copies of std, empty cache / one", ten, one, 3);
    compareMemory("memory: the same", ten, one);
    compareTime("--check on 40,000 findings / 4,000", manyFindings(40_000), manyFindings(4000), 4);
  },
};

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
const unknown = asked.find((name) => !Object.hasOwn(GROUPS, name));
if (unknown) throw new Error(`no group '${unknown}'; use one of ${Object.keys(GROUPS).join(", ")}`);
console.log(
  `${cpus().length} x ${cpus()[0].model}, Node ${process.version}. zig fmt is run with --check --ast-check.\n`,
);
for (const name of asked) {
  console.log(`${name}:`);
  GROUPS[name]();
}

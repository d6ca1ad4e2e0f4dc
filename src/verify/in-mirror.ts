// Builds rewritten texts in a mirror, which is a copy of the project, so that they need not be saved over the person's
// files.

import { dirname, isAbsolute, join, resolve } from "node:path";
import type { Inputs } from "../compiler/command.js";
import { withGitStandIn } from "../draft/git-stand-in.js";
import { explained, Mirror } from "../draft/mirror.js";
import { unmirroredPath } from "../draft/mirror-paths.js";
import { makePlan, type Plan, type SourceFacts, type Substitute } from "../draft/plan.js";
import { Slot } from "../draft/slot.js";
import { collectStrays } from "../draft/strays.js";
import { Configs } from "../files/configs.js";
import { digestOf } from "../files/digest.js";
import { Exclusions } from "../files/exclusions.js";
import { canonicalPath, folderWith, isWithin } from "../files/paths.js";
import { textIfReadable } from "../files/read.js";
import { statOf } from "../files/stamps.js";
import type { Build } from "../index.js";
import { mentionedFiles } from "../internal.js";
import type { BuildCommand, Setting } from "./build-command.js";

/** Matches the part of a word that may be a path: what follows the last `=`, as in `--out=path`, or else all of it. */
const PATH_IN_WORD = /(?<=^|=)[^=]*$/;

/** Runs the command on a mirror that holds `texts`, the rewritten files by their paths. */
export async function buildInMirror(command: BuildCommand, texts: ReadonlyMap<string, string>): Promise<Build> {
  const changed = new Map(
    [...texts].flatMap(([path, text]) => (text === textIfReadable(path) ? [] : [[canonicalPath(path), text] as const])),
  );
  const inputs = inputsOf(command);
  const slot = explained(() => Slot.claim(inputs, "verify"));
  try {
    const setting = explained(() => {
      const mirror = new Mirror(slot, slot.load().placed);
      collectStrays(mirror, "dry-run");
      const plan = planWith(changed, inputs, slot);
      try {
        mirror.update(plan);
      } finally {
        slot.save({ verdicts: new Map(), placed: mirror.placed });
      }
      return settingFor(command, inputs, plan, mirror);
    });
    return await command.run([...texts.keys()], setting);
  } finally {
    slot.release();
  }
}

/**
 * Returns the files that a command may read. A command such as `make` is assumed to read anything in the project, and
 * any path starting with `..` in its arguments.
 */
function inputsOf({ compilerCall, words }: BuildCommand): Inputs {
  if (compilerCall?.scripts.length === 0) return compilerCall;
  const cwd = process.cwd();
  const root = folderWith("build.zig", cwd) ?? folderWith(".git", cwd) ?? cwd;
  const cache = resolve(process.env.ZIG_LOCAL_CACHE_DIR || join(root, ".zig-cache"));
  const inputs = compilerCall ?? { scripts: [join(root, "build.zig")], modules: [], named: [], cache };
  const outside = words.flatMap((word) => PATH_IN_WORD.exec(word) ?? []).filter((path) => path.startsWith(".."));
  return { ...inputs, named: [...inputs.named, cwd, ...outside.map((path) => resolve(path))] };
}

function planWith(changed: ReadonlyMap<string, string>, inputs: Inputs, slot: Slot): Plan {
  const substituteFor = (path: string): Substitute | undefined => {
    const text = path.endsWith(".zig") ? changed.get(canonicalPath(path)) : undefined;
    return text === undefined ? undefined : { basis: digestOf(text), text: () => text };
  };
  const sources: SourceFacts = {
    substituteFor,
    mentionsIn: (path) => mentionedFiles(substituteFor(path)?.text() ?? textIfReadable(path) ?? ""),
  };
  // The changed files are added to `modules` because `makePlan` copies every file in that list into the mirror, even
  // from a folder that it would otherwise only link.
  const modules = [...inputs.modules, ...changed.keys()];
  // `zig-out` is left out and not linked, so that this build cannot install anything into the real one.
  const leftOut = [dirname(slot.folder), ...inputs.scripts.map((script) => join(dirname(script), "zig-out"))];
  const plan = makePlan({ ...inputs, modules }, sources, new Exclusions(new Configs({}), []), leftOut);
  // `makePlan` gives a file its old text if the configuration excludes it. An excluded file can have been rewritten all
  // the same, by being named on the command line, so the new texts are put in here.
  for (const path of changed.keys()) {
    const [stats, substitute] = [statOf(path), substituteFor(path)];
    if (stats && substitute) plan.entries.set(path, { kind: "fixed", stats, substitute });
  }
  return plan;
}

/**
 * How to run the command on the mirror. A call such as `zig test` stays in the real folder and is given the paths of
 * the copies. Any other command runs inside the mirror.
 */
function settingFor(
  { compilerCall, words }: BuildCommand,
  { cache, scripts }: Inputs,
  plan: Plan,
  mirror: Mirror,
): Setting {
  const realPathOf = (path: string): string => unmirroredPath(mirror.slot.tree, path) ?? path;
  if (compilerCall?.scripts.length === 0) {
    const args = compilerCall.redirect(mirror, { forcesColor: false });
    return { words: [words[0], ...args], cwd: process.cwd(), env: process.env, realPathOf };
  }
  const cwd = mirror.pathOf(process.cwd());
  // An absolute path in the arguments is replaced by its path in the mirror if the mirror has it. The exception is a
  // folder above the working folder that has none of the build scripts: the mirror has it only as a nearly empty parent
  // of what was copied.
  const holdsCopy = (path: string): boolean =>
    plan.entries.has(path) &&
    (scripts.some((script) => dirname(script) === path) || !isWithin(path, process.cwd()) || path === process.cwd());
  return {
    words: words.map((word) =>
      word.replace(PATH_IN_WORD, (path) =>
        isAbsolute(path) && holdsCopy(resolve(path)) ? mirror.pathOf(resolve(path)) : path,
      ),
    ),
    cwd,
    env: { ...withGitStandIn(mirror.slot, process.env), PWD: cwd, ZIG_LOCAL_CACHE_DIR: cache },
    realPathOf,
  };
}

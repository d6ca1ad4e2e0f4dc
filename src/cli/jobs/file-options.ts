import { dirname } from "node:path";
import type { Configs } from "../../files/configs.js";
import { attempt } from "../../files/file-error.js";
import { canonicalPath } from "../../files/paths.js";
import { activeRules, type TaskOptions } from "../../index.js";
import { readsOtherFiles } from "../../internal.js";
import type { Invocation } from "../flags/invocation.js";
import { note } from "../output.js";

/** Returns the options with which to analyse or rewrite one file. Throws a `FileError` for a bad configuration. */
export type OptionsFor = (path: string) => TaskOptions;

/**
 * Returns a function that gives the options for any file in `paths`. If the task reads other files, all the options
 * share one `host`, the object through which imports are read, so that each imported file is parsed once. The returned
 * function prints the first warning that `selectionCaveat` gives, unless `isQuiet` is set.
 */
export async function fileOptions(
  invocation: Invocation,
  configs: Configs,
  paths: readonly string[],
  { isQuiet = invocation.mode === "stdin" } = {},
): Promise<OptionsFor> {
  const { task } = invocation;
  const needsHost = paths.some((path) =>
    readsOtherFiles(
      task,
      attempt(() => configs.optionsFor(path)),
    ),
  );
  const importsFor = needsHost ? await imports(invocation, configs) : undefined;
  let noted = isQuiet;
  const byFolder = new Map<string, TaskOptions>();
  return (path) => {
    const folder = dirname(path);
    let options = byFolder.get(folder);
    if (!options) {
      options = { ...configs.optionsFor(path), task };
      byFolder.set(folder, options);
      const caveat = !noted && (options.only || options.skip) ? selectionCaveat(invocation, options) : undefined;
      if (caveat) note(caveat);
      noted ||= caveat !== undefined;
    }
    return importsFor ? { ...options, ...importsFor(path) } : options;
  };
}

async function imports({ task, mode, zigLibDir, usesCache }: Invocation, configs: Configs): Promise<OptionsFor> {
  const { DiskHost } = await import("../../files/imports.js");
  const { importNotFound, NO_STD, NO_STD_TO_CHECK, Toolchain } = await import("../../files/toolchain.js");
  const toolchain = new Toolchain(zigLibDir);
  if (task === "deprecated" && !toolchain.std) note(NO_STD);
  if (task === "imports" && mode !== "stdin" && !toolchain.std) note(NO_STD_TO_CHECK);
  const noted = new Set<string>();
  const noteOnce = (name: string, from: string): void => {
    if (!noted.has(name)) note(importNotFound(name, from));
    noted.add(name);
  };
  const host = new DiskHost(configs, toolchain, {
    usesCache,
    onNotFound: task === "deprecated" ? noteOnce : undefined,
  });
  return (path) => ({ host, path: canonicalPath(path) });
}

/** A warning to print if the chosen rules make "no findings" misleading, as when none of them belongs to the task. */
function selectionCaveat({ task, options: flags }: Invocation, options: TaskOptions): string | undefined {
  const { length } = activeRules(options);
  if (length === 0) {
    const home = (["audit", "deprecated", "upgrade", "imports"] as const).find(
      (other) => activeRules({ ...options, task: other }).length > 0,
    );
    return `none of the selected rules belongs to this mode${home && options.only ? `; try --${home}` : ""}`;
  }
  const configNarrows = task === "undo" && !flags.only && !flags.skip && length < activeRules({ task }).length;
  return configNarrows ? "the configuration leaves some rules out, so their markers are passed over" : undefined;
}

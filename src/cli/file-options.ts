import { dirname } from "node:path";
import type { Configs } from "../files/configs.js";
import { canonicalPath } from "../files/paths.js";
import { activeRules, type TaskOptions } from "../index.js";
import { readsOtherFiles } from "../internal.js";
import type { Invocation } from "./invocation.js";
import { stderr } from "./output.js";

/** The library's options for one file. Throws a `FileError` for a bad configuration. */
export type OptionsFor = (path: string) => TaskOptions;

export async function fileOptions(invocation: Invocation, configs: Configs): Promise<OptionsFor> {
  const { task } = invocation;
  const importsFor = readsOtherFiles(task) ? await imports(invocation, configs) : undefined;
  let noted = invocation.mode === "stdin";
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

function note(message: string): void {
  stderr.write(`zig-autofix: note: ${message}\n`);
}

async function imports({ task, zigLibDir }: Invocation, configs: Configs): Promise<OptionsFor> {
  const { DiskHost } = await import("../files/imports.js");
  const { NO_STD, Toolchain } = await import("../files/toolchain.js");
  const toolchain = new Toolchain(zigLibDir);
  if (task === "deprecated" && !toolchain.std) note(NO_STD);
  const host = new DiskHost(configs, toolchain);
  return (path) => ({ host, path: canonicalPath(path) });
}

/** Why finding nothing may not mean that there is nothing. */
function selectionCaveat({ task, options: flags }: Invocation, options: TaskOptions): string | undefined {
  const { length } = activeRules(options);
  if (length === 0) {
    const home = (["audit", "deprecated", "upgrade"] as const).find(
      (other) => activeRules({ ...options, task: other }).length > 0,
    );
    return `none of the selected rules belongs to this mode${home && options.only ? `; try --${home}` : ""}`;
  }
  const configNarrows = task === "undo" && !flags.only && !flags.skip && length < activeRules({ task }).length;
  return configNarrows ? "the configuration leaves some rules out, so their markers are passed over" : undefined;
}

import type { Projects } from "../files/projects.js";
import type { TaskOptions } from "../index.js";
import type { Call } from "./call.js";
import { stderr } from "./output.js";

/** The library's options for one file. Throws a `FileError` for a bad configuration. */
export type OptionsFor = (path: string) => TaskOptions;

/** Only `--deprecated` is given a way to other files. */
export async function fileOptions({ task, zigLibDir }: Call, projects: Projects): Promise<OptionsFor> {
  if (task !== "deprecated") return (path) => ({ ...projects.optionsFor(path), task });
  const { canonicalPath, DiskHost, findStd, NO_STD } = await import("../files/imports.js");
  const std = findStd(zigLibDir);
  if (!std) stderr.write(`zig-autofix: note: ${NO_STD}\n`);
  const host = new DiskHost(projects, std);
  return (path) => ({ ...projects.optionsFor(path), task, host, path: canonicalPath(path) });
}

import type { Rule, RuleContext } from "../../rewrites/shared/rule.js";
import { remembered } from "../base/collections.js";
import { nearestWord } from "../base/nearest-word.js";
import type { Host } from "../project/host.js";
import { alone, Project, type Unit } from "../project/project.js";
import type { SourceFile } from "../semantic/source-file.js";
import { OLDEST_ZIG, parseZigVersion, type ZigVersion } from "../syntax/version.js";
import { ruleNames } from "./tasks.js";
import type { Options } from "./types.js";

/** A wrong option. The message is fit to show to a user. */
export class OptionError extends Error {
  override readonly name = "OptionError";
}

/** `Options`, checked and with their defaults. */
export interface Settings {
  readonly version: ZigVersion;
  readonly force: boolean;
  readonly context: RuleContext;
  selects(rule: Pick<Rule, "name" | "optIn">): boolean;
}

const projectOf = remembered((host: Host) => new Project(host));

export function readSettings(options: Options): Settings {
  const { only, skip = [], enable = [], zigVersion, force = false, debugFlags = ["XXX"], host, path = "" } = options;
  for (const name of [...(only ?? []), ...skip, ...enable]) {
    if (ruleNames.includes(name)) continue;
    throw new OptionError(`unknown rule '${name}'; did you mean '${nearestName(name, ruleNames)}'?`);
  }
  const version = zigVersion === undefined ? OLDEST_ZIG : parseZigVersion(zigVersion);
  if (version === undefined) {
    throw new OptionError(`'${zigVersion}' is not a Zig version from 0.12 on; write it like 0.16 or 0.16.0`);
  }
  const open = (file: SourceFile): Unit => (host ? projectOf(host).open(file, path) : alone(file));
  return {
    version,
    force,
    context: { debugFlags, unitOf: (file) => file.once(open) },
    selects: ({ name, optIn }) => !skip.includes(name) && (enable.includes(name) || (only?.includes(name) ?? !optIn)),
  };
}

/** The known name that a wrong one most likely stands for. */
export function nearestName(wrong: string, known: readonly string[]): string {
  const partial = wrong.length > 2 ? known.find((name) => name.includes(wrong)) : undefined;
  return nearestWord(wrong, known) ?? partial ?? nearestWord(wrong, known, Number.POSITIVE_INFINITY) ?? wrong;
}

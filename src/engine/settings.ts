import type { Rule, RuleContext } from "../../rewrites/shared/rule.js";
import { nearestWord } from "../base/nearest-word.js";
import { alone, type Unit } from "../project/types/project.js";
import type { Workspace } from "../project/workspace.js";
import type { SourceFile } from "../semantic/source-file.js";
import { NEWEST_ZIG, OLDEST_ZIG, parseZigVersion, type ZigVersion } from "../syntax/version.js";
import type { PlannedJourney } from "./journeys.js";
import { projectParts } from "./load-project-parts.js";
import { upgradeParts } from "./load-upgrade-parts.js";
import { ruleNames } from "./tasks.js";
import type { TaskOptions } from "./types.js";

/** A wrong option. The message is fit to show to a user. */
export class OptionError extends Error {
  override readonly name = "OptionError";
}

/** The options for one source, checked and with their defaults filled in. */
export interface Settings extends Pick<PlannedJourney, "announceStart"> {
  readonly version: ZigVersion;
  readonly force: boolean;
  readonly context: RuleContext;
  selects(rule: Pick<Rule, "name" | "optIn">): boolean;
  /**
   * Runs `action`. Meanwhile, any lookup of this source's path, as by an import, gives `file` and not the text on disk.
   */
  whileOpen<Result>(file: SourceFile, action: () => Result): Result;
}

const OLDEST_TARGET: ZigVersion = 15;

/**
 * `workspace` is where the rules look at other files. If none is passed, a shared one is used, provided that the task
 * is an upgrade or the options give a `host`.
 */
export function readSettings(options: TaskOptions, workspace = workspaceFor(options)): Settings {
  const { only, skip = [], enable = [], zigVersion, force = false, debugFlags = ["XXX"], path = "" } = options;
  for (const name of [...(only ?? []), ...skip, ...enable]) {
    if (ruleNames.includes(name)) continue;
    throw new OptionError(`unknown rule '${name}'; did you mean '${nearestName(name, ruleNames)}'?`);
  }
  const [version] = [zigVersion, options.upgradeFrom].map(readVersion);
  const target = readTarget(options.upgradeTo);
  const upgrades = options.task === "upgrade";
  let planned: PlannedJourney | undefined;
  const plan = (): PlannedJourney => {
    planned ??= upgradeParts().planJourney(options, target, workspace);
    return planned;
  };
  const unitOf = (file: SourceFile): Unit => workspace?.load(path) ?? alone(file);
  return {
    version: upgrades ? target : version,
    force,
    announceStart: (showPath) => plan().announceStart(showPath),
    context: {
      debugFlags,
      unitOf,
      get journey() {
        return plan().journey;
      },
    },
    whileOpen: (file, action) => (workspace ? workspace.whileOpen(path, file, action) : action()),
    selects: ({ name, optIn }) => !skip.includes(name) && (enable.includes(name) || (only?.includes(name) ?? !optIn)),
  };
}

function workspaceFor(options: TaskOptions): Workspace | undefined {
  return options.host || options.task === "upgrade" ? projectParts().sharedWorkspace(options) : undefined;
}

function readVersion(text: string | undefined): ZigVersion {
  const version = text === undefined ? OLDEST_ZIG : parseZigVersion(text);
  if (version !== undefined) return version;
  throw new OptionError(`'${text}' is not a Zig version from 0.12 on; write it like 0.16 or 0.16.0`);
}

export function readTarget(upgradeTo: string | undefined): ZigVersion {
  const target = Number(/^0\.(\d+)(?:\.\d+)?$/.exec(upgradeTo ?? `0.${NEWEST_ZIG}`)?.[1]);
  if (target >= OLDEST_TARGET && target <= NEWEST_ZIG) return target;
  throw new OptionError(`cannot upgrade to '${upgradeTo}'; name a release from 0.${OLDEST_TARGET} to 0.${NEWEST_ZIG}`);
}

/** Returns the name in `known` that the mistyped name `wrong` most likely stands for. */
export function nearestName(wrong: string, known: readonly string[]): string {
  const partial = wrong.length > 2 ? known.find((name) => name.includes(wrong)) : undefined;
  return nearestWord(wrong, known) ?? partial ?? nearestWord(wrong, known, Number.POSITIVE_INFINITY) ?? wrong;
}

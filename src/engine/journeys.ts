// Plans the journey of a file: the Zig releases that an upgrade takes it through, such as 0.15 and then 0.16. The
// starting release comes from the options, and is checked against signs in the project's code, such as a name from
// `std` that exists only in some releases.

import { Journey } from "../../rewrites/shared/journey.js";
import { announceStart } from "../../rewrites/upgrade/start/announcement.js";
import {
  type DeclaredStart,
  declaredStanding,
  type SignsAround,
  signsAround,
  standingOf,
} from "../../rewrites/upgrade/start/start.js";
import type { Workspace } from "../project/workspace.js";
import { parseZigVersion, type ZigVersion } from "../syntax/version.js";
import type { TaskOptions } from "./types.js";

export interface PlannedJourney {
  readonly journey: Journey;
  /** Returns a sentence that says which release the upgrade starts from and why. `showPath` formats any path in it. */
  announceStart(showPath: (path: string) => string): string;
}

/**
 * Plans the upgrade of one file to the release `target`. The project's code is read lazily, when the starting release
 * is first needed, and that must happen before any of the code is rewritten, since rewritten code shows the signs of a
 * newer release.
 */
export function planJourney(
  options: TaskOptions,
  target: ZigVersion,
  workspace: Workspace | undefined,
): PlannedJourney {
  const { task, upgradeFrom, zigVersion, path = "" } = options;
  const given = declaredStart(upgradeFrom);
  const declared = given ?? declaredStart(zigVersion);
  // An explicit `upgradeFrom` is trusted without looking at the code. The exception is one at or past the target:
  // trusting that would leave nothing to upgrade, so it is checked against the code.
  const isChecked = task === "upgrade" && (!given || declaredStanding(given, target) === "past");
  let signs: SignsAround | undefined;
  const readSigns = (): SignsAround | undefined => {
    const unit = isChecked && !signs ? workspace?.load(path) : undefined;
    if (unit) signs = signsAround(unit);
    return signs;
  };
  return {
    journey: new Journey(target, (step) => {
      const found = readSigns();
      return found ? standingOf(declared, found, step) : declaredStanding(declared, step);
    }),
    announceStart: (showPath) => announceStart(declared, readSigns()?.all, target, showPath),
  };
}

function declaredStart(version: string | undefined): DeclaredStart | undefined {
  const release = version === undefined ? undefined : parseZigVersion(version);
  return release === undefined ? undefined : { release, isPartway: version?.includes("-") === true };
}

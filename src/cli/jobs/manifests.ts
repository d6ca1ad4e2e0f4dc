// Raises `minimum_zig_version` in `build.zig.zon`. This comes last in an upgrade, because the old value tells the
// upgrade which release to start from.

import { dirname, join, resolve } from "node:path";
import { groupBy } from "../../base/collections.js";
import { MANIFEST_NAME } from "../../files/configs.js";
import { decode } from "../../files/encoding.js";
import { canonicalPath, folderWith, isWithin, portablePath } from "../../files/paths.js";
import { readBytes } from "../../files/read.js";
import { activeRules, applyEdits, type Options } from "../../index.js";
import { OPTIONAL_RULES, raiseMinimumVersion } from "../../internal.js";
import type { Invocation } from "../flags/invocation.js";
import { failedOutcome, type Outcome, quietOutcome } from "./job.js";
import type { ProjectJob } from "./project-job.js";

/**
 * Returns a finding or a change for each `build.zig.zon` that still names an older release, if its whole package was
 * upgraded and does not test the Zig version to keep supporting older releases. Tasks other than `upgrade` get an empty
 * list. `done` lists the files that were worked on. A package counts as wholly upgraded if three things hold. First,
 * none of its files in `done` failed. Second, `--exclude` was not given, and no flag or configuration sets `only` or
 * skips a rule that the upgrade needs. Third, either the command line named a folder that holds the `build.zig.zon`, or
 * `done` has the package's `build.zig` and at least one other of its files.
 */
export function manifestOutcomes(
  { task, paths, options, action, exclude }: Invocation,
  done: readonly Pick<Outcome, "path" | "failed">[],
  job: ProjectJob,
): Outcome[] {
  if (task !== "upgrade" || exclude.length > 0) return [];
  const { host } = job.options;
  const halfPorted = new Set(job.files.flatMap((file) => (lacksNeededRule(file.options) ? file.shownPath : [])));
  const packages = groupBy(done, ({ path }) => folderWith(MANIFEST_NAME, dirname(resolve(path))));
  return [...packages].flatMap(([folder, files]) => {
    if (!folder || files.some(({ path, failed }) => failed || halfPorted.has(path))) return [];
    const path = portablePath(join(folder, MANIFEST_NAME));
    const hasScript = files.length > 1 && files.some((file) => resolve(file.path) === join(folder, "build.zig"));
    if (!hasScript && !paths.some((named) => isWithin(resolve(named), resolve(path)))) return [];
    try {
      const source = decode(readBytes(path));
      const finding = raiseMinimumVersion(source, { ...options, host, path: canonicalPath(files[0].path) });
      if (!finding?.edits) return [];
      if (action === "list") return { ...quietOutcome(path), findings: [finding], shown: source };
      return {
        ...quietOutcome(path),
        change: { source, text: applyEdits(source, finding.edits), edits: finding.edits, fixed: 1 },
      };
    } catch (error) {
      return failedOutcome(path, error);
    }
  });
}

function lacksNeededRule({ only, skip }: Options = {}): boolean {
  if (only || !skip) return only !== undefined;
  return activeRules({ task: "upgrade" }).some((rule) => skip.includes(rule) && !OPTIONAL_RULES.has(rule));
}

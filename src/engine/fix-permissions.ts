// Decides which of the fixes that the rules propose a run over a project may make. A change set is one fix that spans
// files, and is applied to all of them or to none.

import type { Fix } from "../../rewrites/shared/rule.js";
import type { NamedFinding } from "./blockers.js";
import { withoutChangeSet } from "./change-sets.js";
import { createLocator } from "./findings.js";
import type { TrackedFile } from "./project-file.js";
import type { ProjectOptions } from "./types.js";

export class FixPermissions {
  private readonly withdrawn = new Set<TrackedFile>();
  private readonly unusable = new WeakSet<Fix>();

  constructor(
    private readonly files: ReadonlyMap<string, TrackedFile>,
    private readonly declines: ProjectOptions["declines"],
  ) {}

  /** From now on, forbids every change set that would edit `file`. */
  withdraw(file: TrackedFile): void {
    this.withdrawn.add(file);
  }

  /** Rules out the fixes of `found`, so that those findings are reported to the user instead. */
  giveUpOn(found: readonly NamedFinding[]): void {
    for (const { fix } of found) if (fix) this.unusable.add(fix);
  }

  canTakeChangeSet(file: TrackedFile | undefined): boolean {
    return file !== undefined && !file.refusal && !this.withdrawn.has(file);
  }

  /**
   * Returns `found` without the fixes that cannot be made: those passed to `giveUpOn`, those that the caller's
   * `declines` option rejects, and change sets that would edit a file which fails `canTakeChangeSet`. Their findings
   * stay in the list, without a fix.
   */
  permitted(file: TrackedFile, found: readonly NamedFinding[]): readonly NamedFinding[] {
    const isDeclined = this.declinesIn(file);
    return found.map((finding) => {
      const { fix } = finding;
      if (fix && (this.unusable.has(fix) || isDeclined(finding))) return { ...finding, fix: undefined };
      for (const { path } of fix?.changeSet?.keys() ?? [])
        if (!this.canTakeChangeSet(this.files.get(path))) return withoutChangeSet(finding, path);
      return finding;
    });
  }

  private declinesIn(file: TrackedFile): (finding: NamedFinding) => boolean {
    const { declines } = this;
    if (!declines) return () => false;
    const [inSource, locate] = [file.placesInSource(), createLocator(file.source)];
    return ({ rule, message, span }) =>
      declines({ path: file.path, rule, message, start: locate(inSource(span).start) });
  }
}

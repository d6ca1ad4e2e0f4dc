// Decides which of the fixes that the rules propose a run over a project may make. A change set is one fix that spans
// files, and is applied to all of them or to none.

import type { ChangeSet, Fix } from "../../rewrites/shared/rule.js";
import type { NamedFinding } from "./blockers.js";
import { withoutChangeSet } from "./change-sets.js";
import { createLocator } from "./findings.js";
import type { TrackedFile } from "./project-file.js";
import type { ProjectOptions } from "./types.js";

export class FixPermissions {
  private readonly withdrawn = new Set<TrackedFile>();
  /** The fixes that may not be made, each by its `identityOfFix`. */
  private readonly unusable = new WeakSet<object>();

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
    for (const { fix } of found) if (fix) this.unusable.add(identityOfFix(fix));
  }

  /** Whether a change set was passed to `giveUpOn`, or was declined for a finding that `permitted` has seen. */
  isRuledOut(changeSet: ChangeSet): boolean {
    return this.unusable.has(changeSet);
  }

  canTakeChangeSet(file: TrackedFile | undefined): boolean {
    return file !== undefined && !file.refusal && !this.withdrawn.has(file);
  }

  /**
   * Returns `found` without the fixes that cannot be made: those passed to `giveUpOn`, those that the caller's
   * `declines` option rejects, and change sets that would edit a file which fails `canTakeChangeSet`. Their findings
   * stay in the list, without a fix. If `declines` rejects one of several findings that share a fix, all of them lose
   * that fix.
   */
  permitted(file: TrackedFile, found: readonly NamedFinding[]): readonly NamedFinding[] {
    this.giveUpOn(this.declinedAmong(file, found));
    return found.map((finding) => {
      const { fix } = finding;
      if (fix && this.unusable.has(identityOfFix(fix))) return { ...finding, fix: undefined };
      for (const { path } of fix?.changeSet?.keys() ?? [])
        if (!this.canTakeChangeSet(this.files.get(path))) return withoutChangeSet(finding, path);
      return finding;
    });
  }

  private declinedAmong(file: TrackedFile, found: readonly NamedFinding[]): NamedFinding[] {
    const { declines } = this;
    if (!declines) return [];
    const [inSource, locate] = [file.placesInSource(), createLocator(file.source)];
    return found.filter(
      ({ fix, rule, message, span }) =>
        fix && declines({ path: file.path, rule, message, start: locate(inSource(span).start) }),
    );
  }
}

/** The object that holds the changes of a fix. Findings share a fix if this object is the same for them. */
function identityOfFix({ changeSet, fixups }: Fix): object {
  return changeSet ?? fixups;
}

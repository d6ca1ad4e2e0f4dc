// Chooses the findings to show for a file that is analysed and not changed.

import { SourceFile } from "../semantic/source-file.js";
import type { NamedFinding } from "./blockers.js";
import { toPublic } from "./findings.js";
import { type Inspection, type Inspector, reviewedAlone } from "./inspect.js";
import { load } from "./load.js";
import type { Settings } from "./settings.js";
import type { Analysis, AnalyzeOptions } from "./types.js";

/** The findings to show for a file. If `blocked` is set, they are only the errors that keep it from being fixed. */
export interface Listing {
  readonly shown: readonly NamedFinding[];
  readonly blocked: boolean;
}

export function listingOf({ found, blockers }: Inspection, { force }: Pick<Settings, "force">): Listing {
  const blocked = blockers.length > 0 && !force;
  return { shown: blocked ? blockers : [...blockers, ...found], blocked };
}

export function analyzeWith(source: string, inspector: Inspector, { edits }: Pick<AnalyzeOptions, "edits">): Analysis {
  const file = inspector.concerns(source) ? load(source, inspector.settings.version) : undefined;
  if (!file) return { findings: [], blocked: false };
  if (!(file instanceof SourceFile)) return { findings: toPublic(source, [file]), blocked: true };
  const analysis = inspector.settings.whileOpen(file, () => {
    const inspection = inspector.inspect(file);
    const found = reviewedAlone(file, inspection.found, inspector);
    const { shown, blocked } = listingOf({ ...inspection, found }, inspector.settings);
    return { findings: toPublic(source, shown, edits ? file : undefined), blocked };
  });
  file.release();
  return analysis;
}

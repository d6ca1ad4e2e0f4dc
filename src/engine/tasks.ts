import { FIX_RULES } from "../../rewrites/index.js";
import type { Rule } from "../../rewrites/rule.js";
import { damagedRecords } from "../../rewrites/stale-marker.js";
import { markerSpan, readMarkers, takeBack } from "../fixups/markers.js";
import type { SourceFile } from "../fixups/source-file.js";
import { type Found, findBlockers } from "./blockers.js";
import type { Settings } from "./settings.js";
import type { Task } from "./types.js";

export interface Inspection {
  /** What the selected rules found. */
  readonly found: readonly Found[];
  readonly blockers: readonly Found[];
}

/** One task, ready to look at a file and at each rewritten form of it. */
export interface Inspector {
  readonly settings: Settings;
  /** False if a glance at the text shows that there is nothing to find, so that it need not parse. */
  concerns(text: string): boolean;
  inspect(file: SourceFile): Inspection;
}

export function inspectorFor(task: Task, settings: Settings): Inspector {
  if (task === "undo") {
    return { settings, concerns: (text) => text.includes("autofix"), inspect: (file) => findMarkers(file, settings) };
  }
  return { settings, concerns: () => true, inspect: (file) => findErrors(file, settings) };
}

function runRules(file: SourceFile, rules: readonly Rule[]): Found[] {
  return rules.flatMap((rule) => rule.check(file).map((proposal) => ({ ...proposal, rule: rule.name })));
}

function findErrors(file: SourceFile, settings: Settings): Inspection {
  // Rules that are not selected run too: an error that one of them could cure blocks nothing.
  const all = runRules(file, FIX_RULES);
  const cured = new Set(all.flatMap(({ cures }) => cures ?? []));
  return { found: all.filter(({ rule }) => settings.selects(rule)), blockers: findBlockers(file, cured) };
}

/** Nothing but a syntax error keeps markers from being taken out. */
function findMarkers(file: SourceFile, settings: Settings): Inspection {
  const markers = file.once(readMarkers).all.map((marker): Found => {
    const rules: readonly Rule[] = FIX_RULES;
    return {
      rule: rules.find((rule) => rule.wrote?.(file, marker))?.name ?? "stale-marker",
      severity: "warning",
      message: marker.kind === "record" ? "autofix record" : "autofix marker",
      span: markerSpan(file, marker),
      fix: { title: "Take this marker back", fixups: takeBack(file, marker) },
    };
  });
  const damaged = damagedRecords(file).map((proposal) => ({ ...proposal, rule: "stale-marker" }));
  return { found: [...markers, ...damaged].filter(({ rule }) => settings.selects(rule)), blockers: [] };
}

import { AUDIT_RULES } from "../../rewrites/audit/index.js";
import { CLEAN_RULES } from "../../rewrites/clean/index.js";
import { DEPRECATED_RULES } from "../../rewrites/deprecated/index.js";
import { FIX_RULES } from "../../rewrites/fix/index.js";
import { isAllowed } from "../../rewrites/shared/allowances.js";
import type { Rule } from "../../rewrites/shared/rule.js";
import { damagedRecords } from "../../rewrites/shared/staleness.js";
import { markerSpan, readMarkers } from "../markers/markers.js";
import { takenName } from "../markers/records.js";
import { takeBack } from "../markers/take-back.js";
import type { SourceFile } from "../semantic/source-file.js";
import { type Found, findBlockers } from "./blockers.js";
import { OptionError, type Settings } from "./settings.js";
import type { Task } from "./types.js";

export interface Inspection {
  /** What the selected rules found. */
  readonly found: readonly Found[];
  readonly blockers: readonly Found[];
  /** All that the compiler would refuse, whichever rules are selected. None for `undo`, which is meant to bring errors back. */
  readonly errors: readonly Found[];
}

/** One task, ready to look at a file and at each rewritten form of it. */
export interface Inspector {
  readonly settings: Settings;
  /** False if a glance at the text shows that there is nothing to find, so that it need not parse. */
  concerns(text: string): boolean;
  /** True if there is nothing to find in the text unless it has an error of syntax, scope or liveness. */
  seeksOnlyErrors(text: string): boolean;
  inspect(file: SourceFile): Inspection;
}

export function inspectorFor(task: Task, settings: Settings): Inspector {
  if (!Object.hasOwn(TASKS, task))
    throw new OptionError(`unknown task '${task}'; use one of ${Object.keys(TASKS).join(", ")}`);
  return {
    settings,
    concerns: (text) => task !== "undo" || text.includes("autofix"),
    seeksOnlyErrors: (text) => task === "fix" && !CUES.some((cue) => cue.test(text)),
    inspect: (file) => TASKS[task](file, settings),
  };
}

const CUES = FIX_RULES.flatMap(({ cue }) => cue ?? []);

const TASK_RULES: Readonly<Record<Task, readonly Rule[]>> = {
  fix: FIX_RULES,
  undo: FIX_RULES,
  audit: AUDIT_RULES,
  clean: CLEAN_RULES,
  deprecated: DEPRECATED_RULES,
};

/** The names of the rules that a task runs under some settings. */
export function selectedRules(task: Task, settings: Settings): string[] {
  return TASK_RULES[task].filter(settings.selects).map(({ name }) => name);
}

const TASKS: Readonly<Record<Task, (file: SourceFile, settings: Settings) => Inspection>> = {
  fix: findErrors,
  undo: findMarkers,
  // The audit only lists; its rules' fixes are for `clean`.
  audit: (file, settings) =>
    findOthers(file, settings, TASK_RULES.audit, ({ fix: _, suggestion: __, ...found }) => found),
  clean: (file, settings) => findOthers(file, settings, TASK_RULES.clean),
  deprecated: (file, settings) => findOthers(file, settings, TASK_RULES.deprecated),
};

function runRules(file: SourceFile, rules: readonly Rule[], { context }: Settings): Found[] {
  const found: Found[] = [];
  for (const rule of rules) {
    for (const proposal of rule.check(file, context)) found.push({ ...proposal, rule: rule.name });
  }
  return found;
}

function findErrors(file: SourceFile, settings: Settings): Inspection {
  // Rules that are not selected run too: an error that one of them could cure blocks nothing.
  const all = runRules(file, TASK_RULES.fix, settings);
  const cured = new Set(all.flatMap(({ cures }) => cures ?? []));
  const blockers = findBlockers(file, cured);
  const errors = [...blockers, ...all.filter(({ severity }) => severity === "error")];
  return { found: all.filter(({ rule }) => settings.selects({ name: rule })), blockers, errors };
}

/** An `allow` comment accepts a warning, never something that the compiler refuses. */
function findOthers(
  file: SourceFile,
  settings: Settings,
  rules: readonly Rule[],
  adapt = (found: Found): Found => found,
): Inspection {
  const found = runRules(file, rules.filter(settings.selects), settings)
    .filter(({ rule, span, severity }) => severity === "error" || !isAllowed(file, rule, span))
    .map(adapt);
  return { ...findErrors(file, settings), found };
}

/** Nothing but a syntax error keeps markers from being taken out. */
function findMarkers(file: SourceFile, settings: Settings): Inspection {
  const markers = file.once(readMarkers).all.map((marker): Found => {
    const rule = TASK_RULES.undo.find(({ wrote }) => wrote?.(file, marker))?.name ?? "stale-marker";
    const found = { rule, severity: "warning", span: markerSpan(file, marker) } as const;
    const taken = marker.kind === "record" ? takenName(file, marker) : undefined;
    if (taken)
      return { ...found, message: `this record's name '${taken}' is now declared elsewhere; rename one of them` };
    const fix = { title: "Take this marker back", fixups: takeBack(file, marker) };
    return { ...found, message: marker.kind === "record" ? "autofix record" : "autofix marker", fix };
  });
  const damaged = damagedRecords(file).map((proposal) => ({ ...proposal, rule: "stale-marker" }));
  return {
    found: [...markers, ...damaged].filter(({ rule }) => settings.selects({ name: rule })),
    blockers: [],
    errors: [],
  };
}

import { FIX_RULES } from "../../rewrites/fix/index.js";
import { isAllowed } from "../../rewrites/shared/allowances.js";
import type { Finding, Rule } from "../../rewrites/shared/rule.js";
import { damagedRecords } from "../../rewrites/shared/staleness.js";
import { withColumnsAligned } from "../fixups/columns.js";
import type { Edit } from "../fixups/edits.js";
import { markerSpan, readMarkers } from "../markers/markers.js";
import { takenName } from "../markers/records.js";
import { takeBack } from "../markers/take-back.js";
import type { Unit } from "../project/types/project.js";
import type { SourceFile } from "../semantic/source-file.js";
import { findBlockers, type NamedFinding } from "./blockers.js";
import { OptionError, type Settings } from "./settings.js";
import { IMPORT_ON_WRITE, TASKS, type TaskDefinition } from "./tasks.js";
import type { Task } from "./types.js";

export interface Inspection {
  /** What the selected rules found. */
  readonly found: readonly NamedFinding[];
  /** The errors, such as an undeclared name, that keep the file from being fixed unless the option `force` is set. */
  readonly blockers: readonly NamedFinding[];
  /**
   * All compile errors that were found, whether or not their rules are selected. The list is empty for `undo`, which
   * removes what `--write` added to silence errors, and so is expected to make them reappear.
   */
  readonly errors: readonly NamedFinding[];
}

/** Runs the rules of one task on a file, and again on each rewritten version of that file. */
export interface Inspector {
  readonly settings: Settings;
  /** Tells by a quick search whether the task could find anything in `text`. If it could not, parsing is skipped. */
  concerns(text: string): boolean;
  /**
   * Whether the task looks only for compile errors. If so, only the functions that were edited need checking again,
   * since the errors in one function never depend on the body of another.
   */
  readonly seeksOnlyErrors: boolean;
  /** Returns `edits` plus, where the task wants them, the edits that realign a list's columns as `zig fmt` would. */
  laidOut(file: SourceFile, edits: readonly Edit[]): readonly Edit[];
  inspect(file: SourceFile): Inspection;
  /**
   * The selected rules that have a `review` method, which is given the findings of all files together and may revise
   * them. Most tasks have none.
   */
  readonly reviewers: readonly Rule[];
}

/** Runs the `review` of each rule in `reviewers` over the findings of all files, and returns the revised findings. */
export function reviewed(
  reviewers: readonly Rule[],
  found: ReadonlyMap<Unit, readonly NamedFinding[]>,
): ReadonlyMap<Unit, readonly NamedFinding[]> {
  return reviewers.reduce((earlier, { name, review }) => {
    const named = (finding: Finding): NamedFinding => ({ rule: name, ...finding });
    return new Map(Array.from(review?.(earlier) ?? [], ([unit, findings]) => [unit, findings.map(named)]));
  }, found);
}

/** Runs the rules' `review` over the findings of a single file, for a run that has no other files. */
export function reviewedAlone(
  file: SourceFile,
  found: readonly NamedFinding[],
  inspector: Inspector,
): readonly NamedFinding[] {
  if (inspector.reviewers.length === 0) return found;
  const unit = inspector.settings.context.unitOf(file);
  return reviewed(inspector.reviewers, new Map([[unit, found]])).get(unit) ?? found;
}

/** A task's definition, with its rules already loaded. */
type ReadyTask = Omit<TaskDefinition, "rules"> & { readonly rules: readonly Rule[] };

function definitionOf(task: Task, settings: Settings): ReadyTask {
  if (!Object.hasOwn(TASKS, task))
    throw new OptionError(`unknown task '${task}'; use one of ${Object.keys(TASKS).join(", ")}`);
  const staysInFile = task === "fix" && !settings.selects({ name: IMPORT_ON_WRITE, optIn: true });
  return { ...TASKS[task], rules: staysInFile ? FIX_RULES : TASKS[task].rules() };
}

export function inspectorFor(task: Task, settings: Settings): Inspector {
  const definition = definitionOf(task, settings);
  const find = { errors: findErrors, markers: findMarkers, others: findOthers }[definition.finds];
  return {
    settings,
    concerns: (text) => definition.finds !== "markers" || text.includes("autofix"),
    seeksOnlyErrors:
      definition.finds === "errors" && !definition.rules.some((rule) => rule.optIn && settings.selects(rule)),
    // `undo` must be able to restore what `fix` changed byte for byte, so neither task realigns the columns of a list.
    laidOut: (file, edits) => (definition.finds === "others" ? withColumnsAligned(file, edits) : edits),
    inspect: (file) => find(file, settings, definition),
    reviewers: definition.rules.filter(
      (rule) => rule.review && settings.selects(rule) && (rule.step ?? 0) <= settings.context.journey.to,
    ),
  };
}

/** The names of the rules that a task runs under some settings. */
export function selectedRules(task: Task, settings: Settings): string[] {
  return definitionOf(task, settings)
    .rules.filter(settings.selects)
    .map(({ name }) => name);
}

function runRules(file: SourceFile, rules: readonly Rule[], { context }: Settings): NamedFinding[] {
  const found: NamedFinding[] = [];
  for (const rule of rules) {
    if (rule.step && !context.journey.mayTake(rule.step)) continue;
    for (const finding of rule.check(file, context)) found.push({ ...finding, rule: rule.name });
  }
  return found;
}

function findErrors(file: SourceFile, settings: Settings, { rules }: Pick<ReadyTask, "rules">): Inspection {
  // The rules that the user has switched off run too, because their `cures` name the compile errors that they could
  // fix, and such an error must not block the other fixes. Their findings are filtered out of `found` below.
  const all = runRules(
    file,
    rules.filter((rule) => !rule.optIn || settings.selects(rule)),
    settings,
  );
  const cured = new Set(all.flatMap(({ cures }) => cures ?? []));
  const blockers = findBlockers(file, cured);
  const errors = [...blockers, ...all.filter(({ severity }) => severity === "error")];
  return { found: all.filter(({ rule }) => settings.selects({ name: rule })), blockers, errors };
}

/**
 * Runs the rules of a task that looks for more than compile errors. A `// zig-autofix: allow RULE` comment in the Zig
 * source drops a warning of that rule, but never an error.
 */
function findOthers(file: SourceFile, settings: Settings, { rules, writes }: ReadyTask): Inspection {
  const found = withoutCovered(runRules(file, rules.filter(settings.selects), settings))
    .filter(({ rule, span, severity }) => severity === "error" || !isAllowed(file, rule, span))
    // The audit only reports, so its fixes are dropped here. `clean` is the task that makes them.
    .map((one) => (writes === "never" ? { ...one, fix: undefined, suggestion: undefined } : one));
  const { blockers, errors } = findErrors(file, settings, { rules: FIX_RULES });
  const dealtWith = new Set(found.flatMap(({ cures }) => cures ?? []).map((token) => file.tokens.starts[token]));
  return { found, errors, blockers: blockers.filter(({ span }) => !dealtWith.has(span.start)) };
}

function withoutCovered(found: readonly NamedFinding[]): readonly NamedFinding[] {
  if (!found.some(({ givesWay }) => givesWay)) return found;
  const fixed = found.filter(({ fix, givesWay }) => fix && !givesWay).map(({ span }) => span);
  return found.filter(
    ({ givesWay, span }) => !givesWay || !fixed.some(({ start, end }) => start <= span.start && span.end <= end),
  );
}

/**
 * Finds the markers (the code and comments that `--write` added), so that `undo` can remove them. Errors such as an
 * undeclared name do not prevent that, so no blockers are reported.
 */
function findMarkers(file: SourceFile, settings: Settings): Inspection {
  const markers = file.once(readMarkers).all.map((marker): NamedFinding => {
    const rule = FIX_RULES.find(({ wrote }) => wrote?.(file, marker))?.name ?? "stale-marker";
    const found = { rule, severity: "warning", span: markerSpan(file, marker) } as const;
    const taken = marker.kind === "record" ? takenName(file, marker) : undefined;
    if (taken)
      return { ...found, message: `this record's name '${taken}' is now declared elsewhere; rename one of them` };
    const fix = { title: "Take this marker back", fixups: takeBack(file, marker) };
    return { ...found, message: marker.kind === "record" ? "autofix record" : "autofix marker", fix };
  });
  const damaged = damagedRecords(file).map((finding) => ({ ...finding, rule: "stale-marker" }));
  return {
    found: [...markers, ...damaged].filter(({ rule }) => settings.selects({ name: rule })),
    blockers: [],
    errors: [],
  };
}

import { CodeActionKind, type CodeActionParams, type Diagnostic } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Edit, FileEdits, Finding, Task } from "../index.js";
import type { Snapshot } from "../internal.js";
import { toDiagnostic } from "./diagnostics.js";

/** A code action, before it is put in the form that the client takes. */
export interface Offer {
  readonly title: string;
  readonly kind: string;
  readonly edits: readonly Edit[];
  /** The edits of each file, if the change spans files. `edits` is then empty. */
  readonly changes?: readonly FileEdits[];
  readonly isPreferred?: boolean;
  /** Set for a change that cannot be made, which then has no edits. */
  readonly disabled?: { readonly reason: string };
  readonly diagnostics?: Diagnostic[];
}

const SOURCE_ACTIONS: readonly { kind: string; task: Task; title: string }[] = [
  { kind: CodeActionKind.SourceFixAll, task: "fix", title: "zig-autofix: fix all" },
  { kind: "source.undo.zig-autofix", task: "undo", title: "zig-autofix: undo all markers" },
  { kind: "source.clean.zig-autofix", task: "clean", title: "zig-autofix: clean up for good" },
  { kind: CodeActionKind.SourceOrganizeImports, task: "imports", title: "zig-autofix: organize imports" },
];

/**
 * Returns our own sub-kind of an action kind, such as `source.fixAll.zig-autofix`. ZLS offers the standard kinds too,
 * so this lets a client ask for our actions alone.
 */
const ownKind = (kind: string): string => (kind.endsWith(".zig-autofix") ? kind : `${kind}.zig-autofix`);

export const ACTION_KINDS = [
  ...new Set([CodeActionKind.QuickFix, ...SOURCE_ACTIONS.flatMap(({ kind }) => [ownKind(kind), kind])]),
];

/** The tasks whose fixes are offered, in the order in which the menu shows them. */
const QUICK_FIX_TASKS: readonly Task[] = ["fix", "imports", "deprecated", "clean", "undo"];

/** This rule is off by default for `--clean`, but is offered as a quick fix all the same. */
const DEAD_PARAMETER = "dead-parameter";

export function offers(
  document: TextDocument,
  { range, context: { only } }: CodeActionParams,
  snapshot: Snapshot,
): Offer[] {
  const isWanted = (kind: string): boolean =>
    !only || only.some((base) => kind === base || kind.startsWith(`${base}.`));
  const sourceActions = SOURCE_ACTIONS.flatMap(({ kind: usual, task, title }) => {
    const kind = only?.includes(ownKind(usual)) ? ownKind(usual) : usual;
    const edits = isWanted(kind) ? snapshot.rewrite(task).edits : [];
    return edits.length > 0 ? { title, kind, edits } : [];
  });
  // The end of a range is exclusive, so a selection that ends at the start of a line leaves that line out.
  const stopsShort = range.end.character === 0 && range.end.line > range.start.line;
  const lines = {
    start: document.offsetAt({ line: range.start.line, character: 0 }),
    end: document.offsetAt({ line: range.end.line + (stopsShort ? 0 : 1), character: 0 }),
  };
  return [...(isWanted(CodeActionKind.QuickFix) ? quickFixes(document, lines, snapshot) : []), ...sourceActions];
}

/** The fixes for the findings on some lines. */
function quickFixes(document: TextDocument, lines: { start: number; end: number }, snapshot: Snapshot): Offer[] {
  const offered = new Set<string>();
  const offer = (title: string, edits: readonly Edit[] = [], more: Partial<Offer> = {}): Offer[] => {
    const key = JSON.stringify(more.changes?.map((change) => [change.path, change.edits]) ?? edits);
    if ((edits.length === 0 && !more.changes) || offered.has(key)) return [];
    offered.add(key);
    return [{ title, kind: CodeActionKind.QuickFix, isPreferred: false, edits, ...more }];
  };
  const parameters = [
    ...snapshot.analyze("clean", lines, DEAD_PARAMETER).findings,
    ...behindMarkers(snapshot, lines, DEAD_PARAMETER),
  ];
  const offersOf = (task: Task, finding: Finding): Offer[] => {
    const { rule, action = "", edits, changes, suggestion, choices = [] } = finding;
    const isReported = task === "fix" || task === "deprecated";
    const reported = isReported ? { diagnostics: [toDiagnostic(document, finding)] } : {};
    const isPreferred = isReported || rule === "missing-import";
    return [
      ...offer(task === "clean" ? `${action} (permanent)` : action, edits, { isPreferred, changes, ...reported }),
      ...offer(`${suggestion?.action} (permanent, not proved safe)`, suggestion?.edits),
      ...choices.flatMap((choice) => offer(choice.action, choice.edits)),
    ];
  };
  const findingsOf = (task: Task): Finding[] => [
    ...snapshot.analyze(task, lines).findings,
    ...(task === "clean" ? [...behindMarkers(snapshot, lines), ...parameters] : []),
  ];
  const declined = parameters
    .filter(({ rule, action }) => rule === DEAD_PARAMETER && !action)
    .map(({ message: reason }) => ({
      title: "Remove the parameter",
      kind: CodeActionKind.QuickFix,
      edits: [],
      disabled: { reason },
    }));
  return [...QUICK_FIX_TASKS.flatMap((task) => findingsOf(task).flatMap((one) => offersOf(task, one))), ...declined];
}

/**
 * Returns the findings of `--clean` whose fix or suggestion would change a marker on `lines`. A marker is code or a
 * comment that `--write` added, such as `_ = x; // autofix`. Earlier lines are searched too, since such a finding is
 * reported at the declaration of `x`. With `optIn`, only the rule of that name runs, even if it is off by default.
 */
function behindMarkers(snapshot: Snapshot, lines: { start: number; end: number }, optIn?: string): Finding[] {
  const markers = snapshot.analyze("undo", lines).findings.map(({ range }) => range);
  const takesMarker = ({ start, end }: Edit): boolean =>
    markers.some((marker) => start < marker.end.offset && end > marker.start.offset);
  const earlier = markers.length > 0 ? snapshot.analyze("clean", { start: 0, end: lines.end }, optIn).findings : [];
  return earlier.filter(({ edits, changes, suggestion }) => {
    const own = changes?.find(({ source }) => source === snapshot.text)?.edits ?? edits;
    return (suggestion?.edits ?? own)?.some(takesMarker);
  });
}

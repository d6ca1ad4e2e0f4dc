import { type CodeAction, CodeActionKind, type CodeActionParams, type WorkspaceEdit } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { analyze, type Edit, type Options, rewrite, type Task } from "../index.js";
import { rangeIn, toDiagnostic } from "./diagnostics.js";

const OWN_FIX_ALL = `${CodeActionKind.SourceFixAll}.zig-autofix`;

const SOURCE_ACTIONS: readonly { kind: string; task: Task; title: string }[] = [
  { kind: CodeActionKind.SourceFixAll, task: "fix", title: "zig-autofix: fix all" },
  { kind: "source.undo.zig-autofix", task: "undo", title: "zig-autofix: undo all markers" },
  { kind: "source.clean.zig-autofix", task: "clean", title: "zig-autofix: clean up for good" },
];

export const ACTION_KINDS = [CodeActionKind.QuickFix, OWN_FIX_ALL, ...SOURCE_ACTIONS.map(({ kind }) => kind)];

/** The reversible fix comes first, then the permanent one. */
const QUICK_FIX_TASKS: readonly Task[] = ["fix", "deprecated", "clean", "undo"];

export function codeActions(
  document: TextDocument,
  { range, context: { only } }: CodeActionParams,
  options: Options,
): CodeAction[] {
  const isWanted = (kind: string): boolean =>
    !only || only.some((base) => kind === base || kind.startsWith(`${base}.`));
  const text = document.getText();
  const sourceActions = SOURCE_ACTIONS.flatMap(({ kind: usual, task, title }) => {
    // Beside ZLS, which has a fix-all too, a client can ask for ours alone.
    const kind = task === "fix" && only?.includes(OWN_FIX_ALL) ? OWN_FIX_ALL : usual;
    const edits = isWanted(kind) ? rewrite(text, { ...options, task }).edits : [];
    return edits.length > 0 ? { title, kind, edit: workspaceEdit(document, edits) } : [];
  });
  const lines = {
    start: document.offsetAt({ line: range.start.line, character: 0 }),
    end: document.offsetAt({ line: range.end.line + 1, character: 0 }),
  };
  return [...(isWanted(CodeActionKind.QuickFix) ? quickFixes(document, lines, options) : []), ...sourceActions];
}

/** The fixes for the findings on some lines. */
function quickFixes(document: TextDocument, lines: { start: number; end: number }, options: Options): CodeAction[] {
  const text = document.getText();
  const offered = new Set<string>();
  const offer = (title: string, edits: readonly Edit[] = [], more: Partial<CodeAction> = {}): CodeAction[] => {
    const key = JSON.stringify(edits);
    if (edits.length === 0 || offered.has(key)) return [];
    offered.add(key);
    return [
      { title, kind: CodeActionKind.QuickFix, isPreferred: false, edit: workspaceEdit(document, edits), ...more },
    ];
  };
  return QUICK_FIX_TASKS.flatMap((task) =>
    analyze(text, { ...options, task, edits: true }).findings.flatMap((finding) => {
      const { range, action = "", edits, suggestion } = finding;
      if (range.end.offset < lines.start || range.start.offset >= lines.end) return [];
      const isReported = task === "fix" || task === "deprecated";
      const reported = isReported ? { isPreferred: true, diagnostics: [toDiagnostic(document, finding)] } : {};
      return [
        ...offer(task === "clean" ? `${action} (permanent)` : action, edits, reported),
        ...offer(`${suggestion?.action} (permanent, not proved safe)`, suggestion?.edits),
      ];
    }),
  );
}

function workspaceEdit(document: TextDocument, edits: readonly Edit[]): WorkspaceEdit {
  const changes = edits.map(({ start, end, text }) => ({ range: rangeIn(document, start, end), newText: text }));
  return { changes: { [document.uri]: changes } };
}

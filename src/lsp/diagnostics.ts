import { pathToFileURL } from "node:url";
import { type Diagnostic, DiagnosticSeverity, DiagnosticTag, type Range } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Finding, Note } from "../index.js";
import type { Snapshot } from "../internal.js";

export const SOURCE = "zig-autofix";

/**
 * Returns the LSP range between two offsets. The line numbers in a finding cannot be used for this, because a lone CR
 * ends a line in LSP but not in Zig.
 */
export function rangeIn(document: TextDocument, start: number, end: number): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function diagnose(document: TextDocument, snapshot: Snapshot): Diagnostic[] {
  const { findings, blocked } = snapshot.analyze("fix");
  if (blocked) return findings.map((finding) => toDiagnostic(document, finding));
  // `--audit` reports every `// autofix` line. Such a line that is damaged or no longer needed is among `findings`
  // already, so it is not reported again.
  const taken = new Set(findings.map(({ range }) => range.start.offset));
  const audited = snapshot
    .analyze("audit")
    .findings.filter(({ rule, range }) => rule !== "autofix-marker" || !taken.has(range.start.offset));
  const deprecated = snapshot.analyze("deprecated").findings;
  // Under `--force`, every task also reports errors such as an undeclared name. They are in `findings` already, so the
  // repeats are dropped.
  const others = [...audited, ...deprecated].filter(
    ({ severity, range }) => severity !== "error" || !taken.has(range.start.offset),
  );
  return [...findings, ...others].map((finding) => toDiagnostic(document, finding));
}

const TAGS: Readonly<Partial<Record<string, DiagnosticTag[]>>> = {
  "autofix-marker": [DiagnosticTag.Unnecessary],
  "stale-marker": [DiagnosticTag.Unnecessary],
  deprecated: [DiagnosticTag.Deprecated],
};

export function toDiagnostic(document: TextDocument, { rule, severity, message, range, notes }: Finding): Diagnostic {
  const level = severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  return {
    source: SOURCE,
    code: rule,
    severity: rule === "autofix-marker" ? DiagnosticSeverity.Hint : level,
    message,
    range: rangeIn(document, range.start.offset, range.end.offset),
    tags: TAGS[rule],
    relatedInformation: notes.map((note) => ({ message: note.message, location: locationOf(document, note) })),
  };
}

function locationOf(document: TextDocument, { path, range: { start, end } }: Note): { uri: string; range: Range } {
  if (path === undefined) return { uri: document.uri, range: rangeIn(document, start.offset, end.offset) };
  const range = {
    start: { line: start.line - 1, character: start.character },
    end: { line: end.line - 1, character: end.character },
  };
  return { uri: pathToFileURL(path).href, range };
}

import { LineIndex } from "../../lexer/lines.js";
import type { Span } from "../../lexer/tokens.js";
import type { Fix } from "../../rewrites/shared/rule.js";
import { renderFixups } from "../markers/render-fixups.js";
import { SourceFile } from "../semantic/source-file.js";
import type { NamedFinding } from "./blockers.js";
import type { Inspector } from "./inspect.js";
import { load } from "./load.js";
import type { Analysis, Position, Finding as PublicFinding, Range } from "./types.js";

/** Gives the position of any offset in `source`. */
export function createLocator(source: string): (offset: number) => Position {
  const lines = new LineIndex(source);
  return (offset) => {
    const line = lines.lineAt(offset);
    return { line: line + 1, column: lines.byteColumn(offset) + 1, character: offset - lines.start(line), offset };
  };
}

function locatorOf({ text }: SourceFile): (offset: number) => Position {
  return createLocator(text);
}

/** Findings as callers see them, in source order. With `editsIn`, each gets its own edits. */
export function toPublic(text: string, found: readonly NamedFinding[], editsIn?: SourceFile): PublicFinding[] {
  if (found.length === 0) return [];
  const locate = createLocator(text);
  const rangeOf = ({ start, end }: Span, at = locate): Range => ({ start: at(start), end: at(end) });
  const editsOf = (fix: Fix | undefined): Pick<PublicFinding, "edits"> =>
    editsIn ? { edits: (fix && renderFixups(editsIn, fix.fixups)) ?? [] } : {};
  return found
    .toSorted((a, b) => a.span.start - b.span.start)
    .map(({ rule, severity, message, span, notes = [], fix, suggestion, choices }) => ({
      rule,
      severity,
      message,
      range: rangeOf(span),
      notes: notes.map(({ message: text, span: place, unit }) =>
        unit
          ? { message: text, path: unit.path, range: rangeOf(place, unit.file.once(locatorOf)) }
          : { message: text, range: rangeOf(place) },
      ),
      ...(fix && { action: fix.title }),
      ...editsOf(fix),
      ...(suggestion && { suggestion: { action: suggestion.title, ...editsOf(suggestion) } }),
      ...(choices && { choices: choices.map((choice) => ({ action: choice.title, ...editsOf(choice) })) }),
    }));
}

/** What a listing shows of a file. */
export function listFindings(
  file: SourceFile,
  inspector: Inspector,
): { shown: readonly NamedFinding[]; blocked: boolean } {
  const { found, blockers } = inspector.inspect(file);
  const blocked = blockers.length > 0 && !inspector.settings.force;
  return { shown: blocked ? blockers : [...blockers, ...found], blocked };
}

export function analyzeWith(source: string, inspector: Inspector, withEdits: boolean): Analysis {
  const file = inspector.concerns(source) ? load(source, inspector.settings.version) : undefined;
  if (!file) return { findings: [], blocked: false };
  if (!(file instanceof SourceFile)) return { findings: toPublic(source, [file]), blocked: true };
  const { shown, blocked } = listFindings(file, inspector);
  const findings = toPublic(source, shown, withEdits ? file : undefined);
  file.release();
  return { findings, blocked };
}

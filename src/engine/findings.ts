// Gives findings their public form, with lines and columns in place of offsets.

import { LineIndex } from "../../lexer/lines.js";
import type { Span } from "../../lexer/tokens.js";
import type { Fix } from "../../rewrites/shared/rule.js";
import { renderFixups } from "../markers/render-fixups.js";
import type { SourceFile } from "../semantic/source-file.js";
import type { NamedFinding } from "./blockers.js";
import { renderChangeSet } from "./change-sets.js";
import type { Position, Finding as PublicFinding, Range } from "./types.js";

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

/**
 * Converts findings to their public form, in source order. If the parsed file is passed as `editsIn`, each finding also
 * gets the text edits of its fix.
 */
export function toPublic(text: string, found: readonly NamedFinding[], editsIn?: SourceFile): PublicFinding[] {
  if (found.length === 0) return [];
  const locate = createLocator(text);
  const rangeOf = ({ start, end }: Span, at = locate): Range => ({ start: at(start), end: at(end) });
  const editsOf = (fix: Fix | undefined): Pick<PublicFinding, "edits" | "changes"> => {
    if (!editsIn) return {};
    if (fix?.changeSet) return { edits: [], changes: renderChangeSet(fix.changeSet) };
    return { edits: (fix && renderFixups(editsIn, fix.fixups)) ?? [] };
  };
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

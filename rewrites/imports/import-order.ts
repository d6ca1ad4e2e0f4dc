import { Tag } from "../../lexer/tags.js";
import type { Span } from "../../lexer/tokens.js";
import { isFormatDirective } from "../../src/fixups/comments.js";
import { layoutOf } from "../../src/fixups/layout.js";
import { splices } from "../../src/fixups/table.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { docStart, statementEnd } from "../../src/syntax/queries.js";
import type { Finding, Rule } from "../shared/rule.js";
import { groupOf, type Import, importRows, ownStart, rankOf } from "./import-block.js";

export const importOrder: Rule = {
  name: "import-order",
  task: "imports",
  summary: "Sorts and groups imports",
  explanation:
    "There are three groups, with a blank line between them: `std`, `builtin` and `root`, then modules, then " +
    "files. In each, imports come before aliases, and both are in the order of their names. A comment right above or beside a line moves with it.\n\n" +
    "Nothing moves past other code, a comment that stands apart, or a `pub` import, whose place `@typeInfo` can " +
    "see. The rule is off unless enabled.",
  example: `
-const Lexer = @import("Lexer.zig");
-const mem = std.mem;
 const std = @import("std");
+const mem = std.mem;
+
+const Lexer = @import("Lexer.zig");
 
 pub const Source = struct { lexer: Lexer, allocator: mem.Allocator };
`,
  isPermanent: true,
  optIn: true,

  check: (file) => file.once(importRows).flatMap((row) => movableRuns(file, row).flatMap((run) => sortRun(file, run))),
};

/** An import, with the span of text that moves with it: its lines and its comments. */
type PlacedImport = Import & Span;

function movableRuns(file: SourceFile, row: readonly Import[]): PlacedImport[][] {
  const { tokens, text } = file;
  const runs: PlacedImport[][] = [[]];
  for (const one of row) {
    const [first, last] = [docStart(tokens, one.node), statementEnd(tokens, one.node)];
    const entry = { ...one, start: ownStart(file, first), end: tokens.endWithComment(last) };
    const hasDirective = text
      .slice(entry.start, entry.end)
      .match(/\/\/.*/g)
      ?.some(isFormatDirective);
    const isMovable =
      tokens.tags[one.node.first] !== Tag.Pub && tokens.endsLine(first - 1) && tokens.endsLine(last) && !hasDirective;
    const previous = runs[runs.length - 1].at(-1);
    if (!isMovable || (previous && text.slice(previous.end, entry.start).trim() !== "")) runs.push([]);
    if (isMovable) runs[runs.length - 1].push(entry);
  }
  return runs.filter(({ length }) => length > 1);
}

function sortRun(file: SourceFile, run: readonly PlacedImport[]): Finding[] {
  const { tokens, text } = file;
  const newline = layoutOf(file).newlineAt(run[0].node.first);
  const keyOf = ({ path, node }: PlacedImport): string => rankOf(path, tokens.name(node.name));
  const sorted = run.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  const lines = sorted.map(({ path, start, end }, index) => {
    const startsGroup = index > 0 && groupOf(path) !== groupOf(sorted[index - 1].path);
    return (startsGroup ? newline : "") + text.slice(start, end);
  });
  const edit = { start: run[0].start, end: run[run.length - 1].end, text: lines.join(newline) };
  if (edit.text === text.slice(edit.start, edit.end)) return [];
  const fix = { title: "Sort the imports", fixups: splices([edit]) };
  return [{ severity: "warning", message: "imports are out of order", span: tokens.span(run[0].node.name), fix }];
}

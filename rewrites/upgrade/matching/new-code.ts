// Writes code of several lines into a file. Callers build such code with "\n" as the line end and as if it started in
// the first column. These functions adapt it to the file's line ends and indentation.

import type { Token } from "../../../lexer/tokens.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { layoutOf } from "../../../src/fixups/layout.js";
import type { Run } from "../../../src/fixups/splices.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { codeOf } from "./source-text.js";

/**
 * Gives `code` the line ends of the file, and gives each line after its first the indentation of the line of `token`.
 */
export function linesAt(file: SourceFile, token: Token, code: string): string {
  const layout = layoutOf(file);
  return code.replace(/\n(?!\n)/g, `\n${layout.indentAt(token)}`).replaceAll("\n", layout.newlineAt(token));
}

/** Returns the text of a range of tokens with its first line's indentation taken off every line, ready to be moved. */
export function movedCode(file: SourceFile, run: Run): string {
  const indent = layoutOf(file).indentAt(run.first);
  return codeOf(file, run).replaceAll("\r\n", "\n").replaceAll(`\n${indent}`, "\n");
}

/** Indents every line of `code` by one level. */
export function indented(code: string): string {
  return code.replace(/^(?=.)/gm, "    ");
}

/** Returns the comments between the tokens `first` and `last`. */
export function commentsIn({ tokens, text }: SourceFile, { first, last }: Run): string[] {
  return Array.from({ length: last - first }, (_, offset) => tokens.commentsAfter(first + offset))
    .flat()
    .map(({ start, end }) => text.slice(start, end));
}

/**
 * Replaces a range of tokens with `code`. Any comment from that range which is missing from `code` is put on a line
 * above `code`.
 */
export function rewritten(file: SourceFile, run: Run, code: string): Edit {
  const lost = commentsIn(file, run).filter((comment) => !code.includes(comment));
  return { ...file.tokens.span(run.first, run.last), text: linesAt(file, run.first, [...lost, code].join("\n")) };
}

/** Adds lines below the line on which `statement` ends with its `;`, indented like the statement. */
export function addedAfter(file: SourceFile, statement: Run, code: string): Edit {
  const end = file.tokens.endWithComment(statement.last + 1);
  return { start: end, end, text: linesAt(file, statement.first, `\n${code}`) };
}

// Rewrites the paths, quoted source lines and carets in the compiler's output, so that they show the user's own files
// and not the mirror (our fixed copy of the project). All text here is decoded as Latin-1, one character for each byte,
// so that output in any encoding passes through unchanged.

import { readFileSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { diffWordsWithSpace } from "diff";
import { attempt } from "../files/file-error.js";
import type { Mirror } from "./mirror.js";
import { realPathOf } from "./mirror-paths.js";

const asBytes = (text: string): string => Buffer.from(text).toString("latin1");
const escaped = (text: string): string => text.replace(/[^\w ]/g, "\\$&");

// biome-ignore lint/suspicious/noControlCharactersInRegex: colours start with the escape character
const CARETS = /^((?:\x1b\[[\d;]*m)*)( *)((?:\x1b\[[\d;]*m)*)([~^]+)((?:\x1b\[[\d;]*m)*\r?\n?)$/;

/** The two versions of a line that a fix has changed: that in the mirror's copy, and that in the user's file. */
interface Excerpt {
  readonly copied: string;
  readonly real: string;
}

export class RealNames {
  private readonly place: RegExp;
  /**
   * The source line that the latest `file:line:column` named, or undefined if no fix changed that line. It is kept
   * until the compiler has quoted that line and printed the carets below it.
   */
  private excerpt: Excerpt | undefined;
  /** How far `zig build` indented the quoted line of `excerpt`. It is set once that line has been printed. */
  private margin: number | undefined;
  private readonly starts: readonly string[];

  constructor(private readonly mirror: Mirror) {
    const { tree } = mirror.slot;
    // Zig prints paths relative to the working folder where it can, so the mirror's root has three spellings.
    this.starts = [tree, `.${sep}${relative(".", tree)}`, relative(".", tree)].map(asBytes);
    const [whole, ...others] = this.starts.map(escaped);
    const rest = String.raw`([^\n]*?)(?::(\d+):(\d+)|(?=${whole}|${others.join("|")})|$)`;
    this.place = new RegExp(`(?:(${whole})|${others.join("|")})(?=${escaped(sep)})${rest}`, "gm");
  }

  /**
   * Whether an unfinished line should be held back, because it may hold a path or a quoted line that has to be
   * rewritten.
   */
  awaitsMore(partial: string): boolean {
    const breaksOff = (start: string): boolean => {
      const at = partial.lastIndexOf(start.slice(0, 4));
      return at >= 0 && start.startsWith(partial.slice(at));
    };
    return this.excerpt !== undefined || this.starts.some((start) => partial.includes(start) || breaksOff(start));
  }

  /** Rewrites one line of output. `line` includes its line ending, unless the rest of the line has not arrived yet. */
  translate(line: string): string {
    const { excerpt, margin } = this;
    if (excerpt && margin !== undefined) {
      this.excerpt = undefined;
      if (CARETS.test(line)) return moveCarets(line, excerpt, margin);
    } else if (excerpt) {
      // The quoted line is tried in two forms, because a stack trace keeps its tabs and a compile error shows spaces.
      for (const show of [(text: string): string => text, (text: string): string => text.replaceAll("\t", " ")]) {
        if (!line.includes(show(excerpt.copied))) continue;
        this.margin = stripVTControlCharacters(line).indexOf(show(excerpt.copied));
        return line.replace(show(excerpt.copied), () => show(excerpt.real));
      }
    }
    return line.replace(this.place, (match, isWhole, rest: string, row, column, at) => {
      const real = realPathOf(rest);
      const cwd = asBytes(process.cwd() + sep);
      // If the mirror is outside the working folder, Zig prints its absolute path, where for the real file it would
      // have printed a relative one. So the path is shortened, except in a stack trace, which has absolute paths.
      const isFrame = /^\S*: \S*0x/.test(line.slice(at + match.length));
      const isShort = !isWhole || (row && !isFrame && this.starts[2].startsWith(".."));
      const name = isShort && real.startsWith(cwd) ? real.slice(cwd.length) : real;
      if (!row) return name;
      this.excerpt = this.excerptAt(resolve(Buffer.from(real, "latin1").toString()), Number(row));
      this.margin = undefined;
      return `${name}:${row}:${this.excerpt ? realColumn(this.excerpt, Number(column) - 1) + 1 : column}`;
    });
  }

  private excerptAt(path: string, row: number): Excerpt | undefined {
    if (this.mirror.placed.get(path)?.kind !== "fixed") return undefined;
    const [copied, real] = [this.mirror.pathOf(path), path].map((file) =>
      attempt(() => readFileSync(file, "latin1").split(/\r?\n/)[row - 1]),
    );
    return copied && real !== undefined && copied !== real ? { copied, real } : undefined;
  }
}

/**
 * Maps a 0-based column in the mirror's line to one in the user's line. A column in text that a fix inserted maps to
 * the insertion point.
 */
function realColumn({ copied, real }: Excerpt, column: number): number {
  let [inCopy, inReal] = [0, 0];
  for (const { value, added, removed } of diffWordsWithSpace(copied, real, { timeout: 200 }) ?? []) {
    if (!added && column < inCopy + value.length) return removed ? inReal : inReal + column - inCopy;
    if (!added) inCopy += value.length;
    if (!removed) inReal += value.length;
  }
  return Math.min(column, real.length);
}

function moveCarets(line: string, excerpt: Excerpt, margin: number): string {
  return line.replace(CARETS, (_, lead, { length: indent }, color, marks: string, end) => {
    const [first, caret, last] = [0, marks.indexOf("^"), marks.length - 1].map((at) =>
      realColumn(excerpt, indent - margin + at),
    );
    const under = `${"~".repeat(Math.max(0, caret - first))}^${"~".repeat(Math.max(0, last - caret))}`;
    return lead + " ".repeat(margin + first) + color + under + end;
  });
}

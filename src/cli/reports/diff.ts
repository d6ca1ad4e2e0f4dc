import { FILE_HEADERS_ONLY, formatPatch, type StructuredPatchHunk } from "diff";
import { applyEdits, type Edit } from "../../index.js";
import { LineIndex } from "../../internal.js";
import { type Paint, printable } from "./terminal.js";

const CONTEXT = 3;

/** Changed lines are whole lines that are replaced by others. `line` is the first of them, counted from 0. */
interface ChangedLines {
  readonly line: number;
  readonly removed: readonly string[];
  readonly added: readonly string[];
}

/** Splits a text into lines, each with its line end. */
function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** `Lines` cuts a text into lines on demand, because a diff needs only a few of them. */
class Lines {
  readonly index: LineIndex;
  readonly count: number;

  constructor(private readonly text: string) {
    this.index = new LineIndex(text);
    this.count = this.index.count - (text === "" || text.endsWith("\n") ? 1 : 0);
  }

  slice(from: number, to: number): string[] {
    return linesOf(this.text.slice(this.index.start(from), this.index.start(to)));
  }
}

/**
 * Returns a unified diff that `git apply` accepts. It is built from the edits, so the two texts need not be compared.
 */
export function unifiedDiff(path: string, source: string, edits: readonly Edit[]): string {
  const lines = new Lines(source);
  const changes = changesOf(lines, edits);
  const hunks: StructuredPatchHunk[] = [];
  let grown = 0;
  for (let index = 0; index < changes.length; ) {
    const start = Math.max(0, changes[index].line - CONTEXT);
    const hunk = { oldStart: start + 1, newStart: start + grown + 1, lines: [] as string[] };
    const emit = (sign: string, some: readonly string[]): void => {
      for (const line of some) {
        if (line.endsWith("\n")) hunk.lines.push(sign + line.slice(0, -1));
        else hunk.lines.push(sign + line, "\\ No newline at end of file");
      }
    };
    let at = start;
    do {
      const { line, removed, added } = changes[index++];
      emit(" ", lines.slice(at, line));
      emit("-", removed);
      emit("+", added);
      at = line + removed.length;
      grown += added.length - removed.length;
    } while (index < changes.length && changes[index].line - at <= 2 * CONTEXT);
    const end = Math.min(lines.count, at + CONTEXT);
    emit(" ", lines.slice(at, end));
    hunks.push({ ...hunk, oldLines: end - start, newLines: end + grown + 1 - hunk.newStart });
  }
  // If the path has a space, a tab follows it in both header lines, as git writes it. The `patch` program needs the tab
  // to tell where the path ends.
  const patch = {
    oldFileName: `a/${path}`,
    newFileName: `b/${path}`,
    oldHeader: undefined,
    newHeader: undefined,
    hunks,
  };
  const text = formatPatch(patch, FILE_HEADERS_ONLY);
  return path.includes(" ") ? text.replace(/^(--- .*)\n(.*)\n/, "$1\t\n$2\t\n") : text;
}

function changesOf(lines: Lines, edits: readonly Edit[]): ChangedLines[] {
  const { index: lineIndex } = lines;
  const changes: ChangedLines[] = [];
  for (let index = 0; index < edits.length; ) {
    const first = lineIndex.lineAt(edits[index].start);
    const base = lineIndex.start(first);
    const own: Edit[] = [];
    let last: number;
    do {
      const { start, end, text } = edits[index++];
      own.push({ start: start - base, end: end - base, text });
      last = lineIndex.lineAt(end);
    } while (index < edits.length && lineIndex.lineAt(edits[index].start) === last);
    const removed = lines.slice(first, last + 1);
    changes.push(withoutCommonLines(first, removed, linesOf(applyEdits(removed.join(""), own))));
  }
  return changes;
}

function withoutCommonLines(line: number, removed: readonly string[], added: readonly string[]): ChangedLines {
  const most = Math.min(removed.length, added.length);
  let head = 0;
  while (head < most && removed[head] === added[head]) head++;
  let tail = 0;
  while (head + tail < most && removed.at(-1 - tail) === added.at(-1 - tail)) tail++;
  return {
    line: line + head,
    removed: removed.slice(head, removed.length - tail),
    added: added.slice(head, added.length - tail),
  };
}

/** Colours a diff and escapes its control characters for a terminal. The result is not fit for `git apply`. */
export function diffForTerminal(diff: string, paint: Paint): string {
  const styles = { "+": "green", "-": "red", "@": "cyan" } as const;
  return diff
    .split(/\r?\n/)
    .map((line, index) => {
      const style = index < 2 ? "bold" : styles[line[0] as keyof typeof styles];
      return style ? paint(style, printable(line)) : printable(line);
    })
    .join("\n");
}

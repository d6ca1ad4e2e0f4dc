import { eastAsianWidth } from "get-east-asian-width";
import type { Finding, Range } from "../../index.js";
import { isPlain, type Paint, printable } from "./terminal.js";

/** The excerpt of a very long line shows at most this many characters on each side of the finding's start. */
const EXCERPT_REACH = 120;

/**
 * Formats findings in the way that the Zig compiler prints errors. A warning is a complaint of zig-autofix's own, which
 * the compiler would not make, so the name of its rule is added in brackets.
 */
export function formatFindings(path: string, source: string, findings: readonly Finding[], paint: Paint): string {
  const entry = (label: string, message: string, range: Range, otherPath?: string): string =>
    formatEntry(otherPath ?? path, label, message, range, otherPath ? undefined : source, paint);
  return findings
    .map(({ rule, severity, message, range, notes }) => {
      const head =
        severity === "error"
          ? entry(paint("red", "error:"), message, range)
          : entry(paint("yellow", "warning:"), `${message} [${rule}]`, range);
      // A note at the same position as its finding is printed without the line of code, which was just shown.
      const shown = notes.map((note) =>
        note.path === undefined && note.range.start.offset === range.start.offset
          ? formatEntry(path, paint("cyan", "note:"), note.message, range, undefined, paint)
          : entry(paint("cyan", "note:"), note.message, note.range, note.path),
      );
      return head + shown.join("");
    })
    .join("");
}

/** Formats one `path:line:column: label message` line. With a `source`, the line of code and a caret follow it. */
export function formatEntry(
  path: string,
  label: string,
  message: string,
  range: Range,
  source: string | undefined,
  paint: Paint,
): string {
  const place = paint("bold", `${printable(path)}:${range.start.line}:${range.start.column}:`);
  return `${place} ${label} ${printable(message)}\n${source === undefined ? "" : excerpt(source, range, paint)}`;
}

export function formatFailure(path: string, message: string, paint: Paint): string {
  return `${paint("bold", `${printable(path)}:`)} ${paint("red", "error:")} ${printable(message)}\n`;
}

function excerpt(source: string, { start, end }: Range, paint: Paint): string {
  const shown = Math.min(start.character, EXCERPT_REACH);
  const head = source.slice(start.offset - shown, start.offset).replace(/^\ufeff/, "");
  const [rest] = source.slice(start.offset, start.offset + EXCERPT_REACH).split(/\r?\n/, 1);
  const before = (shown < start.character ? "..." : "") + printable(head);
  const marked = padding(printable(rest.slice(0, end.offset - start.offset))).length;
  const caret = paint("green", "^".padEnd(marked, "~"));
  return `${before}${printable(rest)}${rest.length === EXCERPT_REACH ? "..." : ""}\n${padding(before)}${caret}\n`;
}

/** Returns white space that is as wide on a terminal as `text`. Tabs are kept, and wide characters count twice. */
function padding(text: string): string {
  if (isPlain(text)) return " ".repeat(text.length);
  return text.replace(/[ -~]+|[^\t]/gu, (part) => {
    const code = part.codePointAt(0) ?? 0;
    return " ".repeat(code < 0x80 ? part.length : /\p{M}/u.test(part) ? 0 : eastAsianWidth(code));
  });
}

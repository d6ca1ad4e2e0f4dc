import type { Draft } from "../../draft/session.js";
import type { Stray } from "../../draft/strays.js";
import { MOST_WARNINGS } from "../../draft/verdicts.js";
import { portablePath } from "../../files/paths.js";
import { textIfReadable } from "../../files/read.js";
import { counted, type Paint, printable } from "./terminal.js";
import { formatEntry } from "./text.js";

/** If there are more warnings than this, none is shown with its code, which takes three lines for each warning. */
const MOST_EXCERPTS = 6;
const MOST_STRAYS = 10;

/**
 * Formats the errors that `--draft` fixed in its copies of the sources as warnings. At most `MOST_WARNINGS` are shown,
 * and a last line counts the rest.
 */
export function formatWarnings(drafts: readonly Draft[], paint: Paint): string {
  const count = drafts.reduce((sum, { verdict }) => sum + verdict.count, 0);
  const shown = drafts
    .flatMap(({ path, verdict }) => verdict.warnings.map((finding) => ({ path, finding })))
    .slice(0, MOST_WARNINGS);
  const entries = shown.map(({ path, finding: { message, range } }) => {
    const source = count <= MOST_EXCERPTS ? textIfReadable(path) : undefined;
    return formatEntry(portablePath(path), paint("yellow", "warning:"), message, range, source, paint);
  });
  const rest = `and ${count - shown.length} more: ${counted(count, "warning")} in ${counted(drafts.length, "file")}`;
  return entries.join("") + (count > shown.length ? `... ${rest}. Plain zig-autofix lists them all.\n` : "");
}

export function formatStrays(strays: readonly Stray[]): string {
  const lines = strays.slice(0, MOST_STRAYS).map((stray) => {
    const path = portablePath(stray.real);
    if (stray.fate === "carried") return `the command wrote ${path}`;
    if (stray.fate === "deleted") return `the command deleted the draft's copy of ${path}; yours is still there`;
    return `the draft's copy of ${path} was written to; yours is unchanged, and the copy is kept as ${portablePath(stray.at)}`;
  });
  const rest = strays.slice(MOST_STRAYS);
  const unsaved = rest.filter(({ fate }) => fate !== "carried").length;
  if (rest.length > 0) lines.push(`and ${rest.length} more, of which ${unsaved} did not reach your files`);
  return lines.map((line) => `zig-autofix: note: ${printable(line)}\n`).join("");
}

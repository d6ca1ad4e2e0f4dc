// Writes records: comments such as `// autofix: was catch |err|`, which say what a fix took out. An anchor is the token
// that identifies the construct which a record is about.

import type { Token } from "../../lexer/tokens.js";
import { groupBy } from "../base/collections.js";
import { counterStart } from "../fixups/captures.js";
import type { TextFixup, TextFixupOf } from "../fixups/table.js";
import type { SourceFile } from "../semantic/source-file.js";
import type { Branch } from "../syntax/ast.js";
import type { FixupOf } from "./fixup.js";
import { Reaches } from "./reaches.js";
import { type CaptureWord, formatRecord, type Original } from "./record-grammar.js";
import { type FoundRecord, readRecords, restorePlan } from "./records.js";
import { presentCaptures, type Restoration } from "./restore-captures.js";
import { anchorOf, siteAt } from "./sites.js";

/**
 * Returns the changes that write a record for each of `fixups`. A `shelve` fixup also asks for a capture to be taken
 * out, so it yields that removal too.
 */
export function renderRecords(file: SourceFile, fixups: readonly FixupOf<"shelve" | "record">[]): TextFixup[] {
  const originals = new Map<Token, Original>();
  const omits: TextFixupOf<"omit">[] = [];
  for (const fixup of fixups) {
    if (fixup.kind === "record") originals.set(fixup.anchor, fixup.original);
    else omits.push({ ...fixup, kind: "omit" });
  }
  for (const [branch, own] of groupBy(omits, ({ branch }) => branch)) {
    const omitted = new Set(own.map(({ index }) => index));
    originals.set(anchorOf(file.tokens, branch), originalCaptures(file, branch, omitted));
  }
  return [...omits, ...writeRecords(file, originals)];
}

/**
 * Returns the captures to name in a branch's record: its present ones, and any that an earlier record says were taken
 * out.
 */
function originalCaptures(file: SourceFile, branch: Branch, omitted: ReadonlySet<number>): Original {
  const site = siteAt(file, anchorOf(file.tokens, branch));
  const earlier = file.once(readRecords).byAnchor.get(anchorOf(file.tokens, branch));
  const plan: Restoration[] =
    (site && earlier && restorePlan(file, earlier.original, site)) ??
    presentCaptures(file, branch).map((entry, index) => ({ ...entry, index, action: "keep" }));
  const captures = plan.map(({ capture, counter, index, action }) => {
    const start = site && action !== "insert" && omitted.has(index) ? counterStart(site.node, index) : undefined;
    return { capture, counter: start ? `${file.tokens.slice(start.first)}..` : counter };
  });
  return { kind: "captures", word: site?.family as CaptureWord, captures };
}

function writeRecords(file: SourceFile, originals: Map<Token, Original>): TextFixup[] {
  const fixups: TextFixup[] = [];
  const reaches = file.once(Reaches.of);
  const touched = new Set(placed(reaches, originals).map(([, after]) => after));
  // When a comment gets a new record, the records that it already holds are written again too. A record may end in a
  // count such as `(2 of 3)`, meaning the second of three like constructs on its line, and that count must stay true.
  const neighbours = [...touched].flatMap((after) => file.once(recordsByComment).get(after) ?? []);
  const replaced = [...originals.keys()].flatMap((anchor) => file.once(readRecords).byAnchor.get(anchor) ?? []);
  for (const { part, site, original } of new Set([...neighbours, ...replaced])) {
    if (!site) continue;
    fixups.push({ kind: "uncomment", part });
    if (!originals.has(site.anchor)) originals.set(site.anchor, original);
  }
  for (const [anchor, after] of placed(reaches, originals)) {
    const site = siteAt(file, anchor);
    const original = originals.get(anchor);
    if (site && original)
      fixups.push({ kind: "comment", after, text: formatRecord({ original, place: reaches.placeOf(site, after) }) });
  }
  return fixups;
}

function recordsByComment(file: SourceFile): Map<Token, FoundRecord[]> {
  return groupBy(file.once(readRecords).found, ({ part }) => part.after);
}

/** Pairs each anchor, in source order, with the token after which its record goes. */
function placed(reaches: Reaches, originals: ReadonlyMap<Token, Original>): [anchor: Token, after: Token][] {
  return [...originals.keys()].sort((a, b) => a - b).map((anchor) => [anchor, reaches.commentPlace(anchor)]);
}

import type { Token } from "../../lexer/tokens.js";
import { groupBy } from "../collections.js";
import type { Branch } from "../syntax/ast.js";
import { counterStart, omitCaptures, type Restoration, slotsOf } from "./captures.js";
import type { Edit } from "./edits.js";
import type { Gaps } from "./gaps.js";
import { type CaptureWord, formatRecord, type Original } from "./record-grammar.js";
import { type FoundRecord, readRecords, restorePlan } from "./records.js";
import { anchorOf, Reaches, siteAt } from "./sites.js";
import type { SourceFile } from "./source-file.js";
import type { FixupTable } from "./table.js";

/** Takes captures out, and writes the records of a round. */
export function renderRecords(file: SourceFile, gaps: Gaps, table: FixupTable): Edit[] {
  const originals = new Map(table.all("record").map(({ anchor, original }) => [anchor, original]));
  const byBranch = groupBy(table.all("omit"), ({ branch }) => branch);
  const edits = [...byBranch].flatMap(([branch, omits]) => {
    const omitted = new Set(omits.map(({ index }) => index));
    if (omits[0].recorded) originals.set(anchorOf(file.tokens, branch), originalCaptures(file, branch, omitted));
    return omitCaptures(file, omits[0].node, branch, omitted);
  });
  if (originals.size > 0) writeRecords(file, gaps, originals);
  return edits;
}

/** The captures as they are, with whatever an earlier record took out put back. */
function originalCaptures(file: SourceFile, branch: Branch, omitted: ReadonlySet<number>): Original {
  const site = siteAt(file, anchorOf(file.tokens, branch));
  const earlier = file.once(readRecords).byAnchor.get(anchorOf(file.tokens, branch));
  const plan: Restoration[] =
    (site && earlier && restorePlan(file, earlier.original, site)) ??
    slotsOf(file, branch).map((slot, index) => ({ ...slot, index, action: "keep" }));
  const slots = plan.map(({ capture, counter, index, action }) => {
    const start = site && action !== "insert" && omitted.has(index) ? counterStart(site.node, index) : undefined;
    return { capture, counter: start ? `${file.tokens.slice(start.first)}..` : counter };
  });
  return { kind: "captures", word: site?.family as CaptureWord, slots };
}

function writeRecords(file: SourceFile, gaps: Gaps, originals: Map<Token, Original>): void {
  const reaches = file.once(Reaches.of);
  const touched = new Set(placed(reaches, originals).map(([, after]) => after));
  // Records that share a comment are written again together, which keeps their counts true.
  const neighbours = [...touched].flatMap((after) => file.once(recordsByComment).get(after) ?? []);
  const replaced = [...originals.keys()].flatMap((anchor) => file.once(readRecords).byAnchor.get(anchor) ?? []);
  for (const { part, site, original } of new Set([...neighbours, ...replaced])) {
    if (!site) continue;
    gaps.after(part.after).dropped.push(part);
    if (!originals.has(site.anchor)) originals.set(site.anchor, original);
  }
  for (const [anchor, after] of placed(reaches, originals)) {
    const site = siteAt(file, anchor);
    const original = originals.get(anchor);
    if (site && original) gaps.after(after).added.push(formatRecord({ original, place: reaches.placeOf(site, after) }));
  }
}

function recordsByComment(file: SourceFile): Map<Token, FoundRecord[]> {
  return groupBy(file.once(readRecords).found, ({ part }) => part.after);
}

/** Each anchor, in order, with the token after which its record goes. */
function placed(reaches: Reaches, originals: ReadonlyMap<Token, Original>): [anchor: Token, after: Token][] {
  return [...originals.keys()].sort((a, b) => a - b).map((anchor) => [anchor, reaches.commentPlace(anchor)]);
}

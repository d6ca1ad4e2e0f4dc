// Matches each record with its site, and restores what it describes. A record is a comment such as
// `// autofix: was catch |err|`, which says what a fix took out (the original). Its site is the construct that it is
// about, here a `catch`. If the line had several such constructs, the record ends in a count such as `(2 of 3)`. The
// person may have edited the line since, so the match is a search. docs/markers.md gives the order of that search.

import { unquote } from "../../lexer/quoting.js";
import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token } from "../../lexer/tokens.js";
import { between } from "../base/sorted.js";
import type { Edit } from "../fixups/edits.js";
import { insertBefore, replaceRun } from "../fixups/splices.js";
import { isProngOver } from "../semantic/model.js";
import type { SourceFile } from "../semantic/source-file.js";
import { Kind } from "../syntax/ast.js";
import { isLabelable } from "../syntax/queries.js";
import { type CommentPart, ourParts } from "./comment-parts.js";
import { Reaches } from "./reaches.js";
import { type Original, parseRecord, type RecordText } from "./record-grammar.js";
import { planRestore, type Restoration, restoreCaptures } from "./restore-captures.js";
import { type Site, siteFamilyOf, sitesAround } from "./sites.js";

/** A record that was parsed, and either has exactly one site or has nothing left to restore. */
export interface FoundRecord {
  readonly part: CommentPart;
  readonly original: Original;
  /** The site is absent if the construct is gone, or if the person has already put the original back. */
  readonly site: Site | undefined;
}

export interface DamagedRecord {
  readonly part: CommentPart;
  readonly reason: string;
}

export interface Records {
  readonly found: readonly FoundRecord[];
  readonly damaged: readonly DamagedRecord[];
  readonly byAnchor: ReadonlyMap<Token, FoundRecord>;
}

type Pending = RecordText & { readonly part: CommentPart };

export function readRecords(file: SourceFile): Records {
  const { tokens } = file;
  const damaged: DamagedRecord[] = [];
  const pending: Pending[] = [];
  for (const after of tokens.beforeCommentsWith("autofix:")) {
    const trailing = tokens.trailingComment(after);
    for (const comment of tokens.commentsAfter(after)) {
      for (const part of ourParts(tokens, after, comment)) {
        if (part.record === undefined) continue;
        const record = parseRecord(part.record);
        if (comment.start !== trailing?.start) {
          // A record belongs at the end of its code's line, so a valid one that starts a line of its own is reported as
          // damaged. Any other `// autofix: was …` on a line without code is prose or commented-out code, and is
          // ignored.
          if (record && part.start === comment.start)
            damaged.push({ part, reason: "it is not on the line of its code" });
        } else if (record) pending.push({ ...record, part });
        else damaged.push({ part, reason: "it cannot be read" });
      }
    }
  }
  return new Matcher(file, damaged).matchAll(pending);
}

class Matcher {
  private readonly found: FoundRecord[] = [];
  private readonly byAnchor = new Map<Token, FoundRecord>();

  constructor(
    private readonly file: SourceFile,
    private readonly damaged: DamagedRecord[],
  ) {}

  /**
   * Matches all records. Those whose `(2 of 3)` still fits their line or statement come first, so that a record whose
   * line was edited cannot take another record's site. A record for which `missingAround` finds a site comes next, and
   * gets that site if it is still free, even if its count fits too.
   */
  matchAll(records: readonly Pending[]): Records {
    const { found, damaged, byAnchor } = this;
    const strayed = new Set(records.filter((record) => this.missingAround(record)));
    const byCount = (some: readonly Pending[]): Pending[] =>
      some
        .filter((record) => !this.matchByCount(record, this.reach(record, "onLine")))
        .filter((record) => !this.matchByCount(record, this.reach(record, "inStatement")));
    const edited = byCount(records.filter((record) => !strayed.has(record)));
    const rest = byCount([...strayed].filter((record) => !this.matchAround(record)));
    for (const record of [...edited, ...rest]) this.matchEdited(record);
    return { found, damaged, byAnchor };
  }

  private reach({ part, original }: Pending, extent: "onLine" | "inStatement"): readonly Site[] {
    return this.file.once(Reaches.of)[extent](part.after, siteFamilyOf(original));
  }

  /**
   * Matches a record by its `(2 of 3)`, if `sites` has that total. Returns true if the record is now listed as found or
   * as damaged, and false if the search must go on.
   */
  private matchByCount(record: Pending, sites: readonly Site[]): boolean {
    const site = sites.length === record.place.total ? sites[record.place.ordinal - 1] : undefined;
    if (!site || this.byAnchor.has(site.anchor)) return false;
    const edits = restoreEdits(this.file, record.original, site);
    if (edits) this.accept(record, edits.length > 0 ? site : undefined);
    else this.damaged.push({ part: record.part, reason: "its loop no longer has those inputs" });
    return true;
  }

  /**
   * Matches a record whose `(2 of 3)` no longer fits its line, or leads to a site that another record has. Tries
   * several clues until one leaves a single site.
   */
  private matchEdited(record: Pending): void {
    const { original, place, part } = record;
    const isOpen = (site: Site): boolean => this.isOpen(original, site);
    const onLine = this.reach(record, "onLine").filter(isOpen);
    const inStatement = this.reach(record, "inStatement");
    // If the statement has no construct of the right kind, the user has probably turned the construct's body into a
    // block, with the record now inside it. So the nearest enclosing construct is tried.
    const near = inStatement.length > 0 ? inStatement : this.around(record).slice(0, 1);
    const open = onLine.length > 0 ? onLine : near.filter(isOpen);
    const reaches = this.file.once(Reaches.of);
    const clues: ((site: Site) => boolean)[] = [
      () => place.total === 1,
      (site) => place.after !== undefined && reaches.wordBefore(site) === place.after,
      (site) => this.missesName(original, site),
      (site) => this.endsBlockOnLine(site, part.after),
      () => inStatement.length === 0,
    ];
    const match = clues.map((clue) => open.filter(clue)).find((sites) => sites.length === 1);
    if (match || open.length === 0) this.accept(record, match?.[0]);
    else this.damaged.push({ part, reason: "its line has changed, and it is no longer clear which place it means" });
  }

  /** Tells whether a site is still free for a record: no other record has it, and restoring would change it. */
  private isOpen(original: Original, site: Site): boolean {
    return !this.byAnchor.has(site.anchor) && Boolean(restoreEdits(this.file, original, site)?.length);
  }

  private around({ part, original }: Pending): Site[] {
    return sitesAround(this.file, part.after, siteFamilyOf(original));
  }

  /**
   * Returns a site that encloses the record, and in whose body the recorded name is used but undeclared. That suggests
   * that the name was taken from this site. Returns undefined if a site in the record's own statement lacks the name in
   * the same way, since the record more likely belongs to that nearer site.
   */
  private missingAround(record: Pending): Site | undefined {
    const { undeclared, strayJumps } = this.file.liveness;
    if (undeclared.length + strayJumps.length === 0) return undefined;
    const misses = (site: Site): boolean =>
      this.isOpen(record.original, site) && this.missesName(record.original, site);
    return this.reach(record, "inStatement").some(misses) ? undefined : this.around(record).find(misses);
  }

  private matchAround(record: Pending): boolean {
    const site = this.missingAround(record);
    if (site) this.accept(record, site);
    return site !== undefined;
  }

  private endsBlockOnLine(site: Site, token: Token): boolean {
    const { tokens } = this.file;
    const last = scopeEnd(site);
    return tokens.tags[last] === Tag.RBrace && tokens.line(last) === tokens.line(token);
  }

  private missesName(original: Original, site: Site): boolean {
    const names = restoredNames(this.file, original, site);
    const missing = this.file.once(unresolvedNames)[original.kind === "label" ? "labels" : "values"];
    return between(missing, site.anchor, scopeEnd(site)).some((token) => names.includes(this.file.tokens.name(token)));
  }

  private accept({ part, original }: Pending, site: Site | undefined): void {
    const record = { part, original, site };
    this.found.push(record);
    if (site) this.byAnchor.set(site.anchor, record);
  }
}

/** Returns the labels and the identifiers that refer to nothing, each in source order. */
function unresolvedNames({ liveness }: SourceFile): Record<"labels" | "values", Token[]> {
  return {
    labels: liveness.strayJumps.map(({ target }) => target).sort((a, b) => a - b),
    values: liveness.undeclared.toSorted((a, b) => a - b),
  };
}

/** Returns the last token at which a name that is restored to `site` would be visible. */
export function scopeEnd(site: Site): Token {
  return (site.branch?.body ?? site.node).last;
}

export function restorePlan(file: SourceFile, original: Original, site: Site): Restoration[] | undefined {
  return original.kind === "captures" && site.branch
    ? planRestore(file, site.node, site.branch, original.captures)
    : undefined;
}

/** Returns the names of the captures, or of the label, that restoring would bring back. */
export function restoredNames(file: SourceFile, original: Original, site: Site): string[] {
  if (original.kind === "label") return [unquote(original.name)];
  const changes = restorePlan(file, original, site)?.filter(({ action }) => action !== "keep") ?? [];
  return changes.filter(({ capture }) => capture !== "_").map(({ capture }) => unquote(capture.replace(/^\*/, "")));
}

/**
 * Returns the name of a recorded capture that cannot be restored, because the person has since declared that name
 * inside the capture's scope or in an enclosing one.
 */
export function takenName(file: SourceFile, { original, site }: FoundRecord): string | undefined {
  if (!site || original.kind !== "captures") return undefined;
  return restoredNames(file, original, site).find((name) => isTaken(file, name, site));
}

/**
 * Tells whether restoring the capture `name` at `site` would cause a shadowing error in every Zig release. Two cases do
 * not count, since some releases allow them: the capture of an `errdefer` may shadow anything, and before 0.16 a prong
 * of `catch |e| switch (e)` may name its own capture `e`.
 */
function isTaken({ references }: SourceFile, name: string, site: Site): boolean {
  const outer = site.node.kind === Kind.Defer ? undefined : references.lookUp(name, site.anchor);
  if (outer && !isProngOver(outer, site.node)) return true;
  return references.declaredIn(name, site.anchor, scopeEnd(site)).some(({ node }) => node.kind !== Kind.Defer);
}

/**
 * Returns the edits that put the original back, or an empty list if it is back already. Returns `undefined` if it
 * cannot be put back, as when a `for` now has fewer inputs than the record needs.
 */
export function restoreEdits(file: SourceFile, original: Original, site: Site): Edit[] | undefined {
  const { node, branch, anchor } = site;
  if (original.kind === "label") {
    return isLabelable(node) && node.label === NO_TOKEN ? [insertBefore(file, node.first, `${original.name}: `)] : [];
  }
  if (original.kind === "discard") {
    const ampersand = { first: anchor - 1, last: anchor - 1 };
    return file.tokens.tags[anchor - 1] === Tag.Ampersand ? replaceRun(file, ampersand, "") : [];
  }
  const plan = restorePlan(file, original, site);
  return plan && branch && restoreCaptures(file, node, branch, plan);
}

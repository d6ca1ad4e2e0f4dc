import { unquote } from "../../lexer/names.js";
import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token } from "../../lexer/tokens.js";
import { between } from "../base/sorted.js";
import type { Edit } from "../fixups/edits.js";
import { insertBefore, replaceRun } from "../fixups/splices.js";
import type { SourceFile } from "../semantic/source-file.js";
import { isLabelable } from "../syntax/queries.js";
import { type CommentPart, ourParts } from "./comment-parts.js";
import { type Original, parseRecord, type RecordText } from "./record-grammar.js";
import { planRestore, type Restoration, restoreCaptures } from "./restore-captures.js";
import { familyOf, Reaches, type Site } from "./sites.js";

/** A record that has been matched with its place in the code. */
export interface FoundRecord {
  readonly part: CommentPart;
  readonly original: Original;
  /** Absent if the code is gone, or has been put back by hand. */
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
          // On a line of its own, anything else is prose or code that was commented out.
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

  /** Sure matches come first, so that a record whose line was edited cannot take another's site. */
  matchAll(records: readonly Pending[]): Records {
    const { found, damaged, byAnchor } = this;
    records
      .filter((record) => !this.matchByCount(record, this.reach(record, "onLine")))
      .filter((record) => !this.matchByCount(record, this.reach(record, "inStatement")))
      .forEach((record) => void this.matchEdited(record));
    return { found, damaged, byAnchor };
  }

  private reach({ part, original }: Pending, extent: "onLine" | "inStatement"): readonly Site[] {
    return this.file.once(Reaches.of)[extent](part.after, familyOf(original));
  }

  private matchByCount(record: Pending, sites: readonly Site[]): boolean {
    const site = sites.length === record.place.total ? sites[record.place.ordinal - 1] : undefined;
    if (!site || this.byAnchor.has(site.anchor)) return false;
    const edits = restoreEdits(this.file, record.original, site);
    if (edits) this.accept(record, edits.length > 0 ? site : undefined);
    else this.damaged.push({ part: record.part, reason: "its loop no longer has those inputs" });
    return true;
  }

  private matchEdited(record: Pending): void {
    const { original, place, part } = record;
    const isOpen = (site: Site): boolean =>
      !this.byAnchor.has(site.anchor) && Boolean(restoreEdits(this.file, original, site)?.length);
    const onLine = this.reach(record, "onLine").filter(isOpen);
    const open = onLine.length > 0 ? onLine : this.reach(record, "inStatement").filter(isOpen);
    const reaches = this.file.once(Reaches.of);
    const clues: ((site: Site) => boolean)[] = [
      () => place.total === 1,
      (site) => place.after !== undefined && reaches.wordBefore(site) === place.after,
      (site) => this.missesName(original, site),
    ];
    const match = clues.map((clue) => open.filter(clue)).find((sites) => sites.length === 1);
    if (match || open.length === 0) this.accept(record, match?.[0]);
    else this.damaged.push({ part, reason: "its line has changed, and it is no longer clear which place it means" });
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

/** In source order. */
function unresolvedNames({ liveness }: SourceFile): Record<"labels" | "values", Token[]> {
  return {
    labels: liveness.strayJumps.map(({ target }) => target).sort((a, b) => a - b),
    values: liveness.undeclared.toSorted((a, b) => a - b),
  };
}

/** The last token at which a name restored to `site` would be visible. */
export function scopeEnd(site: Site): Token {
  return (site.branch?.body ?? site.node).last;
}

export function restorePlan(file: SourceFile, original: Original, site: Site): Restoration[] | undefined {
  return original.kind === "captures" && site.branch
    ? planRestore(file, site.node, site.branch, original.slots)
    : undefined;
}

/** The captures or the label that restoring would bring back. */
export function restoredNames(file: SourceFile, original: Original, site: Site): string[] {
  if (original.kind === "label") return [unquote(original.name)];
  const changes = restorePlan(file, original, site)?.filter(({ action }) => action !== "keep") ?? [];
  return changes.map(({ capture }) => unquote(capture.replace(/^\*/, "")));
}

/** A capture that restoring would bring back, but whose name something else in its scope has taken since. */
export function takenName(file: SourceFile, { original, site }: FoundRecord): string | undefined {
  if (!site || original.kind !== "captures") return undefined;
  const { references } = file;
  return restoredNames(file, original, site).find(
    (name) => references.lookUp(name, site.anchor) || references.isDeclaredIn(name, site.anchor, scopeEnd(site)),
  );
}

/** Puts the original back. No edits if it is back already; nothing if it does not fit. */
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

import type { Token } from "../../lexer/tokens.js";
import { groupBy } from "../../src/base/collections.js";
import { takeBetween } from "../../src/base/sorted.js";
import { type Marker, readMarkers } from "../../src/markers/markers.js";
import { readRecords, restoredNames, scopeEnd } from "../../src/markers/records.js";
import { type Binding, BindingKind } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import { divertsControl } from "../../src/syntax/queries.js";
import { type Usage, usageOf } from "./discards.js";
import type { Finding } from "./rule.js";

/**
 * Why a marker is no longer needed. A marker is temporary code or a comment that `--write` added, such as
 * `_ = x; // autofix`. A marker of the kind `record` is a comment that says what `--write` removed or changed.
 */
export interface Staleness {
  readonly reason: string;
  /**
   * The undeclared names that undoing the marker would resolve or remove: the name in a discard whose variable is gone,
   * or the uses of a capture that the marker would restore.
   */
  readonly unresolved?: readonly Token[];
}

/** The markers of a file that are no longer needed, each with the reason. */
export function findStale(file: SourceFile): Map<Marker, Staleness> {
  const stale = new Map<Marker, Staleness>();
  const { all, byBinding, byMention } = file.once(readMarkers);
  if (all.length === 0) return stale;
  const { tokens, liveness } = file;

  for (const [binding, markers] of byBinding) {
    const usage = usageOf(file, binding);
    const { needed } = usage;
    const reason = `'${tokens.name(binding.name)}' ${bindingReason(binding, usage)}`;
    // If `--write` turned several of the user's own `_ = x;` into `_ = &x;`, all of them must keep the `&`. The
    // compiler would refuse a plain one beside the others as a pointless discard.
    const isNeeded = (marker: Marker): boolean =>
      marker === needed || (marker.kind === "record" && needed?.kind === "record");
    for (const marker of markers) if (!isNeeded(marker)) stale.set(marker, { reason });
  }
  for (const { node, jumps } of liveness.labels) {
    const markers = jumps.flatMap(({ target }) => byMention.get(target) ?? []);
    const reason = `the label '${tokens.name(node.label)}' is used`;
    for (const marker of markers.slice(markers.length === jumps.length ? 1 : 0)) stale.set(marker, { reason });
  }
  const strayLabels = liveness.strayJumps.map(({ target }) => target);
  for (const name of [...liveness.undeclared, ...strayLabels]) {
    const marker = byMention.get(name);
    if (marker) stale.set(marker, { reason: `'${tokens.name(name)}' is gone`, unresolved: [name] });
  }

  const isOwn = (name: Token): boolean => !byMention.has(name);
  const missing = {
    captures: new MissingNames(file, liveness.undeclared.filter(isOwn)),
    label: new MissingNames(file, strayLabels.filter(isOwn)),
  };
  // The markers are visited from the end of the file backwards, so that where two nested captures had the same name, a
  // use inside both scopes is attributed to the inner capture.
  const anchor = (marker: Marker): Token => (marker.kind === "record" && marker.site?.anchor) || 0;
  for (const marker of all.toSorted((a, b) => anchor(b) - anchor(a))) {
    if (marker.kind === "guard" && !guardsSomething(file, marker)) {
      stale.set(marker, { reason: "it keeps no code reachable" });
    } else if (marker.kind === "record" && !marker.site) {
      stale.set(marker, { reason: "its code is gone, or was put back by hand" });
    } else if (marker.kind === "record" && marker.site && marker.original.kind !== "discard") {
      const { site, original } = marker;
      const names = restoredNames(file, original, site);
      const unresolved = names.flatMap((name) => missing[original.kind].claim(name, site.anchor, scopeEnd(site)));
      if (unresolved.length > 0)
        stale.set(marker, { reason: `'${tokens.name(unresolved[0])}' is used again`, unresolved });
    }
  }
  return stale;
}

function bindingReason(binding: Binding, { used, handDiscards, needed }: Usage): string {
  if (needed) return "has another marker";
  if (binding.kind === BindingKind.Declaration) return "is not a local name";
  if (used) return binding.kind === BindingKind.Variable ? "is mutated" : "is used";
  return handDiscards.length > 0 ? "is discarded by hand" : "is no longer a variable";
}

/**
 * Tells whether the `if (true)` that `--write` put before a jump, as in `if (true) return;`, is still needed. It is if
 * the jump is still there, and either code follows it or it stands where a value is needed.
 */
function guardsSomething(file: SourceFile, { node, guarded }: Marker & { kind: "guard" }): boolean {
  const block = file.nodeIndex.parentOf(node);
  const isNeeded = block?.kind === Kind.Block ? block.statements.at(-1) !== node : file.once(valueIfs).has(node);
  return isNeeded && divertsControl(file.tokens, guarded);
}

function valueIfs({ liveness }: SourceFile): Set<Node> {
  return new Set(liveness.valueIfs);
}

/**
 * The uses of undeclared names in a file. Where `--write` removed a capture or a label, it left an `// autofix: was …`
 * comment. `claim` returns the uses that restoring such a name would resolve, and removes them, so that each use is
 * attributed to only one comment.
 */
class MissingNames {
  private readonly byName: Map<string, Token[]>;

  constructor({ tokens }: SourceFile, mentions: readonly Token[]) {
    this.byName = groupBy(
      mentions.toSorted((a, b) => a - b),
      (mention) => tokens.name(mention),
    );
  }

  claim(name: string, after: Token, last: Token): Token[] {
    return takeBetween(this.byName.get(name) ?? [], after, last);
  }
}

export function damagedRecords(file: SourceFile): Finding[] {
  return file.once(readRecords).damaged.map(({ part, reason }) => ({
    severity: "warning",
    message: `damaged autofix record: ${reason}; put the name back by hand and delete the comment`,
    span: part,
  }));
}

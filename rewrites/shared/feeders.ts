import type { Token } from "../../lexer/tokens.js";
import { type Marker, markersOf, mentionOf, readMarkers } from "../../src/markers/markers.js";
import { type Binding, isLocal } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind } from "../../src/syntax/ast.js";
import { isInNestedContainer } from "./discards.js";

/** The mentions of a name, without the markers: the discards that `--write` added, such as `_ = x; // autofix`. */
export function realMentions(file: SourceFile, binding: Binding): Token[] {
  const { byMention } = file.once(readMarkers);
  return file.references.mentionsOf(binding).filter((token) => !byMention.has(token));
}

/** Whether nothing but markers mentions a name, so that the compiler would call it unused without them. */
export function isDead(file: SourceFile, binding: Binding): boolean {
  const markers = markersOf(file, binding);
  // A marker of the kind `record` is the user's own discard, to which `--write` only added an `&`. The user wants to
  // keep such a name, so it is not dead. Nor is a name whose marker is inside a nested container: a struct that
  // mentions an outer `T`, even in a marker, is a distinct type for each value of `T`, so that marker has an effect.
  const isDeliberate = (marker: Marker): boolean =>
    marker.kind === "record" || isInNestedContainer(file, binding, file.nodeIndex.nodeAt(mentionOf(marker)));
  return binding.checked && binding.uses + binding.discards === markers.length && !markers.some(isDeliberate);
}

/**
 * Locals that can be deleted together: the `dead` ones, and the `feeders` that are used only to compute those, directly
 * or through one another.
 */
export interface DeadGroup {
  readonly dead: Binding[];
  readonly feeders: Binding[];
}

/**
 * Groups the dead locals (see `isDead`) with their feeders, the locals that are used only to compute them, and maps
 * each local to its group. Only locals that `counts` accepts are included. `sharedFeeder` says what happens if a local
 * is a feeder for several groups: the groups are merged, or the local joins the first of them.
 */
export function findDeadGroups(
  file: SourceFile,
  counts: (local: Binding) => boolean,
  sharedFeeder: "merges" | "joins first",
): Map<Binding | undefined, DeadGroup> {
  const { nodeIndex, references } = file;
  const groups = new Map<Binding | undefined, DeadGroup>();
  const locals = file.liveness.bindings.filter(isLocal);
  if (!locals.some((local) => isDead(file, local))) return groups;
  const groupFedAt = (mention: Token, local: Binding): DeadGroup | undefined => {
    for (const { first, name } of nodeIndex.allEnclosing(nodeIndex.nodeAt(mention), Kind.VarDecl)) {
      if (first < local.scope.first) break;
      const group = groups.get(references.bindingAt(name));
      if (group) return group;
    }
    return undefined;
  };
  const sizeOf = ({ dead, feeders }: DeadGroup): number => dead.length + feeders.length;
  // The smaller group is moved into the larger one, which keeps repeated merging fast.
  const merge = (a: DeadGroup, b: DeadGroup): DeadGroup => {
    const [smaller, larger] = sizeOf(a) < sizeOf(b) ? [a, b] : [b, a];
    for (const part of ["dead", "feeders"] as const) {
      for (const local of smaller[part]) {
        larger[part].push(local);
        groups.set(local, larger);
      }
    }
    return larger;
  };
  // `locals` has each local after all those that its value reads, so going backwards meets the users of a local before
  // that local.
  for (const local of locals.toReversed()) {
    const fed = new Set<DeadGroup | undefined>();
    for (const mention of realMentions(file, local)) if (fed.add(groupFedAt(mention, local)).has(undefined)) break;
    if (fed.has(undefined) || (fed.size === 0 && !isDead(file, local)) || !counts(local)) continue;
    const candidates = [...fed] as DeadGroup[];
    const group =
      sharedFeeder === "merges" && fed.size > 1
        ? candidates.reduce(merge)
        : (candidates[0] ?? { dead: [], feeders: [] });
    (fed.size === 0 ? group.dead : group.feeders).push(local);
    groups.set(local, group);
  }
  return groups;
}

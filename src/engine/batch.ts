import type { Note } from "../../rewrites/shared/rule.js";
import { groupBy } from "../base/collections.js";
import { countUpTo } from "../base/sorted.js";
import type { Edit } from "../fixups/edits.js";
import { type Fixup, roundOf } from "../markers/fixup.js";
import { renderFixups } from "../markers/render-fixups.js";
import type { SourceFile } from "../semantic/source-file.js";
import type { Node } from "../syntax/ast.js";
import type { NamedFinding } from "./blockers.js";

/**
 * The fixes that are applied together in one pass over a file. `edits` is empty if the batch has a single fix whose own
 * edits overlap.
 */
export interface Batch {
  readonly found: readonly NamedFinding[];
  readonly edits: readonly Edit[];
}

/**
 * The findings that share one fix. They are grouped so that the fix's fixups (its changes to the syntax tree) are
 * turned into text edits once, and not once for each finding.
 */
interface SharedFix {
  readonly fixups: readonly Fixup[];
  readonly found: readonly NamedFinding[];
}

/**
 * Picks the fixes to apply together before `file` is analysed again, leaving out those that span several files or that
 * another fix makes (`isMadeByAnother`). Some kinds of fix must come before others, and `roundOf` numbers them in that
 * order, so only the fixes with the lowest number are taken. If fixes overlap, the batch is halved until none do, and
 * the rest wait for a later batch.
 */
export function nextBatch(file: SourceFile, found: readonly NamedFinding[]): Batch | undefined {
  const groups = [
    ...groupBy(found, ({ fix }) => (fix?.changeSet || fix?.isMadeByAnother ? undefined : fix?.fixups)),
  ].flatMap(([fixups, found]) => (fixups ? { fixups, found } : []));
  if (groups.length === 0) return undefined;
  const rounds = groupBy(groups, ({ fixups }) => roundOf(fixups));
  const earliest = rounds.get(Math.min(...rounds.keys())) ?? [];
  const render = (some: readonly SharedFix[]): Edit[] | undefined =>
    renderFixups(
      file,
      some.flatMap(({ fixups }) => fixups),
    );
  const { batch, rendered = [] } = halvedUntilApart(outsideRemovals(file, earliest), render);
  return { found: batch.flatMap((group) => group.found), edits: rendered };
}

/**
 * Halves a list of fixes until `render`, which returns undefined for fixes that overlap, succeeds. `rendered` is
 * undefined if it fails even for the first fix alone.
 */
export function halvedUntilApart<Item, Rendered>(
  fixes: readonly Item[],
  render: (batch: readonly Item[]) => Rendered | undefined,
): { readonly batch: readonly Item[]; readonly rendered: Rendered | undefined } {
  for (let batch = fixes; ; batch = batch.slice(0, batch.length >> 1)) {
    const rendered = render(batch);
    if (rendered || batch.length <= 1) return { batch, rendered };
  }
}

function removedBy({ fixups }: SharedFix): Node[] {
  return fixups.flatMap((fixup) => (fixup.kind === "remove" ? fixup.node : []));
}

/** Leaves out the fixes for code that another fix of the batch deletes, unless that would leave no fix. */
function outsideRemovals({ tokens }: SourceFile, batch: readonly SharedFix[]): readonly SharedFix[] {
  const outermost: Node[] = [];
  for (const node of batch.flatMap(removedBy).sort((a, b) => a.first - b.first || b.last - a.last)) {
    if (node.first > (outermost.at(-1)?.last ?? -1)) outermost.push(node);
  }
  const starts = outermost.map(({ first }) => tokens.starts[first]);
  const outside = batch.filter((group) => {
    const own = new Set(removedBy(group));
    return group.found.some(({ span: { start } }) => {
      const around: Node | undefined = outermost[countUpTo(starts, start) - 1];
      return !around || start >= tokens.ends[around.last] || own.has(around);
    });
  });
  return outside.length > 0 ? outside : batch;
}

/** Returns the messages to show the user once the fixes of `found` have been applied. */
export function noticesOf(found: readonly NamedFinding[]): Note[] {
  const fixes = new Set(found.map(({ fix }) => fix));
  // Several fixes can share one notice, which is then shown only once.
  return [...new Set([...fixes].flatMap((fix) => fix?.notices ?? []))];
}

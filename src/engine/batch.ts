import { countUpTo } from "../../lexer/lines.js";
import { groupBy } from "../collections.js";
import type { Edit } from "../fixups/edits.js";
import { render } from "../fixups/render.js";
import type { SourceFile } from "../fixups/source-file.js";
import { FixupTable, roundOf } from "../fixups/table.js";
import type { Node } from "../syntax/ast.js";
import type { Found } from "./blockers.js";

/** The fixes that land in one pass. */
export interface Batch {
  readonly found: readonly Found[];
  readonly edits: readonly Edit[];
}

/** The fixes of the earliest round that has any. Should two get in each other's way, the later ones wait. */
export function nextBatch(file: SourceFile, found: readonly Found[]): Batch | undefined {
  const fixable = found.filter(({ fix }) => fix);
  if (fixable.length === 0) return undefined;
  const rounds = groupBy(fixable, ({ fix }) => roundOf(fix?.fixups ?? []));
  const earliest = rounds.get(Math.min(...rounds.keys())) ?? [];
  for (let batch = outsideRemovals(file, earliest); ; batch = batch.slice(0, batch.length >> 1)) {
    // Findings may share one list of fixups.
    const lists = new Set(batch.map(({ fix }) => fix?.fixups ?? []));
    const edits = render(file, new FixupTable([...lists].flat()));
    if (edits || batch.length === 1) return { found: batch, edits: edits ?? [] };
  }
}

function removedBy({ fix }: Found): Node[] {
  return fix?.fixups.flatMap((fixup) => (fixup.kind === "remove" ? fixup.node : [])) ?? [];
}

/** What lies in code that another fix deletes needs no fix of its own. */
function outsideRemovals({ tokens }: SourceFile, batch: readonly Found[]): readonly Found[] {
  const outermost: Node[] = [];
  for (const node of batch.flatMap(removedBy).sort((a, b) => a.first - b.first || b.last - a.last)) {
    if (node.first > (outermost.at(-1)?.last ?? -1)) outermost.push(node);
  }
  const starts = outermost.map(({ first }) => tokens.starts[first]);
  const outside = batch.filter((one) => {
    const around: Node | undefined = outermost[countUpTo(starts, one.span.start) - 1];
    return !around || one.span.start >= tokens.ends[around.last] || removedBy(one).includes(around);
  });
  return outside.length > 0 ? outside : batch;
}

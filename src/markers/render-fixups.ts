import { between } from "../base/sorted.js";
import type { Edit } from "../fixups/edits.js";
import { render } from "../fixups/render.js";
import type { TextFixup } from "../fixups/table.js";
import type { SourceFile } from "../semantic/source-file.js";
import type { Node } from "../syntax/ast.js";
import { statementEnd } from "../syntax/queries.js";
import { type CommentPart, commentedTokens, trailingParts } from "./comment-parts.js";
import type { Fixup, FixupOf } from "./fixup.js";
import { insertGuard } from "./guards.js";
import { insertMarker } from "./render-markers.js";
import { renderRecords } from "./render-records.js";

/**
 * Turns fixups, which are the changes that rules propose, into edits. A fixup that asks for a marker, such as
 * `_ = x; // autofix`, is first converted to plain text fixups that write the marker. Returns `undefined` if two edits
 * would overlap.
 */
export function renderFixups(file: SourceFile, fixups: readonly Fixup[]): Edit[] | undefined {
  const records: FixupOf<"shelve" | "record">[] = [];
  const spelled = fixups.flatMap((fixup): TextFixup | TextFixup[] => {
    switch (fixup.kind) {
      case "insert":
        return insertMarker(file, fixup);
      case "guard":
        return insertGuard(file, fixup.jump);
      case "shelve":
      case "record":
        records.push(fixup);
        return [];
      case "remove":
        return { ...fixup, dropped: [...(fixup.dropped ?? []), ...partsInside(file, fixup.node)] };
      default:
        return fixup;
    }
  });
  return render(file, records.length > 0 ? [...spelled, ...renderRecords(file, records)] : spelled);
}

/**
 * Returns the `// autofix` and `// autofix: was …` comments inside `node`. They are deleted with it, even where the
 * person's comments stay.
 */
function partsInside(file: SourceFile, node: Node): CommentPart[] {
  const { tokens } = file;
  const inside = between(file.once(commentedTokens), node.first - 1, statementEnd(tokens, node) - 1);
  return inside.flatMap((after) => trailingParts(tokens, after));
}

import { replaceRun } from "../fixups/splices.js";
import { splices } from "../fixups/table.js";
import type { SourceFile } from "../semantic/source-file.js";
import type { Fixup } from "./fixup.js";
import { removeGuard } from "./guards.js";
import type { Marker } from "./markers.js";
import { restoreEdits } from "./records.js";

/** Returns the changes that undo a marker. A marker is any code or comment that `--write` left in the file. */
export function takeBack(file: SourceFile, marker: Marker): Fixup[] {
  const uncomment: Fixup[] = marker.part ? [{ kind: "uncomment", part: marker.part }] : [];
  switch (marker.kind) {
    case "record":
      return [...uncomment, ...splices((marker.site && restoreEdits(file, marker.original, marker.site)) ?? [])];
    case "guard":
      return [...uncomment, ...splices(removeGuard(file, marker.node, marker.guarded))];
    case "inline":
      return splices(replaceRun(file, { first: marker.node.first, last: marker.value.first - 1 }, "", "after"));
    default:
      return [{ kind: "remove", node: marker.node, dropped: marker.part && [marker.part] }];
  }
}

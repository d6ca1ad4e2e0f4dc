import type { Unit } from "../../../src/project/types/project.js";
import { type Call, Kind } from "../../../src/syntax/ast.js";
import { libraryCalls } from "../matching/library-calls.js";
import { calledName, type MeaningChange } from "../matching/meaning-change.js";
import { codeOf } from "../matching/source-text.js";

const MAP = /^std\.process\.Environ\.Map$/;

/** `EnvMap.remove` left the other entries where they were. The upgrade turns it into `swapRemove`, which moves one. */
export const ENVIRONMENT_REMOVALS: MeaningChange = {
  advice:
    "a removal now moves another entry, which breaks an iterator and a pointer from getPtr; remove the names when you are done with those",
  find: (unit) =>
    libraryCalls(unit, MAP, "swapRemove")
      .filter((removal) => disturbsEntries(unit, removal))
      .map(calledName),
};

/**
 * Tells whether the block around an earlier `getPtr` of the same map holds `removal`, or the block around an earlier
 * `iterator` holds it in a loop that calls `next`.
 */
function disturbsEntries(unit: Unit, removal: Call): boolean {
  const { file } = unit;
  const mapOf = ({ callee }: Call): string => codeOf(file, callee.kind === Kind.Field ? callee.object : callee);
  const loop = file.nodeIndex.closest(
    removal,
    (node) => node.kind === Kind.While && /\.next\(/.test(codeOf(file, node.condition)),
  );
  return libraryCalls(unit, MAP, loop ? "getPtr iterator" : "getPtr").some(
    (call) =>
      mapOf(call) === mapOf(removal) &&
      call.last < removal.first &&
      removal.last < (file.nodeIndex.enclosing(call, Kind.Block)?.last ?? 0),
  );
}

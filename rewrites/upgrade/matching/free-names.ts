import { addTo } from "../../../src/base/collections.js";
import type { Run } from "../../../src/fixups/splices.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";

/** Creates a file's table of the names that `freeName` has already handed out, with the scopes that they are for. */
function claimedNames(): Map<string, Run[]> {
  return new Map();
}

/**
 * Picks and reserves a name that can be declared in `scope` without a clash. Later calls do not return that name for an
 * overlapping scope. The name is the first of `wishes` that is free, or else the first wish with a number, such as
 * `result_2`.
 */
export function freeName(file: SourceFile, scope: Run, ...wishes: string[]): string {
  const claimed = file.once(claimedNames);
  const isFree = (name: string): boolean =>
    !file.references.lookUp(name, scope.first) &&
    file.references.declaredIn(name, scope.first - 1, scope.last).length === 0 &&
    !claimed.get(name)?.some(({ first, last }) => first <= scope.last && scope.first <= last);
  const words = wishes.map((wish) => wish.replace(/^\d|\W/g, "_"));
  const name = firstFree(words, isFree);
  addTo(claimed, name, scope);
  return name;
}

/** Returns the first of `wishes` that is free, or else the first free one of `stem_2`, `stem_3` and so on. */
export function firstFree(wishes: readonly string[], isFree: (name: string) => boolean, stem = wishes[0]): string {
  const wish = wishes.find(isFree);
  if (wish !== undefined) return wish;
  let number = 2;
  while (!isFree(`${stem}_${number}`)) number++;
  return `${stem}_${number}`;
}

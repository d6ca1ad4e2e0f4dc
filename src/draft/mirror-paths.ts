// Maps paths between the real project and the mirror (our copy of it), whose root is `tree`. The mirror holds each file
// under its full real path, so `/home/a/x.zig` is at `TREE/home/a/x.zig`. On Windows, a drive or a share becomes a
// folder.

import { join, parse, sep } from "node:path";
import { canonicalPath } from "../files/paths.js";

export function mirroredPath(tree: string, real: string): string {
  if (real.startsWith("/")) return tree + real;
  const { root } = parse(real);
  return join(tree, root.replace(":", ""), real.slice(root.length));
}

/** The real path for a path in the mirror. `inTree` is what follows the mirror's root, starting with the separator. */
export function realPathOf(inTree: string): string {
  return sep === "/" ? inTree : inTree.replace(/^\\(?:(\w)(?=\\))?/, (_, drive) => (drive ? `${drive}:` : "\\\\"));
}

/** The real path for an absolute path in the mirror at `tree`. Returns nothing for any other path. */
export function unmirroredPath(tree: string, path: string): string | undefined {
  const root = [tree, canonicalPath(tree)].find((one) => path.startsWith(one + sep));
  return root && realPathOf(path.slice(root.length));
}

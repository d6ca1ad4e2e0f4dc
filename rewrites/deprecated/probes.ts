// Code that supports several versions of a dependency tests which names the dependency has, as in
// `@hasDecl(lib, "open")`. Such a test is called a probe. A deprecated name in such code may be needed for a version
// that lacks the new name.

import type { NewSpelling } from "../../src/project/deprecations/replacement.js";
import { nameOf } from "../../src/project/types/declarations.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import type { FileReleases } from "../shared/releases/project-releases.js";
import { namesProbedIn } from "../shared/releases/release-words.js";

/**
 * Tells whether `use` is inside an `if` whose condition has a probe, or whether the project has a probe anywhere for
 * the deprecated name or for a name in its replacement.
 */
export function mayDependOnProbe({ unit, project }: FileReleases, use: Node, { steps }: NewSpelling): boolean {
  const { file } = unit;
  const { tokens, nodeIndex } = file;
  const isProbed = (name: string): boolean => project.probedNames.has(name) || file.once(ownProbes).includes(name);
  const conditions = Array.from(nodeIndex.allEnclosing(use, Kind.If), ({ condition }) => condition);
  return (
    conditions.some(({ first, last }) => namesProbedIn(tokens.slice(first, last)).length > 0) ||
    [tokens.name(use.last), ...steps.map(nameOf)].some(isProbed)
  );
}

function ownProbes({ text }: SourceFile): string[] {
  return namesProbedIn(text);
}

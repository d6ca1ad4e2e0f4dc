import type { Token } from "../../lexer/tokens.js";
import { markersOf, readMarkers } from "../../src/markers/markers.js";
import { type Binding, isLocal } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind } from "../../src/syntax/ast.js";

/** The mentions of a name that are not markers. */
export function realMentions(file: SourceFile, binding: Binding): Token[] {
  const { byMention } = file.once(readMarkers);
  return file.references.mentionsOf(binding).filter((token) => !byMention.has(token));
}

/** Whether nothing but markers mentions a name, so that the compiler would call it unused without them. */
export function isDead(file: SourceFile, binding: Binding): boolean {
  const markers = markersOf(file, binding);
  // A record stands on the person's own discard.
  return (
    binding.checked &&
    binding.uses + binding.discards === markers.length &&
    markers.every(({ kind }) => kind !== "record")
  );
}

/**
 * For each dead local that `counts`, the locals that live only to feed it, directly or through one
 * another. With `exclusive`, one that feeds two dead locals belongs to neither; else to the first.
 */
export function findFeeders(
  file: SourceFile,
  counts: (local: Binding) => boolean,
  exclusive: boolean,
): Map<Binding, Binding[]> {
  const { locator, references } = file;
  const feeders = new Map<Binding, Binding[]>();
  const locals = file.liveness.bindings.filter(isLocal);
  if (!locals.some((local) => isDead(file, local))) return feeders;
  const roots = new Map<Binding | undefined, Binding>();
  const rootFedAt = (mention: Token, local: Binding): Binding | undefined => {
    for (const { first, name } of locator.allEnclosing(locator.nodeAt(mention), Kind.VarDecl)) {
      if (first < local.scope.first) break;
      const root = roots.get(references.bindingAt(name));
      if (root) return root;
    }
    return undefined;
  };
  // A local is declared once its value has been read, so all that it can feed comes later in the list.
  for (const local of locals.toReversed()) {
    const fed = new Set<Binding | undefined>(isDead(file, local) ? [local] : []);
    for (const mention of realMentions(file, local)) if (fed.add(rootFedAt(mention, local)).has(undefined)) break;
    const [root] = fed;
    if (!root || fed.has(undefined) || (exclusive && fed.size > 1) || !counts(local)) continue;
    roots.set(local, root);
    if (root === local) feeders.set(root, []);
    else feeders.get(root)?.push(local);
  }
  return feeders;
}

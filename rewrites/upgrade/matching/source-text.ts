import type { Tag } from "../../../lexer/tags.js";
import type { Run } from "../../../src/fixups/splices.js";
import type { Binding } from "../../../src/semantic/model.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import type { Node } from "../../../src/syntax/ast.js";

/** The source text of a node or another run of tokens. */
export function codeOf({ tokens }: SourceFile, { first, last }: Run): string {
  return tokens.slice(first, last);
}

/** Returns the declared names that a run of tokens mentions or declares. A name is repeated if several tokens do. */
export function bindingsIn({ references }: SourceFile, { first, last }: Run): Binding[] {
  return Array.from({ length: last - first + 1 }, (_, offset) => references.bindingAt(first + offset) ?? []).flat();
}

/** Returns the innermost node at each token of the file that has the given tag. */
export function nodesAt({ tokens, nodeIndex }: SourceFile, tag: Tag): Node[] {
  return tokens.withTag(tag).map((token) => nodeIndex.nodeAt(token));
}

/** Returns the node at each `.name` of the file that has one of `names`, in source order. */
export function nodesOfMembers({ tokens, nodeIndex }: SourceFile, names: Iterable<string>): Node[] {
  return [...names]
    .flatMap((name) => tokens.occurrences.afterDot(name))
    .sort((a, b) => a - b)
    .map((token) => nodeIndex.nodeAt(token));
}

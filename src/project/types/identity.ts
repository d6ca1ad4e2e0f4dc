// Gives declarations and containers an identity: a string made of the names around them, which is the same whether or
// not their file is parsed with its function bodies. An edit changes it only by changing one of those names, or the
// number that stands for something without a name.

import { NO_TOKEN } from "../../../lexer/tokens.js";
import { remembered } from "../../base/collections.js";
import type { SourceFile } from "../../semantic/source-file.js";
import { Kind, type Node } from "../../syntax/ast.js";
import { walk } from "../../syntax/walk.js";
import type { Unit } from "./project.js";

/** The identity of a container, or of a member of one, in the whole project. */
export function identityOf({ path, file }: Unit, node: Node): string {
  return `${path}#${qualifiedName(file, node)}`;
}

/**
 * Returns a name for `node` that is unique in its file. For `const Outer = struct { const inner = 1; };`, the struct is
 * `.Outer{0}`, meaning the first container in the member `Outer`, and its member is `.Outer{0}.inner`. The file itself
 * has the empty name.
 */
export function qualifiedName(file: SourceFile, node: Node): string {
  const { nodeIndex, tokens } = file;
  const known = knownNames(file);
  let name = known.get(node);
  if (name !== undefined) return name;
  const owner = nodeIndex.enclosing(nodeIndex.parentOf(node), Kind.Container);
  if (!owner) return "";
  const member = nodeIndex.closest(node, (outer) => nodeIndex.parentOf(outer) === owner) ?? node;
  const own = "name" in member && member.name !== NO_TOKEN ? tokens.name(member.name) : `${nodeIndex.indexOf(member)}`;
  // The member's kind is part of the name, since a test, and before Zig 0.14 a field, may have the same name as a
  // declaration of the same container.
  const separator = member.kind === Kind.VarDecl || member.kind === Kind.Function ? "." : `:${member.kind}:`;
  name = qualifiedName(file, owner) + separator + own;
  if (node.kind === Kind.Container) name += `{${containerNumbersIn(member).get(node)}}`;
  known.set(node, name);
  return name;
}

const knownNames = remembered((_: SourceFile) => new Map<Node, string>());

/** Numbers the outermost containers inside a member, in source order. */
const containerNumbersIn = remembered((member: Node) => {
  const places = new Map<Node, number>();
  walk(member, (node) => {
    if (node.kind === Kind.Container) places.set(node, places.size);
    return node.kind !== Kind.Container;
  });
  return places;
});

// Finds the containers that have to have a C layout, because something `extern` holds or passes them by value.

import { Tag } from "../../../lexer/tags.js";
import { remembered } from "../../../src/base/collections.js";
import { identityOf } from "../../../src/project/types/identity.js";
import { denoted, optionsOf, type Type } from "../../../src/project/types/types.js";
import type { WholeProject } from "../../../src/project/workspace.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { nodesAt } from "./source-text.js";

/**
 * Collects the project's containers that are used by value where Zig requires a C layout, such as the type of an
 * `extern` function's parameter. Each is given as the string by which `identityOf` identifies it in the project.
 */
export const heldByExterns = remembered(({ units }: WholeProject) => {
  const heldByValueIn = (type: Type): string[] =>
    optionsOf(type).flatMap((one) => {
      if (one.kind === "array") return heldByValueIn(one.child);
      return one.kind === "container" ? identityOf(one.frame.unit, one.node) : [];
    });
  return new Set(
    units.flatMap((user) => typesInExterns(user.file).flatMap((type) => heldByValueIn(denoted(user.typeOf(type))))),
  );
});

/**
 * Returns the type expressions that must have a C layout: those of the fields of `extern` containers, of `extern` and
 * `export` variables, and of the parameters and results of `extern`, `export` and `callconv` functions.
 */
function typesInExterns(file: SourceFile): Node[] {
  return [Tag.Extern, Tag.Export, Tag.Callconv]
    .flatMap((tag) => nodesAt(file, tag))
    .flatMap((node) => {
      if (node.kind === Kind.Function) return [node.returnType, ...node.params.flatMap(({ type }) => type ?? [])];
      const holders = node.kind === Kind.Container ? node.members : [node];
      return holders.flatMap((one) =>
        (one.kind === Kind.ContainerField || one === node) && "type" in one && one.type ? one.type : [],
      );
    });
}

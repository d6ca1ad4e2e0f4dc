// Zig makes a distinct type from a container inside a function for each combination of the outer values that the
// container mentions, even in dead code. In `fn Counter(comptime T: type) type { return struct { … }; }`, deleting the
// struct's last mention of `T` would make `Counter(u8)` and `Counter(u16)` one type, with shared variables.

import type { Token } from "../../lexer/tokens.js";
import { between, hasBetween } from "../../src/base/sorted.js";
import { surrounds } from "../../src/fixups/splices.js";
import { type Binding, BindingKind } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { type Container, Kind, type Node } from "../../src/syntax/ast.js";
import { isInBlock } from "../../src/syntax/queries.js";

/**
 * Tells whether deleting `code` could remove its container's last mention of an outer name that `mayVary`.
 * `staysMentioned` tells whether another mention of such a name is sure to remain.
 */
export function tiesContainer(
  file: SourceFile,
  code: Node,
  staysMentioned: (outer: Binding, container: Container) => boolean,
): boolean {
  const { nodeIndex, references, tree } = file;
  const container = nodeIndex.enclosing(nodeIndex.parentOf(code), Kind.Container);
  if (!container || container === tree.root) return false;
  for (let token = code.first; token <= code.last; token++) {
    const binding = references.bindingAt(token);
    const isOuter =
      binding && !surrounds(container, { first: binding.name, last: binding.name }) && mayVary(file, binding);
    if (isOuter && !staysMentioned(binding, container)) return true;
  }
  return false;
}

/**
 * Tells whether a name may stand for something else in each instance of a generic type. A local or a parameter may, and
 * so may a declaration of a container inside a function, such as the `Self` of `Counter(T)`.
 */
function mayVary({ nodeIndex }: SourceFile, { kind, scope }: Binding): boolean {
  return kind !== BindingKind.Declaration || nodeIndex.enclosing(scope, Kind.Function) !== undefined;
}

/**
 * Tells whether the code that `--clean` would delete from one file is needed so that types such as `Counter(u8)` and
 * `Counter(u16)` stay distinct.
 */
export class Generics {
  private readonly lasting = new Map<string, boolean>();

  private constructor(private readonly file: SourceFile) {}

  static of(file: SourceFile): Generics {
    return new Generics(file);
  }

  /**
   * Tells whether deleting `code` could remove its container's last mention of an outer name that `mayVary`. If `code`
   * is in the declaration of a local, the mentions in the declarations of locals are assumed to be deleted too, and all
   * other mentions to remain. Otherwise the stricter `mayRestOn` decides.
   */
  dependOn(code: Node): boolean {
    const container = this.file.nodeIndex.enclosing(code, Kind.Container);
    if (container && !this.isInLocal(code.first, container)) return this.mayRestOn(code);
    return tiesContainer(this.file, code, (binding, container) => this.hasLastingMention(binding, container));
  }

  /**
   * Tells whether `code` mentions an outer name that `mayVary`, and that no field of its container mentions. Only
   * fields count, because any other member might be deleted too.
   */
  mayRestOn(code: Node): boolean {
    return tiesContainer(this.file, code, (binding, { members }) => {
      const mentions = this.file.references.mentionsOf(binding);
      return members.some(
        ({ kind, first, last }) => kind === Kind.ContainerField && hasBetween(mentions, first - 1, last),
      );
    });
  }

  private hasLastingMention(binding: Binding, container: Node): boolean {
    const key = `${binding.index} ${container.first}`;
    if (!this.lasting.has(key)) {
      const inside = between(this.file.references.mentionsOf(binding), container.first, container.last);
      this.lasting.set(
        key,
        inside.some((mention) => !this.isInLocal(mention, container)),
      );
    }
    return this.lasting.get(key) === true;
  }

  private isInLocal(mention: Token, container: Node): boolean {
    const { nodeIndex } = this.file;
    const node = nodeIndex.nodeAt(mention);
    return [...nodeIndex.allEnclosing(node, Kind.VarDecl), ...nodeIndex.allEnclosing(node, Kind.Destructure)].some(
      (outer) => outer.first > container.first && isInBlock(nodeIndex, outer),
    );
  }
}

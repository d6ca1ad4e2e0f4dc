import { Tag } from "../../../lexer/tags.js";
import { type Container, Kind, type Node } from "../../syntax/ast.js";
import { isWord } from "../../syntax/queries.js";
import { childrenOf, walk } from "../../syntax/walk.js";
import { identityOf } from "../types/identity.js";
import type { Unit } from "../types/project.js";
import { denoted, isKnown, optionsOf } from "../types/types.js";
import type { WholeProject } from "../workspace.js";

const NAMING_KINDS: readonly Kind[] = [Kind.Identifier, Kind.Field, Kind.BuiltinCall, Kind.Container];

/**
 * Collects the structs, enums and unions of a project that code outside the project can reach. The caller gives the
 * starting points with `add` or `addNamedIn`, and `close` adds all that their fields and public declarations lead to.
 */
export class Exposure {
  private readonly identities = new Set<string>();
  /** The fields and declarations that outside code can reach. The map grows while `close` walks it. */
  private readonly members = new Map<Node, Unit>();
  private readonly paths: ReadonlySet<string>;

  constructor({ units }: WholeProject) {
    this.paths = new Set(units.map(({ path }) => path));
  }

  add(unit: Unit, container: Container): void {
    const identity = identityOf(unit, container);
    if (!this.paths.has(unit.path) || this.identities.has(identity)) return;
    this.identities.add(identity);
    for (const member of container.members) {
      const isShown = member.kind === Kind.ContainerField || unit.file.tokens.tags[member.first] === Tag.Pub;
      if (isShown) this.members.set(member, unit);
    }
  }

  /** Adds each container that `code` names. For `file.Inner`, that is only `Inner`, and not the container `file`. */
  addNamedIn(unit: Unit, code: Node): void {
    walk(code, (node) => {
      if (!NAMING_KINDS.includes(node.kind)) return true;
      const type = unit.typeOf(node);
      for (const named of optionsOf(denoted(type)))
        if (named.kind === "container") this.add(named.frame.unit, named.node);
      // The declaration behind the name is followed too, since it may lead to a container indirectly, as
      // `const P = *T;` or a function that returns `T` does.
      const meant = unit.resolve(node);
      if (meant && this.paths.has(meant.frame.unit.path)) this.members.set(meant.node, meant.frame.unit);
      return node.kind === Kind.BuiltinCall || (node.kind === Kind.Field && !meant && !isKnown(type));
    });
  }

  /**
   * Adds every container that the collected fields and declarations lead to, directly or not, and returns the
   * identities (from `identityOf`) of all containers. A function's body is searched only if the function returns
   * `type`.
   */
  close(): ReadonlySet<string> {
    for (const [member, unit] of this.members) {
      const hidden =
        member.kind === Kind.Function && !isWord(unit.file.tokens, member.returnType, "type") && member.body;
      for (const part of childrenOf(member)) if (part !== hidden) this.addNamedIn(unit, part);
    }
    return this.identities;
  }
}

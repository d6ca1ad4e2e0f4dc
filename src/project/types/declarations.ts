import { Tag } from "../../../lexer/tags.js";
import { NO_TOKEN } from "../../../lexer/tokens.js";
import { type Container, type ContainerField, type Fn, Kind, type Node, type VarDecl } from "../../syntax/ast.js";
import { isBuiltin, isConstant, ungrouped } from "../../syntax/queries.js";
import type { Frame } from "./frame.js";
import { identityOf } from "./identity.js";
import type { Namespace, Type } from "./types.js";

export type MemberNode = VarDecl | Fn | ContainerField;

/**
 * The declaration that a name refers to. `frame` gives its file and, if it is inside a generic function, the arguments
 * of the call that is being considered.
 */
export interface Declaration {
  readonly frame: Frame;
  readonly node: MemberNode;
  /** The container that declares it. It is undefined for a local. */
  readonly owner: Container | undefined;
}

export interface Members {
  readonly declarations: ReadonlyMap<string, VarDecl | Fn>;
  readonly fields: ReadonlyMap<string, ContainerField>;
}

/**
 * A container's declarations and fields by name. They are kept apart because before Zig 0.14 the two may share a name.
 */
export function membersOf({ frame, node: container }: Namespace): Members {
  const indexed = frame.unit.members;
  const known = indexed.get(container);
  if (known) return known;
  const { tokens } = frame.unit.file;
  const members = { declarations: new Map<string, VarDecl | Fn>(), fields: new Map<string, ContainerField>() };
  for (const member of container.members) {
    if (member.kind === Kind.VarDecl || member.kind === Kind.Function) {
      if (member.name !== NO_TOKEN) members.declarations.set(tokens.name(member.name), member);
    } else if (member.kind === Kind.ContainerField) {
      members.fields.set(member.name === NO_TOKEN ? `${members.fields.size}` : tokens.name(member.name), member);
    }
  }
  indexed.set(container, members);
  return members;
}

/** The member that `Type.name` means: a declaration, or the tag of an enum or union. */
export function staticMember(namespace: Namespace, name: string): Declaration | undefined {
  const { declarations, fields } = membersOf(namespace);
  const hasTags = namespace.node.keyword !== Tag.Struct;
  return memberOf(namespace, declarations.get(name) ?? (hasTags ? fields.get(name) : undefined));
}

/** The member that `value.name` means: a field or a method. */
export function instanceMember(namespace: Namespace, name: string): Declaration | undefined {
  const { declarations, fields } = membersOf(namespace);
  return memberOf(namespace, fields.get(name) ?? declarations.get(name));
}

export function memberOf({ frame, node: owner }: Namespace, node: MemberNode | undefined): Declaration | undefined {
  return node && { frame, node, owner };
}

export function ownerOf({ frame, owner }: Declaration): Namespace | undefined {
  return owner && { kind: "container", frame, node: owner };
}

export function nameOf({ frame, node }: Declaration): string {
  return frame.unit.file.tokens.name(node.name);
}

/** The value of a `const`, without the parentheses and any `@deprecated(…)` around it. */
export function constantValue({ frame, node }: Declaration): Node | undefined {
  const { tokens } = frame.unit.file;
  if (node.kind !== Kind.VarDecl || !isConstant(tokens, node) || !node.value) return undefined;
  const value = ungrouped(node.value);
  const isWrapped =
    value.kind === Kind.BuiltinCall && value.args.length === 1 && isBuiltin(tokens, value, "@deprecated");
  return isWrapped ? ungrouped(value.args[0]) : value;
}

/** Returns the container that an expression names, such as the struct for `Point`. `type` is the expression's type. */
export function namedContainer(type: Type): Namespace | undefined {
  return type.kind === "type" && type.child.kind === "container" ? type.child : undefined;
}

/**
 * Tells whether two containers have the same definition in the source, so `List(u8)` and `List(u16)` count as equal.
 */
export function isSameContainer(a: Namespace, b: Namespace): boolean {
  return identityOf(a.frame.unit, a.node) === identityOf(b.frame.unit, b.node);
}

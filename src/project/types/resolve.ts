// Resolves a name to its declaration. The `frame` parameters give the file that the name is in and, inside a generic
// function, the arguments of the call that is being considered.

import { Kind, type Node } from "../../syntax/ast.js";
import { importedName, isConstant, isDotLiteral, isUsingnamespace } from "../../syntax/queries.js";
import { constantValue, type Declaration, instanceMember, staticMember } from "./declarations.js";
import { literalType } from "./expected-type.js";
import { type Frame, frameAt } from "./frame.js";
import type { Unit } from "./project.js";
import { typeIn } from "./type-of.js";
import { behindPointer, mapOptions, optionsOf, type Type, typeValue } from "./types.js";

/**
 * Returns the declarations that a name, an `x.member` or a `.literal` may refer to. There are several if comptime code
 * chooses among types, as in `if (is_windows) A else B`. There are none if any of those types is unknown, and none for
 * a parameter or a capture.
 */
export function candidatesFor(frame: Frame, node: Node): Declaration[] {
  const { tokens, references } = frame.unit.file;
  if (node.kind === Kind.Field) return membersNamed(typeIn(frame, node.object), tokens.name(node.last));
  if (isDotLiteral(tokens, node)) {
    return membersNamed(mapOptions(literalType(frame, node), typeValue), tokens.name(node.last));
  }
  const binding = references.namedBy(node);
  if (binding?.node.kind !== Kind.VarDecl && binding?.node.kind !== Kind.Function) return [];
  const owner = binding.scope.kind === Kind.Container ? binding.scope : undefined;
  return [{ frame: frameAt(frame, binding.name), node: binding.node, owner }];
}

/** Returns the declarations that `object.name` may refer to, or none if any possible type of `object` is unknown. */
export function membersNamed(object: Type, name: string): Declaration[] {
  // This is a shortcut for the usual case, in which `object` is one known container and not a choice of types.
  const only = object.kind === "type" ? object.child : behindPointer(object);
  if (only.kind === "container") {
    const member = (object.kind === "type" ? staticMember : instanceMember)(only, name);
    return member ? [member] : [];
  }
  const found: Declaration[] = [];
  for (const option of optionsOf(behindPointer(object))) {
    for (const owner of optionsOf(option.kind === "type" ? option.child : option)) {
      if (owner.kind === "unknown") return [];
      // If one of the possible owners lacks the member, the code would not compile with it, so that owner is ignored.
      // But an owner with a `usingnamespace` may get the member from another container, so the answer is then unknown.
      const member =
        owner.kind === "container" && (option.kind === "type" ? staticMember : instanceMember)(owner, name);
      if (member) found.push(member);
      else if (owner.kind === "container" && owner.node.members.some(isUsingnamespace)) return [];
    }
  }
  return found;
}

/** The name of an import and the members after it. `@import("std").mem.eql` is `["std", "mem", "eql"]`. */
export type ImportPath = readonly [name: string, ...members: string[]];

/**
 * The import path that an expression such as `mem.eql` stands for, following the file's own constants. There is none
 * unless it starts at an `@import`.
 */
export function importPathOf(unit: Unit, path: Node): ImportPath | undefined {
  const { tokens } = unit.file;
  const seen = new Set<Node>();
  const members: string[] = [];
  let node: Node | undefined = path;
  while (node && !seen.has(node)) {
    seen.add(node);
    if (node.kind === Kind.Field) {
      members.push(tokens.name(node.last));
      node = node.object;
    } else if (node.kind === Kind.Identifier) {
      const declaration = unit.resolve(node);
      node = declaration && constantValue(declaration);
    } else {
      const name = importedName(tokens, node);
      return name === undefined ? undefined : [name, ...members.reverse()];
    }
  }
  return undefined;
}

/** The name of the import that an expression starts at, such as `std` for `mem.eql`. */
export function importBehind(unit: Unit, path: Node): string | undefined {
  return importPathOf(unit, path)?.[0];
}

/**
 * The import path that a declaration stands for, if it is a constant without a declared type such as
 * `const std = @import("std");` or `const mem = std.mem;`.
 */
export function importDeclaredBy(unit: Unit, node: Node): ImportPath | undefined {
  const value = node.kind === Kind.VarDecl && !node.type && isConstant(unit.file.tokens, node) ? node.value : undefined;
  return value && importPathOf(unit, value);
}

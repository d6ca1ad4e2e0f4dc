// Works out the types of fields, members and elements.

import { Tag } from "../../../lexer/tags.js";
import { Kind } from "../../syntax/ast.js";
import { fieldOf } from "../../syntax/queries.js";
import { instanceMember, membersOf, staticMember } from "./declarations.js";
import type { Frame } from "./frame.js";
import { guessMember, guessStaticMember } from "./guesses.js";
import { typeIn, typeNamedBy } from "./type-of.js";
import { typeOfDeclaration } from "./type-of-names.js";
import { behindPointer, either, LITERAL, mapOptions, type Type, UNKNOWN, USIZE } from "./types.js";

export function typeOfMember(frame: Frame, object: Type, name: string): Type {
  return mapOptions(behindPointer(object), (option) => {
    switch (option.kind) {
      case "type":
        return mapOptions(option.child, (owner) => typeOfStaticMember(frame, owner, name));
      case "container": {
        const member = instanceMember(option, name);
        return member ? typeOfDeclaration(member) : guessMember(frame, UNKNOWN, name);
      }
      case "library":
        return frame.unit.project.library?.member(option, name, "instance") ?? UNKNOWN;
      case "anonymous": {
        const { tokens } = option.frame.unit.file;
        const { named, elements } = option.node;
        const value = named ? fieldOf(tokens, option.node, name) : elements[Number(name)];
        return value ? typeIn(option.frame, value) : name === "len" ? USIZE : UNKNOWN;
      }
      case "array":
      case "slice":
        return name === "len" ? USIZE : name === "ptr" ? option : UNKNOWN;
      default:
        return guessMember(frame, option, name);
    }
  });
}

function typeOfStaticMember(frame: Frame, owner: Type, name: string): Type {
  if (owner.kind === "errorSet") return owner;
  if (owner.kind === "library") return frame.unit.project.library?.member(owner, name, "static") ?? UNKNOWN;
  const member = owner.kind === "container" ? staticMember(owner, name) : undefined;
  if (!member) return guessStaticMember(frame, owner, name);
  // For a union, `Type.name` is a value of its tag enum. A `Type` cannot represent that enum, which may have no
  // declaration, so the value is treated like the enum literal `.name`.
  const isUnionTag = member.node.kind === Kind.ContainerField && member.owner?.keyword === Tag.Union;
  return isUnionTag ? LITERAL : typeOfDeclaration(member);
}

/**
 * Returns the element type of a value that is indexed, looped over or destructured. For a tuple, `index` picks the
 * element. Without `index`, the result is an `either` type that lists the types of all elements.
 */
export function typeOfElement(sequence: Type, index = Number.NaN): Type {
  const pick = <Item>(items: readonly Item[]): readonly Item[] => (items[index] ? [items[index]] : items);
  return mapOptions(behindPointer(sequence), (option) => {
    switch (option.kind) {
      case "array":
      case "slice":
        return option.child;
      case "anonymous":
        return either(pick(option.node.elements).map((element) => typeIn(option.frame, element)));
      case "container":
        return either(pick([...membersOf(option).fields.values()]).map(({ type }) => typeNamedBy(option.frame, type)));
      default:
        return option.kind === "unknown" ? option : UNKNOWN;
    }
  });
}

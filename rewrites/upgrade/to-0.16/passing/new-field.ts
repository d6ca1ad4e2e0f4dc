// Decides whether a struct can get a new field, for example to hold an `Io`. It can if all the initializers that create
// a value of the struct can be found, since each has to set the new field.

import { Tag } from "../../../../lexer/tags.js";
import { NO_TOKEN } from "../../../../lexer/tokens.js";
import { membersOf } from "../../../../src/project/types/declarations.js";
import { initializedType } from "../../../../src/project/types/expected-type.js";
import { identityOf } from "../../../../src/project/types/identity.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { typeNamedBy } from "../../../../src/project/types/type-of.js";
import { isKnown, type Namespace, optionsOf, ownersOf, type Type } from "../../../../src/project/types/types.js";
import type { UseIndex } from "../../../../src/project/uses/use-index.js";
import { type ContainerField, type Init, Kind } from "../../../../src/syntax/ast.js";

export interface NewField {
  /** `unit` is the file of the struct. `after` is the existing field beside which the new one is to be inserted. */
  readonly unit: Unit;
  readonly after: ContainerField;
  /** All the initializers of the struct. Each gives a value to the field `after`. */
  readonly initializers: readonly { readonly unit: Unit; readonly node: Init }[];
}

export function isAllocatorField({ frame }: Namespace, { type }: ContainerField): boolean {
  const named = typeNamedBy(frame, type);
  return named.kind === "library" && named.path === "std.mem.Allocator";
}

/**
 * Plans a new field called `name`, or returns undefined if the struct cannot get one. To find all the initializers, it
 * picks an existing field that has no default, which every initializer must therefore name. `mayLead` says which fields
 * may be picked. The new field goes beside the picked one.
 */
export function planField(
  index: UseIndex,
  struct: Namespace,
  name: string,
  mayLead: (field: ContainerField) => boolean,
): NewField | undefined {
  const { unit } = struct.frame;
  const { tags } = unit.file.tokens;
  const { fields, declarations } = membersOf(struct);
  const hasLayout = struct.node.open !== NO_TOKEN && [Tag.Extern, Tag.Packed].includes(tags[struct.node.first]);
  if (struct.node.keyword !== Tag.Struct || hasLayout || fields.has(name) || declarations.has(name)) return undefined;
  for (const after of fields.values()) {
    const initializers =
      after.name !== NO_TOKEN && !after.value && mayLead(after) && initializersBy(index, struct, after);
    if (initializers && initializers.length > 0) return { unit, after, initializers };
  }
  return undefined;
}

/**
 * Finds the initializers of a struct by searching the project for the name of `field`, which each of them has to set.
 * Returns undefined if an initializer of uncertain type may be one of them, or if the field may be set by an
 * assignment, as when a value starts as `undefined` and is filled in field by field.
 */
function initializersBy(
  index: UseIndex,
  struct: Namespace,
  field: ContainerField,
): NewField["initializers"] | undefined {
  const own = identityOf(struct.frame.unit, struct.node);
  const isOwn = (type: Type): boolean => type.kind === "container" && identityOf(type.frame.unit, type.node) === own;
  const { fields } = membersOf(struct);
  const required = [...fields].flatMap(([name, { value }]) => (value ? [] : name));
  const initializers: { unit: Unit; node: Init }[] = [];
  for (const { unit, word } of index.placesOf(struct.frame.unit.file.tokens.name(field.name))) {
    const { tokens, nodeIndex } = unit.file;
    if (tokens.tags[word + 1] !== Tag.Equal) continue;
    const node = nodeIndex.nodeAt(word);
    if (node.kind === Kind.Init) {
      const types = optionsOf(initializedType(unit.frame, node));
      const given = node.elements.map(({ first }) => tokens.name(first - 2));
      const mayFit = given.every((name) => fields.has(name)) && required.every((name) => given.includes(name));
      if (types.every(isOwn)) initializers.push({ unit, node });
      else if (mayFit && types.some((type) => isOwn(type) || !isKnown(type))) return undefined;
    } else if (node.kind === Kind.Field) {
      if (ownersOf(unit.typeOf(node.object)).some((type) => isOwn(type) || !isKnown(type))) return undefined;
    }
  }
  return initializers;
}

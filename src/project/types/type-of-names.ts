// Works out the types of declarations, parameters and captures. The `frame` parameters give the file and, inside a
// generic function, the arguments of the call that is being considered.

import { isPrimitiveName } from "../../../lexer/names.js";
import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import { remembered } from "../../base/collections.js";
import { type Binding, captureIndex } from "../../semantic/model.js";
import { type Branch, Kind, type Node, type Param, type Prong, type Switch, type VarDecl } from "../../syntax/ast.js";
import { isConstant, isWord } from "../../syntax/queries.js";
import { type Declaration, membersOf } from "./declarations.js";
import { type Frame, frameAt } from "./frame.js";
import { typeIn, typeNamedBy } from "./type-of.js";
import { typeOfElement, typeOfMember } from "./type-of-members.js";
import {
  ANY_ERROR,
  BOOL,
  ERROR_SET,
  either,
  LITERAL,
  MAYBE_ERROR,
  mapOptions,
  NULL,
  pointerTo,
  primitive,
  SOME_TYPE,
  type Type,
  typeValue,
  UNKNOWN,
  USIZE,
  unwrapped,
  VOID,
} from "./types.js";

const PRIMITIVE_VALUES: ReadonlyMap<string, Type> = new Map([
  ["true", BOOL],
  ["false", BOOL],
  ["null", NULL],
  ["undefined", LITERAL],
  ["type", typeValue(SOME_TYPE)],
  ["anyerror", typeValue(ANY_ERROR)],
]);

export function typeOfName(frame: Frame, name: Token): Type {
  const { tokens, references } = frame.unit.file;
  const binding = references.bindingAt(name);
  if (binding) return typeOfBinding(frame, binding);
  if (!isPrimitiveName(tokens.nameIds[name])) return frame.unit.assumed?.get(tokens.name(name)) ?? UNKNOWN;
  const word = tokens.slice(name);
  return PRIMITIVE_VALUES.get(word) ?? typeValue(primitive(word));
}

export function typeOfBinding(frame: Frame, binding: Binding): Type {
  return frame.unit.project.budget.spend(frameAt(frame, binding.name), binding, compute);
}

export function typeOfDeclaration({ frame, node, owner }: Declaration): Type {
  if (node.kind !== Kind.ContainerField) return typeOfName(frame, node.name);
  if (owner?.keyword === Tag.Enum) return { kind: "container", frame, node: owner };
  return node.type ? typeNamedBy(frame, node.type) : VOID;
}

function compute(frame: Frame, binding: Binding): Type {
  const { node, branch } = binding;
  if (branch) {
    const index = captureIndex(binding);
    const captured = typeOfCapture(frame, node, branch, index);
    return branch.payload?.captures[index].byPointer ? pointerTo(captured) : captured;
  }
  if (node.kind === Kind.Function) return { kind: "function", frame, node };
  if (node.kind === Kind.Param) return typeOfParameter(frame, node, binding.scope);
  return node.kind === Kind.VarDecl ? typeOfVariable(frame, node) : UNKNOWN;
}

function typeOfVariable(frame: Frame, node: VarDecl): Type {
  const { tokens, nodeIndex } = frame.unit.file;
  if (node.type && !isWord(tokens, node.type, "type")) return typeNamedBy(frame, node.type);
  const parent = node.value ? undefined : nodeIndex.parentOf(node);
  let type = node.value ? typeIn(frame, node.value) : UNKNOWN;
  if (parent?.kind === Kind.Destructure) type = typeOfElement(typeIn(frame, parent.value), nodeIndex.indexOf(node));
  // A `comptime var` may be given another type or function later.
  const mayChange = !isConstant(tokens, node) && (type.kind === "type" || type.kind === "function");
  return mayChange ? UNKNOWN : type;
}

function typeOfParameter(frame: Frame, param: Param, fn: Node): Type {
  if (param.type && !isWord(frame.unit.file.tokens, param.type, "type")) return typeNamedBy(frame, param.type);
  if (frame.call?.fn === fn) return frame.call.argument(frame.call.fn.params.indexOf(param));
  // The argument is not known here, and a caller may pass anything, even an error.
  return param.type ? typeValue(MAYBE_ERROR) : MAYBE_ERROR;
}

function typeOfCapture(frame: Frame, node: Node, branch: Branch, index: number): Type {
  switch (node.kind) {
    case Kind.If:
    case Kind.While:
      return branch === node.otherwise ? ERROR_SET : unwrapped(typeIn(frame, node.condition));
    case Kind.For: {
      const input = node.inputs[index];
      return input.kind === Kind.Range ? USIZE : typeOfElement(typeIn(frame, input));
    }
    case Kind.Prong:
      return index === 0 ? typeOfPayload(frame, node) : UNKNOWN;
    default:
      return ERROR_SET;
  }
}

/**
 * The type of a prong's capture: the payload if the switch is on a union, and otherwise the type of the value that is
 * switched on.
 */
function typeOfPayload(frame: Frame, prong: Prong): Type {
  const { tokens, nodeIndex } = frame.unit.file;
  const parent = nodeIndex.parentOf(prong);
  if (parent?.kind !== Kind.Switch) return UNKNOWN;
  if (namesErrors(parent)) return ERROR_SET;
  const namesIn = ({ items }: Prong): string[] => items.map(({ last }) => tokens.name(last));
  const isInlineElse = prong.items.length === 0 && tokens.tags[prong.first] === Tag.Inline;
  return mapOptions(typeIn(frame, parent.condition), (operand) => {
    const isUnion = operand.kind === "container" && operand.node.keyword === Tag.Union;
    if (!isUnion && operand.kind !== "unknown" && operand.kind !== "library") return operand;
    let names = namesIn(prong);
    if (isUnion && isInlineElse) {
      const named = new Set(parent.prongs.flatMap(namesIn));
      names = [...membersOf(operand).fields.keys()].filter((name) => !named.has(name));
    }
    if (operand.kind === "library" && isInlineElse) return UNKNOWN;
    return names.length > 0 ? either(names.map((name) => typeOfMember(frame, operand, name))) : operand;
  });
}

const namesErrors = remembered(({ prongs }: Switch) =>
  prongs.some(({ items }) => items.some(({ kind }) => kind === Kind.ErrorValue)),
);

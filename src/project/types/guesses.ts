// Guesses from Zig's naming conventions whether a value whose declaration cannot be seen may be an error. That matters
// because Zig refuses `_ = x;` for an error. The guesses say nothing else about the type.

import { NO_TOKEN } from "../../../lexer/tokens.js";
import { addTo } from "../../base/collections.js";
import type { SourceFile } from "../../semantic/source-file.js";
import { Kind, type Node } from "../../syntax/ast.js";
import type { Frame } from "./frame.js";
import type { Unit } from "./project.js";
import { typeNamedBy } from "./type-of.js";
import { isError, MAYBE_ERROR, type Type, typeValue, UNKNOWN } from "./types.js";

const TYPE_NAME = /^[A-Z]/;
const FUNCTION_NAME = /^[a-z][a-z\d]*[A-Z]/;
const ERROR_TYPE_NAME = /Err(?:or)?(?:s|Set|Union)?(?![a-z])|Failure$|Fault$/;
const ERROR_VALUE_NAME = /(?:^|_)(?:err|errs|error|errors|failure|failed)(?:_|$)/;

/** Guesses the type of a member of a value or a namespace whose own type is unknown. */
export function guessMember(frame: Frame, object: Type, name: string): Type {
  // `len`, or a name in camelCase, which is taken to be a function, is never guessed to be an error. A fix discards a
  // value that may be an error with `_ = &x;` instead of `_ = x;`, and taking a function's address would make Zig
  // compile its body.
  if (name === "len" || FUNCTION_NAME.test(name)) return UNKNOWN;
  const inherits = object === MAYBE_ERROR;
  if (TYPE_NAME.test(name)) return inherits || ERROR_TYPE_NAME.test(name) ? typeValue(MAYBE_ERROR) : UNKNOWN;
  return inherits || ERROR_VALUE_NAME.test(name) || hasErrorField(frame.unit, name) ? MAYBE_ERROR : UNKNOWN;
}

/**
 * Guesses the type of `Owner.name` where no such member can be found. If `Owner` may be an error set, a capitalized
 * name is taken to be one of its errors, unless it looks like the name of an error set, as `ParseError` does.
 */
export function guessStaticMember(frame: Frame, owner: Type, name: string): Type {
  const guess = guessMember(frame, UNKNOWN, name);
  return guess === UNKNOWN && owner === MAYBE_ERROR && TYPE_NAME.test(name) ? MAYBE_ERROR : guess;
}

/**
 * Guesses the result of calling a function whose declaration cannot be seen. A capitalized function such as `List` is
 * taken to return a type, unless the result is stored under a name that is not capitalized, as in
 * `const handle = Open();`. That call, and every call of a function that is not capitalized, may return an error.
 */
export function guessResult({ unit: { file } }: Frame, call: Node, callee: Node): Type {
  const { tokens, nodeIndex } = file;
  if (!TYPE_NAME.test(tokens.name(callee.last))) return MAYBE_ERROR;
  const parent = nodeIndex.parentOf(call);
  const isValue = parent?.kind === Kind.VarDecl && parent.value === call && !TYPE_NAME.test(tokens.name(parent.name));
  return isValue ? MAYBE_ERROR : UNKNOWN;
}

/**
 * Tells whether a container of this file has a field called `name` whose type is an error or an optional one. A value
 * whose type is unknown, as after it is taken from a list or a map, is often an instance of one of the file's own
 * containers.
 */
function hasErrorField({ file, frame }: Unit, name: string): boolean {
  return (file.once(fieldTypes).get(name) ?? []).some((type) => isError(unwrappedOptional(typeNamedBy(frame, type))));
}

function unwrappedOptional(type: Type): Type {
  return type.kind === "optional" ? type.child : type;
}

function fieldTypes({ tokens, liveness }: SourceFile): Map<string, Node[]> {
  const byName = new Map<string, Node[]>();
  for (const member of liveness.containers.flatMap(({ members }) => members)) {
    if (member.kind === Kind.ContainerField && member.name !== NO_TOKEN && member.type)
      addTo(byName, tokens.name(member.name), member.type);
  }
  return byName;
}

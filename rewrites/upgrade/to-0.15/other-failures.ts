import type { Edit } from "../../../src/fixups/edits.js";
import { replaceRun, surrounds } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { denoted } from "../../../src/project/types/types.js";
import { alternativesOf, returnedBy, unwrapperOf } from "../../../src/semantic/results.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Fn, Kind, type Node, type Param } from "../../../src/syntax/ast.js";
import { isTry, withoutTry } from "../../../src/syntax/queries.js";
import { walk } from "../../../src/syntax/walk.js";
import { handledBy } from "../streams/failures.js";
import { callGiven, finalUsesOf, type Recipient, recipientsOf } from "../streams/flow.js";

import { isOldFormatMethod } from "./old-format-signature.js";

/**
 * Returns the `try` expressions and returned values through which `fn` may give an error that does not come from
 * writing to `writer`. A call that passes `writer` to a function with such errors counts too, unless that function is a
 * `format` method with the signature of 0.14, whose own upgrade leaves it no error but `WriteFailed`.
 */
export function otherFailures(unit: Unit, fn: Fn, writer: Param): Node[] {
  const { file } = unit;
  const recipient = { unit, fn, param: writer };
  const passedOn = finalUsesOf(recipient).flatMap((use) => {
    const call = callGiven(file, use);
    const mayFail = recipientsOf(unit, use).some(
      (one) => !isOldFormatMethod(one.unit.file, one.fn) && ownFailures(one).length > 0,
    );
    if (!call || !mayFail) return [];
    const user = file.nodeIndex.parentOf(call);
    return isTry(user) ? user : returnedValues(file, fn).filter((value) => value === call);
  });
  return [...ownFailures(recipient), ...passedOn];
}

/**
 * Returns the `try` expressions of the function `recipient.fn`, and two kinds of value that it returns: a named error
 * other than `WriteFailed`, and a call that is known to give an error union. An expression that uses the writer,
 * `recipient.param`, is left out. Unlike `otherFailures`, it does not look into the functions that are given the
 * writer.
 */
function ownFailures(recipient: Recipient): Node[] {
  const { unit, fn } = recipient;
  const { file } = unit;
  const uses = finalUsesOf(recipient);
  const failures = returnedValues(file, fn).filter((value) =>
    isNamedError(unit, value)
      ? !file.tokens.spells(value.last, "WriteFailed")
      : value.kind === Kind.Call && unit.typeOf(value).kind === "errorUnion",
  );
  walk(fn.body ?? fn, (node) => {
    if (isTry(node)) failures.push(node);
    return node.kind !== Kind.Container;
  });
  return failures.filter((failure) => !uses.some((use) => surrounds(failure, use)));
}

/**
 * Returns the expressions that a function may return as they are. `return if (c) a else b` gives `a` and `b`, and
 * `return f() catch e` gives only `e`.
 */
function returnedValues(file: SourceFile, fn: Fn): Node[] {
  return returnedBy(file, fn).flatMap((value) =>
    alternativesOf(file, value).filter((part) => !unwrapperOf(file, part, value)),
  );
}

/** Tells whether `value` is `error.Name` or `Set.Name`. */
function isNamedError(unit: Unit, value: Node): boolean {
  return (
    value.kind === Kind.ErrorValue ||
    (value.kind === Kind.Field && denoted(unit.typeOf(value.object)).kind === "errorSet")
  );
}

export function asWriteFailed(unit: Unit, failure: Node): Edit[] {
  const source = withoutTry(failure);
  return isNamedError(unit, source)
    ? replaceRun(unit.file, source, "error.WriteFailed")
    : handledBy(unit.file, source, "return error.WriteFailed");
}

// Upgrades a `jsonStringify(value, stream)` method, which `std.json` calls, to Zig 0.15. `stream` is usually declared
// as `anytype`, so the rules that find changed members of `std` by the type of a value miss its uses.

import { Tag } from "../../../lexer/tags.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { denoted } from "../../../src/project/types/types.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Fn, Kind } from "../../../src/syntax/ast.js";
import { isWord } from "../../../src/syntax/queries.js";
import type { Finding } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { codeOf } from "../matching/source-text.js";
import { hasClosedErrors } from "../streams/failures.js";
import { mentionsOfParameter } from "../streams/flow.js";

import { otherFailures } from "./other-failures.js";

export function jsonHookFindings(unit: Unit, fn: Fn): Finding[] {
  // An error that does not come from writing to `stream` gets no fix, since the user has to decide how to handle it.
  const failures = otherFailures(unit, fn, fn.params[1]).map((failure) =>
    changed(unit.file, failure, `${ONE_ERROR}: catch this error`),
  );
  return [...failures, ...declaredErrors(unit, fn), ...usesOfOldWriter(unit.file, fn)];
}

const ONE_ERROR = "'jsonStringify' may only fail with error.WriteFailed from 0.15 on";

/**
 * Drops the error set from a return type such as `error{OutOfMemory}!void` or `anyerror!void`, so that it is inferred.
 */
function declaredErrors(unit: Unit, fn: Fn): Finding[] {
  const { file } = unit;
  const errors = fn.returnType.kind === Kind.Binary ? fn.returnType.left : undefined;
  if (!errors || denoted(unit.typeOf(errors)).kind !== "errorSet") return [];
  const isRight = !hasClosedErrors(unit, fn) && !isWord(file.tokens, errors, "anyerror");
  if (isRight || codeOf(file, errors).endsWith("Stringify.Error")) return [];
  return [changed(file, errors, `${ONE_ERROR}: let the error set be inferred`, replaceRun(file, errors, ""))];
}

/** Matches the common methods that are called in the same way on a writer of 0.14 and on a `std.Io.Writer`. */
const SHARED_METHODS = /^(?:print|writeAll|writeByte)$/;

/**
 * Reports each use of the field `stream` of the method's second parameter. That field held the writer that receives the
 * JSON text. It is renamed to `writer` only where one of `SHARED_METHODS` follows it.
 */
function usesOfOldWriter(file: SourceFile, fn: Fn): Finding[] {
  const { tokens } = file;
  return mentionsOfParameter(file, fn.params[1]).flatMap(({ last }) => {
    if (tokens.tags[last + 1] !== Tag.Dot || !tokens.spells(last + 2, "stream")) return [];
    const name = { first: last + 2, last: last + 2 };
    const isShared = tokens.tags[last + 3] === Tag.Dot && SHARED_METHODS.test(tokens.slice(last + 4));
    const message = "'Stringify.stream' is gone in 0.15: use writer, which is a *std.Io.Writer";
    return changed(file, name, message, isShared ? replaceRun(file, name, "writer") : undefined);
  });
}

// Upgrades a `jsonStringify(value, stream)` method, which `std.json` calls, to Zig 0.15. The type of `stream` is written
// as `anytype`, so the general checks of changed members do not know it.

import { Tag } from "../../../lexer/tags.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { denoted } from "../../../src/project/types/types.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Fn, Kind } from "../../../src/syntax/ast.js";
import type { Finding } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { codeOf } from "../matching/source-text.js";
import { mentionsOfParameter } from "../streams/flow.js";

import { otherFailures } from "./other-failures.js";

export function jsonHookFindings(unit: Unit, fn: Fn): Finding[] {
  // Another error gets no fix, since the user has to decide how to handle it.
  const failures = otherFailures(unit, fn, fn.params[1]).map((failure) =>
    changed(unit.file, failure, `${ONE_ERROR}: catch this error`),
  );
  return [...failures, ...declaredErrors(unit, fn), ...usesOfOldWriter(unit.file, fn)];
}

const ONE_ERROR = "'jsonStringify' may only fail with error.WriteFailed from 0.15 on";

/** Drops the error set from a result such as `error{OutOfMemory}!void`, so that the set is inferred. */
function declaredErrors(unit: Unit, { returnType }: Fn): Finding[] {
  const { file } = unit;
  const errors = returnType.kind === Kind.Binary && returnType.operator === Tag.Bang ? returnType.left : undefined;
  if (!errors || denoted(unit.typeOf(errors)).kind !== "errorSet") return [];
  if (/WriteFailed|\b(?:Writer|Stringify)\.Error$/.test(codeOf(file, errors))) return [];
  return [changed(file, errors, `${ONE_ERROR}: let the error set be inferred`, replaceRun(file, errors, ""))];
}

/** Matches the methods that an old writer and a `std.Io.Writer` both have, with the same meaning. */
const SHARED_METHODS = /^(?:print|writeAll|writeByte)$/;

/** Finds each `stream.stream`, which was the writer below the JSON. */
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

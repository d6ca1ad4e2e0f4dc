import { Tag } from "../../../lexer/tags.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { type Field, Kind } from "../../../src/syntax/ast.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { generationOf, isNew } from "./generation.js";
import { METHOD_ADVICE } from "./stream-methods.js";

const findMethods = searchFor(...[...METHOD_ADVICE.keys()].map((name) => ({ match: `$stream.${name}($args...)` })));
const findErrorSets = searchFor({ match: "$stream.Error" });

const BOTH_KINDS = "this code is given both old and new streams";

export const genericStreams: Rule = {
  name: "generic-streams",
  task: "upgrade",
  summary: "Lists the members of an old stream that code still uses on a new one",
  explanation:
    "The callers of a function tell which streams its `anytype` parameter is given. If all are new, the methods are " +
    "renamed. This rule lists the rest: a method with no exact successor, code that is given streams of both kinds, " +
    "and, from 0.16 on, a reader or writer that only other packages supply.",
  example: `
 const std = @import("std");
 
 pub fn isArchive(reader: *std.Io.Reader) !bool {
-    return reader.isBytes("PK");
+    return std.mem.eql(u8, try reader.take(2), "PK");
 }
`,
  isPermanent: true,
  step: 15,

  check(file, context) {
    const unit = context.unitOf(file);
    const methods = findMethods(unit).flatMap(({ node, holes: { stream } }): Finding[] => {
      const token = stream.last + 2;
      const name = file.tokens.name(token);
      if (node.kind !== Kind.Call || isStillRight(name, node.args.length)) return [];
      const generation = generationOf(unit, stream);
      const isSupplied =
        generation === "unknown" && context.journey.mayPredate(16) && looksLikeStream(unit, node.callee as Field);
      if (!isNew(generation) && generation !== "mixed" && !isSupplied) return [];
      const message = `'${name}' is gone from the new streams of 0.15: ${METHOD_ADVICE.get(name)}`;
      const finding = changed(
        file,
        { first: token, last: token },
        generation === "mixed" ? `${message}; ${BOTH_KINDS}` : message,
      );
      return [{ ...finding, givesWay: true }];
    });
    return [...methods, ...findErrorSets(unit).flatMap(({ node }) => inferErrors(unit, node as Field) ?? [])];
  },
};

/**
 * Tells whether a call already uses the new stream's `writeStruct` or `discard`. These have the same names as old
 * methods, but take one more argument.
 */
function isStillRight(name: string, count: number): boolean {
  return (name === "writeStruct" && count === 2) || (name === "discard" && count === 1);
}

const COMMON_NAMES = /^(?:read|readAll|discard|any|writeFile)$/;

function looksLikeStream({ file: { tokens, references } }: Unit, { object, last }: Field): boolean {
  const param = references.namedBy(object)?.node;
  const isGeneric = param?.kind === Kind.Param && !param.type;
  return isGeneric && /reader|writer|stream/.test(tokens.name(object.first)) && !COMMON_NAMES.test(tokens.name(last));
}

/**
 * Changes a return type such as `@TypeOf(writer).Error!void` to `!void`, if some callers pass a `*std.Io.Writer` or
 * `*std.Io.Reader` and others a stream of another type. No explicit error set suits both, but the compiler can infer
 * one unless the function is recursive.
 */
function inferErrors(unit: Unit, errors: Field): Finding | undefined {
  const { file } = unit;
  if (namedPath(unit.typeOf(errors.object)) || generationOf(unit, errors.object) !== "mixed") return undefined;
  const union = file.nodeIndex.parentOf(errors);
  const fn = union?.kind === Kind.Binary && union.operator === Tag.Bang ? file.nodeIndex.parentOf(union) : undefined;
  const isRecursive =
    fn?.kind === Kind.Function &&
    fn.body &&
    file.tokens.slice(fn.body.first, fn.body.last).includes(`${file.tokens.slice(fn.name)}(`);
  const message = `a pointer to a new stream of 0.15 has no 'Error': let the compiler infer the errors; ${BOTH_KINDS}`;
  return changed(
    file,
    errors,
    message,
    fn?.kind === Kind.Function && !isRecursive ? replaceRun(file, errors, "") : undefined,
  );
}

import { Tag } from "../../../lexer/tags.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { denoted } from "../../../src/project/types/types.js";
import { resultsOf } from "../../../src/semantic/results.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Field, Kind, type Node } from "../../../src/syntax/ast.js";
import { isWord, ungrouped } from "../../../src/syntax/queries.js";
import type { Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { releaseNames } from "../matching/released-names.js";
import { codeOf, nodesAt } from "../matching/source-text.js";
import { errorsIn, partsOfSet } from "./error-sets.js";

export const returnedErrors: Rule = {
  name: "returned-errors",
  task: "upgrade",
  summary: "Returns an error as `error.Name` where its own set is wider than the function's",
  explanation: "From 0.16, `Set.Name` is returned only if every error of `Set` may be.",
  example: `
 pub const Error = error{ Empty, Full };
 
 pub fn first(items: []const u8) error{Empty}!u8 {
-    return if (items.len > 0) items[0] else Error.Empty;
+    return if (items.len > 0) items[0] else error.Empty;
 }
`,
  isPermanent: true,
  needs: "project",
  step: 16,

  check(file, context) {
    if (!context.journey.mayPredate(16)) return [];
    const members = nodesAt(file, Tag.Return).flatMap((jump) =>
      jump.kind === Kind.Jump && jump.value ? resultFields(file, jump.value) : [],
    );
    const refused = members.filter(
      (member) => /^[A-Z]/.test(file.tokens.name(member.last)) && isOfWiderSet(context.unitOf(file), member),
    );
    if (refused.length === 0) return [];
    // One fix covers the whole file, since together the edits may remove the last use of a local such as
    // `const Error = error{ … };`, which then has to be dealt with too.
    const sets = refused.map(({ object }) => object);
    const edits = sets.flatMap((set) => replaceRun(file, set, "error"));
    const message = "this error's set is wider than the function's, which 0.16 refuses: write error.Name";
    return [changed(file, refused[0], message, edits, releaseNames(file, sets))];
  },
};

/** Returns the expressions of the form `a.b` that `value` may yield, looking through its branches. */
function resultFields(file: SourceFile, value: Node): Field[] {
  const node = ungrouped(value);
  if (node.kind === Kind.Field) return [node];
  if (node.kind === Kind.Binary) return node.operator === Tag.Orelse ? resultFields(file, node.right) : [];
  if (node.kind === Kind.Catch) return resultFields(file, node.handler.body);
  const hasBranches =
    node.kind === Kind.If ||
    node.kind === Kind.Switch ||
    node.kind === Kind.Block ||
    node.kind === Kind.For ||
    node.kind === Kind.While;
  return hasBranches ? resultsOf(file, node).flatMap((result) => resultFields(file, result)) : [];
}

/** Tells whether the `Set` of a returned `Set.Name` is an error set that may hold errors which the function's lacks. */
function isOfWiderSet(unit: Unit, { object }: Field): boolean {
  const { file } = unit;
  const result = file.nodeIndex.enclosing(object, Kind.Function)?.returnType;
  if (result?.kind !== Kind.Binary || result.operator !== Tag.Bang) return false;
  if (codeOf(file, result.left) === codeOf(file, object) || denoted(unit.typeOf(object)).kind !== "errorSet")
    return false;
  const allowed = partsOfSet(unit, result.left);
  if (allowed.some(([home, part]) => isWord(home.file.tokens, part, "anyerror"))) return false;
  const names = errorsIn(allowed);
  return partsOfSet(unit, object).some((part) =>
    part[1].kind === Kind.ErrorSet
      ? [...errorsIn([part])].some((name) => !names.has(name))
      : !allowed.some(([, other]) => other === part[1]),
  );
}

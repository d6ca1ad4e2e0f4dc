// Zig 0.17 refuses `T{}` where `T` is `void`. This file rewrites such initializers, also in generic code where `T` is
// `void` for only some callers.

import { Tag } from "../../../lexer/tags.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { denoted, isKnown, isPrimitive } from "../../../src/project/types/types.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Init, Kind, type Node } from "../../../src/syntax/ast.js";
import { isBuiltin, isWord } from "../../../src/syntax/queries.js";
import type { Rule } from "../../shared/rule.js";
import { occursInProject } from "../matching/file-reach.js";
import { changed } from "../matching/findings.js";
import { typesNamedBy } from "../matching/instantiations.js";
import { codeOf } from "../matching/source-text.js";
import { fromKnownStartOnly } from "../matching/unsure.js";
import { splitLists } from "./split-lists.js";

export const emptyVoid: Rule = {
  name: "empty-void",
  task: "upgrade",
  summary: "Mends `T{}` where `T` is or may be `void`",
  explanation:
    "In generic code, that is a type which some caller makes `void`, or the type of a field that may have no payload.",
  example: `
 fn Map(comptime Context: type) type {
-    return struct { context: Context = Context{} };
+    return struct { context: Context = if (Context == void) {} else Context{} };
 }
 pub const Plain = Map(void);
`,
  isPermanent: true,
  step: 17,

  check: (file, context) =>
    emptyInitializers(file).flatMap(([init, type]) => {
      const unit = context.unitOf(file);
      const name = codeOf(file, type);
      const message = `'${name}{}' is refused in 0.17 where the type is void: write {}`;
      if (isPrimitive(denoted(unit.typeOf(type)), "void"))
        return changed(file, init, message, replaceRun(file, init, `@as(${name}, {})`));
      // Nothing is reported yet if the rule `type-info` still has to rewrite loops over lists such as
      // `@typeInfo(T).@"struct".fields` in this file. That rule turns `field.type` into `field_type`, and this fix
      // copies the type's text, so the copy could name a `field` that is gone.
      if (isGuarded(file, init, name) || splitLists(unit).splits.length > 0) return [];
      const isGivenVoid = typesNamedBy(unit, type).some((one) => isPrimitive(one, "void"));
      if (!isGivenVoid && !(context.journey.mayPredate(17) && mayBeVoidField(unit, init, type))) return [];
      const choice = `if (${name} == void) {} else ${name}{}`;
      const isOperand = OPERATIONS.includes(file.nodeIndex.parentOf(init)?.kind);
      const finding = changed(file, init, message, replaceRun(file, init, isOperand ? `(${choice})` : choice));
      return isGivenVoid ? finding : fromKnownStartOnly(finding, context.journey, 17);
    }),
};

const OPERATIONS: readonly (Kind | undefined)[] = [Kind.Prefix, Kind.Binary, Kind.Catch, Kind.If];

/**
 * Returns each `T{}` of a file together with its `T`, unless `T` is an array type or a container written out in place.
 * The literal text `void{}` is left out too, since the rule named `language` rewrites that.
 */
function emptyInitializers({ tokens, nodeIndex }: SourceFile): [Init, Node][] {
  return tokens.withTag(Tag.LBrace).flatMap((token): [Init, Node][] => {
    const init = tokens.tags[token + 1] === Tag.RBrace ? nodeIndex.nodeAt(token) : undefined;
    if (init?.kind !== Kind.Init || !init.type || isWord(tokens, init.type, "void")) return [];
    return init.type.kind === Kind.ArrayType || init.type.kind === Kind.Container ? [] : [[init, init.type]];
  });
}

/** Whether the function or declaration around `init` already compares the type with `void`. */
function isGuarded(file: SourceFile, init: Init, name: string): boolean {
  const { nodeIndex } = file;
  const member = nodeIndex.closest(init, (node) => nodeIndex.parentOf(node)?.kind === Kind.Container) ?? init;
  return file.tokens.occurrences.of("void").some((token) => {
    const test = member.first < token && token < member.last ? nodeIndex.parentOf(nodeIndex.nodeAt(token)) : undefined;
    const isComparison = test?.kind === Kind.Binary && [Tag.EqualEqual, Tag.BangEqual].includes(test.operator);
    return isComparison && [test.left, test.right].some((side) => codeOf(file, side) === name);
  });
}

function mayBeVoidField(unit: Unit, init: Init, type: Node): boolean {
  const { file } = unit;
  if (isKnown(denoted(unit.typeOf(type)))) return false;
  if (isBuiltin(file.tokens, file.nodeIndex.parentOf(init), "@unionInit")) return true;
  if (!isTypeOfSomeField(file, type)) return false;
  const fn = file.nodeIndex.enclosing(init, Kind.Function);
  const isAboutUnions = fn !== undefined && /@unionInit|@"union"/.test(codeOf(file, fn));
  return isAboutUnions || occursInProject(unit, VOID_FIELD);
}

/**
 * Tells whether `type` looks like the type of a field obtained by reflection, such as `field.type` or `@FieldType(…)`.
 * If `type` is the name of a constant or a loop's capture, the constant's value or the loop's inputs are examined.
 */
function isTypeOfSomeField(file: SourceFile, type: Node): boolean {
  const origin = file.references.namedBy(type)?.node;
  const sources = origin?.kind === Kind.For ? origin.inputs : [origin?.kind === Kind.VarDecl ? origin : type];
  return sources.some((source) => /\.type$|field_type|@FieldType|@field\(|Payload/.test(codeOf(file, source)));
}

const VOID_FIELD = /\w: void\b/;

import { stringValue } from "../../lexer/names.js";
import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import { addTo } from "../../src/base/collections.js";
import type { Unit } from "../../src/project/project.js";
import { importBehind } from "../../src/project/resolve.js";
import { behindPointer, isKnown, optionsOf } from "../../src/project/types.js";
import { type Binding, BindingKind } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import { builtinCalls, isConstant, stringOf } from "../../src/syntax/queries.js";
import type { Finding, Fix, Rule } from "../shared/rule.js";

export const unusedDeclaration: Rule = {
  name: "unused-declaration",
  task: "audit",
  summary: "Finds a private declaration or import that nothing mentions",
  explanation:
    "A name, a string, or a `.member` of anything that may be this file counts as a mention. The rule is off " +
    "unless named in `--enable` or `--only`, because `@field` and `@hasDecl` can reach a declaration by a " +
    "computed name.\n\n" +
    "`--clean` deletes an unused import with its doc comment. In a file that computes such a name, it only " +
    "suggests that.",
  example: `
-const std = @import("std");
 pub const size = 4;
`,
  isPermanent: true,
  needs: "project",
  optIn: true,

  check(file, context) {
    const unmentioned = file.liveness.bindings.filter((binding) => isPrivateAndUnmentioned(file, binding));
    if (unmentioned.length === 0) return [];
    const unit = context.unitOf(file);
    const words = memberWords(file);
    const reflects = hasComputedLookUp(unit);
    return unmentioned
      .filter(({ name, node }) => !words.get(file.tokens.name(name))?.some((word) => mayReach(unit, word, node)))
      .map((binding) => describe(unit, binding, reflects));
  },
};

function isPrivateAndUnmentioned({ tokens }: SourceFile, { kind, uses, discards, node }: Binding): boolean {
  const visibility = tokens.tags[node.first];
  return (
    kind === BindingKind.Declaration && uses + discards === 0 && visibility !== Tag.Pub && visibility !== Tag.Export
  );
}

function describe(unit: Unit, { name, node }: Binding, reflects: boolean): Finding {
  const { tokens } = unit.file;
  const isImport =
    node.kind === Kind.VarDecl &&
    isConstant(tokens, node) &&
    node.value &&
    importBehind(unit, node.value) !== undefined;
  const message = `unused ${isImport ? "import" : "private declaration"} '${tokens.name(name)}'`;
  const finding = { severity: "warning", message, span: tokens.span(name) } as const;
  if (!isImport) return finding;
  const fix: Fix = { title: "Remove the unused import", fixups: [{ kind: "remove", node }] };
  if (!reflects) return { ...finding, fix };
  return { ...finding, message: `${message}: this file looks declarations up by a computed name`, suggestion: fix };
}

/** Every `.name` and `"name"`, any of which may reach a declaration of this file without being bound to it. */
function memberWords({ tokens }: SourceFile): Map<string, Token[]> {
  const words = new Map<string, Token[]>();
  for (let token = 0; token < tokens.count; token++) {
    const tag = tokens.tags[token];
    if (tag === Tag.String && !tokens.spells(token - 2, "@import"))
      addTo(words, stringValue(tokens.slice(token)), token);
    if (tag === Tag.Identifier && tokens.tags[token - 1] === Tag.Dot) addTo(words, tokens.name(token), token);
  }
  return words;
}

/** The `mem` of `std.mem` is a member of another file, but an import may also lead back to this one. */
function mayReach(unit: Unit, word: Token, declaration: Node): boolean {
  if (word > declaration.first && word <= declaration.last) return false;
  const node = unit.file.nodeIndex.nodeAt(word);
  return node.kind !== Kind.Field || mayBeOwnContainer(unit, node.object);
}

function mayBeOwnContainer(unit: Unit, object: Node): boolean {
  const origin = importBehind(unit, object);
  if (origin === "std" || origin === "builtin") return false;
  return optionsOf(behindPointer(unit.typeOf(object))).some((option) =>
    optionsOf(option.kind === "type" ? option.child : option).some(
      (owner) => owner.kind === "unknown" || (owner.kind === "container" && owner.frame.unit.path === unit.path),
    ),
  );
}

function hasComputedLookUp(unit: Unit): boolean {
  const { tokens, nodeIndex } = unit.file;
  return ["@field", "@hasDecl"]
    .flatMap((name) => builtinCalls(tokens, nodeIndex, name))
    .some(({ args: [object, name] }) => {
      if (!name || stringOf(tokens, name) !== undefined) return false;
      // On a value, the name can only be a field's or a method's.
      const type = unit.typeOf(object);
      return (type.kind === "type" || !isKnown(type)) && mayBeOwnContainer(unit, object);
    });
}

import { stringValue } from "../../lexer/names.js";
import { Tag } from "../../lexer/tags.js";
import { type Binding, BindingKind } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import { isBuiltin } from "../../src/syntax/queries.js";
import type { Proposal, Rule } from "../shared/rule.js";

/** A private declaration that nothing in the file mentions. Opt-in: `@field` can reach one by a computed name. */
export const unusedDeclaration: Rule<"unused-declaration"> = {
  name: "unused-declaration",
  optIn: true,

  check: (file) =>
    file.liveness.bindings
      .filter((binding) => isPrivateAndUnmentioned(file, binding))
      .map(({ name, node }): Proposal => {
        const imports = isImport(file, node);
        return {
          severity: "warning",
          message: `unused ${imports ? "import" : "private declaration"} '${file.tokens.name(name)}'`,
          span: file.tokens.span(name),
          fix: imports ? { title: "Remove the unused import", fixups: [{ kind: "remove", node }] } : undefined,
        };
      }),
};

function isPrivateAndUnmentioned(file: SourceFile, { kind, uses, discards, node, name }: Binding): boolean {
  const visibility = file.tokens.tags[node.first];
  if (kind !== BindingKind.Declaration || uses + discards > 0) return false;
  return visibility !== Tag.Pub && visibility !== Tag.Export && !file.once(memberWords).has(file.tokens.name(name));
}

/** Every `.name` and `"name"`, any of which may reach a declaration of this file without resolving to it. */
function memberWords(file: SourceFile): Set<string> {
  const { tokens, locator } = file;
  const words = new Set<string>();
  for (let token = 0; token < tokens.count; token++) {
    const tag = tokens.tags[token];
    if (tag === Tag.String && tokens.slice(token - 2) !== "@import") words.add(stringValue(tokens.slice(token)));
    if (tag !== Tag.Identifier || tokens.tags[token - 1] !== Tag.Dot) continue;
    // The `mem` of `std.mem` is a member of another file.
    if (!isImport(file, locator.nodeAt(token))) words.add(tokens.name(token));
  }
  return words;
}

/** `@import("…")`, or a path into one, through any aliases. */
function isImport({ tokens, references }: SourceFile, declaration: Node): boolean {
  const seen = new Set<Node>();
  let node: Node | undefined = declaration;
  while (node && !seen.has(node)) {
    seen.add(node);
    if (node.kind === Kind.Field) node = node.object;
    else if (node.kind === Kind.Identifier) node = references.bindingAt(node.first)?.node;
    else if (node.kind === Kind.VarDecl && tokens.tags[node.name - 1] === Tag.Const) node = node.value;
    else return isBuiltin(tokens, node, "@import");
  }
  return false;
}

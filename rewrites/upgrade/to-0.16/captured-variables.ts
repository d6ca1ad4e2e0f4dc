import { Tag } from "../../../lexer/tags.js";
import { groupBy } from "../../../src/base/collections.js";
import { insertBefore, replaceRun } from "../../../src/fixups/splices.js";
import type { Binding } from "../../../src/semantic/model.js";
import { mentionNodes, type SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { statementAround } from "../../../src/syntax/queries.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { linesAt } from "../matching/new-code.js";
import { nameBefore } from "../streams/hoisting.js";

export const capturedVariables: Rule = {
  name: "captured-variables",
  task: "upgrade",
  summary: "Gives a container a constant copy of the `comptime var` that it looks into",
  explanation: "From 0.16, a container may not use an element or a field of a `comptime var` from around it.",
  example: `
 pub fn Squares(comptime count: usize) type {
     comptime var table: [count]usize = undefined;
     for (&table, 0..) |*square, index| square.* = index * index;
+    const final_table = table;
     return struct {
         pub fn at(index: usize) usize {
-            return table[index];
+            return final_table[index];
         }
     };
 }
`,
  isPermanent: true,
  step: 16,

  check(file, context) {
    if (!context.journey.mayPredate(16)) return [];
    const { tokens, references } = file;
    return tokens.withTag(Tag.Var).flatMap((keyword) => {
      const variable = tokens.tags[keyword - 1] === Tag.Comptime ? references.bindingAt(keyword + 1) : undefined;
      return variable ? copyForContainers(file, variable) : [];
    });
  },
};

function copyForContainers(file: SourceFile, variable: Binding): Finding[] {
  const { tokens, nodeIndex } = file;
  const captorOf = (mention: Node): Node | undefined =>
    [...nodeIndex.allEnclosing(mention, Kind.Container)].findLast(({ first }) => first > variable.name);
  const looksInside = ({ last }: Node): boolean =>
    tokens.tags[last + 1] === Tag.LBracket || tokens.tags[last + 1] === Tag.Dot;
  return [...groupBy(mentionNodes(file, variable), captorOf)].flatMap(([container, mentions]) => {
    const place = container && mentions.find(looksInside);
    const statement = place && statementAround(file.nodeIndex, nodeIndex.parentOf(container) as Node);
    if (!statement) return [];
    const name = tokens.name(variable.name);
    const copy = nameBefore(file, statement, `final_${name}`);
    const declaration = linesAt(file, statement.first, `const ${copy} = ${tokens.slice(variable.name)};\n`);
    return changed(
      file,
      place,
      `a container cannot look into the variable '${name}' in 0.16: give it a constant copy`,
      [
        insertBefore(file, statement.first, declaration),
        ...mentions.flatMap((mention) => replaceRun(file, mention, copy)),
      ],
    );
  });
}

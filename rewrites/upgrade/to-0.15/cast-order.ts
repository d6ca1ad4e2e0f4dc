import { Tag } from "../../../lexer/tags.js";
import type { Token, Tokens } from "../../../lexer/tokens.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import type { Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";

/** The casts of a pointer, from the outermost to the innermost as `zig fmt` has them. */
const ORDER = ["@ptrCast", "@alignCast", "@addrSpaceCast", "@constCast", "@volatileCast"];

export const castOrder: Rule = {
  name: "cast-order",
  task: "upgrade",
  summary: "Puts nested pointer casts in the order that `zig fmt` gives them from 0.15 on",
  explanation: "The order has no meaning, but a build that checks the formatting fails without it.",
  example: `
 pub fn counter(context: *anyopaque) *u32 {
-    return @alignCast(@ptrCast(context));
+    return @ptrCast(@alignCast(context));
 }
`,
  isPermanent: true,
  step: 15,

  check(file, { journey }) {
    const { tokens } = file;
    const outermost = journey.likelyTakes(15)
      ? tokens
          .withTag(Tag.Builtin)
          .filter((token) => tokens.tags[token + 2] === Tag.Builtin && rankOf(tokens, token - 2) < 0)
      : [];
    return outermost.flatMap((first) => {
      const casts: Token[] = [];
      let node: Node | undefined = file.nodeIndex.nodeAt(first);
      for (; node?.kind === Kind.BuiltinCall && rankOf(tokens, node.first) >= 0; node = node.args[0])
        casts.push(node.first);
      const sorted = casts.toSorted((a, b) => rankOf(tokens, a) - rankOf(tokens, b));
      if (sorted.every((token, index) => token === casts[index])) return [];
      const edits = casts.map((token, index) => ({ ...tokens.span(token), text: tokens.slice(sorted[index]) }));
      return changed(file, { first, last: first }, "'zig fmt' puts these casts in another order in 0.15", edits);
    });
  },
};

/** The place of a token in `ORDER`, or -1 if it is no cast of a pointer. */
function rankOf(tokens: Tokens, token: Token): number {
  return tokens.tags[token] === Tag.Builtin ? ORDER.indexOf(tokens.slice(token)) : -1;
}

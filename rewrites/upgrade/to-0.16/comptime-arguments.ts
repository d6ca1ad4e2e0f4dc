import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { builtinCalls, isInlineLoop, isLabelable, keywordOf } from "../../../src/syntax/queries.js";
import { walk } from "../../../src/syntax/walk.js";
import type { Finding } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";

const TYPE_BUILTINS = ["@Int", "@Tuple", "@Pointer", "@Fn", "@Struct", "@Union", "@Enum"];

/**
 * Finds each `comptime` and `inline` in the arguments of the builtins that replace `@Type`. Those arguments are
 * evaluated at compile time anyway, so Zig refuses the keywords there. They can get there when the upgrade copies code
 * from the argument of `@Type`, which allowed them.
 */
export function redundantKeywords(file: SourceFile): Finding[] {
  const calls = TYPE_BUILTINS.flatMap((name) => builtinCalls(file.tokens, file.nodeIndex, name));
  return [...new Set(calls.flatMap((call) => keywordsIn(file, call)))].map((token) => {
    const place = { first: token, last: token };
    const message = `'${file.tokens.slice(token)}' is refused in 0.16 where a type is being built: remove it`;
    return changed(file, place, message, replaceRun(file, place, "", "after"));
  });
}

function keywordsIn({ tokens }: SourceFile, call: Node): Token[] {
  const keywords: Token[] = [];
  walk(call, (node) => {
    const isForced = node.kind === Kind.Prefix || node.kind === Kind.VarDecl;
    if (isForced && tokens.tags[node.first] === Tag.Comptime) keywords.push(node.first);
    if (isLabelable(node) && isInlineLoop(tokens, node)) keywords.push(keywordOf(tokens, node) - 1);
    // A nested container is skipped. Its functions may be called at run time, so the keywords are still needed in them.
    return node.kind !== Kind.Container;
  });
  return keywords;
}

import { Tag } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { qualifiedName } from "../../../src/project/types/identity.js";
import { type Binding, isNeverMutated } from "../../../src/semantic/model.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { toConstant } from "../../clean/to-constant.js";
import type { Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { linesAt } from "../matching/new-code.js";

export const lostMutation: Rule = {
  name: "lost-mutation",
  task: "upgrade",
  summary: "Makes a `var` a `const` if the upgrade took its last mutation away",
  explanation:
    "If a constant might mean something else there, the variable stays, and its address is discarded. One that was " +
    "never mutated before is left to `--write`.",
  example: `
 const std = @import("std");
 
-pub fn firstIsOlder(times: []const std.time.Instant) bool {
-    var first = times[0];
-    return first.order(times[1]) == .lt;
+pub fn firstIsOlder(times: []const std.Io.Timestamp) bool {
+    const first = times[0];
+    return std.math.order(first.nanoseconds, times[1].nanoseconds) == .lt;
 }
`,
  isPermanent: true,

  check(file, context) {
    const before = context.journey.atFirst(file, namesNeverMutated);
    return neverMutatedIn(file).flatMap((variable) => {
      if (before.has(keyOf(file, variable))) return [];
      const place = { first: variable.name, last: variable.name };
      const message = `'${file.tokens.slice(variable.name)}' is no longer mutated`;
      const decision = toConstant(context.unitOf(file), variable);
      return "reason" in decision
        ? changed(file, place, message, discardOfAddress(file, variable))
        : changed(file, place, message, [], decision.fixups);
    });
  },
};

function neverMutatedIn(file: SourceFile): Binding[] {
  return file.liveness.faulty.filter(isNeverMutated);
}

function namesNeverMutated(file: SourceFile): Set<string> {
  return new Set(neverMutatedIn(file).map((variable) => keyOf(file, variable)));
}

/**
 * Returns a key made of a variable's name and that of the function or test around it. Unlike a position, the key stays
 * the same when the upgrade edits the file, and it tells apart an `i` in one function from an `i` in another.
 */
function keyOf(file: SourceFile, { node, name }: Binding): string {
  return `${qualifiedName(file, node)} ${file.tokens.slice(name)}`;
}

function discardOfAddress(file: SourceFile, { name, node }: Binding): Edit[] | undefined {
  const { tokens } = file;
  if (tokens.tags[node.last + 1] !== Tag.Semicolon) return undefined;
  const end = tokens.endWithComment(node.last + 1);
  return [{ start: end, end, text: linesAt(file, node.first, `\n_ = &${tokens.slice(name)};`) }];
}

import { Tag } from "../../../lexer/tags.js";
import { insertBefore, replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { isConstant } from "../../../src/syntax/queries.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { mentionsOfAlias, searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { linesAt } from "../matching/new-code.js";
import { findIo, wantingIo } from "../matching/resources.js";
import { spellAt } from "../matching/spelling.js";
import { Lifetime, lifetimeOf } from "../streams/flow.js";
import { nameBefore, statementAround } from "../streams/hoisting.js";

const findGenerators = searchFor({ match: "std.crypto.random" });

export const secureRandom: Rule = {
  name: "secure-random",
  task: "upgrade",
  summary: "Replaces `std.crypto.random`, where it is passed on, with a `std.Random.IoSource`",
  explanation: "The new generator points at its source, so one that outlives its block is listed.",
  example: `
 const std = @import("std");
 
 fn roll(random: std.Random) u8 {
     return random.uintLessThan(u8, 6);
 }
 
 test {
-    _ = roll(std.crypto.random);
+    const random_source: std.Random.IoSource = .{ .io = std.testing.io };
+    _ = roll(random_source.interface());
 }
`,
  isPermanent: true,
  needs: "project",
  step: 16,

  check(file, context) {
    if (!file.tokens.occurrences.has("random")) return [];
    const unit = context.unitOf(file);
    return findGenerators(unit).flatMap(({ node }) => passedUses(unit, node).flatMap((use) => mend(unit, use) ?? []));
  },
};

/**
 * Returns the places where `generator`, which is `std.crypto.random`, is stored or passed on. A method call such as
 * `std.crypto.random.bytes(…)` is left out, since another migration rewrites it.
 */
function passedUses({ file }: Unit, generator: Node): Node[] {
  const { tokens, nodeIndex } = file;
  const isPassed = (use: Node): boolean => tokens.tags[use.last + 1] !== Tag.Dot;
  const mentions = mentionsOfAlias(file, generator).map((token) => nodeIndex.nodeAt(token));
  const declaration = nodeIndex.parentOf(generator);
  if (declaration?.kind !== Kind.VarDecl || !isConstant(tokens, declaration)) return [generator].filter(isPassed);
  // For a local `const random = std.crypto.random;`, the value of the declaration is replaced. In a container, that
  // value is computed at compile time, where there is no `Io`, so the uses of the constant are replaced instead.
  const isLocal = nodeIndex.parentOf(declaration)?.kind === Kind.Block;
  return isLocal ? (mentions.some(isPassed) ? [generator] : []) : mentions.filter(isPassed);
}

function mend(unit: Unit, use: Node): Finding | undefined {
  const { file } = unit;
  const statement = statementAround(file, use);
  if (!statement || lifetimeOf(unit, use) > Lifetime.Local) return undefined;
  const message = "'crypto.random' is gone in 0.16: use the interface() of a std.Random.IoSource";
  const io = findIo(unit, statement);
  if (!io) return { ...changed(file, use, message), wants: wantingIo(statement) };
  const name = nameBefore(file, statement, "random_source");
  const source = `const ${name}: ${spellAt(unit, use, "std.Random.IoSource")} = .{ .io = ${io.text} };\n`;
  const declaration = insertBefore(file, statement.first, linesAt(file, statement.first, source));
  return changed(file, use, message, [declaration, ...replaceRun(file, use, `${name}.interface()`)], io.fixups);
}

import { Tag } from "../../../lexer/tags.js";
import { insertBefore, replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { isConstant, isInBlock, statementAround } from "../../../src/syntax/queries.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { mentionsOfAlias, searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { addHelper } from "../matching/helpers.js";
import { linesAt } from "../matching/new-code.js";
import { findIo, wantingIo } from "../matching/resources.js";
import { spellAt } from "../matching/spelling.js";
import { Lifetime, lifetimeOf } from "../streams/flow.js";
import { nameBefore } from "../streams/hoisting.js";
import { projectUses } from "./system-uses.js";

const findGenerators = searchFor({ match: "std.crypto.random" });

/**
 * Tells whether the project forks. `std.crypto.random` took a new seed in the child process, but `Io.random` gives the
 * same bytes in the parent and the child. Such a project therefore gets `SYSTEM_RANDOM`, which keeps no state.
 */
export function mayFork(unit: Unit): boolean {
  return projectUses(unit, "fork forkpty daemon");
}

export const SYSTEM_RANDOM = `/// Secure random numbers from the operating system. It points at nothing, so it can be kept anywhere.
const $system_random: std.Random = .{
    .ptr = undefined,
    .fillFn = struct {
        extern "advapi32" fn SystemFunction036([*]u8, u32) callconv(.winapi) u8;

        fn fill(_: *anyopaque, $buffer: []u8) void {
            var $rest = $buffer;
            while ($rest.len > 0) {
                // The system fills a piece of this size whole.
                const $piece = $rest[0..@min($rest.len, 256)];
                const $is_filled = switch (@import("builtin").os.tag) {
                    .linux => switch (std.os.linux.errno(std.os.linux.getrandom($piece.ptr, $piece.len, 0))) {
                        .INTR => continue,
                        else => |$number| $number == .SUCCESS,
                    },
                    .wasi => std.os.wasi.random_get($piece.ptr, $piece.len) == .SUCCESS,
                    .windows => @This().SystemFunction036($piece.ptr, @intCast($piece.len)) != 0,
                    else => return std.c.arc4random_buf($rest.ptr, $rest.len),
                };
                if (!$is_filled) @panic("the system has no random bytes");
                $rest = $rest[$piece.len..];
            }
        }
    }.fill,
};`;

export const secureRandom: Rule = {
  name: "secure-random",
  task: "upgrade",
  summary: "Replaces `std.crypto.random`, where it is passed on, with a `std.Random.IoSource`",
  explanation:
    "The new generator points at its source, so where it would outlive its block, a generator that asks the operating system is added to the file.",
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
  step: 16,

  check(file, context) {
    if (!file.tokens.occurrences.has("random")) return [];
    const unit = context.unitOf(file);
    return findGenerators(unit).flatMap(({ node }) => passedUses(unit, node).map((use) => mend(unit, use)));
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
  const isLocal = isInBlock(nodeIndex, declaration);
  return isLocal ? (mentions.some(isPassed) ? [generator] : []) : mentions.filter(isPassed);
}

function mend(unit: Unit, use: Node): Finding {
  const { file } = unit;
  const statement = statementAround(file.nodeIndex, use);
  const message = "'crypto.random' is gone in 0.16: use the interface() of a std.Random.IoSource";
  if (!statement || lifetimeOf(unit, use) > Lifetime.Local || mayFork(unit)) {
    const { name, edits } = addHelper(unit, SYSTEM_RANDOM);
    return changed(file, use, message, [...replaceRun(file, use, name), ...edits]);
  }
  const io = findIo(unit, statement);
  if (!io) return { ...changed(file, use, message), wants: wantingIo(statement) };
  const name = nameBefore(file, statement, "random_source");
  const source = `const ${name}: ${spellAt(unit, use, "std.Random.IoSource")} = .{ .io = ${io.text} };\n`;
  const declaration = insertBefore(file, statement.first, linesAt(file, statement.first, source));
  return changed(file, use, message, [declaration, ...replaceRun(file, use, `${name}.interface()`)], io.fixups);
}

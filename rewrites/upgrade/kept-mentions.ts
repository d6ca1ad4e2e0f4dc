// Zig runs the tests of a file or container, and emits its exports, only if compiled code mentions it by a name or an
// `@import`. Such a mention "brings in" those tests and exports. This file wraps every upgrade rule, so that a fix
// which may delete the only such mention is not applied automatically. The place is still reported. A rule's
// `review` is not wrapped: the fixes that are made there only pass values such as an `Io` on.

import { Tag } from "../../lexer/tags.js";
import type { Edit } from "../../src/fixups/edits.js";
import type { Fixup } from "../../src/markers/fixup.js";
import { namedPath } from "../../src/project/types/library.js";
import type { Unit } from "../../src/project/types/project.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import { branchesOf, shortCircuits } from "../../src/syntax/queries.js";
import { walk } from "../../src/syntax/walk.js";
import { leftToPerson } from "../shared/held-fixes.js";
import { mayLastNameGo } from "../shared/mentions.js";
import type { Finding, Rule } from "../shared/rule.js";
import { generationOf, isNew } from "./streams/generation.js";

export function keepingMentions(rule: Rule): Rule {
  return {
    ...rule,
    check(file, context) {
      const findings = rule.check(file, context);
      const changesOf = ({ fix }: Finding): (readonly [Unit, readonly Fixup[]])[] =>
        fix ? [...(fix.changeSet ?? [[context.unitOf(file), fix.fixups] as const])] : [];
      const allEditsIn = (unit: Unit): Edit[] =>
        findings.flatMap(changesOf).flatMap(([changed, fixups]) => (changed === unit ? editsOf(unit, fixups) : []));
      return findings.map((finding) => {
        for (const [unit, fixups] of changesOf(finding)) {
          const lost = lostMention(unit, editsOf(unit, fixups), () => allEditsIn(unit));
          if (!lost) continue;
          const name = unit.file.tokens.slice(lost.first, lost.last);
          return leftToPerson(finding, `the change drops '${name}', which may be what brings in tests or exports`);
        }
        return finding;
      });
    },
  };
}

/**
 * Returns a name that `edits` delete although it may be what brings in tests or exports. `allEdits` returns `edits` and
 * all other edits that are made to the file at the same time, since those may delete another mention of the name.
 */
export function lostMention(unit: Unit, edits: readonly Edit[], allEdits = () => edits): Node | undefined {
  return droppedMentions(unit, edits).find(
    (name) => !mayLastNameGo(unit, name) && !isOfStream(unit, name) && !hasLastingTwin(unit, name, allEdits()),
  );
}

/** Returns the fixups that replace text or remove a node, as edits. */
function editsOf({ file: { tokens } }: Unit, fixups: readonly Fixup[]): Edit[] {
  return fixups.flatMap((fixup) => {
    if (fixup.kind === "remove") return { ...tokens.span(fixup.node.first, fixup.node.last), text: "" };
    return fixup.kind === "splice" ? fixup.edit : [];
  });
}

/** The names and imports that the edits delete and do not write again. */
function droppedMentions({ file: { tokens, nodeIndex } }: Unit, edits: readonly Edit[]): Node[] {
  const written = new Set(edits.flatMap(({ text }) => text.match(/@import\("[^"]*"\)|\w+/g) ?? []));
  const dropped: Node[] = [];
  for (const { start, end } of edits) {
    for (let token = Math.max(tokens.at(start), 0); token < tokens.count && tokens.ends[token] <= end; token++) {
      const isName = tokens.tags[token] === Tag.Identifier || tokens.spells(token, "@import");
      if (!isName || tokens.starts[token] < start) continue;
      const node = nodeIndex.nodeAt(token);
      if (!written.has(tokens.slice(token, node.kind === Kind.BuiltinCall ? node.last : token))) dropped.push(node);
    }
  }
  return dropped;
}

/**
 * Tells whether the statement or declaration around `name` mentions it a second time, in a part that is always compiled
 * and that no edit touches. In `const row: [limits.width]u8 = [_]u8{0} ** limits.width;`, the value can lose
 * `limits.width` because the type keeps it.
 */
function hasLastingTwin(unit: Unit, name: Node, edits: readonly Edit[]): boolean {
  const { tokens, nodeIndex } = unit.file;
  const isList = (node: Node | undefined): boolean => node?.kind === Kind.Block || node?.kind === Kind.Container;
  const statement = nodeIndex.closest(name, (node) => isList(nodeIndex.parentOf(node)));
  const text = tokens.slice(name.first, name.last);
  let found = false;
  walk(statement ?? name, (node) => {
    const { start, end } = tokens.span(node.first, node.last);
    const isTwin = node.kind === name.kind && tokens.slice(node.first, node.last) === text;
    found ||= isTwin && !edits.some((edit) => edit.start < end && start < edit.end);
    const isShortCircuit = shortCircuits(node);
    // A mention inside an expression that names something in `std`, like the `Item` of `std.ArrayList(Item).empty`,
    // does not count. Another rule may replace that whole expression at the same time.
    const mayBeRewritten = node.kind === Kind.Field && namedPath(unit.typeOf(node)) !== undefined;
    return !found && !isList(node) && !isShortCircuit && !mayBeRewritten && branchesOf(node).length === 0;
  });
  return found;
}

/**
 * Tells whether `node` is a member of a `std.Io.Reader` or `std.Io.Writer`, and so brings in none of the project's
 * tests. For an `anytype` parameter, it is enough that one caller passes such a stream.
 */
function isOfStream(unit: Unit, node: Node): boolean {
  const generation = node.kind === Kind.Field ? generationOf(unit, node.object) : "unknown";
  return isNew(generation) || generation === "mixed";
}

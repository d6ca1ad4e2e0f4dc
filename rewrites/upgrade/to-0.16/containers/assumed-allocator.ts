// From 0.16 on, some containers no longer store their allocator, so calls on them have to pass one. This file guesses
// that allocator where the container cannot be traced back to its `init`. Since a guess may be wrong, a TODO comment is
// added to each function in which one is made. Every later upgrade to 0.16 or beyond reports that comment until a
// person deletes it.

import { remembered } from "../../../../src/base/collections.js";
import type { Edit } from "../../../../src/fixups/edits.js";
import { insertBefore } from "../../../../src/fixups/splices.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { behindPointer } from "../../../../src/project/types/types.js";
import type { SourceFile } from "../../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../../src/syntax/ast.js";
import { isInBlock } from "../../../../src/syntax/queries.js";
import type { Finding } from "../../../shared/rule.js";
import { findAllocator } from "../../matching/allocator.js";
import { bodyAround } from "../../matching/holders.js";
import { linesAt } from "../../matching/new-code.js";
import { codeOf } from "../../matching/source-text.js";

/**
 * Matches the names from `std` that bring an allocator of their own, such as an arena or parsed JSON. If a file uses
 * one, a container may have been created with that allocator instead of the one in scope.
 */
const OTHER_ALLOCATORS = /^(?:ArenaAllocator|FixedBufferAllocator|Parsed|parseFrom(?:Slice|TokenSource|Value))$/;

/**
 * Returns the code of the nearest allocator in scope at `container`. Returns undefined if several are equally near, or
 * if the code suggests that the container was created with another. A function that frees something with the nearest
 * allocator, and also mentions `.key_ptr` or `.keys()`, is assumed to free the keys of a map which was created with
 * that allocator.
 */
export function assumedAllocator(unit: Unit, container: Node): string | undefined {
  const { file } = unit;
  const { tokens, nodeIndex } = file;
  const [body, allocator] = [bodyAround(file, container), findAllocator(unit, container)];
  if (!body || !allocator || allocator.fixups.length > 0 || /scratch|te?mp/i.test(allocator.text)) return undefined;
  // An allocator in a field of a `std` value, such as `list.allocator`, belongs to that value and says nothing about
  // this container.
  const holder = file.references.lookUp(allocator.text.split(".")[0], container.first);
  if (holder && allocator.text.includes(".") && behindPointer(unit.typeOf(holder)).kind === "library") return undefined;
  const code = codeOf(file, body);
  if (code.includes(`${allocator.text}.free(`) && /\.key_ptr\b|\.keys\(\)/.test(code)) return allocator.text;
  const concerns = (token: number): boolean => {
    const test = nodeIndex.enclosing(nodeIndex.nodeAt(token), Kind.Test);
    return !test || test === body;
  };
  const rivals = [...tokens.occurrences.names()].filter((name) => OTHER_ALLOCATORS.test(name));
  return rivals.some((name) => tokens.occurrences.of(name).some(concerns)) ? undefined : allocator.text;
}

/**
 * Matches the comment that marks a guess. It stays in users' files, so later releases of this tool have to recognize
 * the same words.
 */
const REMINDER = /\/\/ TODO: check that `(.+?)` was created with `(.+?)`, then delete this comment\./g;

const remindersAdded = remembered((_: Node) => new Map<string, Edit>());

/**
 * Returns the edit that marks a guess with a comment, above the statement that holds `container`. All uses in one
 * function with the same container and allocator share one edit, so the comment is added once.
 */
export function reminding(file: SourceFile, container: Node, allocator: string): Edit[] {
  const name = codeOf(file, container).replace(/\s+/g, "");
  const comment = `// TODO: check that \`${name}\` was created with \`${allocator}\`, then delete this comment.`;
  const body = bodyAround(file, container) ?? file.tree.root;
  if (codeOf(file, body).includes(comment)) return [];
  const isStatement = (node: Node): boolean => isInBlock(file.nodeIndex, node);
  const { first } = file.nodeIndex.closest(container, isStatement) ?? container;
  const added = remindersAdded(body);
  const edit = added.get(comment) ?? insertBefore(file, first, linesAt(file, first, `${comment}\n`));
  added.set(comment, edit);
  return [edit];
}

/** Reports the guesses whose comments are still in the file. */
export function reminders({ text }: SourceFile): Finding[] {
  return Array.from(text.matchAll(REMINDER), ({ 0: comment, 1: container, 2: allocator, index }) => ({
    severity: "warning",
    message: `'${container}' holds no allocator in 0.16, and is given '${allocator}' here; check that it was created with that one, and delete the comment`,
    span: { start: index, end: index + comment.length },
  }));
}

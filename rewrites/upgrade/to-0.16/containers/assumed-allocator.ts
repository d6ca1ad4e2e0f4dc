// From 0.16 on, some containers no longer store their allocator, so calls on them have to pass one. This file guesses
// that allocator where the container cannot be traced back to its `init`. Since a guess may be wrong, each function
// that gets one is reported to the user.

import { NO_TOKEN } from "../../../../lexer/tokens.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { behindPointer } from "../../../../src/project/types/types.js";
import type { SourceFile } from "../../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../../src/syntax/ast.js";
import type { Finding } from "../../../shared/rule.js";
import { findAllocator } from "../../matching/allocator.js";
import { changed } from "../../matching/findings.js";
import { bodyAround } from "../../matching/holders.js";
import { codeOf } from "../../matching/source-text.js";

/**
 * Matches the names of allocators whose presence suggests that a container was not created with the allocator in scope.
 */
const OTHER_ALLOCATORS = /^(?:ArenaAllocator|FixedBufferAllocator|Parsed|parseFrom(?:Slice|TokenSource|Value))$/;

/**
 * Returns the code of the only allocator that is in scope at `container`, unless the code suggests that the container
 * was created with another. If the function frees a map's keys with that allocator, it is assumed to be the map's too.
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

/** The allocators that were assumed in a file during this run, by the `bodyKey` of the function or test. */
type Assumptions = Map<string, { readonly container: string; readonly allocator: string }>;

export const noAssumptions = (): Assumptions => new Map();

export function assume(file: SourceFile, assumptions: Assumptions, container: Node, allocator: string): void {
  const body = bodyAround(file, container);
  if (body) assumptions.set(bodyKey(file, body), { container: codeOf(file, container), allocator });
}

/** Names a function or a test in a way that edits do not change. */
function bodyKey({ tokens, nodeIndex }: SourceFile, body: Node): string {
  const container = nodeIndex.parentOf(body);
  const owner = container && nodeIndex.parentOf(container);
  const nameOf = (node: Node | undefined): string =>
    node && "name" in node && node.name !== NO_TOKEN ? tokens.slice(node.name) : "";
  return `${nameOf(owner)} ${body.kind} ${nameOf(body)}`;
}

/**
 * Reports each function that was given a guessed allocator, so that the user checks it. `uses` are the places that
 * still have to be rewritten, and a function is not reported while it contains one.
 */
export function reminders(file: SourceFile, assumptions: Assumptions, uses: readonly Node[]): Finding[] {
  if (assumptions.size === 0) return [];
  const open = new Set<Node | undefined>(uses.map((use) => bodyAround(file, use)));
  return file.liveness.containers
    .flatMap(({ members }) => members)
    .flatMap((body) => {
      const assumed = !open.has(body) && assumptions.get(bodyKey(file, body));
      if (!assumed) return [];
      const message = `'${assumed.container}' holds no allocator in 0.16, and is given '${assumed.allocator}' here; check that it was created with that one`;
      const offset = file.text.indexOf(`${assumed.container}.`, file.tokens.starts[body.first]);
      const token = offset < 0 ? body.first : Math.min(file.tokens.at(offset), body.last);
      return changed(file, { first: token, last: token }, message);
    });
}

// Picks an allocator for a container that cannot be followed back to its `init`. That is no proof, so every function
// in which it is used stays listed.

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

/** A file with one of these names may hold containers whose memory is not that of the allocator in scope. */
const OTHER_ALLOCATORS = /^(?:ArenaAllocator|FixedBufferAllocator|Parsed|parseFrom(?:Slice|TokenSource|Value))$/;

/**
 * Returns the code of the only allocator that is in reach of `container`, unless the code suggests that another one
 * owns the container. A function that frees the keys of a map is taken to know the map's allocator too.
 */
export function assumedAllocator(unit: Unit, container: Node): string | undefined {
  const { file } = unit;
  const { tokens, nodeIndex } = file;
  const [body, allocator] = [bodyAround(file, container), findAllocator(unit, container)];
  if (!body || !allocator || allocator.fixups.length > 0 || /scratch|te?mp/i.test(allocator.text)) return undefined;
  // A list or a map that is in scope has an allocator in a field too, which says nothing about this container.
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

/** Lists each function that has been given an assumed allocator, once none of its `uses` is left to rewrite. */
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

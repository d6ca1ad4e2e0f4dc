import type { Unit } from "../../../src/project/types/project.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { bodyAround, holdersAt, suppliedBy } from "./holders.js";
import type { Supplied } from "./row.js";
import { spellAt } from "./spelling.js";

const ALLOCATOR = "std.mem.Allocator";
const FIELDS = ["allocator", "gpa", "alloc", "arena", "ally"];

/**
 * Finds an allocator that new code at `place` can use. It looks first among the function's parameters and locals, then
 * among their fields, then among the file's declarations. In a test, the last resort is `std.testing.allocator`. If the
 * first search that finds any allocator finds several, the result is undefined, since the user has to decide which one
 * owns the memory.
 */
export function findAllocator(unit: Unit, place: Node): Supplied | undefined {
  const body = bodyAround(unit.file, place);
  if (!body) return undefined;
  const nearest = [
    holdersAt(unit, place, body, ALLOCATOR, [""]),
    holdersAt(unit, place, body, ALLOCATOR, FIELDS),
    holdersAt(unit, place, undefined, ALLOCATOR, [""]),
  ].find(({ length }) => length > 0);
  if (nearest) return nearest.length === 1 ? suppliedBy(unit.file, nearest[0]) : undefined;
  return body.kind === Kind.Test ? { text: spellAt(unit, place, "std.testing.allocator"), fixups: [] } : undefined;
}

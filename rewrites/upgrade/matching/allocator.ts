import type { Unit } from "../../../src/project/types/project.js";
import { mayHaveEffects } from "../../../src/semantic/effects.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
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

/**
 * Tells whether the code `allocator` can be dropped or repeated without changing what the program does. A final
 * `.allocator()`, as in `arena.allocator()`, is taken to have no effect.
 */
export function isPlainAllocator({ tokens }: SourceFile, allocator: Node): boolean {
  const getter = allocator.kind === Kind.Call && allocator.args.length === 0 ? allocator.callee : undefined;
  const isGetter = getter?.kind === Kind.Field && tokens.spells(getter.last, "allocator");
  return !mayHaveEffects(tokens, isGetter ? getter.object : allocator);
}

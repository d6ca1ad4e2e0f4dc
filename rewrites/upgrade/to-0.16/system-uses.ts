// Tells whether a program uses a function of the operating system, such as `fork`, under any of its usual spellings.

import type { Token } from "../../../lexer/tokens.js";
import { remembered } from "../../../src/base/collections.js";
import { constantValue } from "../../../src/project/types/declarations.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { projectAround, type WholeProject } from "../../../src/project/workspace.js";
import { Kind } from "../../../src/syntax/ast.js";
import { isBuiltin, isInBlock } from "../../../src/syntax/queries.js";

/**
 * Tells whether the token `name` stands for a function of the system. That is one that is declared as `extern`, or is a
 * member of a `@cImport`, of a `c` that is not a local name, or of `std.posix`, `std.c` or `std.os`. The name of a raw
 * system call counts too, as in `syscall0(.fork)`.
 */
export function isOfSystem(unit: Unit, name: Token): boolean {
  const { tokens, nodeIndex, references } = unit.file;
  if (/^(?:extern|"c") fn$/.test(tokens.slice(name - 2, name - 1))) return true;
  if (/^syscall\d\(\s*\.$/.test(tokens.slice(name - 3, name - 1))) return true;
  const member = nodeIndex.nodeAt(name);
  if (member.kind !== Kind.Field) return false;
  if (/^std\.(?:posix|c|os)\b/.test(namedPath(unit.typeOf(member.object)) ?? "")) return true;
  const target = unit.typeOf(member);
  if (target.kind === "function") return !target.node.body;
  const holder = references.namedBy(member.object)?.node;
  if (holder && holder.kind !== Kind.VarDecl) return false;
  if (tokens.spells(member.object.last, "c") && !(holder && isInBlock(nodeIndex, holder))) return true;
  const owner = unit.resolve(member.object);
  return owner !== undefined && isBuiltin(owner.frame.unit.file.tokens, constantValue(owner), "@cImport");
}

/** Tells whether a file mentions one of the system's functions `names`, which is a list separated by spaces. */
export function fileUses(unit: Unit, names: string): boolean {
  const { occurrences } = unit.file.tokens;
  return names.split(" ").some((name) => occurrences.of(name).some((token) => isOfSystem(unit, token)));
}

/** Like `fileUses`, for any file of the project that `unit` belongs to. */
export function projectUses(unit: Unit, names: string): boolean {
  const project = projectAround(unit);
  const known = answersByNames(project);
  const isUsed = known.get(names) ?? project.units.some((one) => fileUses(one, names));
  known.set(names, isUsed);
  return isUsed;
}

const answersByNames = remembered((_: WholeProject) => new Map<string, boolean>());

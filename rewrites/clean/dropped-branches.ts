// Zig does not compile a branch that a comptime-known condition rules out. This file decides whether leaving out such a
// branch can change the program.

import { Tag } from "../../lexer/tags.js";
import type { Unit } from "../../src/project/types/project.js";
import { mayBeInlined } from "../../src/project/types/runtime.js";
import { isPureBuiltin } from "../../src/semantic/effects.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { type Fn, Kind, type Node, type Test } from "../../src/syntax/ast.js";
import { branchesOf, isInlineLoop } from "../../src/syntax/queries.js";
import { childrenOf, someNode } from "../../src/syntax/walk.js";
import { mayGo } from "../shared/mentions.js";

/**
 * The builtins with side effects that are known to do nothing unless they run. Others, such as `@setEvalBranchQuota`,
 * may act on the function around them as soon as they are compiled.
 */
const ACTS_AT_RUN_TIME = /^@(?:mem(?:cpy|move|set)|panic|trap|breakpoint|call|atomic\w+|cmpxchg\w+)$/;

/**
 * Tells whether it is harmless for the compiler to skip branches of `construct`, an `if`, `switch` or loop. Skipping is
 * not harmless if the construct's value is used, if the skipped code may add errors to an inferred error set, or if
 * that code may hold the only reference to a file or container with tests, exports or `comptime` blocks, which take
 * effect only if compiled code references it. The answer is also false if that code has a builtin that may act without
 * running, and inside an `inline` loop or a function that may be inlined.
 */
export function mayDropBranches(unit: Unit, construct: Node): boolean {
  const { tokens } = unit.file;
  const owner = ownerOfStatement(unit.file, construct);
  if (!owner || (owner.kind === Kind.Function && mayBeInlined(tokens, owner))) return false;
  const atStake = [
    ...childrenOf(construct).slice(1),
    ...(mayNotEnd(unit.file, construct) ? codeAfter(unit.file, construct, owner) : []),
  ];
  const infersError = owner.kind === Kind.Function && owner.infersError;
  const addsErrors = (code: Node): boolean => infersError && hasTag(unit.file, code, [Tag.Try, Tag.Return]);
  const actsIfCompiled = (node: Node): boolean =>
    node.kind === Kind.BuiltinCall && !isPureBuiltin(tokens, node) && !ACTS_AT_RUN_TIME.test(tokens.slice(node.first));
  return atStake.every((code) => !addsErrors(code) && !someNode(code, actsIfCompiled) && mayGo(unit, code));
}

/**
 * Returns the function or test that contains `construct`, provided that the construct is a statement. Returns undefined
 * if it is part of an expression whose value is used, or if it is inside an `inline` loop, where a comptime-known
 * `break` would keep the later iterations from being compiled.
 */
function ownerOfStatement({ tokens, nodeIndex }: SourceFile, construct: Node): Fn | Test | undefined {
  for (let node = construct, outer = nodeIndex.parentOf(node); outer; node = outer, outer = nodeIndex.parentOf(node)) {
    if (outer.kind === Kind.Test || outer.kind === Kind.Function) return outer;
    if (isInlineLoop(tokens, outer)) return undefined;
    const isBranch = branchesOf(outer).some(({ body }) => body === node) && outer.kind !== Kind.Catch;
    if (outer.kind !== Kind.Block && !isBranch && node.kind !== Kind.Prong) return undefined;
  }
  return undefined;
}

/**
 * Tells whether `construct` may contain a jump, an endless loop or a call that never returns. If a branch with one of
 * those is known to be taken, the compiler also skips the code after the construct.
 */
function mayNotEnd(file: SourceFile, construct: Node): boolean {
  const stops = [Tag.Return, Tag.Break, Tag.Continue, Tag.Unreachable, Tag.While, Tag.Try, Tag.Builtin];
  return hasTag(file, construct, stops) || someNode(construct, ({ kind }) => kind === Kind.Call);
}

function codeAfter({ nodeIndex }: SourceFile, construct: Node, owner: Node): Node[] {
  return [...nodeIndex.allEnclosing(construct, Kind.Block)]
    .filter(({ first }) => first > owner.first)
    .flatMap(({ statements }) => statements.filter(({ first }) => first > construct.last));
}

function hasTag({ tokens }: SourceFile, { first, last }: Node, wanted: readonly Tag[]): boolean {
  return tokens.tags.subarray(first, last + 1).some((tag) => wanted.includes(tag));
}

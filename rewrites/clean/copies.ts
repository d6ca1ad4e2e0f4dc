// Checks that changing `var copy = original` to `const` still makes a real copy. Before Zig 0.16, a constant struct,
// array, union or optional may be compiled as a pointer to the original, and so see later writes to it.

import { Tag } from "../../lexer/tags.js";
import type { Run } from "../../src/fixups/splices.js";
import { wholeValueOf } from "../../src/markers/marker-grammar.js";
import type { Unit } from "../../src/project/types/project.js";
import { callsAtRuntime } from "../../src/project/types/runtime.js";
import { isScalar } from "../../src/project/types/storage.js";
import { isPureBuiltin } from "../../src/semantic/effects.js";
import { type Binding, BindingKind, isLocal, statementAt } from "../../src/semantic/model.js";
import { resultsOf } from "../../src/semantic/results.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import { declaringStatement, isBlank, isBuiltin, isConstant, ungrouped } from "../../src/syntax/queries.js";
import type { ZigVersion } from "../../src/syntax/version.js";
import { someNode } from "../../src/syntax/walk.js";
import { realMentions } from "../shared/feeders.js";

const FIRST_WITH_TRUE_COPIES: ZigVersion = 16;

/** How many nested expressions and constants `isUnshared` follows to find where a value comes from. */
const MAX_DEPTH = 20;

export function staysACopy(unit: Unit, variable: Binding): boolean {
  const { file } = unit;
  if (file.version >= FIRST_WITH_TRUE_COPIES || isScalar(unit.typeOf(variable))) return true;
  const value = wholeValueOf(declaringStatement(file.nodeIndex, variable.node));
  return isUnshared(unit, value, 0) || isReadBeforeAnyWrite(unit, variable);
}

/**
 * Tells whether deleting `local` could make another constant share memory with the variable that it copies. That can
 * happen if `local` is declared between `const old = v;` and `f(&v, old)`. Before 0.16 the compiler really copies `v`
 * only if something writes to memory between those two statements, and the initialization of `local` may be that write.
 */
export function mayForceACopy(file: SourceFile, local: Binding): boolean {
  if (file.version >= FIRST_WITH_TRUE_COPIES || !isLocal(local)) return false;
  return file.once(fragileCopies).some(({ first, last }) => first < local.name && local.name < last);
}

/** Finds the token ranges that run from a declaration `const old = v;` to a call such as `f(&v, old)`. */
function fragileCopies(file: SourceFile): Run[] {
  const { tokens, liveness, references, nodeIndex } = file;
  const textOf = ({ first, last }: Node): string => tokens.slice(first, last);
  return liveness.bindings.flatMap((binding) => {
    const { kind, node } = binding;
    const value = kind === BindingKind.Constant && node.kind === Kind.VarDecl ? node.value : undefined;
    if (!value) return [];
    const whole = ungrouped(value);
    const sources = (whole.kind === Kind.If ? resultsOf(file, whole) : [whole]).map(ungrouped);
    const pointers = sources.map((source) =>
      source.kind === Kind.Deref ? textOf(source.object) : `&${textOf(source)}`,
    );
    return references.mentionsOf(binding).flatMap((mention) => {
      const call = nodeIndex.parentOf(nodeIndex.nodeAt(mention));
      const getsBoth = call?.kind === Kind.Call && call.args.some((arg) => pointers.includes(textOf(arg)));
      return getsBoth ? { first: node.last, last: mention } : [];
    });
  });
}

/**
 * Tells whether nothing can later write to the memory that `value` comes from. That holds for a scalar, for a newly
 * computed value, for a container-level constant, and for a local constant that was itself initialized with such a
 * value.
 */
function isUnshared(unit: Unit, value: Node | undefined, depth: number): boolean {
  if (!value || depth > MAX_DEPTH) return false;
  if (isScalar(unit.typeOf(value))) return true;
  const { tokens } = unit.file;
  const holds = (inner: Node | undefined): boolean => isUnshared(unit, inner, depth + 1);
  switch (value.kind) {
    case Kind.Init:
    case Kind.Slice:
      return true;
    case Kind.Call:
      // The result of an ordinary call is a new value, but an inlined function may return its argument itself.
      return callsAtRuntime(unit, value);
    case Kind.Group:
    case Kind.Prefix:
      return holds(value.operand);
    case Kind.Binary:
      return value.operator !== Tag.Orelse || (holds(value.left) && holds(value.right));
    case Kind.Catch:
      return holds(value.left) && holds(value.handler.body);
    case Kind.Unwrap:
      return holds(value.object);
    case Kind.If:
    case Kind.Switch:
    case Kind.Block:
      return resultsOf(unit.file, value).every(holds);
    case Kind.BuiltinCall:
      return !["@as", "@field", "@bitCast", "@call"].some((name) => isBuiltin(tokens, value, name));
    case Kind.Identifier:
    case Kind.Literal:
    case Kind.Field: {
      const { frame, node, owner } = unit.resolve(value) ?? {};
      if (!frame || node?.kind !== Kind.VarDecl || !isConstant(frame.unit.file.tokens, node)) return false;
      return owner !== undefined || holds(node.value);
    }
    default:
      return false;
  }
}

/**
 * Whether no code can write to memory between the declaration of `variable` and the end of the statement that last uses
 * it, other than by assigning to a scalar local. The original then cannot change while the copy is read.
 */
function isReadBeforeAnyWrite(unit: Unit, variable: Binding): boolean {
  const { file } = unit;
  const { scope, name } = variable;
  const mentions = realMentions(file, variable);
  const outer = file.nodeIndex.closest(scope, ({ kind }) => kind === Kind.Function || kind === Kind.Test) ?? scope;
  const hasDefer = file.tokens.tags
    .subarray(outer.first, outer.last)
    .some((tag) => tag === Tag.Defer || tag === Tag.Errdefer);
  // Only reads of scalar fields and elements are safe. If the constant is really a pointer to the original, a use of
  // the whole value could pass that pointer on to something that is read later.
  if (
    scope.kind !== Kind.Block ||
    hasDefer ||
    !mentions.every((token) => readsScalar(unit, file.nodeIndex.nodeAt(token)))
  )
    return false;
  const end = statementAt(scope, mentions.at(-1) ?? name).last;
  const between = scope.statements.filter(({ first, last }) => first > name && last <= end);
  return !between.some((statement) => someNode(statement, (node) => mayWrite(unit, node)));
}

function readsScalar(unit: Unit, mention: Node): boolean {
  const { nodeIndex } = unit.file;
  for (let node: Node | undefined = mention; node; ) {
    if (isScalar(unit.typeOf(node))) return true;
    const parent = nodeIndex.parentOf(node);
    node = parent && "object" in parent && parent.object === node ? parent : undefined;
  }
  return false;
}

function mayWrite(unit: Unit, node: Node): boolean {
  const { tokens, references } = unit.file;
  switch (node.kind) {
    case Kind.Assign: {
      const { target } = node;
      const isVariable = references.namedBy(target)?.kind === BindingKind.Variable;
      return !isBlank(tokens, target) && !(isVariable && isScalar(unit.typeOf(target)));
    }
    // Returning a struct counts as a write, since the result is built field by field in the caller's memory, which may
    // be where the original is.
    case Kind.Jump:
      return node.value !== undefined && !isScalar(unit.typeOf(node.value));
    case Kind.BuiltinCall:
      return !isPureBuiltin(tokens, node);
    default:
      return node.kind === Kind.Call || node.kind === Kind.Destructure || node.kind === Kind.Asm;
  }
}

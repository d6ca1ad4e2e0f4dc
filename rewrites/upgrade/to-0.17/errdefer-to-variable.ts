// Replaces the capture of `errdefer |err| …`, which 0.17 no longer allows, with a variable `err`. Each later `try` or
// `return` that may give an error first stores it there: `try f()` becomes `try notingError(&err, f())`. The `errdefer`
// stays, so it runs in the same order as before.

import { Tag } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { addItems } from "../../../src/fixups/item-lists.js";
import { insertAfter, insertBefore, replaceRun } from "../../../src/fixups/splices.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { callsAtRuntime } from "../../../src/project/types/runtime.js";
import { typeNamedBy } from "../../../src/project/types/type-of.js";
import {
  ANY_ERROR,
  isError,
  isKnown,
  isPrimitive,
  mayBeError,
  optionsOf,
  type Type,
  unwrapped,
} from "../../../src/project/types/types.js";
import { alternativesOf, unwrapperOf } from "../../../src/semantic/results.js";
import { mentionNodes } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { isBuiltin, isDotLiteral, isTry, isWord } from "../../../src/syntax/queries.js";
import { someNode, walk } from "../../../src/syntax/walk.js";
import { freeName } from "../matching/free-names.js";
import { needsResultType } from "../matching/hazards.js";
import { addHelper } from "../matching/helpers.js";
import { linesAt } from "../matching/new-code.js";
import { runtimeBodyAround } from "../matching/resources.js";
import { codeOf } from "../matching/source-text.js";
import type { CapturingErrdefer } from "./errdefer-to-catch.js";

const NOTING_ERROR = `/// Passes a result on. If it is an error, it is first stored for an \`errdefer\` to read.
fn $notingError($stored: anytype, $result: anytype) @TypeOf($result) {
    switch (@typeInfo(@TypeOf($result))) {
        .error_set => $stored.* = $result,
        .error_union => if ($result) |_| {} else |$failure| {
            $stored.* = $failure;
        },
        .optional => if ($result) |$payload| {
            _ = &$notingError($stored, $payload);
        },
        else => {},
    }
    return $result;
}`;

/**
 * The `inline` form of `NOTING_ERROR`, through which a comptime-known result stays so. It cannot serve everywhere,
 * since an `inline` function may not return the result of a recursive call.
 */
const NOTING_INLINE = NOTING_ERROR.replace("on.", "on inline.")
  .replace("fn ", "inline fn ")
  .replaceAll("$notingError", "$$notingErrorInline");

/** Returns the edits that replace the capture with a variable, or undefined if that cannot be done safely. */
export function variableInstead(errdefer: CapturingErrdefer): Edit[] | undefined {
  const { unit, node, error, block } = errdefer;
  const { file } = unit;
  const [exits, variable] = [failingExits(errdefer), variableFor(errdefer)];
  if (!exits?.length || !variable) return undefined;
  // Unlike the capture, the variable is in scope for the rest of the block, where no other name may shadow it.
  const own = file.tokens.slice(error.name);
  const isShadowed = file.references.declaredIn(own, error.name, block.last).length > 0;
  const name = isShadowed ? freeName(file, block, "failure", "deferred_error") : own;
  const renamed = isShadowed ? file.references.mentionsOf(error) : [];
  const helpers = exits.map((exit) => addHelper(unit, mayBeComptimeKnown(unit, exit) ? NOTING_INLINE : NOTING_ERROR));
  return [
    insertBefore(file, node.first, linesAt(file, node.first, `var ${name}: ${variable.type} = undefined;\n`)),
    ...replaceRun(file, { first: error.name - 1, last: error.name + 1 }, "", "after"),
    ...renamed.flatMap((token) => replaceRun(file, { first: token, last: token }, name)),
    ...variable.edits,
    ...exits.flatMap((exit, index) => [
      insertBefore(file, exit.first, `${helpers[index].name}(&${name}, ${ownerOfLiteral(unit, exit) ?? ""}`),
      insertAfter(file, exit.last, ")"),
    ]),
    ...new Set(helpers.flatMap(({ edits }) => edits)),
  ];
}

/**
 * Tells whether the code around `exit` may rely on its value being comptime-known, as it does for the `T.size` that a
 * function returns as a `u8`. A call counts if its function runs at compile time or is inlined, or if it is a function
 * of `std` that is not known to return an error union. Anything else counts if its type is unknown and no call gives
 * its value.
 */
function mayBeComptimeKnown(unit: Unit, exit: Node): boolean {
  const type = unit.typeOf(exit);
  const origin = unit.file.references.namedBy(exit)?.node ?? exit;
  if (exit.kind !== Kind.Call) return !isKnown(type) && !someNode(origin, ({ kind }) => kind === Kind.Call);
  const callee = unit.typeOf(exit.callee);
  if (callee.kind === "function") return !callsAtRuntime(unit, exit);
  return namedPath(callee) !== undefined && !isError(type) && !isTry(unit.file.nodeIndex.parentOf(exit));
}

/**
 * Returns the operands of the `try` and `return` expressions after the `errdefer` that may be errors. Returns undefined
 * if one of them cannot be passed to a function, or if a later `errdefer` has a capture too, since the fix for the
 * later `errdefer` may add a `return err` that would not store its error.
 */
function failingExits({ unit, rest }: CapturingErrdefer): Node[] | undefined {
  const { tokens } = unit.file;
  const exits: Node[] = [];
  let hasLaterCapture = false;
  for (const statement of rest)
    walk(statement, (node) => {
      if (node.kind === Kind.Defer && node.branch.payload) hasLaterCapture = true;
      if (isTry(node)) exits.push(node.operand);
      if (node.kind === Kind.Jump && tokens.tags[node.first] === Tag.Return && node.value)
        exits.push(...failingParts(unit, node.value));
      return node.kind !== Kind.Container;
    });
  const canBePassed = (exit: Node): boolean =>
    !UNTYPED.includes(exit.kind) &&
    (!needsResultType(tokens, exit) || ownerOfLiteral(unit, exit) !== undefined) &&
    runtimeBodyAround(unit.file, exit) !== undefined;
  return !hasLaterCapture && exits.every(canBePassed) ? exits : undefined;
}

/**
 * For a call such as `.init(gpa)`, returns the code for the type that declares `init`. The type has to be written out
 * once the call is an `anytype` argument. It is found only if the call's result goes straight to a variable or is
 * returned.
 */
function ownerOfLiteral(unit: Unit, call: Node): string | undefined {
  const { file } = unit;
  const { tokens, nodeIndex } = file;
  if (call.kind !== Kind.Call || !isDotLiteral(tokens, call.callee)) return undefined;
  const parent = nodeIndex.parentOf(call);
  const taker = isTry(parent) ? nodeIndex.parentOf(parent) : parent;
  const isBare = (type: Type): boolean => type.kind === "container" || type.kind === "library";
  if (taker?.kind === Kind.Assign)
    return isBare(unit.typeOf(taker.target)) ? `@TypeOf(${codeOf(file, taker.target)})` : undefined;
  const isReturned = taker?.kind === Kind.Jump && tokens.tags[taker.first] === Tag.Return;
  const result = isReturned ? nodeIndex.enclosing(taker, Kind.Function)?.returnType : undefined;
  const written = taker?.kind === Kind.VarDecl ? taker.type : result?.kind === Kind.Binary ? result.right : result;
  const canBeCopied = written !== undefined && written.kind !== Kind.Container;
  return canBeCopied && isBare(typeNamedBy(unit.frame, written)) ? codeOf(file, written) : undefined;
}

/**
 * The kinds of expression that cannot be wrapped in `notingError(…)`, so that one which may give an error rules out the
 * variable. They yield their value by `break`, and a value such as the one in `break :blk .{}` needs a result type,
 * which an `anytype` parameter does not give.
 */
const UNTYPED: readonly Kind[] = [Kind.Block, Kind.While, Kind.For];
const NEVER_ERRORS: readonly Kind[] = [Kind.Init, Kind.Literal, Kind.Binary, Kind.Slice];
const MAY_GIVE_ERROR = /^@(?:as|call|field|errorCast|errorFromInt)$/;

/**
 * Returns the parts of a returned value that may be errors. For `if (a) f() else 0`, that is `f()`. The `a` of
 * `a orelse b` is one too, if that optional may hold an error.
 */
function failingParts(unit: Unit, value: Node): Node[] {
  return alternativesOf(unit.file, value).filter((part) => {
    const unwrapper = unwrapperOf(unit.file, part, value);
    return unwrapper ? unwrapper.kind === Kind.Binary && mayHoldError(unit, part) : mayFail(unit, part);
  });
}

function mayHoldError(unit: Unit, optional: Node): boolean {
  if (isWord(unit.file.tokens, optional, "null")) return false;
  return optionsOf(unit.typeOf(optional)).some((type) =>
    type.kind === "optional" ? !isKnown(type.child) || mayBeError(type.child) : !isKnown(type),
  );
}

/** Tells whether an expression that is not split into branches may be an error. */
function mayFail(unit: Unit, value: Node): boolean {
  const { tokens } = unit.file;
  if (value.kind === Kind.Prefix)
    return [Tag.Nosuspend, Tag.Comptime].includes(value.operator) && failingParts(unit, value.operand).length > 0;
  if (value.kind === Kind.BuiltinCall && !MAY_GIVE_ERROR.test(tokens.slice(value.first))) return false;
  if (NEVER_ERRORS.includes(value.kind)) return false;
  const type = unit.typeOf(value);
  if (value.kind !== Kind.Call) return !isKnown(type) || mayBeError(type);
  // A call that gives a `comptime_int`, as `maxInt` does, is no error.
  return !isPrimitive(type, "comptime_int") && !/^m(?:ax|in)Int$/.test(tokens.slice(value.callee.last));
}

/**
 * Returns the variable's type, which is the function's declared error set or else `anyerror`, with the edits that the
 * deferred code needs for that type. Returns undefined if it is unclear whether some use of the error in the deferred
 * code would still compile with an `anyerror`.
 */
function variableFor({ unit, node, error }: CapturingErrdefer): { type: string; edits: Edit[] } | undefined {
  const { file } = unit;
  const result = file.nodeIndex.enclosing(node, Kind.Function)?.returnType;
  if (result?.kind === Kind.Binary && result.operator === Tag.Bang)
    return { type: codeOf(file, result.left), edits: [] };
  const edits = mentionNodes(file, error).map((mention) => forAnyError(unit, mention));
  return edits.every((one) => one !== undefined) ? { type: "anyerror", edits: edits.flat() } : undefined;
}

/**
 * Returns the edits that keep one use of the error compiling when its type changes from the function's inferred error
 * set to `anyerror`, such as an added `else` prong. Returns undefined if no such edits are known.
 */
function forAnyError(unit: Unit, use: Node): Edit[] | undefined {
  const { file } = unit;
  const { tokens, nodeIndex } = file;
  const parent = nodeIndex.parentOf(use);
  if (parent?.kind === Kind.Switch) {
    const { prongs } = parent;
    const hasElse = prongs.some(({ items }) => items.length === 0);
    return hasElse ? [] : [addItems(file, prongs, prongs.length, ["else => unreachable"])];
  }
  if (parent?.kind === Kind.Binary || isBuiltin(tokens, parent, "@errorName")) return [];
  if (parent?.kind === Kind.Init && !parent.type && !parent.named) return [];
  const expected = unwrapped(expectedType(unit.frame, use));
  if (expected === ANY_ERROR) return [];
  return expected.kind === "errorSet"
    ? [insertBefore(file, use.first, "@errorCast("), insertAfter(file, use.last, ")")]
    : undefined;
}

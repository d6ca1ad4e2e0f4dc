// Decides whether a parameter can be added to a function, which requires that all its calls can be found and edited.

import { Tag } from "../../../../lexer/tags.js";
import { identityOf } from "../../../../src/project/types/identity.js";
import { typeAtCalls } from "../../../../src/project/types/instances.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { isKnown, ownersOf } from "../../../../src/project/types/types.js";
import { type CallSite, callAt, callersOf } from "../../../../src/project/uses/callers.js";
import { type Declared, isPublic, type Use, UseIndex } from "../../../../src/project/uses/use-index.js";
import { type Fn, Kind } from "../../../../src/syntax/ast.js";
import { callOf, hasKeyword } from "../../../../src/syntax/queries.js";
import { isCalledByConvention, isExported, mayBeHandedOn, outsideCallerOf } from "../../../shared/outside-callers.js";
import { placeOf } from "../../../shared/signatures.js";
import { bodyAround } from "../../matching/holders.js";

export interface SignatureVerdict {
  readonly calls: readonly CallSite[];
  /** Tells the user why the signature cannot change, as in "it has a calling convention". It is absent if it can. */
  readonly limit?: string;
  /** Set if the only obstacle is a call that may or may not be one of this function. */
  readonly isDoubt?: boolean;
}

/**
 * Finds the calls of a function, and whether it may get another parameter. `editable` holds the files that the run may
 * change.
 */
export function judgeSignature(unit: Unit, fn: Fn, editable: ReadonlySet<Unit>): SignatureVerdict {
  const { tokens, references } = unit.file;
  const binding = references.bindingAt(fn.name);
  const fixed = (limit: string): SignatureVerdict => ({ calls: [], limit });
  const hasConvention = fn.modifiers.some(
    ({ first, last }) => tokens.tags[first - 2] === Tag.Callconv && !/inline/i.test(tokens.slice(last)),
  );
  if (!binding || hasKeyword(tokens, fn, Tag.Export) || hasConvention) return fixed("it has a calling convention");
  const declared = { unit, binding };
  const inferred: CallSite[] = [];
  const { calls, names, values, doubts, isComplete } = callersOf(declared, fn, (use) => {
    const owners = ownersAtCalls(use);
    const site = owners?.length === 1 && owners[0] === identityOf(unit, binding.scope) ? callAt(use, fn) : undefined;
    if (site) inferred.push({ ...site, skipped: fn.params.length - site.args.length });
    return !site && (owners?.includes(identityOf(unit, binding.scope)) ?? mayMean(declared, fn, use));
  });
  // If nothing in the project calls a method, and a dependency could, its generic code is assumed to call it by name.
  const isForOthers = calls.length === 0 && !isExported(declared) && outsideCallerOf(declared) === "a dependency";
  if (names.some(isCalledByConvention) || isForOthers) return fixed("code outside the project calls it by its name");
  if (values.length > 0) return fixed(`it is used as a value ${placeOf(unit, values[0].unit, values[0].node)}`);
  if (!isComplete) return fixed("not all files that may call it are known, or parse");
  const all = [...calls, ...inferred];
  const stray = all.find((site) => !editable.has(site.unit));
  if (stray) return fixed(`this run cannot change its call ${placeOf(unit, stray.unit, stray.list)}`);
  if (doubts.length === 0) return { calls: all };
  const place = placeOf(unit, doubts[0].unit, doubts[0].node);
  return { calls: all, limit: `it may be what is used ${place}, on a type that is not known`, isDoubt: true };
}

/**
 * For a use such as `x.run()` where `x` is an `anytype` parameter, returns the identities of the types that callers
 * pass as `x`. Returns undefined unless all of those types are known.
 */
function ownersAtCalls({ unit, node }: Use): string[] | undefined {
  if (node.kind !== Kind.Field || isKnown(unit.typeOf(node.object))) return undefined;
  const { tokens, nodeIndex } = unit.file;
  // Other files may call a public function with other types.
  if (tokens.tags[nodeIndex.enclosing(node, Kind.Function)?.first ?? 0] === Tag.Pub) return undefined;
  const owners = ownersOf(typeAtCalls(unit, node.object));
  if (!owners.every(isKnown)) return undefined;
  return [
    ...new Set(owners.map((owner) => (owner.kind === "container" ? identityOf(owner.frame.unit, owner.node) : ""))),
  ];
}

/**
 * Tells whether a use such as `x.run(a)`, where the type of `x` is unknown, may refer to `fn`. It goes by the number of
 * arguments, and by whether `x` looks like a type or like a value that is passed as `self`.
 */
function mayMean(declared: Declared, fn: Fn, { unit, node }: Use): boolean {
  const { tokens, nodeIndex, references } = unit.file;
  const call = callOf(nodeIndex, node);
  if (node.kind === Kind.BuiltinCall) {
    // The use is a builtin such as `@field(T, name)`. If `T` is unknown, the builtin is assumed to reach a public
    // function only if the type that declares the function may be passed to generic code.
    if (ownersOf(unit.typeOf(node.args[0])).every(isKnown)) return tokens.spells(node.first, "@field");
    return call !== undefined && (!isPublic(declared) || mayBeHandedOn(declared));
  }
  // By Zig's naming conventions, a capitalized name is a type and a lower-case local is a value. Any other name may be
  // either a value or a namespace.
  const isOnType = node.kind !== Kind.Field || /^[A-Z]/.test(tokens.name(node.object.last));
  const isOnValue =
    !isOnType && references.bindingAt(node.first)?.checked === true && !/^[A-Z]/.test(tokens.name(node.first));
  if (!call) return !isOnValue;
  return (
    (!isOnValue && call.args.length === fn.params.length) || (!isOnType && call.args.length + 1 === fn.params.length)
  );
}

/**
 * Tells whether only tests use `fn`, directly or through other functions that only tests use. A function that another
 * package can reach never counts.
 */
export function isOnlyForTests(unit: Unit, fn: Fn): boolean {
  const reached = new Map<Fn, Unit>([[fn, unit]]);
  // The loop also visits the calling functions that it adds.
  for (const [user, home] of reached) {
    const binding = home.file.references.bindingAt(user.name);
    const declared = binding && { unit: home, binding };
    const index =
      declared && !isExported(declared) && !isCalledByConvention(declared) ? UseIndex.covering(declared) : undefined;
    if (!declared || !index || hasKeyword(home.file.tokens, user, Tag.Export) || reached.size > MOST_HELPERS)
      return false;
    const uses = [...index.usesOf(declared)];
    if (uses.length === 0) return false;
    for (const use of uses) {
      if (use.unit.file.nodeIndex.enclosing(use.node, Kind.Test)) continue;
      const body = bodyAround(use.unit.file, use.node);
      if (body?.kind !== Kind.Function) return false;
      reached.set(body, use.unit);
    }
  }
  return true;
}

/**
 * `isOnlyForTests` gives up and returns false once it has found more than this many functions between the tests and
 * `fn`.
 */
const MOST_HELPERS = 8;

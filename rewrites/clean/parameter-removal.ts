// Decides whether unused parameters can be removed from a function and all its calls, and builds the fix that does so.

import { Tag } from "../../lexer/tags.js";
import { hasBetween } from "../../src/base/sorted.js";
import { markersOf } from "../../src/markers/markers.js";
import type { Unit } from "../../src/project/types/project.js";
import { isGenericParameter } from "../../src/project/types/type-of-calls.js";
import { behindPointer, isKnown, ownersOf } from "../../src/project/types/types.js";
import { type Callers, callersOf } from "../../src/project/uses/callers.js";
import { type Declared, isPublic, type Use } from "../../src/project/uses/use-index.js";
import type { Binding } from "../../src/semantic/model.js";
import { type Fn, Kind, type Node, type Param } from "../../src/syntax/ast.js";
import { callOf, hasKeyword, isWord } from "../../src/syntax/queries.js";
import { isAllowed } from "../shared/allowances.js";
import { Generics } from "../shared/generics.js";
import { mayGo } from "../shared/mentions.js";
import { isExported, mayBeHandedOn, outsideCallerOf } from "../shared/outside-callers.js";
import { type Fix, fixAcross } from "../shared/rule.js";
import { type CalledSignature, ChangeSetBuilder, placeOf, removeParameters } from "../shared/signatures.js";
import { isDispensable } from "./dispensable.js";
import { withoutMarkers } from "./permanent.js";

export interface ParameterRemoval {
  readonly signature: CalledSignature;
  /** For each parameter that was asked about, the reason why it has to stay, if there is one. */
  readonly reasons: readonly (string | undefined)[];
  /** The parameters that may go. */
  readonly doomed: readonly Param[];
}

/**
 * Decides which of the `unused` parameters of a function may go. It returns nothing for a function that code outside
 * the project can call, or for a public one that nothing calls.
 */
export function judgeRemoval(declared: Declared, fn: Fn, unused: readonly Param[]): ParameterRemoval | undefined {
  if (hasKeyword(declared.unit.file.tokens, fn, Tag.Export) || isExported(declared)) return undefined;
  // A builtin such as `@field(T, name)` with an unknown `T` might reach any function. Such a builtin counts as a use of
  // a public function only if the type that declares the function may be passed to generic code, and so may be that
  // `T`.
  const counts = ({ unit, node }: Use): boolean =>
    node.kind !== Kind.BuiltinCall ||
    ownersOf(unit.typeOf(node.args[0])).every(isKnown) ||
    !isPublic(declared) ||
    mayBeHandedOn(declared);
  const callers = callersOf(declared, fn, counts);
  if (isPublic(declared) && callers.calls.length === 0) return undefined;
  const signature = { unit: declared.unit, fn, calls: callers.calls };
  const pinned = whyPinned(declared.unit, callers) ?? whyTiedToTailCall(signature);
  // The compiler analyzes the body of a generic function only when it is called, but that of any other function as soon
  // as it is referenced. Removing the last generic parameter could therefore expose compile errors.
  const isGeneric = (param: Param): boolean => isGenericParameter(declared.unit.file.tokens, param);
  const mayBeNamed = callers.isMentioned || isPublic(declared);
  const staysGeneric = fn.params.some((param) => isGeneric(param) && !unused.includes(param));
  const reasons = unused.map((param) => {
    if (!pinned && mayBeNamed && !staysGeneric && isGeneric(param)) return "the function would no longer be generic";
    return pinned ?? whyNeeded(signature, declared.binding, param);
  });
  return { signature, reasons, doomed: unused.filter((_, index) => !reasons[index]) };
}

/** Returns the reason why the function's signature cannot change at all, or undefined if it can. */
function whyPinned(home: Unit, { names, values: [value], doubts: [doubt], isComplete }: Callers): string | undefined {
  const outsider = names.map(outsideCallerOf).find(Boolean);
  if (outsider) return `${outsider} may look the function up`;
  if (names.some(isExported)) return "the function is public under another name";
  if (value) return `the function is used as a value ${placeOf(home, value.unit, value.node)}`;
  if (!doubt)
    return isComplete ? undefined : "a file that does not parse, or one that the build writes, may call the function";
  const place = placeOf(home, doubt.unit, doubt.node);
  if (doubt.node.kind === Kind.BuiltinCall) return `reflection ${place} may reach the function`;
  return callOf(doubt.unit.file.nodeIndex, doubt.node)
    ? `the call ${place} cannot be resolved`
    : `the function may be used as a value ${place}`;
}

/**
 * Zig requires the same signature for the caller and the callee of a `@call(.always_tail, …)`, so neither function can
 * change alone.
 */
function whyTiedToTailCall({ unit, fn, calls }: CalledSignature): string | undefined {
  const callers = calls.map((site) => ({
    unit: site.unit,
    code: site.unit.file.nodeIndex.enclosing(site.list, Kind.BuiltinCall),
  }));
  const isTied = [{ unit, code: fn.body }, ...callers].some(
    ({ unit: { file }, code }) => code && hasBetween(file.tokens.occurrences.of("always_tail"), code.first, code.last),
  );
  return isTied ? "a tail call needs the same parameters on both sides" : undefined;
}

/** The reason why one parameter has to stay although its function does not use it, if there is one. */
function whyNeeded({ unit, fn, calls }: CalledSignature, { scope }: Binding, param: Param): string | undefined {
  if (isWord(unit.file.tokens, fn.returnType, "type"))
    return "its argument is part of the name of the type that is made";
  const { tokens } = unit.file;
  if (isGenericParameter(tokens, param) && hasBetween(tokens.occurrences.of("@src"), fn.first, fn.last))
    return "`@src` tells the instances of the function apart";
  const index = fn.params.indexOf(param);
  const declared = index === 0 && param.type ? unit.typeOf(param.type) : undefined;
  const owner = declared?.kind === "type" ? behindPointer(declared.child) : undefined;
  const isOwnType = owner?.kind === "container" && owner.node === scope;
  if (isOwnType || calls.some(({ skipped }) => index < skipped)) return "it is the receiver";
  const args = calls.map((site) => ({ unit: site.unit, node: site.args[index - site.skipped] }));
  const needed = args.find((arg) => !isDispensable(arg.unit, arg.node, arg.node));
  if (needed) return `the argument ${placeOf(unit, needed.unit, needed.node)} may have effects`;
  const isTied = [{ unit, node: param }, ...args].some((code) => code.unit.file.once(Generics.of).mayRestOn(code.node));
  if (isTied) return "a generic type may depend on it";
  return param.type && !mayGo(unit, param.type) ? "its type may be what brings in tests or exports" : undefined;
}

/**
 * The fix that removes the parameters and their arguments. If a caller used one of its own parameters only as such an
 * argument, the fix removes that parameter too where it can, and so on up the chain of callers.
 */
export function removalFix(first: ParameterRemoval): Fix {
  const changes = new ChangeSetBuilder();
  const removals = new Map([[first.signature.fn, first]]);
  const lostUses = new Map<Binding, number>();
  // The loop also visits the removals in callers that it adds.
  for (const { signature, doomed } of removals.values()) {
    const { unit, fn, calls } = signature;
    const bindings = doomed.flatMap(({ name }) => unit.file.references.bindingAt(name) ?? []);
    changes.add(
      unit,
      withoutMarkers(
        unit.file,
        bindings.flatMap((binding) => markersOf(unit.file, binding)),
        [],
      ),
    );
    removeParameters(changes, signature, (index) => doomed.includes(fn.params[index]));
    for (const site of calls) {
      for (const param of doomed) {
        const next = feederOf(site.unit, site.args[fn.params.indexOf(param) - site.skipped], lostUses);
        if (next && !removals.has(next.signature.fn)) removals.set(next.signature.fn, next);
      }
    }
  }
  const { unit } = first.signature;
  const names = first.doomed.map(({ name }) => `'${unit.file.tokens.name(name)}'`).join(", ");
  return fixAcross(unit, `Remove ${names} here and at every call`, changes);
}

/**
 * If `argument`, which is being removed from a call, is the last use of a parameter of the calling function, returns
 * the removal of that parameter, unless the parameter has to stay. `lostUses` counts how many uses of each parameter
 * have been removed so far.
 */
function feederOf(unit: Unit, argument: Node, lostUses: Map<Binding, number>): ParameterRemoval | undefined {
  const { file } = unit;
  const fed = file.references.namedBy(argument);
  if (fed?.node.kind !== Kind.Param || fed.scope.kind !== Kind.Function) return undefined;
  lostUses.set(fed, (lostUses.get(fed) ?? 0) + 1);
  const isLast = lostUses.get(fed) === fed.uses + fed.discards;
  const binding = isLast ? file.references.bindingAt(fed.scope.name) : undefined;
  if (!binding || isAllowed(file, "dead-parameter", file.tokens.span(fed.name))) return undefined;
  const removal = judgeRemoval({ unit, binding }, fed.scope, [fed.node]);
  return removal?.doomed.length ? removal : undefined;
}

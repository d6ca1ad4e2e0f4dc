// Decides whether a parameter can be added to a function, which requires that all its calls can be found and edited.

import { Tag } from "../../../../lexer/tags.js";
import { staticMember } from "../../../../src/project/types/declarations.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { typeOfMember } from "../../../../src/project/types/type-of-members.js";
import { typeOfDeclaration } from "../../../../src/project/types/type-of-names.js";
import { isKnown, type Type } from "../../../../src/project/types/types.js";
import { type CallSite, callAt, callersOf } from "../../../../src/project/uses/callers.js";
import type { Use } from "../../../../src/project/uses/use-index.js";
import { type Fn, Kind } from "../../../../src/syntax/ast.js";
import { hasKeyword, modifierOf } from "../../../../src/syntax/queries.js";
import { isCalledByConvention, isExported, outsideCallerOf } from "../../../shared/outside-callers.js";
import { placeOf, type Signature } from "../../../shared/signatures.js";
import { mayBeMethod, mayMean } from "../../matching/doubtful-uses.js";
import { ownersInProject } from "../../matching/instantiations.js";
import { typeTaking } from "./function-types.js";

export interface SignatureVerdict {
  readonly calls: readonly CallSite[];
  /** The functions and function types that have to get any parameter that this function gets. */
  readonly partners: readonly Signature[];
  /** Tells the user why the signature cannot change, as in "it has a calling convention". It is absent if it can. */
  readonly limit?: string;
  /**
   * Set if some call cannot be given a new argument. That is so if the call may mean another function with the same
   * name, already has the wrong number of arguments, or is in a file that the run cannot change.
   */
  readonly hasDoubts: boolean;
}

export function hasCallingConvention({ file: { tokens } }: Unit, fn: Fn): boolean {
  if (hasKeyword(tokens, fn, Tag.Export)) return true;
  const convention = modifierOf(tokens, fn, Tag.Callconv);
  return convention !== undefined && !/inline/i.test(tokens.slice(convention.last));
}

/**
 * Finds the calls of a function, and whether it may get another parameter. `editable` holds the files that the run may
 * change.
 */
export function judgeSignature(unit: Unit, fn: Fn, editable: ReadonlySet<Unit>): SignatureVerdict {
  const binding = unit.file.references.bindingAt(fn.name);
  const fixed = (limit: string): SignatureVerdict => ({ calls: [], partners: [], hasDoubts: false, limit });
  if (!binding || hasCallingConvention(unit, fn)) return fixed("it has a calling convention");
  const declared = { unit, binding };
  const inferred: CallSite[] = [];
  const partners: Signature[] = [];
  const sharedWithLibrary: Use[] = [];
  const { calls, names, values, doubts, isComplete } = callersOf(declared, fn, (use) => {
    // This callback returns true for a use that stays in `doubts`, the uses that cannot safely be edited. A use that
    // certainly means this function gets here only if its number of arguments is wrong. That happens if the upgrade has
    // already added a parameter and could not give this call its argument.
    if (use.isSure) return true;
    const targets = targetsOf(use);
    if (!targets) return mayMean(declared, fn.params.length, use);
    if (!targets.some((target) => target.kind === "function" && target.node === fn)) return false;
    const site = callAt(use, fn);
    const skipped = fn.params.length - (site?.args.length ?? 0);
    if (!site || (skipped > 0 && (site.list.kind !== Kind.Call || !mayBeMethod(declared)))) return true;
    inferred.push({ ...site, skipped });
    for (const target of targets)
      if (target.kind === "function") partners.push({ unit: target.frame.unit, fn: target.node });
      else sharedWithLibrary.push(use);
    return false;
  });
  const all = [...calls, ...inferred];
  // If nothing in the project uses a method and no other package can name it, but generic code in a dependency could
  // call it on a value that it is given, the dependency is assumed to call it. The signature then has to stay.
  const isForOthers =
    all.length + doubts.length + values.length === 0 &&
    !isExported(declared) &&
    outsideCallerOf(declared) === "a dependency";
  if (names.some(isCalledByConvention) || isForOthers) return fixed("code outside the project calls it by its name");
  const at = (use: Use): string => placeOf(unit, use.unit, use.node);
  for (const use of values) {
    const taker = typeTaking(use.unit, use.node);
    if (!taker) return fixed(`it is used as a value ${at(use)}`);
    partners.push(taker);
  }
  if (!isComplete) return fixed("not all files that may call it are known, or parse");
  if (sharedWithLibrary.length > 0) return fixed(`the call ${at(sharedWithLibrary[0])} is also made on a type of std`);
  const uncalled = doubts.find((use) => !callAt(use, fn));
  if (uncalled) return fixed(`it may be what is used ${at(uncalled)}, on a type that is not known`);
  return { calls: all, partners, hasDoubts: doubts.length > 0 || all.some((site) => !editable.has(site.unit)) };
}

/**
 * For a use such as `x.run()` where `x` may have several types, returns the type of `run` in each of those that has it.
 * Returns undefined unless all the types of `x` are known.
 */
export function targetsOf(use: Use): Type[] | undefined {
  const name = use.unit.file.tokens.name(use.node.last);
  return ownersInProject(use)?.flatMap((owner) => {
    const member = owner.kind === "container" ? staticMember(owner, name) : undefined;
    if (member) return typeOfDeclaration(member);
    return owner.kind === "library" && isKnown(typeOfMember(use.unit.frame, owner, name)) ? owner : [];
  });
}

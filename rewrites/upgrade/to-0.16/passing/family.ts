// Finds the "family" of a function, which is the functions and function types that must have the same parameters as
// that function. If generic code calls `x.run()` on several types, every such `run` is in one family. So are a function
// type and the functions that are stored in fields or variables of that type.

import type { Unit } from "../../../../src/project/types/project.js";
import type { CallSite } from "../../../../src/project/uses/callers.js";
import { UseIndex } from "../../../../src/project/uses/use-index.js";
import type { Fn, Node } from "../../../../src/syntax/ast.js";
import { placeOf, type Signature } from "../../../shared/signatures.js";
import { functionTypeUses } from "./function-types.js";
import { hasCallingConvention, judgeSignature, type SignatureVerdict } from "./signature-limits.js";

export interface Family {
  /** The function that was asked about comes first. */
  readonly members: readonly Signature[];
  readonly calls: readonly CallSite[];
  /** Tells the user why the signatures cannot change, as in "it has a calling convention". It is absent if they can. */
  readonly limit?: string;
  /**
   * Set if some call cannot be given a new argument, because it may be a call of another function with the same name,
   * already has the wrong number of arguments, or is in a file that this run may not change.
   */
  readonly hasDoubts: boolean;
}

/**
 * Collects the functions and function types whose parameters have to change together with those of a given function.
 * `editable` holds the files that the run may change.
 */
export function familyOf(first: Signature, editable: ReadonlySet<Unit>): Family {
  const members = new Map([[first.fn, first]]);
  const calls = new Map<Node, CallSite>();
  let hasDoubts = false;
  // The loop also visits the members that it adds.
  for (const { unit, fn } of members.values()) {
    const verdict = fn.body ? judgeSignature(unit, fn, editable) : judgeFunctionType(unit, fn);
    const fits = editable.has(unit) && fn.params.length === first.fn.params.length;
    if (verdict.limit || !fits) {
      const shared = `it has to keep the parameters of the one ${placeOf(first.unit, unit, fn)}`;
      return { members: [first], calls: [], hasDoubts, limit: fn === first.fn ? verdict.limit : shared };
    }
    for (const site of verdict.calls) calls.set(site.list, site);
    for (const partner of verdict.partners) if (!members.has(partner.fn)) members.set(partner.fn, partner);
    hasDoubts ||= verdict.hasDoubts;
  }
  return { members: [...members.values()], calls: [...calls.values()], hasDoubts };
}

function judgeFunctionType(unit: Unit, fn: Fn): SignatureVerdict {
  const uses = functionTypeUses(UseIndex.widestFor(unit));
  const [calls = [], partners = []] = [uses.calls.get(fn), uses.partners.get(fn)];
  const isFixed = hasCallingConvention(unit, fn) || uses.escapes.has(fn);
  return { calls, partners, hasDoubts: false, limit: isFixed ? "not all of its uses are known" : undefined };
}

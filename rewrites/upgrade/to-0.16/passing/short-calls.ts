// Finds the calls that lack an argument for a resource, which is an `Io`, the environment or the command-line
// arguments. Such a call is left behind when the called function gets a new parameter, but the calling function has no
// way to get the resource.

import type { Unit } from "../../../../src/project/types/project.js";
import { typeNamedBy } from "../../../../src/project/types/type-of.js";
import type { Type } from "../../../../src/project/types/types.js";
import { type CallSite, callAt, usesThroughAliases } from "../../../../src/project/uses/callers.js";
import { type Fn, Kind, type Param } from "../../../../src/syntax/ast.js";
import { mayMean } from "../../matching/doubtful-uses.js";
import { RESOURCES, type Resource } from "../../matching/resources.js";
import { targetsOf } from "./signature-limits.js";

export interface ShortCall {
  readonly site: CallSite;
  /**
   * False if the call is on a value whose type is unknown, even from the callers of the generic code around it. It may
   * then be a call of another function with the same name.
   */
  readonly isSure: boolean;
  /** The function that is called, and its name. */
  readonly fn: Fn;
  readonly name: string;
  /** The missing arguments. Each has to be inserted before the existing argument at `index`. */
  readonly missing: readonly { readonly resource: Resource; readonly index: number }[];
}

const TYPE_NAMES = ["Io", "Environ", "Args"];

const resourceOfType = (type: Type): Resource | undefined =>
  RESOURCES.find((one) => type.kind === "library" && type.path === one.type);

export function shortCallsOf(unit: Unit): ShortCall[] {
  const { tokens } = unit.file;
  // Resolving a type is slow, so it is done only for the few parameters whose type ends in `Io`, `Environ` or `Args`.
  const resourceOf = ({ type }: Param): Resource | undefined =>
    type && TYPE_NAMES.includes(tokens.name(type.last)) ? resourceOfType(typeNamedBy(unit.frame, type)) : undefined;
  if (!TYPE_NAMES.some((name) => tokens.occurrences.has(name))) return [];
  return unit.file.liveness.bindings.flatMap((binding) => {
    const fn = binding.node;
    const resources = fn.kind === Kind.Function ? fn.params.map(resourceOf) : [];
    if (fn.kind !== Kind.Function || !resources.some(Boolean)) return [];
    const declared = { unit, binding };
    return [...usesThroughAliases(declared)].flatMap((use) => {
      const call = callAt(use, fn);
      if (!call || call.args.length === fn.params.length) return [];
      const targets = use.isSure ? [] : targetsOf(use);
      const isSure = use.isSure || targets?.some((one) => one.kind === "function" && one.node === fn) === true;
      const count = resources.filter((one) => !one).length;
      const isServed = call.args.some((argument) => resourceOfType(use.unit.typeOf(argument)));
      if (!isSure && (targets || isServed || !mayMean(declared, count, use))) return [];
      // `skipped` counts the parameters that the `x` of `x.f(…)` fills: 1 if it is passed as `self`, and otherwise 0.
      // If the type of `x` is unknown, only the number of arguments shows which it is.
      const site = use.isSure || isServed ? call : { ...call, skipped: count - call.args.length };
      const missing = missingAt(site, fn, resources);
      return missing ? { site, isSure, fn, missing, name: tokens.name(fn.name) } : [];
    });
  });
}

function missingAt(
  site: CallSite,
  fn: Fn,
  resources: readonly (Resource | undefined)[],
): ShortCall["missing"] | undefined {
  const lacking = fn.params.length - site.skipped - site.args.length;
  if (lacking <= 0) return undefined;
  const missing: { resource: Resource; index: number }[] = [];
  resources.slice(site.skipped).forEach((resource, place) => {
    const index = place - missing.length;
    const isGiven = site.args[index] && resourceOfType(site.unit.typeOf(site.args[index])) === resource;
    if (resource && !isGiven) missing.push({ resource, index });
  });
  return missing.length === lacking ? missing : undefined;
}

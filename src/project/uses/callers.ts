// Finds the uses of a function, and sorts them into calls and the rest. The uses of an alias, such as the `g` of
// `const g = f;`, count as uses of the function too.

import { Tag } from "../../../lexer/tags.js";
import { mentionNodes } from "../../semantic/source-file.js";
import { type Call, type Fn, type Init, Kind, type Node } from "../../syntax/ast.js";
import { callOf, isBuiltin, isConstant, isDiscard } from "../../syntax/queries.js";
import type { Unit } from "../types/project.js";
import { importBehind } from "../types/resolve.js";
import { receiverCount } from "../types/type-of-calls.js";
import { type Declared, type Use, UseIndex } from "./use-index.js";

export interface CallSite {
  readonly unit: Unit;
  /** The call itself, or the tuple of arguments in `@call(.auto, f, .{ … })` or `Thread.spawn(.{}, f, .{ … })`. */
  readonly list: Call | Init;
  readonly args: readonly Node[];
  /** The number of parameters that have no entry in `args`: 1 for a method call such as `x.f(…)`, and otherwise 0. */
  readonly skipped: number;
}

export interface Callers {
  readonly calls: CallSite[];
  /** The function's own name, and each constant without a declared type that certainly stands for it. */
  readonly names: Declared[];
  /** The places that certainly mean the function but do not call it, such as one that takes a pointer to it. */
  readonly values: Use[];
  /**
   * The places that may or may not mean the function, and the certain calls of it that have the wrong number of
   * arguments. The search stops at `MOST_DOUBTS` of them, and the other lists may then be incomplete.
   */
  readonly doubts: Use[];
  /**
   * False if one of `names` is public, and either the project's files cannot all be listed or the name occurs in code
   * that we cannot parse: a file with a syntax error, or Zig source that the project holds in string literals.
   */
  isComplete: boolean;
  /**
   * Whether some code names the function, or may name it, only to make the compiler analyse it, as `_ = &f;`,
   * `doNotOptimizeAway(&f)` and `test f` do.
   */
  isMentioned: boolean;
}

/**
 * The search stops after this many doubtful uses. A name such as `init` may have thousands, which would be collected
 * again for every function of that name.
 */
const MOST_DOUBTS = 16;

/**
 * Finds the uses of the function `fn`, whose name is `declared`, in the whole project. A use is put in `doubts` only if
 * `counts` returns true for it.
 */
export function callersOf(declared: Declared, fn: Fn, counts: (doubt: Use) => boolean = () => true): Callers {
  const callers: Callers = {
    calls: [],
    names: [declared],
    values: [],
    doubts: [],
    isComplete: true,
    isMentioned: false,
  };
  // The loop also visits the aliases that it adds to `names`.
  for (const name of callers.names) {
    const index = UseIndex.covering(name);
    if (!index || index.mayHaveUnparsedUse(name)) callers.isComplete = false;
    for (const use of index?.usesOf(name) ?? []) {
      if (callers.doubts.length === MOST_DOUBTS) break;
      if (onlyForcesAnalysis(use)) {
        callers.isMentioned = true;
        continue;
      }
      const site = callAt(use, fn);
      const fits = site !== undefined && site.args.length + site.skipped === fn.params.length;
      const alias = use.isSure ? aliasAt(use) : undefined;
      if (use.isSure && fits) callers.calls.push(site);
      else if (alias)
        callers.names.push(...(callers.names.some(({ binding }) => binding === alias.binding) ? [] : [alias]));
      else if (use.isSure && !site) callers.values.push(use);
      // A doubtful call whose number of arguments does not fit `fn` must be a call of another function, and is dropped.
      else if ((use.isSure || !site || mayFit(site, fn)) && counts(use)) callers.doubts.push(use);
    }
  }
  return callers;
}

/** Yields the uses of a function under its own name and under each alias, without the aliases' own declarations. */
export function* usesThroughAliases(declared: Declared): Generator<Use> {
  const names = new Map([[declared.binding, declared]]);
  // The loop also visits the aliases that it adds.
  for (const name of names.values()) {
    for (const use of (UseIndex.covering(name) ?? UseIndex.within(name.unit)).usesOf(name)) {
      const alias = use.isSure ? aliasAt(use) : undefined;
      if (alias) names.set(alias.binding, alias);
      else yield use;
    }
  }
}

/**
 * Whether a use only makes the compiler analyse the function, as `_ = &f;`, `doNotOptimizeAway(&f)` and `test f` do.
 * Such a use still compiles if the function's parameters change.
 */
function onlyForcesAnalysis({ unit, node }: Use): boolean {
  const { tokens, nodeIndex } = unit.file;
  const parent = nodeIndex.parentOf(node);
  const outer = parent?.kind === Kind.Prefix && parent.operator === Tag.Ampersand ? nodeIndex.parentOf(parent) : parent;
  const isKeptAlive = outer?.kind === Kind.Call && tokens.spells(outer.callee.last, "doNotOptimizeAway");
  return node.kind === Kind.Test || isKeptAlive || (outer !== undefined && isDiscard(tokens, outer));
}

/**
 * Matches the names of the functions of `std` that take a function and, right after it, the tuple of its arguments. A
 * function of the project with such a name counts too if it passes `callsWithLastArgument`.
 */
const SPAWNS = /^(?:spawn|spawnWg|async|concurrent)$/;

/**
 * Returns the call that a use of `fn` makes, if it makes one. Besides `f(a)`, that may be `@call(.auto, f, .{a})` or a
 * call such as `Thread.spawn(.{}, f, .{a})`.
 */
export function callAt({ unit, node }: Use, fn: Fn): CallSite | undefined {
  const { tokens, nodeIndex } = unit.file;
  if (node.kind === Kind.BuiltinCall) return undefined;
  const call = callOf(nodeIndex, node);
  if (call) return { unit, list: call, args: call.args, skipped: receiverCount(unit.frame, node) };
  const parent = nodeIndex.parentOf(node);
  if (parent?.kind !== Kind.Call && parent?.kind !== Kind.BuiltinCall) return undefined;
  const tuple = parent.args.at(-1);
  if (parent.args.at(-2) !== node || tuple?.kind !== Kind.Init || tuple.type || tuple.named) return undefined;
  const isSpawned =
    parent.kind === Kind.Call && SPAWNS.test(tokens.name(parent.callee.last)) && passesArgumentsOn(unit, parent.callee);
  const isCalled = (isSpawned || isBuiltin(tokens, parent, "@call")) && tuple.elements.length <= fn.params.length;
  return isCalled ? { unit, list: tuple, args: tuple.elements, skipped: 0 } : undefined;
}

/**
 * Tells whether a function ends in two `anytype` parameters, such as `function` and `arguments`, and uses the first
 * only as in `@call(.auto, function, …)`. It may store `arguments` in a field, as a thread pool does. Any other use,
 * such as `arguments[1]` or `log(arguments)`, may rely on the number or the order of the arguments.
 */
function callsWithLastArgument({ file }: Unit, { params, body }: Fn): boolean {
  const { tokens, nodeIndex, references } = file;
  if (!body || params.length < 2 || params.slice(-2).some(({ type }) => type)) return false;
  const [callees, tuples] = params
    .slice(-2)
    .map(({ name }) => mentionNodes(file, references.bindingAt(name)).filter(({ first }) => first > body.first));
  const isCall = (node: Node | undefined): boolean =>
    node?.kind === Kind.BuiltinCall && isBuiltin(tokens, node, "@call") && callees.includes(node.args[1]);
  const isUsedWhole = (tuple: Node): boolean => {
    const user = nodeIndex.parentOf(tuple) as Node;
    return isCall(user) || isBuiltin(tokens, user, "@TypeOf") || (user.kind === Kind.Init && user.named);
  };
  return (
    callees.length > 0 && callees.every((callee) => isCall(nodeIndex.parentOf(callee))) && tuples.every(isUsedWhole)
  );
}

function passesArgumentsOn(unit: Unit, callee: Node): boolean {
  const target = unit.typeOf(callee);
  if (target.kind === "function")
    return (
      (target.frame.unit.isInLibrary() && !unit.isInLibrary()) || callsWithLastArgument(target.frame.unit, target.node)
    );
  return importBehind(unit, callee) === "std" || (target.kind === "type" && target.child.kind === "library");
}

/**
 * Tells whether a call may have the right number of arguments for a function. If the type of `x` is unknown, `x.f(a)`
 * may or may not pass `x` as the first argument, so both counts are accepted.
 */
function mayFit({ args }: CallSite, { params }: Fn): boolean {
  return args.length === params.length || args.length + 1 === params.length;
}

/**
 * Returns the constant `g` if the use is the `f` of `const g = f;`. A constant with a declared type does not count,
 * since that type would not follow a change to the function's parameters.
 */
function aliasAt({ unit, node }: Use): Declared | undefined {
  const { tokens, nodeIndex, references } = unit.file;
  const parent = nodeIndex.parentOf(node);
  const isAlias = parent?.kind === Kind.VarDecl && parent.value === node && !parent.type && isConstant(tokens, parent);
  const binding = isAlias ? references.bindingAt(parent.name) : undefined;
  return binding && { unit, binding };
}

import { BLANK } from "../../lexer/names.js";
import { NO_TOKEN } from "../../lexer/tokens.js";
import { addTo } from "../../src/base/collections.js";
import { markersOf } from "../../src/markers/markers.js";
import { qualifiedName } from "../../src/project/types/identity.js";
import { type Binding, BindingKind } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { type Fn, Kind, type Param } from "../../src/syntax/ast.js";
import { isAllowed } from "../shared/allowances.js";
import { isDead } from "../shared/feeders.js";
import type { Finding, Rule } from "../shared/rule.js";
import { judgeRemoval, removalFix } from "./parameter-removal.js";
import { isAccepted } from "./permanent.js";

export const deadParameter: Rule = {
  name: "dead-parameter",
  task: "clean",
  summary: "Removes an unused parameter, with its arguments in every file",
  explanation:
    "A parameter counts if it is unused, marked or named `_`. The rule is off unless enabled; an editor always " +
    "offers it as a quick fix. It passes over a public function that another package can reach, or that nothing calls.\n\n" +
    "It declines if the function is used as a value, makes a type, takes part in a forced tail call, or may be " +
    "reached by a call that cannot be resolved or that lies in `std` or a dependency. It also declines if the " +
    "parameter is a receiver, if an argument may have effects, or if the parameter may be all that brings in " +
    "tests or keeps generic types apart. It then gives the reason, once: `unused-parameter` renames the parameter " +
    "to `_`, and a later run passes over that.",
  example: `
-fn area(width: u32, depth: u32, height: u32) u32 {
-    _ = depth; // autofix
+fn area(width: u32, height: u32) u32 {
     return width * height;
 }
-pub const floor = area(3, 0, 4);
+pub const floor = area(3, 4);
`,
  isPermanent: true,
  optIn: true,

  check(file, context) {
    const original = context.journey.atFirst(file, namedDeadParameters);
    return functionsIn(file).flatMap(([binding, fn]) => {
      const dead = fn.params.filter((param) => isRemovable(file, param));
      if (dead.length === 0) return [];
      const removal = judgeRemoval({ unit: context.unitOf(file), binding }, fn, dead);
      if (!removal) return [];
      const { reasons } = removal;
      const fix = removal.doomed.length === 0 ? undefined : removalFix(removal);
      return dead.flatMap((param, index): Finding | [] => {
        const finding = { severity: "warning", span: file.tokens.span(param.name) } as const;
        const message = `unused parameter of '${file.tokens.name(fn.name)}'`;
        if (!reasons[index]) return { ...finding, message, fix };
        const isNews = wasNamedAndDead(file, fn, param, original);
        return isNews ? { ...finding, message: `${message} cannot be removed: ${reasons[index]}` } : [];
      });
    });
  },
};

/** The functions of a file that have a body. */
function functionsIn(file: SourceFile): [Binding, Fn][] {
  return file.liveness.bindings.flatMap((binding): [Binding, Fn][] => {
    const { kind, node } = binding;
    const isDefinition = kind === BindingKind.Declaration && node.kind === Kind.Function && node.body;
    return isDefinition ? [[binding, node]] : [];
  });
}

function isRemovable(file: SourceFile, { name }: Param): boolean {
  if (name === NO_TOKEN || isAllowed(file, "dead-parameter", file.tokens.span(name))) return false;
  const binding = file.references.bindingAt(name);
  return binding
    ? isDead(file, binding) && !isAccepted(file, markersOf(file, binding))
    : file.tokens.nameIds[name] === BLANK;
}

/**
 * A key for a parameter, made of its function's name and its own type, so parameters of one type share a key. The key
 * stays the same when the parameter is renamed to `_` or other parameters are removed.
 */
function keyOf(file: SourceFile, fn: Fn, { name, last }: Param): string {
  return qualifiedName(file, fn) + file.tokens.slice(name + 1, last);
}

/** For each `keyOf`, tells which of the parameters with that key are unused and have another name than `_`. */
function namedDeadParameters(file: SourceFile): Map<string, boolean[]> {
  const flags = new Map<string, boolean[]>();
  for (const [, fn] of functionsIn(file)) {
    const isNamedAndDead = fn.params.map(
      (param) => isRemovable(file, param) && file.tokens.nameIds[param.name] !== BLANK,
    );
    if (!isNamedAndDead.includes(true)) continue;
    for (const [index, param] of fn.params.entries()) addTo(flags, keyOf(file, fn, param), isNamedAndDead[index]);
  }
  return flags;
}

/**
 * Tells whether `param` was unused and not called `_` before this run changed the file. `original` is the
 * `namedDeadParameters` of the file at that time. A function's parameters of one type are told apart by their order. If
 * one of them has since been removed, the answer is true if any of them was unused and not called `_`.
 */
function wasNamedAndDead(file: SourceFile, fn: Fn, param: Param, original: Map<string, boolean[]>): boolean {
  const key = keyOf(file, fn, param);
  const alike = fn.params.filter((other) => keyOf(file, fn, other) === key);
  const flags = original.get(key) ?? [];
  return flags.length === alike.length ? flags[alike.indexOf(param)] : flags.includes(true);
}

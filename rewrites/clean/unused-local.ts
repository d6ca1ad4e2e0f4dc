import { Tag } from "../../lexer/tags.js";
import { remembered } from "../../src/base/collections.js";
import { insertBefore, replaceRun } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import type { Fixup } from "../../src/markers/fixup.js";
import { wholeValueOf } from "../../src/markers/marker-grammar.js";
import { markersOf, mentionOf } from "../../src/markers/markers.js";
import { mayHaveEffects } from "../../src/semantic/effects.js";
import { Access, type Binding, BindingKind, isLocal } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { type Destructure, Kind, type Node, type VarDecl } from "../../src/syntax/ast.js";
import { divertsControl, isBlank } from "../../src/syntax/queries.js";
import { discardLocal } from "../shared/discards.js";
import type { DeadGroup } from "../shared/feeders.js";
import { findDeadGroups, isDead } from "../shared/feeders.js";
import type { Rule } from "../shared/rule.js";
import { Generics } from "./generics.js";
import { isAccepted, propose, type Verdict, withoutMarkers } from "./permanent.js";

/** Deletes an unused local with all that lived only for it, but keeps whatever its value does. */
export const unusedLocal: Rule<"unused-local"> = {
  name: "unused-local",

  check(file) {
    const groups = findDeadGroups(file, (local) => isDeletable(file, local), true);
    // Findings that go together share one list of fixups.
    const deletionOf = remembered((doomed: DeadGroup | Destructure) =>
      "kind" in doomed ? deleteDestructure(file, doomed) : deleteGroup(file, doomed),
    );
    return file.liveness.bindings
      .filter((binding) => isLocal(binding) && isDead(file, binding))
      .flatMap((binding) => {
        const parent = file.locator.parentOf(binding.node);
        const doomed = groups.get(binding) ?? (parent?.kind === Kind.Destructure ? parent : undefined);
        const fixups = doomed && deletionOf(doomed);
        const verdict: Verdict = fixups
          ? { title: `Delete '${file.tokens.name(binding.name)}'`, fixups, takesMarkers: true }
          : keepValue(file, binding);
        return propose(file, binding, `unused ${binding.kind}`, verdict, () => discardLocal(file, binding));
      });
  },
};

function isDeletable(file: SourceFile, local: Binding): boolean {
  const value = local.node.kind === Kind.VarDecl ? local.node.value : undefined;
  return value !== undefined && isDispensable(file, local.node, value) && !isAccepted(file, markersOf(file, local));
}

function isDispensable(file: SourceFile, statement: Node, value: Node): boolean {
  return !mayHaveEffects(file.tokens, value) && !file.once(Generics.of).dependOn(statement);
}

function deleteGroup(file: SourceFile, { dead, feeders }: DeadGroup): Fixup[] {
  return [...dead, ...feeders].flatMap((local) =>
    withoutMarkers(file, markersOf(file, local), [{ kind: "remove", node: local.node }]),
  );
}

/** For a local whose value has to be computed all the same. */
function keepValue(file: SourceFile, binding: Binding): Verdict {
  const { node } = binding;
  const name = file.tokens.name(binding.name);
  const parent = file.locator.parentOf(node);
  if (isStillToWrite(file, parent?.kind === Kind.Destructure ? parent : node))
    return { reason: "its value is a jump that stands in for one" };
  if (mayBeError(file, binding)) return { reason: "it may hold an error, which has to be handled" };
  if (node.kind === Kind.VarDecl && node.value) return keepEffects(file, node, node.value);
  const needsType =
    node.kind === Kind.VarDecl && node.type && parent?.kind === Kind.Destructure && parent.value.kind !== Kind.Call;
  if (needsType || file.tokens.tags[parent?.first ?? 0] === Tag.Comptime)
    return { reason: "its value depends on how it is declared" };
  return { title: `Replace '${name}' with '_'`, fixups: splices(replaceRun(file, node, "_")) };
}

function isStillToWrite({ tokens }: SourceFile, statement: Node): boolean {
  const value = wholeValueOf(statement);
  const unguarded = value?.kind === Kind.If && !value.otherwise ? value.branch.body : value;
  return unguarded !== undefined && divertsControl(tokens, unguarded);
}

/** A constant's marker has an `&` only if we or the person knew it for an error. */
function mayBeError(file: SourceFile, binding: Binding): boolean {
  const { errorValues, references } = file;
  const value = binding.node.kind === Kind.VarDecl ? binding.node.value : undefined;
  const isMarkedSo = markersOf(file, binding).some(
    (marker) => marker.part && references.accessAt(mentionOf(marker)) === Access.Address,
  );
  return (
    errorValues.holdsError(binding) ||
    (isMarkedSo && binding.kind === BindingKind.Constant) ||
    (value?.kind === Kind.Init && value.elements.some((element) => errorValues.yieldsError(element)))
  );
}

/** The whole statement goes if none of its targets is wanted and its value does nothing. */
function deleteDestructure(file: SourceFile, node: Destructure): Fixup[] | undefined {
  const named = node.targets.filter((target) => !isBlank(file.tokens, target));
  const dead = named.flatMap((target) => {
    const binding = target.kind === Kind.VarDecl ? file.references.bindingAt(target.name) : undefined;
    return binding && isDead(file, binding) ? [markersOf(file, binding)] : [];
  });
  if (dead.length < named.length || isAccepted(file, dead.flat()) || !isDispensable(file, node, node.value))
    return undefined;
  return withoutMarkers(file, dead.flat(), [{ kind: "remove", node }]);
}

/** `const r = try f();` becomes `_ = try f();`, inside `@as` if the value needs the declared type. */
function keepEffects(file: SourceFile, node: VarDecl, value: Node): Verdict {
  const { tokens } = file;
  const keepsType = node.type && (!hasOwnType(value) || file.once(Generics.of).dependOn(node.type));
  const type = node.type && keepsType ? tokens.slice(node.type.first, node.type.last) : undefined;
  const isComptime = tokens.tags[node.first] === Tag.Comptime;
  if (type?.includes("\n") || ((type || isComptime) && tokens.endsLine(value.first - 1))) {
    return { reason: "its value depends on how it is declared" };
  }
  const prefix = (isComptime ? "comptime " : "") + (type ? `@as(${type}, ` : "");
  return {
    title: `Discard the value of '${tokens.name(node.name)}'`,
    fixups: splices([
      ...replaceRun(file, { first: node.first, last: value.first - 2 }, "_"),
      ...(prefix ? [insertBefore(file, value.first, prefix)] : []),
      ...(type ? [insertBefore(file, value.last + 1, ")")] : []),
    ]),
  };
}

/** A call does, unless its callee is a `.literal` that is looked up in the declared type. */
function hasOwnType(value: Node): boolean {
  const call = value.kind === Kind.Prefix && value.operator === Tag.Try ? value.operand : value;
  return (
    (call.kind === Kind.Call && call.callee.kind !== Kind.Literal) ||
    (call.kind === Kind.Init && call.type !== undefined)
  );
}

// From 0.17 on, `@hasDecl` is false for a private declaration even in the file that declares it. This file finds such
// declarations and makes them `pub`, so that `@hasDecl` gives the same answer as before.

import { Tag } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { type Run, replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { denoted, isKnown, optionsOf, type Type } from "../../../src/project/types/types.js";
import { projectAround } from "../../../src/project/workspace.js";
import { type BuiltinCall, Kind, type Node } from "../../../src/syntax/ast.js";
import { builtinCalls } from "../../../src/syntax/queries.js";
import { PROTOCOL_NAMES } from "../../shared/protocols.js";
import { ROOT_NAME } from "../../shared/reachability.js";
import { constantText } from "../matching/constant-text.js";
import { callsNamed } from "../matching/library-calls.js";
import { nodesOfMembers } from "../matching/source-text.js";

/**
 * Returns the declarations that are not `pub` and that a `@hasDecl` call may ask about. Only this file's declarations
 * matter, since `@hasDecl` never saw the private ones of other files.
 */
export function privateAnswers(unit: Unit, { args: [type, nameNode] }: BuiltinCall): Node[] {
  const { tokens, liveness, nodeIndex } = unit.file;
  const name = constantText(unit, nameNode);
  const named = denoted(unit.typeOf(type));
  const containers = isKnown(named)
    ? optionsOf(named).flatMap((one) => (one.kind === "container" && one.frame.unit === unit ? one.node : []))
    : liveness.containers.filter((container) => name !== undefined || container !== unit.file.tree.root);
  // In `struct { … }.run`, the container has no name and only its member is used, so it cannot be given to `@hasDecl`.
  const askable = containers.filter((container) => nodeIndex.parentOf(container)?.kind !== Kind.Field);
  return askable.flatMap(({ members }) =>
    members.filter(
      (member) =>
        (member.kind === Kind.VarDecl || member.kind === Kind.Function) &&
        tokens.tags[member.first] !== Tag.Pub &&
        (name === undefined || tokens.name(member.name) === name),
    ),
  );
}

/**
 * Returns the edits that add `pub` to the declarations that the `@hasDecl` at `use` asks about. Returns undefined if
 * the name is not a known string, or if adding `pub` could change what other code does. For example, `std` looks for
 * public declarations with names such as `format` and `panic` and then calls them, and a loop over a type's public
 * declarations would see one more.
 */
export function makePublic(unit: Unit, use: Run): Edit[] | undefined {
  const { file } = unit;
  const call = file.nodeIndex.nodeAt(use.first) as BuiltinCall;
  const name = constantText(unit, call.args[1]);
  if (name === undefined || PROTOCOL_NAMES.has(name) || ROOT_NAME.test(name)) return undefined;
  if (projectAround(unit).units.some((other) => mayNotice(other, name, unit))) return undefined;
  const answers = privateAnswers(unit, call);
  const containers = answers.map((answer) => file.nodeIndex.parentOf(answer));
  if (projectAround(unit).units.some((other) => referencesAllOf(other, containers))) return undefined;
  return answers.flatMap(({ first }) => replaceRun(file, { first, last: first }, `pub ${file.tokens.slice(first)}`));
}

/**
 * Tells whether the file `unit` may behave differently once a declaration `name` of the file `home` is public. That is
 * so if `unit` lists the declarations of some type, except in a `refAllDecls` function. It is also so if `unit` could
 * ask for `name` with `hasFn` or `hasMethod`, or with `@hasDecl` from outside `home`.
 */
function mayNotice(unit: Unit, name: string, home: Unit): boolean {
  const { file } = unit;
  const probes = [
    ...(unit === home ? [] : builtinCalls(file.tokens, file.nodeIndex, "@hasDecl")),
    ...callsNamed(file, "hasFn hasMethod"),
  ];
  const onlyReferences = (list: Node): boolean => {
    const fn = file.nodeIndex.enclosing(list, Kind.Function);
    return fn !== undefined && file.tokens.name(fn.name).startsWith("refAllDecls");
  };
  return (
    nodesOfMembers(file, ["decls", "decl_names", "declarations"]).some((list) => !onlyReferences(list)) ||
    probes.some(({ args }) => (constantText(unit, args[1]) ?? name) === name)
  );
}

/**
 * Tells whether the file `unit` may give one of `containers` to `refAllDecls` or a relative of it. The compiler would
 * then analyse a declaration that has become public, which may not compile or may bring in tests.
 */
function referencesAllOf(unit: Unit, containers: readonly (Node | undefined)[]): boolean {
  const mayBeOne = (type: Type): boolean =>
    !isKnown(type) || (type.kind === "container" && containers.includes(type.node));
  return (
    callsNamed(unit.file, "refAllDeclsRecursive").length > 0 ||
    callsNamed(unit.file, "refAllDecls").some(({ args }) =>
      args.some((one) => optionsOf(denoted(unit.typeOf(one))).some(mayBeOne)),
    )
  );
}

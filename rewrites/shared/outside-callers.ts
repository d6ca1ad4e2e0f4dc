// Tells whether a public function of the project may be called from outside it: by another package, by `std`, or by a
// dependency's generic code.

import { Tag } from "../../lexer/tags.js";
import { remembered } from "../../src/base/collections.js";
import { isBuildScript } from "../../src/project/modules/file-paths.js";
import { BUILT_IN } from "../../src/project/modules/import-rights.js";
import { identityOf } from "../../src/project/types/identity.js";
import type { Unit } from "../../src/project/types/project.js";
import { importBehind } from "../../src/project/types/resolve.js";
import { optionsOf } from "../../src/project/types/types.js";
import { Exposure } from "../../src/project/uses/exposure.js";
import { type Declared, isPublic, UseIndex } from "../../src/project/uses/use-index.js";
import { filesImportedBy, rememberedThroughUpgrade, type WholeProject } from "../../src/project/workspace.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import { builtinCalls, importedName } from "../../src/syntax/queries.js";
import { childrenOf, someNode, walk } from "../../src/syntax/walk.js";
import { CALLED_BY_LIBRARY, PROTOCOL_NAMES } from "./protocols.js";
import { isLookedUpInRoot } from "./reachability.js";

/**
 * Whether another package can name a declaration, so that it is part of the project's public interface. If the
 * project's files are not known, every `pub` declaration counts.
 */
export function isExported(declared: Declared): boolean {
  return isPublic(declared) && isExportedContainer(declared.unit, declared.binding.scope);
}

export function isExportedContainer(unit: Unit, container: Node): boolean {
  const project = UseIndex.around(unit)?.project;
  return !project || exportedContainers(project).has(identityOf(unit, container));
}

/** Whether a function is there for `std` to find, such as a `main` or a `format` method. */
export function isCalledByConvention(declared: Declared): boolean {
  const { unit, binding } = declared;
  const isProtocol = isPublic(declared) && PROTOCOL_NAMES.has(unit.file.tokens.name(binding.name));
  return isLookedUpInRoot(unit, binding) || (isProtocol && mayBeHandedOn(declared)) || isChosenAsFormatter(declared);
}

/** Whether some code names a public function as `std.fmt.alt(value, .name)` does, which makes `std` call it. */
function isChosenAsFormatter(declared: Declared): boolean {
  const index = isPublic(declared) ? UseIndex.widestFor(declared.unit) : undefined;
  return (index?.placesOf(declared.unit.file.tokens.name(declared.binding.name)) ?? []).some(({ unit, word }) => {
    const { tokens, nodeIndex } = unit.file;
    const call = tokens.tags[word - 2] === Tag.Comma ? nodeIndex.parentOf(nodeIndex.nodeAt(word)) : undefined;
    return call?.kind === Kind.Call && tokens.spells(call.callee.last, "alt");
  });
}

/** Who outside the project may call a function by its name, so that a fix must not change the function's signature. */
export function outsideCallerOf(declared: Declared): "`std`" | "a dependency" | undefined {
  const { unit, binding } = declared;
  if (isCalledByConvention(declared)) return "`std`";
  const project = isPublic(declared) ? UseIndex.around(unit)?.project : undefined;
  if (!project) return undefined;
  const isCalledByLibrary = CALLED_BY_LIBRARY.has(unit.file.tokens.name(binding.name));
  if (!(isCalledByLibrary || callsDependency(project)) || !mayBeHandedOn(declared)) return undefined;
  return callsDependency(project) ? "a dependency" : "`std`";
}

/**
 * Tells whether the container of a declaration may be passed to generic code, which could then call its functions. That
 * is possible if the container has fields, since its values can then be passed, or if the type itself is passed or
 * stored somewhere. It is assumed if the project's files are not known.
 */
export function mayBeHandedOn({ unit, binding: { scope } }: Declared): boolean {
  if (scope.kind === Kind.Container && scope.members.some(({ kind }) => kind === Kind.ContainerField)) return true;
  const project = UseIndex.around(unit)?.project;
  return !project || containersInValues(project).has(identityOf(unit, scope));
}

/**
 * The containers that other packages can reach. If the build script does not say which modules it exports, every file
 * that no other file imports by path is assumed to be the root of an exported module.
 */
const exportedContainers = rememberedThroughUpgrade((project: WholeProject) => {
  const { units, listings } = project;
  const imported = new Set(units.flatMap((unit) => filesImportedBy(unit).filter((path) => path !== unit.path)));
  const named = new Set(listings.flatMap(({ publicRoots, roots }) => publicRoots ?? roots ?? []));
  const described = new Set(listings.flatMap(({ publicRoots, files }) => (publicRoots ? files : [])));
  const isRoot = (path: string): boolean => named.has(path) || (!described.has(path) && !imported.has(path));
  const exposure = new Exposure(project);
  for (const unit of units) {
    if (isRoot(unit.path) || isBuildScript(unit.path)) exposure.add(unit, unit.root.node);
    // `std` looks up some declarations of a root file, such as `panic` and `os`, so after `pub const os = my_os;` the
    // container `my_os` can be reached from outside too.
    for (const binding of unit.file.liveness.bindings) {
      const value = binding.node.kind === Kind.VarDecl && isPublic({ unit, binding }) ? binding.node.value : undefined;
      if (value && isLookedUpInRoot(unit, binding)) exposure.addNamedIn(unit, value);
    }
  }
  return exposure.close();
});

/**
 * The containers that are named in a call's arguments, in an initializer, or as the type of a variable or parameter. A
 * call of `refAllDecls` does not count.
 */
const containersInValues = rememberedThroughUpgrade((project: WholeProject) => {
  const exposure = new Exposure(project);
  for (const unit of project.units) {
    const { tokens } = unit.file;
    walk(unit.root.node, (node) => {
      const isPassed = node.kind === Kind.Call && !tokens.name(node.callee.last).startsWith("refAllDecls");
      const parts = isPassed ? node.args : node.kind === Kind.Init ? childrenOf(node) : [];
      const declared = node.kind === Kind.VarDecl || node.kind === Kind.Param ? node.type : undefined;
      for (const part of declared ? [declared] : parts)
        if (!NEVER_TYPES.has(part.kind) && optionsOf(unit.typeOf(part)).some(({ kind }) => kind === "type"))
          exposure.addNamedIn(unit, part);
    });
  }
  return exposure.close();
});

/** The kinds of expression whose value is never a type. Large tables consist of little else. */
const NEVER_TYPES: ReadonlySet<Kind> = new Set([Kind.Literal, Kind.Init, Kind.Slice, Kind.ErrorValue]);

const ownPathsOf = remembered(({ units }: WholeProject) => new Set(units.map(({ path }) => path)));

/** Whether `@import(name)` in `unit` gives code that is neither the compiler's nor the project's own. */
function isForeign(project: WholeProject, unit: Unit, name: string | undefined): boolean {
  if (name === undefined || BUILT_IN.includes(name) || name.endsWith(".zon")) return false;
  const path = unit.project.host?.resolveImport(name, unit.path);
  return path === undefined || !ownPathsOf(project).has(path);
}

export function importsForeignCode(project: WholeProject, unit: Unit): boolean {
  const { tokens, nodeIndex } = unit.file;
  return builtinCalls(tokens, nodeIndex, "@import").some((call) =>
    isForeign(project, unit, importedName(tokens, call)),
  );
}

/** Whether a source of the project calls into a module that is neither `std` nor its own. */
const callsDependency = rememberedThroughUpgrade((project: WholeProject) =>
  project.units.some((unit) => {
    const isForeignCall = (node: Node): boolean =>
      node.kind === Kind.Call && isForeign(project, unit, importBehind(unit, node.callee));
    return importsForeignCode(project, unit) && someNode(unit.root.node, isForeignCall);
  }),
);

// Finds the reasons why the rename of a deprecated name, although it could be written, may change or break the program.

import { Tag } from "../../lexer/tags.js";
import type { NewSpelling } from "../../src/project/deprecations/replacement.js";
import { moduleNotAlwaysGiven } from "../../src/project/exports/given-modules.js";
import { constantValue, type Declaration } from "../../src/project/types/declarations.js";
import type { Unit } from "../../src/project/types/project.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind, type Node } from "../../src/syntax/ast.js";
import { modifierOf, pathRoot } from "../../src/syntax/queries.js";
import { Generics } from "../shared/generics.js";
import type { Journey } from "../shared/journey.js";
import { mayReplace } from "../shared/mentions.js";
import type { FileReleases } from "../shared/releases/project-releases.js";
import { releaseThatLacks } from "./oldest-release.js";
import { mayDependOnProbe } from "./probes.js";

/** Returns the reason why a replacement must only be suggested, or undefined if it can be applied. */
export function obstacleTo(
  unit: Unit,
  use: Node,
  replacement: NewSpelling,
  releases: FileReleases,
  journey: Journey,
): string | undefined {
  const lacking = releaseThatLacks(releases, journey, use, replacement);
  if (lacking !== undefined)
    return `Zig 0.${lacking}, which this project supports, has no '${replacement.text}' with this meaning`;
  const isOfLibrary = !unit.isInLibrary() && replacement.steps.every(({ frame }) => frame.unit.isInLibrary());
  if (!isOfLibrary && mayDependOnProbe(releases, use, replacement))
    return `this code asks which names exist, and so may support a version that has no '${replacement.text}'`;
  if (replacement.steps.some(hasOwnAlignment))
    return `'${replacement.text}' has an alignment of its own, so a pointer to it has another type`;
  if (loosensContainer(unit.file, use, replacement)) return "a generic type may depend on the old name";
  const module = moduleThatMayLack(unit, use, replacement);
  if (module) return `'${replacement.text}' needs the module '${module}', which not every build of this file is given`;
  if (mayReplace(unit, use, replacement)) return undefined;
  return `'${replacement.text}' may not bring in the same tests and exports`;
}

/**
 * Returns a module that a replacement needs and that the build does not always provide. The new path may start at that
 * module, or lead through a constant of the project that imports it.
 */
function moduleThatMayLack(unit: Unit, use: Node, { start, steps }: NewSpelling): string | undefined {
  const throughSteps = steps.map((step) => {
    const value = step.frame.unit.isDependencyOf(unit) ? undefined : constantValue(step);
    return value && moduleNotAlwaysGiven(step.frame.unit, value);
  });
  return (start && moduleNotAlwaysGiven(unit, start, use)) || throughSteps.find(Boolean);
}

/** Tells whether a declaration has an `align`, or is a field of a packed container. */
function hasOwnAlignment({ frame, node, owner }: Declaration): boolean {
  const { tokens } = frame.unit.file;
  if (node.kind !== Kind.ContainerField) return modifierOf(tokens, node, Tag.Align) !== undefined;
  return node.alignment !== undefined || (owner !== undefined && tokens.tags[owner.first] === Tag.Packed);
}

/**
 * Tells whether a replacement overwrites a name that may be all that keeps the instances of a nested generic type apart
 * (see generics.ts). A new name from the same container as the old one keeps them apart just as well.
 */
function loosensContainer(file: SourceFile, use: Node, { first, steps }: NewSpelling): boolean {
  const root = pathRoot(use);
  const isSibling = steps.length > 0 && steps[0].owner === file.references.namedBy(root)?.scope;
  return first <= root.first && !isSibling && file.once(Generics.of).mayRestOn(root);
}

// Finds the files, modules and declarations that an undeclared name may mean. It starts from leads, which are import
// paths that are worth trying. A lead becomes a candidate if its target exists and suits the way the name is used.

import type { Token } from "../../lexer/tokens.js";
import { groupBy } from "../../src/base/collections.js";
import { isUnconditional } from "../../src/project/types/aliases.js";
import { namedContainer } from "../../src/project/types/declarations.js";
import type { Unit } from "../../src/project/types/project.js";
import { type ImportPath, membersNamed } from "../../src/project/types/resolve.js";
import { isSameType, type Type } from "../../src/project/types/types.js";
import { Kind } from "../../src/syntax/ast.js";
import { type Fit, fitOf, takesNamespace } from "./fit.js";
import { ownPrefixOf, THIS_FILE } from "./import-block.js";
import type { Importer, ImportRoute } from "./importer.js";
import type { Lead, Reason } from "./leads.js";
import { type ImportOrigin, originOf } from "./origins.js";
import { BUILTIN_MEMBERS } from "./usual-names.js";

/**
 * A file, module or declaration that the undeclared name may mean, with the best way to import it and the evidence that
 * it is meant.
 */
export interface Candidate extends ImportRoute {
  readonly type: Type;
  readonly fit: Fit;
  readonly origin: ImportOrigin;
  readonly reasons: ReadonlySet<Reason>;
  /**
   * The other files that already import this candidate under the same name, without `pub`. In a large project, only the
   * nearest of them are listed.
   */
  readonly witnesses: readonly string[];
}

export interface Meanings {
  /** The things that the name may mean, the likeliest first. */
  readonly candidates: readonly Pick<Candidate, "path" | "fit" | "witnesses">[];
  /**
   * Whether the first candidate is certain enough for its import to be added without asking the user. The import is
   * still not added if the name may be a typo, or would clash with another name.
   */
  readonly isPlain: boolean;
  /**
   * Set if it is worth searching all of `std` for the name. That is so if no candidate is certain, and none is imported
   * under this name by another file, is what Zig programs usually mean by the name, or is a file or module of this
   * name.
   */
  readonly isOpen?: boolean;
}

export interface Missing {
  readonly name: string;
  /** The tokens that use the undeclared name, in source order. */
  readonly uses: readonly Token[];
}

interface Target {
  readonly type: Type;
  readonly origin: ImportOrigin;
  readonly leads: Lead[];
}

/**
 * Returns a candidate for each distinct target of `leads` that exists and suits the uses of the name. A candidate is
 * returned even if `build.zig` does not allow its import. Its `permission` then says so.
 */
export function candidatesFrom(importer: Importer, missing: Missing, leads: readonly Lead[]): Candidate[] {
  const targets: Target[] = [];
  for (const samePath of groupBy(leads, ({ path }) => `${path}`).values()) {
    const [{ path }] = samePath;
    const type = importer.typeAt(path);
    const origin = type && originOf(importer, path, type);
    if (!type || !origin) continue;
    const known = targets.find((target) => target.origin.key === origin.key || isSameValue(target.type, type));
    if (known) known.leads.push(...samePath);
    else targets.push({ type, origin, leads: samePath });
  }
  return targets.flatMap((target): Candidate | [] => {
    const { type, origin, leads: own } = target;
    const [source, ...members] = own[0].path;
    const fit =
      (members.length === 0 && fitOfSupplied(importer, missing, source)) || fitOf(importer.unit, type, missing.uses);
    if (fit === "wrong") return [];
    const reasons = new Set(own.map(({ reason }) => reason));
    const witnesses = own.flatMap(({ witness }) => witness ?? []);
    return { ...bestRoute(importer, target), type, fit, origin, reasons, witnesses };
  });
}

/** Tells whether two declarations stand for the same function or type, as `const A = u32;` and `const B = u32;` do. */
function isSameValue(a: Type, b: Type): boolean {
  const isKnownType = a.kind === "type" && a.child.kind !== "unknown" && a.child.kind !== "errorSet";
  return (
    (a.kind === "function" || (isKnownType && (a.child.kind === "primitive" || namedContainer(a) !== undefined))) &&
    isSameType(a, b)
  );
}

/**
 * Chooses among the import paths that reach one target. It prefers the path with the fewest names that may depend on
 * the platform, then one that extends an import which the file already has, and then the path that most leads gave.
 * After those, it tries importing the project's file that declares the target. A path that the build does not allow is
 * the last resort.
 */
function bestRoute(importer: Importer, { origin, leads }: Target): ImportRoute {
  if (origin.file === importer.path && origin.members?.length === 0)
    return { path: [THIS_FILE], permission: "allowed" };
  const spelled = leads.flatMap(({ spelling }) => (spelling ? [spelling] : []));
  const paths = Array.from(groupBy([...spelled, ...leads.map(({ path }) => path)], String).values(), (same) => ({
    path: same[0],
    count: same.length,
    choices: choicesOn(importer, same[0]),
    kept: ownPrefixOf(importer.unit.file, same[0])?.path.length ?? 0,
  })).sort((a, b) => a.choices - b.choices || Math.sign(b.kept) - Math.sign(a.kept) || b.count - a.count);
  const isOwn = origin.file !== undefined && importer.survey?.summaries.has(origin.file) && !importer.ownStd;
  const direct = isOwn && origin.members ? [importer.pathTo(origin.file, ...origin.members)] : [];
  let doubtful: ImportRoute | undefined;
  for (const path of [...paths.map((one) => one.path), ...direct]) {
    for (const route of importer.routesFor(path)) {
      if (route.permission === "allowed") return route;
      if (route.permission === "doubtful") doubtful ??= route;
    }
  }
  return doubtful ?? { path: paths[0].path, permission: "refused" };
}

/** Counts the names of `path` that are not known to mean the same on all platforms. */
function choicesOn(importer: Importer, [source, ...members]: ImportPath): number {
  return members.filter((name, index) => {
    const owner = importer.typeAt([source, ...members.slice(0, index)]);
    return owner && !membersNamed(owner, name).every((declaration) => isUnconditional(declaration));
  }).length;
}

/**
 * Judges whether `@import("builtin")` or `@import("root")` suits the uses of a name, and returns undefined for any
 * other module. These two need their own check, since the compiler supplies them and no fixed file stands behind them.
 */
function fitOfSupplied(importer: Importer, { uses }: Missing, module: string): Fit | undefined {
  if (module !== "builtin" && module !== "root") return undefined;
  const { unit, survey } = importer;
  const { tokens, nodeIndex } = unit.file;
  const members = uses.filter((use) => isFollowedByMember(unit, use));
  const bare = uses.filter((use) => !isFollowedByMember(unit, use));
  if (!bare.every((use) => takesNamespace(unit, nodeIndex.nodeAt(use)))) return "wrong";
  if (module === "builtin")
    return members.every((use) => BUILTIN_MEMBERS.has(tokens.name(use + 2))) ? "proved" : "wrong";
  const roots = survey?.graph.modules.map(({ root }) => root) ?? [];
  // A use without a member, as in `@hasDecl(root, "x")`, cannot be checked against this project's root files: in a
  // library, `root` is the root file of whichever program uses the library.
  if (bare.length > 0 || roots.length === 0) return "possible";
  const fits = (root: string): boolean => {
    const type = importer.typeAt(importer.pathTo(root));
    return type !== undefined && fitOf(unit, type, members) !== "wrong";
  };
  return roots.some(fits) ? "proved" : "wrong";
}

export function isFollowedByMember({ file: { nodeIndex } }: Unit, use: Token): boolean {
  return nodeIndex.parentOf(nodeIndex.nodeAt(use))?.kind === Kind.Field;
}

/** Returns the distinct members that the code takes from the undeclared name, such as `eql` for `mem.eql`. */
export function membersUsed(unit: Unit, { uses }: Missing): string[] {
  return [...new Set(uses.filter((use) => isFollowedByMember(unit, use)).map((use) => unit.file.tokens.name(use + 2)))];
}

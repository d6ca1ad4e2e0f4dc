// Collects leads: the import paths that an undeclared name may mean, each with its reason. The importer is the file
// that uses the name. Nothing here is checked against the uses of the name.

import { remembered } from "../../src/base/collections.js";
import type { FileSummary } from "../../src/project/exports/file-summary.js";
import { nearestTo } from "../../src/project/exports/name-index.js";
import { importedFrom, stemOf, withSlashes } from "../../src/project/modules/file-paths.js";
import { BUILT_IN } from "../../src/project/modules/import-rights.js";
import { membersOf, namedContainer } from "../../src/project/types/declarations.js";
import type { ImportPath } from "../../src/project/types/resolve.js";
import { UNKNOWN } from "../../src/project/types/types.js";
import { isFileImport } from "../../src/syntax/mentioned-files.js";
import { importsByPath, THIS_FILE } from "./import-block.js";
import type { Importer } from "./importer.js";
import { PathIndex } from "./path-index.js";
import { isTooNew, isUsualImport, usualPaths } from "./usual-names.js";

export type Reason =
  /** Another file of the project has a private import or alias of this name. */
  | "precedent"
  /** Zig programs commonly give the name this meaning, as with `assert` for `std.debug.assert`. */
  | "usual"
  /**
   * A module or file has exactly this name. If the importer is part of the standard library, a member of a namespace
   * around the importer has it.
   */
  | "namesake"
  /** A file has a similar name, as `hash_map.zig` has for `HashMap`. */
  | "similar file"
  /** A file has a public declaration of this name, or of a longer name that this one may be short for. */
  | "declared"
  /** The name is a member of something that this file imports already. */
  | "member of an import"
  /** A file declares every member that the code takes from the name, whatever the file is called. */
  | "has the members";

export interface Lead {
  readonly path: ImportPath;
  readonly reason: Reason;
  /** For a `precedent`, the other file that has the import. */
  readonly witness?: string;
  /**
   * For a `precedent` that starts at a named module, as `@import("lib").Parser` does, the path as the other file writes
   * it. It is set only if the module name, here `lib`, means the same module in the importer.
   */
  readonly spelling?: ImportPath;
}

/**
 * At most this many files are looked at for their imports of a name, so that the work for one name does not grow with
 * the project. They are the nearest ones: those next to the importer in a sorted list of paths.
 */
const MOST_PRECEDENTS = 96;
/** The same kind of limit for the other searches, such as that for the files that declare a name. */
export const MOST_DECLARERS = 24;

/**
 * Returns a lead for each nearby file of the project that has a private import or alias called `name`, except where the
 * importer has no way to name the same thing.
 */
export function precedents(importer: Importer, name: string): Lead[] {
  const { survey, ownStd } = importer;
  if (!survey) return [];
  return nearestTo(importer.path, survey.aliasing.filesWith(name), MOST_PRECEDENTS).flatMap((witness): Lead | [] => {
    const alias = survey.summaries.get(witness)?.aliases[name];
    if (!alias || alias[0]) return [];
    const [, [source, ...members]] = alias;
    const lead = { reason: "precedent", witness, path: alias[1] } as const;
    if (source === "root" && !sharesModule(importer, witness)) return [];
    if (BUILT_IN.includes(source)) return lead;
    if (isFileImport(source)) {
      const file = importedFrom(witness, source);
      if (!ownStd && isOutOfReach(importer, file)) return [];
      // If the importer is part of the standard library, it should name things as `std.x.y`, so an import of any file
      // but `std.zig` gives no lead.
      return ownStd && file !== ownStd ? [] : { ...lead, path: importer.pathTo(file, ...members) };
    }
    const root = survey.moduleRoot(source, witness);
    const spelling = root === importer.moduleRoot(source) ? alias[1] : undefined;
    if (root && survey.summaries.has(root)) return { ...lead, path: importer.pathTo(root, ...members), spelling };
    return spelling ? lead : [];
  });
}

/**
 * Tells whether `file` is in no module of the build, and the importer may not import it by its path either. Such a file
 * is not worth reading.
 */
function isOutOfReach(importer: Importer, file: string): boolean {
  return importer.survey?.graph.ownersOf(file).length === 0 && importer.rights?.toFile(file) === "refused";
}

/**
 * Tells whether the file `other` is in all the importer's modules, so that `@import("root")` means the same in both.
 */
function sharesModule({ survey, path }: Importer, other: string): boolean {
  const owners = survey?.graph.ownersOf(path) ?? [];
  return owners.every(({ files }) => files.has(other));
}

export function usualMeanings(importer: Importer, name: string): Lead[] {
  const library = importer.typeAt(["std"]) === UNKNOWN ? "unseen" : "checked";
  if (library === "unseen" && isTooNew(name, importer.unit.file.version)) return [];
  const inStd = usualPaths(name, library).map((path): ImportPath => ["std", ...path]);
  const paths: ImportPath[] = name === "builtin" || name === "root" ? [[name], ...inStd] : inStd;
  return paths.map((path) => ({ path, reason: "usual" }));
}

/**
 * Returns leads to the module that is called `name`, to a ZON file of that name beside the importer, and to the Zig
 * files of that or a similar name. If the importer is part of the standard library, it instead returns the members
 * called `name` in the namespaces around the importer, such as `std.os.linux` for `os/linux/x86.zig`. It returns those
 * members only if `usualMeanings` also finds something, so that the usual meaning does not win merely because it is the
 * only lead.
 */
export function namesakes(importer: Importer, name: string): Lead[] {
  const { survey, ownStd } = importer;
  const namesake = (path: ImportPath): Lead => ({ path, reason: "namesake" });
  if (ownStd) {
    const hasRival = usualMeanings(importer, name).some(({ path }) => importer.typeAt(path));
    return (hasRival ? importer.searchStd(name) : []).filter((path) => importer.isInEnclosing(path)).map(namesake);
  }
  if (!survey) return [];
  const files = nearestTo(importer.path, survey.filesCalled(name), MOST_DECLARERS).map((file): Lead => {
    return { path: importer.pathTo(file), reason: stemOf(file) === name ? "namesake" : "similar file" };
  });
  const own = stemOf(importer.path) === name && /^[A-Z]/.test(name) ? [namesake([THIS_FILE])] : [];
  const sources = [...(survey.moduleNames.has(name) ? [name] : []), ...zonFilesCalled(importer, name)];
  return [...sources.map((source) => namesake([source])), ...own, ...files];
}

/** Returns `name.zon` if that file lies beside the importer. The survey of the project lists only Zig files. */
function zonFilesCalled({ unit, path }: Importer, name: string): string[] {
  return [`${name}.zon`].filter((file) => unit.project.host?.readFile(importedFrom(path, file)) !== undefined);
}

/**
 * Returns leads to the public declarations called `name`, at any depth, in the nearest of the files that have one. If
 * the name usually means an import, as `Allocator` does, the files that are `isOutOfReach` are skipped. There are no
 * leads if the importer is part of the standard library.
 */
export function declarations(importer: Importer, name: string): Lead[] {
  const { survey, path, ownStd } = importer;
  if (!survey || ownStd) return [];
  const files = [survey.offering, survey.offeringAnywhere].flatMap((index) =>
    nearestTo(path, index.filesWith(name), MOST_DECLARERS),
  );
  const hasUsualMeaning = isUsualImport(name);
  return [...new Set(files)]
    .filter((file) => !hasUsualMeaning || !isOutOfReach(importer, file))
    .flatMap((file) => leadsInto(importer, file, (offered) => offered.called(name)));
}

/** Returns leads to the public declarations of `file`, at any depth, that `find` picks. */
export function leadsInto(
  importer: Importer,
  file: string,
  find: (offered: PathIndex<string[]>) => readonly string[][],
): Lead[] {
  const summary = importer.survey?.summaries.get(file);
  const found = summary ? find(offeredBy(summary)).slice(0, MOST_DECLARERS) : [];
  return declaredAt(found.map((members) => importer.pathTo(file, ...members)));
}

/** Indexes a file's public declarations, which `offered` lists as dotted paths between spaces: ` .Ast .Ast.Node `. */
const offeredBy = remembered(
  ({ offered }: FileSummary) =>
    new PathIndex(Array.from(offered.match(/(?<= \.)\S+/g) ?? [], (name) => name.split("."))),
);

export function declaredAt(paths: readonly ImportPath[]): Lead[] {
  return paths.map((path) => ({ path, reason: "declared" }));
}

/**
 * Describes the importer's imports other than `std`, `builtin` and `root`: the paths to their members, by name, and the
 * files that they lead to. This reads each of those files. `hasUnknownNamespace` is set if one of the imports is an
 * alias for a lower-case member whose type is not known, so that it may be a namespace.
 */
export const importsOf = remembered((importer: Importer) => {
  const { unit } = importer;
  const imports = [...unit.file.once(importsByPath).values()].flatMap(([{ node, path }]) => {
    const type = BUILT_IN.includes(path[0]) || !node.value ? undefined : unit.typeOf(node.value);
    return type ? { path, type, namespace: namedContainer(type) } : [];
  });
  const members = imports.flatMap(({ path, namespace }) =>
    Array.from(namespace ? membersOf(namespace).declarations.keys() : [], (name): ImportPath => [...path, name]),
  );
  const files = imports.flatMap(({ path, type, namespace }) => {
    const home = namespace ?? (type.kind === "function" ? type : undefined);
    const direct = isFileImport(path[0]) ? [importedFrom(importer.path, path[0])] : [];
    return home ? [...direct, withSlashes(home.frame.unit.path)] : direct;
  });
  const hasUnknownNamespace = imports.some(
    ({ path, type }) =>
      path.length > 1 && /^[a-z_]+$/.test(path[path.length - 1]) && ["unknown", "either"].includes(type.kind),
  );
  return { members: new PathIndex(members), files: new Set(files), hasUnknownNamespace };
});

export function membersOfImports(importer: Importer, name: string): Lead[] {
  const paths = importer.ownStd ? [] : importsOf(importer).members.called(name);
  return paths.slice(0, MOST_DECLARERS).map((path) => ({ path, reason: "member of an import" }));
}

/**
 * Returns leads to the files that declare all of `members` publicly at their top level. Returns none if too many files
 * do, if even the rarest of the members is in too many files, or if the importer is part of the standard library.
 */
export function filesWithMembers(importer: Importer, members: readonly string[]): (Lead & { file: string })[] {
  const { survey, ownStd } = importer;
  if (!survey || ownStd || members.length === 0) return [];
  const rarest = members
    .map((member) => survey.offering.filesWith(member))
    .reduce((a, b) => (b.length < a.length ? b : a));
  if (rarest.length > MOST_PRECEDENTS) return [];
  const hasAll = (file: string): boolean =>
    file !== importer.path && members.every((member) => survey.summaries.get(file)?.offered.includes(` .${member} `));
  const files = rarest.filter(hasAll);
  return (files.length > MOST_DECLARERS ? [] : files).map((file) => {
    return { path: importer.pathTo(file), reason: "has the members", file };
  });
}

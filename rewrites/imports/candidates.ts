// What an undeclared name may mean.

import type { Token } from "../../lexer/tokens.js";
import { groupBy } from "../../src/base/collections.js";
import { isSameContainer, namedContainer } from "../../src/project/declarations.js";
import {
  fileNameOf,
  folderOf,
  importedFrom,
  importNameFor,
  isFileImport,
  withSlashes,
} from "../../src/project/file-paths.js";
import { searchLibrary } from "../../src/project/library-search.js";
import type { Unit } from "../../src/project/project.js";
import type { ImportPath } from "../../src/project/resolve.js";
import { Surroundings } from "../../src/project/surroundings.js";
import { isSameType, type Type, typeValue, UNKNOWN } from "../../src/project/types.js";
import { Kind } from "../../src/syntax/ast.js";
import { type Fit, fitOf, takesNamespace, visibleMember } from "./fit.js";
import { BUILTIN_MEMBERS, usualPaths } from "./usual-names.js";

export interface Candidate {
  readonly path: ImportPath;
  readonly type: Type;
  readonly fit: Fit;
}

/** `isPlain` if there is one candidate, and nothing speaks against it. */
export interface Meanings {
  readonly candidates: readonly Candidate[];
  readonly isPlain: boolean;
}

export interface Missing {
  readonly name: string;
  /** In source order. */
  readonly uses: readonly Token[];
}

/** Answers for the names of one file. It looks at the project only for a name other than `std`. */
export class Candidates {
  private surveyed: { readonly around: Surroundings | undefined; readonly ownStd: string | undefined } | undefined;

  constructor(readonly unit: Unit) {}

  meaningsOf(missing: Missing): Meanings {
    const { name, uses } = missing;
    const { nodeIndex } = this.unit.file;
    if (name === "std") {
      const fit = uses.some((use) => nodeIndex.parentOf(nodeIndex.nodeAt(use))?.kind === Kind.Field)
        ? "proved"
        : "possible";
      return { candidates: [{ path: ["std"], type: UNKNOWN, fit }], isPlain: true };
    }
    const votes = this.declaredElsewhere(name);
    const agreed = this.fitting(
      missing,
      votes.map(({ path }) => path),
    );
    const usual = this.fitting(missing, this.usual(name));
    // The custom of a far corner of the project does not beat that of the language.
    const isCustom = votes.some(({ path, isNear }) => isNear && agreed.some((one) => `${one.path}` === `${path}`));
    const candidates = distinct([
      ...agreed,
      ...(isCustom ? [] : usual),
      ...this.fitting(missing, this.namesakes(name)),
    ]);
    const isDerived = this.around?.isDerivedElsewhere(name);
    return {
      candidates,
      isPlain: candidates.length === 1 && !isDerived && !this.isForTestsOnly(candidates[0], missing),
    };
  }

  /** For a name with no meaning: what it would usually mean, and the first use that rules that out. */
  nearMissOf({ name, uses }: Missing): { readonly path: ImportPath; readonly use: Token } | undefined {
    for (const path of [
      ...this.declaredElsewhere(name).map((vote) => vote.path),
      ...this.namesakes(name),
      ...this.usual(name),
    ]) {
      const type = this.typeAt(path);
      const use =
        type &&
        uses.find((one) => this.unit.file.tokens.spells(one + 1, ".") && fitOf(this.unit, type, [one]) === "wrong");
      if (use !== undefined) return { path, use };
    }
    return undefined;
  }

  /** The public declarations of that name in the project's other files. */
  offeredFor(missing: Missing): Candidate[] {
    const { name } = missing;
    const offering = this.ownStd ? [] : (this.around?.filesOffering(name) ?? []);
    return this.fitting(
      missing,
      offering.flatMap((path) => this.viaFile(path, name)),
    );
  }

  /** The `std.zig` that this file's `std` is. */
  get libraryRoot(): string | undefined {
    return this.ownStd ?? this.unit.project.host?.resolveImport("std", this.unit.path);
  }

  private get around(): Surroundings | undefined {
    return this.survey().around;
  }

  /** The root of `std`, if this file is part of it. */
  private get ownStd(): string | undefined {
    return this.survey().ownStd;
  }

  private survey(): NonNullable<typeof this.surveyed> {
    if (this.surveyed) return this.surveyed;
    const around = Surroundings.of(this.unit);
    const root = around
      ?.aliasesNamed("mem")
      .find(({ file }) => fileNameOf(file) === "std.zig" && around.path.startsWith(folderOf(file)));
    this.surveyed = { around, ownStd: root?.file };
    return this.surveyed;
  }

  /** The imports and aliases that other files have under this name, as this file would spell them. */
  private declaredElsewhere(name: string): { readonly path: ImportPath; readonly isNear: boolean }[] {
    const { around } = this;
    if (!around) return [];
    const respelled = (other: string, [source, ...members]: ImportPath): ImportPath[] => {
      if (!isFileImport(source))
        return around.isRelative(other) || !this.isOwnModule(source) ? [[source, ...members]] : [];
      const path = importedFrom(other, source);
      // In `std`, a file goes by its path from the root.
      return this.ownStd && path !== this.ownStd ? [] : this.viaFile(path, ...members);
    };
    return around.aliasesNamed(name).flatMap(({ file, path, isPublic }) => {
      const isNear = !isPublic && around.path.startsWith(folderOf(file));
      return this.ownStd && isPublic ? [] : respelled(file, path).map((spelled) => ({ path: spelled, isNear }));
    });
  }

  private usual(name: string): ImportPath[] {
    const inStd = usualPaths(name, this.typeAt(["std"]) !== UNKNOWN).map((path): ImportPath => ["std", ...path]);
    return name === "builtin" || name === "root" ? [[name], ...inStd] : inStd;
  }

  private namesakes(name: string): ImportPath[] {
    const { around } = this;
    if (this.ownStd) {
      // These only compete with a usual meaning. Without one, all of `std` is searched.
      const found = usualPaths(name, true).some((path) => this.typeAt(["std", ...path]))
        ? searchLibrary(this.unit.project, this.ownStd, `.${name}`)
        : [];
      return found.filter((path) => this.isInEnclosingNamespace(path));
    }
    const files = around?.filesNamed(`${name}.zig`) ?? [];
    const isModule = around?.modules.includes(name) && !this.isOwnModule(name);
    return [...(isModule ? [[name] as const] : []), ...files.flatMap((path) => this.viaFile(path))];
  }

  private viaFile(path: string, ...members: string[]): ImportPath[] {
    const { around } = this;
    if (path === this.ownStd) return [["std", ...members]];
    return around?.mayImportFile(path) ? [[importNameFor(around.path, path), ...members]] : [];
  }

  /** A module cannot import itself by its name. */
  private isOwnModule(name: string): boolean {
    const root = name === "std" ? undefined : this.unit.project.host?.resolveImport(name, this.unit.path);
    return root !== undefined && this.around?.isRelative(withSlashes(root)) === true;
  }

  isInEnclosingNamespace(path: ImportPath): boolean {
    return this.enclosingNamespaces().some((home) => `${home}` === `${path.slice(0, -1)}`);
  }

  /** In `std`, the file `os/linux/x86.zig` lies in `std.os.linux` and `std.os`. */
  enclosingNamespaces(): ImportPath[] {
    const { around, ownStd } = this;
    const folders = around && ownStd ? around.path.slice(folderOf(ownStd).length).split("/").slice(0, -1) : [];
    return folders.map((_, dropped) => ["std", ...folders.slice(0, folders.length - dropped)]);
  }

  /** One for each thing among `paths` that exists and suits the uses. */
  fitting(missing: Missing, paths: readonly ImportPath[]): Candidate[] {
    const candidates = [...groupBy(paths, String).values()].flatMap(([path]): Candidate | [] => {
      const type = this.typeAt(path);
      const fit = type && (path.length === 1 ? this.fitOfModule(missing, path[0]) : undefined);
      return type ? { path, type, fit: fit ?? fitOf(this.unit, type, missing.uses) } : [];
    });
    return distinct(candidates.filter(({ fit }) => fit !== "wrong"));
  }

  /** For the two modules that have no one source. */
  private fitOfModule({ uses }: Missing, module: string): Fit | undefined {
    if (module !== "builtin" && module !== "root") return undefined;
    const { unit } = this;
    const { tokens, nodeIndex } = unit.file;
    const [members, bare] = [true, false].map((isWanted) =>
      uses.filter((use) => (nodeIndex.parentOf(nodeIndex.nodeAt(use))?.kind === Kind.Field) === isWanted),
    );
    if (!bare.every((use) => takesNamespace(unit, nodeIndex.nodeAt(use)))) return "wrong";
    if (module === "builtin")
      return members.every((use) => BUILTIN_MEMBERS.has(tokens.name(use + 2))) ? "proved" : "wrong";
    // A library asks with `@hasDecl`, since its root is somebody else's.
    const { around } = this;
    if (bare.length > 0 || !around?.roots.length) return "possible";
    const types = around.roots.map((root) => this.typeAt([importNameFor(around.path, root)]));
    return types.some((type) => type && fitOf(unit, type, members) !== "wrong") ? "proved" : "wrong";
  }

  /** Nothing if the path leads nowhere. */
  private typeAt([source, ...members]: ImportPath): Type | undefined {
    const { unit } = this;
    const name = source === "std" && this.around && this.ownStd ? importNameFor(this.around.path, this.ownStd) : source;
    const imported = unit.importedAs(name);
    if (!imported) return name.endsWith(".zig") ? undefined : UNKNOWN;
    return members.reduce<Type | undefined>(
      (type, member) => type && visibleMember(unit, type, member),
      typeValue(imported.root),
    );
  }

  /** Outside a test, an undeclared `allocator` is a forgotten parameter, not `std.testing.allocator`. */
  private isForTestsOnly({ path }: Candidate, { name, uses }: Missing): boolean {
    const { nodeIndex } = this.unit.file;
    const isValue = path[1] === "testing" && ["allocator", "io"].includes(name);
    return isValue && uses.some((use) => !nodeIndex.enclosing(nodeIndex.nodeAt(use), Kind.Test));
  }
}

/** Of several ways to one thing, the first. */
export function distinct(candidates: readonly Candidate[]): Candidate[] {
  return candidates.filter((one, index) => !candidates.slice(0, index).some((other) => isSameThing(one, other)));
}

function isSameThing(a: Candidate, b: Candidate): boolean {
  if (`${a.path}` === `${b.path}`) return true;
  const [first, second] = [namedContainer(a.type), namedContainer(b.type)];
  if (first && second && !first.frame.call && !second.frame.call) return isSameContainer(first, second);
  const isKnownType = a.type.kind === "type" && a.type.child.kind !== "unknown";
  return (a.type.kind === "function" || isKnownType) && isSameType(a.type, b.type);
}

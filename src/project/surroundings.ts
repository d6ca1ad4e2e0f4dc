import { mentionedFiles } from "../syntax/mentioned-files.js";
import { commonFolder, fileNameOf, folderOf, importedFrom, withSlashes } from "./file-paths.js";
import type { FileSummary } from "./file-summary.js";
import type { Unit } from "./project.js";
import { type Family, type Survey, surveyAround } from "./survey.js";

/** The project as one of its files sees it. All paths have slashes. */
export class Surroundings {
  readonly path: string;
  /** Each other file. */
  readonly others: readonly (readonly [path: string, summary: FileSummary])[];
  readonly modules: readonly string[];
  readonly roots: readonly string[];
  private readonly family: Family;
  private readonly moduleRoots: readonly string[];
  /** No import may lead out of it. */
  private readonly bound: string;
  /** Nothing that is built imports the file yet, so it may join any module. */
  private readonly isNew: boolean;

  /** Nothing if the host lists no project. */
  static of(unit: Unit): Surroundings | undefined {
    const survey = surveyAround(unit.project, unit.path);
    return survey && new Surroundings(unit, survey);
  }

  private constructor(
    unit: Unit,
    private readonly survey: Survey,
  ) {
    const path = withSlashes(unit.path);
    this.path = path;
    this.others = [...survey.summaries].filter(([other]) => other !== path);
    this.modules = survey.listing.modules ?? [];
    this.roots = survey.roots;
    this.moduleRoots = this.modules
      .flatMap((name) => unit.project.host?.resolveImport(name, unit.path) ?? [])
      .map(withSlashes);
    const isScript = fileNameOf(path) === "build.zig";
    // Its text may be newer than the survey.
    const imported = mentionedFiles(unit.file.text).imported.map((name) => importedFrom(path, name));
    this.family = new Set([path, ...imported].flatMap((member) => [...survey.familyOf(member)]));
    const ownRoots = this.roots.filter((root) => this.family.has(root));
    this.isNew = ownRoots.length === 0 && !isScript;
    const homes = (this.isNew ? this.roots : ownRoots).map(folderOf).filter((folder) => path.startsWith(folder));
    const siblings = this.isNew ? this.others.filter(([other]) => folderOf(other) === folderOf(path)) : [];
    const relatives = [...new Set(siblings.map(([other]) => survey.familyOf(other))), this.family];
    this.bound = homes.sort().at(-1) ?? commonFolder(relatives.flatMap((family) => [...family]));
  }

  /** A file may be in one module only, and below the folder of that one's root. */
  mayImportFile(target: string): boolean {
    if (target === this.path || !target.startsWith(this.bound) || fileNameOf(target) === "build.zig") return false;
    if (this.family.has(target)) return true;
    const family = this.survey.familyOf(target);
    const foreignRoot = this.moduleRoots.find((root) => family.has(root));
    return foreignRoot === undefined || (this.isNew && folderOf(foreignRoot) === this.bound && foreignRoot !== target);
  }

  /** Whether `path` is in this file's module, as far as their imports show. */
  isRelative(path: string): boolean {
    return this.family.has(path);
  }
}

// Judges whether a project's existing imports make one candidate for a missing import so much likelier than another
// that the other can be dropped. The importer is the file that uses an undeclared name, and a candidate is a file or
// declaration that the name may mean. A candidate's witnesses are the other files that import it under that name.

import { folderOf } from "../../src/project/modules/file-paths.js";
import { isFileImport } from "../../src/syntax/mentioned-files.js";
import type { Candidate } from "./candidates.js";
import type { Importer } from "./importer.js";
import { importsOf } from "./leads.js";
import { wordsOfFile } from "./words.js";

/** If this many files import a candidate under the same name, that counts as a habit of the project. */
export const LEAST_WITNESSES = 3;

const ESTABLISHING_WITNESSES = 6;

/** Tells whether so many files import the candidate that the name has that meaning throughout the project. */
export function isEstablished({ witnesses }: Pick<Candidate, "witnesses">): boolean {
  return witnesses.length >= ESTABLISHING_WITNESSES;
}

/**
 * The words, such as `windows`, that the importer's path shares with the path of `candidate`'s file, and not with that
 * of `other`'s.
 */
function tiesTo(importer: Importer, candidate: Candidate, other: Candidate): string[] {
  const [own, others] = [wordsOfFile(importer, importer.path), wordsOfFile(importer, other.origin.file)];
  return wordsOfFile(importer, candidate.origin.file).filter((word) => own.includes(word) && !others.includes(word));
}

/**
 * Counts the witnesses of `candidate` that are in a similar part of the project as the importer, going by the words in
 * their paths. For example, that `posix/path.zig` imports `posix/consts.zig` does not show that `windows/path.zig`
 * wants it rather than `windows/consts.zig`. So a witness's path must have each word that is in the paths of the
 * importer and `other` but not in that of `candidate` (`windows`). It must have no word that, of those three paths, is
 * only in that of `candidate` (`posix`).
 */
function countWitnesses(importer: Importer, candidate: Candidate, other: Candidate): number {
  const required = tiesTo(importer, other, candidate);
  const shared = [...wordsOfFile(importer, importer.path), ...wordsOfFile(importer, other.origin.file)];
  const barred = wordsOfFile(importer, candidate.origin.file).filter((word) => !shared.includes(word));
  return candidate.witnesses.filter((witness) => {
    const words = wordsOfFile(importer, witness);
    return required.every((word) => words.includes(word)) && !barred.some((word) => words.includes(word));
  }).length;
}

/**
 * Tells whether the importer already imports something from the candidate's file, or imports the namespace of which the
 * candidate is a member.
 */
export function isFamiliar(importer: Importer, { origin, reasons }: Candidate): boolean {
  return (
    reasons.has("member of an import") || (origin.file !== undefined && importsOf(importer).files.has(origin.file))
  );
}

/**
 * Tells whether the Zig file that declares the candidate is not known. That is so for a ZON file and for a module that
 * is not on disk, whose members cannot be checked. What Zig programs usually mean by the name, such as `builtin`, does
 * not count.
 */
export function isUnseen({ origin, reasons }: Candidate): boolean {
  return origin.file === undefined && !reasons.has("usual");
}

export function isNextDoor(importer: Importer, file: string | undefined): boolean {
  return file !== undefined && folderOf(file) === folderOf(importer.path);
}

/**
 * Tells whether the candidate is a whole file that is in no module and that no other file imports. Such a file is
 * likely to be new, and about to be used.
 */
export function isOrphan({ survey }: Importer, { origin }: Candidate): boolean {
  return origin.members?.length === 0 && origin.file !== undefined && survey?.graph.isOrphan(origin.file) === true;
}

/**
 * Tells whether `other` belongs to another part of the project than the importer does. That is so if all the witnesses
 * of `other` are in or below the folder of its file, that folder contains neither the importer nor `candidate`, and
 * that folder is not inside the importer's folder.
 */
function isKeptElsewhere({ path }: Importer, other: Candidate, candidate: Candidate): boolean {
  const home = folderOf(other.origin.file ?? path);
  const isApart =
    !home.startsWith(folderOf(path)) && ![path, candidate.origin.file].some((file) => file?.startsWith(home));
  return isApart && other.witnesses.every((witness) => witness.startsWith(home));
}

/**
 * Tells whether `candidate` is a module, only files inside that module import `other`, and the importer is outside the
 * module, in a folder where another file imports `candidate`. So a program in `examples/` gets the library's module, as
 * the other examples do, and not a file that the library uses internally.
 */
function isOnlyUsedWithin(importer: Importer, candidate: Candidate, other: Candidate): boolean {
  const root =
    candidate.path.length === 1 && !isFileImport(candidate.path[0]) && importer.moduleRoot(candidate.path[0]);
  const modules = root ? (importer.survey?.graph.modulesAt([root]) ?? []) : [];
  const isInside = (file: string): boolean => modules.some(({ files }) => files.has(file));
  return (
    !isInside(importer.path) &&
    other.witnesses.every(isInside) &&
    candidate.witnesses.some((witness) => isNextDoor(importer, witness))
  );
}

/** Whether `other` can be dropped in favour of `candidate`, where the code that uses the name suits both. */
export function outranks(importer: Importer, candidate: Candidate, other: Candidate): boolean {
  // An import in a file of the importer's folder, or of a folder above it, beats the name's usual meaning in Zig, such
  // as `std.debug.assert` for `assert`, if nothing else speaks for that meaning. An import elsewhere in the project
  // does not.
  const isCustom = candidate.witnesses.some((witness) => importer.path.startsWith(folderOf(witness)));
  if (isCustom && other.reasons.size === 1 && other.reasons.has("usual")) return true;
  if (other.origin.file === importer.path || (isUnseen(candidate) && !isUnseen(other))) return false;
  const [familiar, otherFamiliar] = [candidate, other].map((one) => isFamiliar(importer, one));
  const [support, dissent] = [countWitnesses(importer, candidate, other), countWitnesses(importer, other, candidate)];
  const isOtherNear = otherFamiliar || tiesTo(importer, other, candidate).length > 0;
  if (other.permission === "refused" && !isOtherNear && (dissent === 0 || isOnlyUsedWithin(importer, candidate, other)))
    return true;
  if ((otherFamiliar && !familiar) || (other.reasons.has("namesake") && isOrphan(importer, other))) return false;
  // A candidate in the importer's own folder, if the build allows its import, is not dropped for one in another folder
  // of the project.
  const [isHere, isOtherHere] = [candidate, other].map(({ origin }) => isNextDoor(importer, origin.file));
  if (isOtherHere && !isHere && !candidate.reasons.has("usual")) return false;
  // The members of a module that is not on disk cannot be checked, so no use rules such a module out. If the build
  // allows the module and some file imports it, it loses only to a widely imported candidate that was checked against
  // the uses.
  if (isUnseen(other) && other.witnesses.length > 0)
    return candidate.fit === "proved" && isEstablished(candidate) && !otherFamiliar;
  // If some file imports `other`, the importer may want it too, however many files import `candidate`, unless `other`
  // belongs to another part of the project.
  if (other.witnesses.length > 0 && !isKeptElsewhere(importer, other, candidate)) return false;
  if (other.reasons.has("usual")) return false;
  if (support >= LEAST_WITNESSES) return true;
  return isHere && !isOtherNear && isKeptElsewhere(importer, other, candidate);
}

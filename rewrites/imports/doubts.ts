// The importer is a file that uses an undeclared name. A candidate is a declaration or file that the name may mean, and
// its witnesses are the other files that import it under that name. This file finds reasons to doubt the best
// candidate. If there is such a reason, the import is suggested to the user instead of being added.

import { Tag } from "../../lexer/tags.js";
import { nearestTo } from "../../src/project/exports/name-index.js";
import { ENTRY_STEMS } from "../../src/project/exports/survey.js";
import { fileNameOf, folderOf, importedFrom, importNameFor, stemOf } from "../../src/project/modules/file-paths.js";
import type { Unit } from "../../src/project/types/project.js";
import { Kind } from "../../src/syntax/ast.js";
import { isFileImport } from "../../src/syntax/mentioned-files.js";
import { type Missing, membersUsed } from "./candidates.js";
import { fitOf, isOnlyMentioned } from "./fit.js";
import { ownPrefixOf, THIS_FILE } from "./import-block.js";
import type { Importer } from "./importer.js";
import { importsOf, MOST_DECLARERS } from "./leads.js";
import { isEstablished, isFamiliar, isNextDoor, isOrphan, isUnseen, LEAST_WITNESSES } from "./ranking.js";
import { isConfirmed, type TriedCandidate } from "./trial.js";
import { isForOtherPlatform, namesPlatform, wordsOf } from "./words.js";

/** A candidate that has this many of the members that the code uses is assumed not to match by coincidence. */
export const TELLING_MEMBERS = 3;

/**
 * A value whose lower-case name has this many words, such as `max_line_length`, is not doubted for being far from the
 * importer, or for looking like a forgotten local.
 */
const TELLING_WORDS = 3;

/**
 * Some files may define the name by a call instead of an import, as in `const log = std.log.scoped(.net);`. That raises
 * no doubt if the candidate has at least this many witnesses for each such file.
 */
const WITNESSES_PER_DERIVER = 8;

export function hasDoubts(importer: Importer, missing: Missing, candidate: TriedCandidate): boolean {
  return (
    candidate.score.contradicted > 0 ||
    isMereMentionOfStd(importer, missing, candidate) ||
    // Whether a ZON file can be imported without a type depends on the release, and its fields are not checked.
    (candidate.path[0].endsWith(".zon") && candidate.witnesses.length === 0) ||
    mayBeDerived(importer, missing, candidate) ||
    (candidate.origin.file === importer.path && !(candidate.path[0] === THIS_FILE && /^[A-Z]/.test(missing.name))) ||
    isForTestsOnly(importer.unit, missing, candidate) ||
    (isForOtherPlatform(importer, candidate.origin.file) && !namesPlatform(missing.name)) ||
    isFromTwinFolder(importer, candidate) ||
    goesAgainstNeighbours(importer, missing, candidate) ||
    mayBeChance(importer, missing, candidate) ||
    (!isEstablished(candidate) && hasThinEvidence(importer, missing, candidate)) ||
    isSpelledOut(importer.unit, missing, candidate) ||
    isWantedByRival(importer, missing, candidate) ||
    mayJoinOtherModule(importer, candidate)
  );
}

/**
 * Tells whether the candidate is a part of `std`, while the name is only mentioned, as in `test { _ = http; }`. Such a
 * mention is most likely there to bring in the tests of one of the project's own files. The answer is false if the
 * importer is itself part of the standard library.
 */
export function isMereMentionOfStd({ unit, ownStd }: Importer, { uses }: Missing, { path }: TriedCandidate): boolean {
  return path[0] === "std" && !ownStd && uses.every((use) => isOnlyMentioned(unit, unit.file.nodeIndex.nodeAt(use)));
}

/** Checks the weaker reasons for doubt, which `hasDoubts` ignores if the candidate has many witnesses. */
function hasThinEvidence(importer: Importer, missing: Missing, candidate: TriedCandidate): boolean {
  return (
    (isUnseen(candidate) && candidate.path.length > 1) ||
    isUncheckedNickname(importer, missing, candidate) ||
    isBehindChoice(importer, candidate) ||
    hasUnseenRival(importer, missing, candidate)
  );
}

/**
 * Tells whether the candidate is a file that is proposed only because other files import it under this name, and in
 * which none of the members that the code uses could be found. Such a file is still a candidate if its members cannot
 * all be seen, as with `usingnamespace`, but the uses are then no evidence for it.
 */
function isUncheckedNickname({ unit }: Importer, missing: Missing, { origin, reasons, fit }: TriedCandidate): boolean {
  const isNickname = origin.members?.length === 0 && reasons.size === 1 && reasons.has("precedent");
  return isNickname && fit !== "proved" && membersUsed(unit, missing).length > 0;
}

/**
 * Tells whether another file imports the candidate's file in a branch of a top-level `if` or `switch`, or with
 * `usingnamespace`. The user may then mean that other file: for example `backend.zig`, which picks `gtk/backend.zig` on
 * Linux. For an importer outside the candidate's folder, it also counts if that folder's main file, such as
 * `gtk/gtk.zig`, is imported in that way. The answer is false if the importer already imports the candidate's file.
 */
function isBehindChoice({ survey, path, imports }: Importer, { origin: { file } }: TriedCandidate): boolean {
  if (!survey || file === undefined || imports.files.includes(file)) return false;
  const folder = folderOf(file);
  const stems = path.startsWith(folder) ? [] : [...ENTRY_STEMS, fileNameOf(folder.slice(0, -1))];
  const entries = stems.map((stem) => `${folder}${stem}.zig`);
  return [file, ...entries].some((one) => survey.isChosen(one));
}

/**
 * Tells whether the user may want to define the name by a call, as other files do: `const log = std.log.scoped(.net);`.
 */
function mayBeDerived(importer: Importer, { name, uses }: Missing, { witnesses }: TriedCandidate): boolean {
  const { unit, survey, path } = importer;
  const derivers = nearestTo(path, survey?.deriving.filesWith(name) ?? [], MOST_DECLARERS);
  const wouldFit = (file: string): boolean => {
    const other = unit.importedAs(importNameFor(path, file));
    const binding = other?.file.references.lookUp(name, 0);
    return !other || !binding || fitOf(unit, other.typeOf(binding), uses) !== "wrong";
  };
  return derivers.length * WITNESSES_PER_DERIVER > witnesses.length && derivers.some(wouldFit);
}

/**
 * Tells whether another file declares this name as an import of a file that is not on disk, such as a generated one.
 * The user may mean that missing file instead of the candidate. The answer is false if Zig programs usually give the
 * name the candidate's meaning, as with `assert` for `std.debug.assert`.
 */
function hasUnseenRival(importer: Importer, { name }: Missing, { reasons }: TriedCandidate): boolean {
  const { survey, path } = importer;
  if (!survey || reasons.has("usual")) return false;
  return nearestTo(path, survey.aliasing.filesWith(name), MOST_DECLARERS).some((other) => {
    const source = survey.summaries.get(other)?.aliases[name]?.[1][0];
    const file = source?.endsWith(".zig") ? importedFrom(other, source) : undefined;
    return file !== undefined && !survey.summaries.has(file) && !importer.typeAt(importer.pathTo(file));
  });
}

/**
 * Tells whether the candidate is the `testing.allocator` or `testing.io` of an import such as `std`, while the name is
 * used outside a test. There, an undeclared `allocator` is more likely a forgotten parameter. A name such as
 * `test_allocator`, which starts with `test`, raises no doubt.
 */
function isForTestsOnly({ file: { nodeIndex } }: Unit, { name, uses }: Missing, { path }: TriedCandidate): boolean {
  const isValue = path[1] === "testing" && ["allocator", "io"].includes(path[2]) && !name.startsWith("test");
  return isValue && uses.some((use) => !nodeIndex.enclosing(nodeIndex.nodeAt(use), Kind.Test));
}

/**
 * Tells whether the candidate seems to belong to a parallel implementation. If `opengl/draw.zig` lacks `Texture`, and
 * `vulkan/draw.zig` exists too, then a `Texture` that only `vulkan/` declares and imports is probably the wrong one.
 */
function isFromTwinFolder(importer: Importer, candidate: TriedCandidate): boolean {
  const { survey, path } = importer;
  const [ours, theirs] = [folderOf(path), folderOf(candidate.origin.file ?? path)];
  const areSiblings = ours !== theirs && folderOf(ours.slice(0, -1)) === folderOf(theirs.slice(0, -1));
  const hasTwin =
    areSiblings && !ENTRY_STEMS.includes(stemOf(path)) && survey?.summaries.has(theirs + fileNameOf(path));
  return (
    hasTwin === true &&
    candidate.witnesses.every((witness) => witness.startsWith(theirs)) &&
    !isFamiliar(importer, candidate)
  );
}

/**
 * Tells whether files in the importer's folder import something under the name, none of them imports the candidate, and
 * the uses of the name do not show that the candidate is meant.
 */
function goesAgainstNeighbours(importer: Importer, { name }: Missing, candidate: TriedCandidate): boolean {
  const { survey, path } = importer;
  const isBacked = candidate.fit === "proved" || (isConfirmed(candidate) && candidate.reasons.has("declared"));
  if (!survey || isBacked) return false;
  const neighbours = nearestTo(path, survey.aliasing.filesWith(name), MOST_DECLARERS).filter(
    (other) => isNextDoor(importer, other) && survey.summaries.get(other)?.aliases[name]?.[0] === false,
  );
  return neighbours.length > 0 && !neighbours.some((other) => candidate.witnesses.includes(other));
}

/** Tells whether the user may mean something that is not written yet, whose name the candidate has by coincidence. */
function mayBeChance(importer: Importer, missing: Missing, candidate: TriedCandidate): boolean {
  const { reasons, score, type, origin } = candidate;
  const { unit, survey } = importer;
  const { name } = missing;
  if (reasons.has("usual") || reasons.has("namesake") || score.matched > 0) return false;
  if (reasons.has("precedent"))
    return candidate.witnesses.length < LEAST_WITNESSES && isPrivateHabit(importer, missing, candidate);
  const members = membersUsed(unit, missing);
  const hasProof = isConfirmed(candidate);
  if (reasons.has("similar file") && hasProof) return false;
  if (reasons.has("has the members")) return members.length < TELLING_MEMBERS && !isOrphan(importer, candidate);
  if (unit.file.references.declaredIn(name, -1, unit.file.tokens.count).length > 0) return true;
  // The candidate is not a file or a top-level `pub` declaration. A declaration inside a nested container is mostly for
  // that container's own use.
  if (origin.members === undefined && !reasons.has("member of an import")) return true;
  const isNear = isFamiliar(importer, candidate) || isNextDoor(importer, origin.file);
  // The importer has an import whose members cannot be seen, and the name could just as well be one of those members.
  if (!isNear && importsOf(importer).hasUnknownNamespace) return true;
  // Only the nearest of the files that declare the name were looked at, so a farther one may be the right one.
  if ((survey?.offering.filesWith(name).length ?? 0) > MOST_DECLARERS && !isNear) return true;
  const isCompound = wordsOf(name).length > 1;
  if (/^[A-Z]/.test(name)) return !(isCompound || isNear || hasProof);
  if (type.kind === "type") return !hasProof;
  if (type.kind === "function") return !hasProof || !(isCompound || isNear);
  if (wordsOf(name).length >= TELLING_WORDS) return false;
  // A one-word value may be a local that the user forgot to declare. That is taken to be unlikely if other files import
  // this name and the candidate is in the importer's folder.
  const isImportedElsewhere = (survey?.aliasing.filesWith(name).length ?? 0) > 0 && isNextDoor(importer, origin.file);
  return !isNear || (!isCompound && !isImportedElsewhere && mayBeLocal(unit, missing));
}

/**
 * Tells whether the file also writes the candidate with its prefix, as in `wire.Header`. A bare `Header` in the same
 * file then probably means a different declaration, unless the code uses it where the candidate's type is expected, or
 * another file imports the candidate under that name.
 */
function isSpelledOut({ file }: Unit, { name }: Missing, { path, witnesses, reasons, score }: TriedCandidate): boolean {
  if (witnesses.length > 0 || score.matched > 0 || !reasons.has("member of an import")) return false;
  const holder = ownPrefixOf(file, path);
  const { tokens } = file;
  return (
    holder !== undefined &&
    tokens
      .withTag(Tag.Dot)
      .some((dot) => tokens.spells(dot + 1, name) && tokens.nameIds[dot - 1] === tokens.nameIds[holder.node.name])
  );
}

/**
 * Tells whether the name could well mean something else in the importer than in the candidate's few witnesses. That is
 * so for a lower-case word that may be a forgotten local, if the candidate's type is not known. It is also so if the
 * witnesses rename a type, as in `const Config = http.RequestConfig;`, while the project has a public declaration that
 * is really called `Config`.
 */
function isPrivateHabit({ unit, survey }: Importer, missing: Missing, { type, path }: TriedCandidate): boolean {
  const { name } = missing;
  if (/^[a-z]+$/.test(name)) return type.kind === "unknown" && mayBeLocal(unit, missing);
  // The same alias may stand for different types: one file has `const Config = http.RequestConfig;`, and another has
  // `const Config = http.ResponseConfig;`.
  const isRenamedType = path.length > 1 && path[0] !== "std" && path.at(-1) !== name && /^[A-Z]/.test(name);
  return isRenamedType && (survey?.offeringAnywhere.filesWith(name).length ?? 0) > 0;
}

/** Whether all the uses are in one function or test, so that the name may be a local that is yet to be declared. */
function mayBeLocal({ file: { nodeIndex } }: Unit, { uses }: Missing): boolean {
  const first = nodeIndex.nodeAt(uses[0]);
  const scope = nodeIndex.enclosing(first, Kind.Function) ?? nodeIndex.enclosing(first, Kind.Test);
  return scope !== undefined && uses[uses.length - 1] <= scope.last;
}

/**
 * Tells whether the candidate is imported by file path, and another module of the same compilation also has an
 * undeclared name that the candidate's file could supply. If both modules got the import, that file would be in two
 * modules, which Zig refuses.
 */
function isWantedByRival(importer: Importer, { name }: Missing, { path: [source] }: TriedCandidate): boolean {
  if (!isFileImport(source)) return false;
  const { survey, rights } = importer;
  const file = importedFrom(importer.path, source);
  const rivals = rights?.rivalsFor(file) ?? [];
  const names = rivals.length > 0 ? [name, ...(survey?.namesFor(file) ?? [])] : [];
  return rivals.some((rival) => names.some((one) => survey?.undeclaredIn(rival).has(one)));
}

/**
 * Tells whether the importer is in no module yet, and a module that may not hold the candidate's file has an undeclared
 * name that the importer could supply. That module is about to import the importer, and so the candidate's file too.
 */
function mayJoinOtherModule({ survey, rights, path }: Importer, { path: [source] }: TriedCandidate): boolean {
  const homes = (isFileImport(source) && rights?.homesRefusing(importedFrom(path, source))) || [];
  return homes.some((home) => survey?.namesFor(path).some((name) => survey.undeclaredIn(home).has(name)));
}

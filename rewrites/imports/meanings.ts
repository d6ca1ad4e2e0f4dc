// Decides which import an undeclared name needs, going by this project's files and by the names that Zig programs
// usually give to parts of `std`. A candidate is a file, module or declaration that the name may mean, and its
// witnesses are the other files that import it under that name.

import type { Token } from "../../lexer/tokens.js";
import { titleOf } from "../../src/project/exports/survey.js";
import { membersOf, namedContainer } from "../../src/project/types/declarations.js";
import type { Unit } from "../../src/project/types/project.js";
import type { ImportPath } from "../../src/project/types/resolve.js";
import { isFileImport } from "../../src/syntax/mentioned-files.js";
import {
  type Candidate,
  candidatesFrom,
  isFollowedByMember,
  type Meanings,
  type Missing,
  membersUsed,
} from "./candidates.js";
import { closesCycle } from "./cycles.js";
import { hasDoubts } from "./doubts.js";
import { fitOf, isOnlyMentioned } from "./fit.js";
import type { Importer } from "./importer.js";
import {
  declarations,
  filesWithMembers,
  type Lead,
  membersOfImports,
  namesakes,
  precedents,
  usualMeanings,
} from "./leads.js";
import { lookalikesOf } from "./lookalikes.js";
import { isEstablished, LEAST_WITNESSES, outranks } from "./ranking.js";
import { isConfirmed, type TriedCandidate, triedOut } from "./trial.js";
import { wordsOf, wordsOfFile } from "./words.js";

/**
 * An import's name may contain one of these words, or an abbreviation such as `mod`, only to differ from a variable's
 * name, as in `parser_mod`. Such a word need not occur in the path of the imported file.
 */
const FILLERS = ["module", "pkg", "lib", "file", "impl", "ns", "zig"];

/**
 * The strong reasons for a candidate: another file imports it under the name, Zig programs usually give it the name, or
 * it is a file or module of that name. If no candidate is certain and none has such a reason, `std` is searched for
 * better candidates.
 */
const STRONG_REASONS = ["precedent", "usual", "namesake"] as const;

/** Returns the meaning of an undeclared `std`, which is always `@import("std")`, whatever members the code uses. */
export function meaningOfStd(unit: Unit, { uses }: Missing): Meanings {
  const fit = uses.some((use) => isFollowedByMember(unit, use)) ? "proved" : "possible";
  return { candidates: [{ path: ["std"], fit, witnesses: [] }], isPlain: true };
}

export function meaningsOf(importer: Importer, missing: Missing): Meanings {
  const named = candidatesByName(importer, missing);
  const found = named.length > 0 ? named : candidatesByMembers(importer, missing);
  const candidates = triedOut(importer.unit, missing, found).filter((one) => !closesCycle(importer, missing, one));
  // If the line above dropped every candidate, the code around the uses may itself be wrong. The dropped candidates
  // that other files import under this name are then still suggested.
  const habits = named.filter(({ witnesses, permission }) => witnesses.length > 0 && permission !== "refused");
  if (candidates.length === 0 && habits.length > 0) return { candidates: habits, isPlain: false };
  const best = candidates.find((one) => candidates.every((other) => one === other || beats(importer, one, other)));
  const lookalikes = best ? lookalikesOf(importer, missing, best, candidates) : [];
  // A candidate that `build.zig` does not let this file import is not offered. It still competed for `best` above,
  // since the user may mean it and may not have updated `build.zig` yet.
  const offered = [...candidates, ...lookalikes]
    .filter(({ permission }) => permission !== "refused")
    .sort((a, b) => Number(b === best) - Number(a === best) || b.witnesses.length - a.witnesses.length);
  const isPlain =
    best?.permission === "allowed" &&
    lookalikes.length === 0 &&
    !hasDoubts(importer, missing, best) &&
    !winsByDefault(importer, missing, best);
  const isGuess = ({ reasons }: Candidate): boolean => !STRONG_REASONS.some((reason) => reasons.has(reason));
  return { candidates: offered, isPlain, isOpen: !isPlain && offered.every(isGuess) };
}

/**
 * Tells whether `best` is the best candidate only because no use could be checked against it, while an import that the
 * name would normally mean was ruled out by a use, such as that of a missing member. The user may mean that import, and
 * be about to write the member. The answer is false if many files import `best` under this name.
 */
function winsByDefault(importer: Importer, missing: Missing, best: TriedCandidate): boolean {
  if (isEstablished(best) || best.fit === "proved" || isConfirmed(best)) return false;
  const miss = nearMissOf(importer, missing);
  // The import that was ruled out raises no doubt if it is the file that declares `best`, and other files import
  // `best`. For example, `c.zig` may hold `pub const c = @cImport(…);`, and the name `c` then means that declaration.
  const isHolder = miss?.path.length === 1 && importer.pathTo(best.origin.file ?? "")[0] === miss.path[0];
  return miss !== undefined && !(isHolder && best.witnesses.length > 0);
}

/**
 * Finds an import that the name would normally mean, and a use of a member, such as `mem.gone`, that rules that import
 * out.
 */
export function nearMissOf(importer: Importer, { name, uses }: Missing): { path: ImportPath; use: Token } | undefined {
  const { unit } = importer;
  const leads = [precedents, namesakes, usualMeanings].flatMap((find) => find(importer, name));
  for (const { path } of leads.filter(({ reason }) => reason !== "similar file")) {
    const type = importer.typeAt(path);
    const use = type && uses.find((one) => isFollowedByMember(unit, one) && fitOf(unit, type, [one]) === "wrong");
    if (use !== undefined) return { path, use };
  }
  return undefined;
}

function candidatesByName(importer: Importer, missing: Missing): Candidate[] {
  const { name } = missing;
  const check = (leads: readonly Lead[]): Candidate[] =>
    candidatesFrom(importer, missing, leads).filter((one) => isPlausible(importer, missing, one));
  const leads = [precedents, usualMeanings, namesakes].flatMap((find) => find(importer, name));
  const first = check(leads);
  const isSettled = first.length === 1 && first[0].reasons.has("usual") && first[0].witnesses.length >= LEAST_WITNESSES;
  const declared = declarations(importer, name);
  if (isSettled && declared.length === 0) return first;
  return check([...leads, ...declared, ...membersOfImports(importer, name)]);
}

/**
 * Tells whether a candidate is worth considering. Mostly this rejects a whole file that is used as a type although it
 * has no fields, such as `parser.zig` for `var p: Parser`.
 */
function isPlausible(
  importer: Importer,
  missing: Missing,
  { reasons, type, fit, origin, path, permission }: Candidate,
): boolean {
  const file = origin.members?.length === 0 ? namedContainer(type) : undefined;
  // A module that is not on disk, and that the build gives only to other modules, cannot be what is meant.
  if (origin.file === undefined && permission === "refused" && !isFileImport(path[0])) return false;
  if (!file || reasons.has("precedent") || reasons.has("usual")) return true;
  const { fields, declarations: declared } = membersOf(file);
  const isOnlySimilar = reasons.size === 1 && reasons.has("similar file");
  if (fields.size > 0) return !isOnlySimilar || /^[A-Z]/.test(missing.name) || fit === "proved";
  const { unit } = importer;
  const bare = missing.uses.filter((use) => !isFollowedByMember(unit, use));
  if (declared.has(missing.name)) return bare.length === 0;
  return !isOnlySimilar || bare.every((use) => isOnlyMentioned(unit, unit.file.nodeIndex.nodeAt(use)));
}

/** Finds the files that declare every member that the code takes from the name, whatever those files are called. */
function candidatesByMembers(importer: Importer, missing: Missing): Candidate[] {
  const words = wordsOf(missing.name);
  const leads = filesWithMembers(importer, membersUsed(importer.unit, missing));
  const isAlike = ({ file }: { file: string }): boolean => {
    const titleWords = wordsOf(titleOf(file));
    const initials = titleWords.map(([letter]) => letter).join("");
    const isIn = (some: string[]) => (word: string) =>
      initials === word || some.some((other) => other.startsWith(word));
    return words.some(isIn(titleWords)) && words.every(isIn([...wordsOfFile(importer, file), ...FILLERS]));
  };
  const alike = leads.filter(isAlike).map((lead): Lead => ({ ...lead, reason: "similar file" }));
  return candidatesFrom(importer, missing, [...alike, ...leads]).filter(({ fit }) => fit === "proved");
}

/**
 * Tells whether `one` is clearly better than `other`, by the code around the uses or else by what other files import.
 */
function beats(importer: Importer, one: TriedCandidate, other: TriedCandidate): boolean {
  const [ours, theirs] = [one.score, other.score];
  if (ours.contradicted > theirs.contradicted && theirs.confirmed > 0) return false;
  if (ours.contradicted < theirs.contradicted && ours.confirmed > theirs.confirmed) return true;
  // `matched` counts the places where, if the name meant the candidate, a value has just the type that is expected
  // there. An argument of one of the candidate's functions is such a place too. If only one of the two candidates has
  // any, it wins, unless some file imports the other candidate. That other candidate may have failed to match only
  // because its type is not known.
  const unmatched = ours.matched > 0 ? other : one;
  if (ours.matched > 0 !== theirs.matched > 0 && unmatched.witnesses.length === 0) return unmatched === other;
  // A file that was found only by its members may be one of several implementations of the same interface, so its name
  // or folder is no reason to prefer it.
  if (one.reasons.has("has the members")) return false;
  return outranks(importer, one, other);
}

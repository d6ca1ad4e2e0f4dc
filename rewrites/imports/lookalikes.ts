// A candidate is a file or declaration that an undeclared name may mean. A programmer may give an import any name, so
// the best candidate that was found by that name is not always what is meant. This file finds its lookalikes: the files
// and declarations of other names that suit the code just as well, such as `TokenRegion` for `Region`. A lead is an
// import path that is worth trying, and is not yet checked against the code.

import { nearestTo } from "../../src/project/exports/name-index.js";
import { titleOf } from "../../src/project/exports/survey.js";
import { folderOf } from "../../src/project/modules/file-paths.js";
import { membersOf, namedContainer } from "../../src/project/types/declarations.js";
import type { ImportPath } from "../../src/project/types/resolve.js";
import { type Candidate, candidatesFrom, type Missing, membersUsed } from "./candidates.js";
import type { Importer } from "./importer.js";
import { declaredAt, filesWithMembers, importsOf, type Lead, leadsInto, MOST_DECLARERS } from "./leads.js";
import { fileOf, originOf } from "./origins.js";
import { isEstablished } from "./ranking.js";
import { type TriedCandidate, triedOut } from "./trial.js";
import { hasAllWords, wordsOf } from "./words.js";

/** Returns the lookalikes of `best` that are not among the `known` candidates. */
export function lookalikesOf(
  importer: Importer,
  missing: Missing,
  best: TriedCandidate,
  known: readonly Candidate[],
): TriedCandidate[] {
  const isUsual = best.reasons.has("usual") && best.path[0] !== "root";
  const leads = (isUsual ? leadsBesideUsual : leadsBeside)(importer, missing, best);
  const others = candidatesFrom(importer, missing, leads).filter(
    (other) => other.permission !== "refused" && !known.some(({ origin }) => origin.key === other.origin.key),
  );
  return triedOut(importer.unit, missing, others).filter((other) => fitsAsWell(other, best));
}

/**
 * Returns the leads to lookalikes where `best` is what Zig programs usually mean by the name. They are the project's
 * files that have the members which the code uses, and a word in their name that starts with the undeclared name, as
 * `logging.zig` has for `log`. There are none if many files import `best` under this name.
 */
function leadsBesideUsual(importer: Importer, missing: Missing, best: TriedCandidate): Lead[] {
  const files = isEstablished(best) ? [] : filesWithMembers(importer, membersUsed(importer.unit, missing));
  return files.filter(({ file }) => wordsOf(titleOf(file)).some((word) => word.startsWith(missing.name.toLowerCase())));
}

/** Returns the leads to lookalikes where `best` is not what Zig programs usually mean by the name, or is `root`. */
function leadsBeside(importer: Importer, missing: Missing, best: TriedCandidate): Lead[] {
  const { name } = missing;
  const imports = importsOf(importer);
  const members = membersUsed(importer.unit, missing);
  const files = filesWithMembers(importer, members);
  const declaring = importer.survey?.offering.filesWith(name) ?? [];
  const title = best.origin.file !== undefined && best.origin.members?.length === 0 ? titleOf(best.origin.file) : name;
  // If `config.zig` declares `Config`, an undeclared `Config` means that declaration, so the file is no lookalike.
  const isHolder = (file: string): boolean => /^[A-Z]/.test(name) && declaring.includes(file);
  const leads = [
    ...declaredAt(imports.members.longerThan(name).slice(0, MOST_DECLARERS)),
    ...files.filter(({ file, path }) => imports.files.has(file) && passesOn(importer, path, best, members[0])),
    ...files.filter(({ file }) => hasAllWords(titleOf(file), title) && !isHolder(file)),
  ];
  // The lookalikes that this block finds are seldom what the user means, so they are skipped if many files import
  // `best` under this name.
  if (!isEstablished(best)) {
    const home = best.origin.file ?? "";
    const isCalledSo = (["namesake", "declared", "member of an import"] as const).some((one) => best.reasons.has(one));
    // Declarations with a longer name are looked for in the file of `best`. If `best` was not found by its own name,
    // the user may have chosen `name` freely, so the other files in the folder of `best` are searched too.
    const homes = isCalledSo ? [home] : [home, ...neighboursOf(importer, home)];
    leads.push(
      ...homes.flatMap((file) => leadsInto(importer, file, (offered) => offered.longerThan(name))),
      ...declaredAt(partsWith(importer, best, members)),
      ...(isCalledSo ? [] : files),
    );
  }
  return leads;
}

function neighboursOf({ survey }: Importer, file: string): string[] {
  return nearestTo(file, survey?.paths ?? [], MOST_DECLARERS).filter((other) => folderOf(other) === folderOf(file));
}

/** Tells whether `member` of the file at `path` is just a re-export of the candidate's member of that name. */
function passesOn(importer: Importer, path: ImportPath, candidate: Candidate, member: string): boolean {
  const [theirs, ours] = [path, candidate.path].map((holder) => {
    const type = importer.typeAt([...holder, member]);
    return type && originOf(importer, [...holder, member], type)?.key;
  });
  return theirs !== undefined && theirs === ours;
}

/** Finds the types inside a candidate that have all of `members` too, as `Point.Physical` has those of `Point`. */
function partsWith(importer: Importer, { type, path }: Candidate, members: readonly string[]): ImportPath[] {
  const whole = members.length > 0 ? namedContainer(type) : undefined;
  const parts = Array.from(whole ? membersOf(whole).declarations.keys() : [], (name): ImportPath => [...path, name]);
  return parts.filter((part) => {
    const type = importer.typeAt(part);
    const container = type && !fileOf(type) && namedContainer(type);
    return container && members.every((member) => membersOf(container).declarations.has(member));
  });
}

function fitsAsWell({ fit, score }: TriedCandidate, best: TriedCandidate): boolean {
  return (
    (fit === "proved" || best.fit !== "proved") &&
    score.confirmed >= best.score.confirmed &&
    score.matched >= best.score.matched &&
    score.contradicted <= best.score.contradicted
  );
}

// Searches all of `std` for an undeclared name that is not a common alias like `assert`, and that nothing in the
// project clearly supplies.

import { Tag } from "../../lexer/tags.js";
import { type ImportPath, importPathOf } from "../../src/project/types/resolve.js";
import { Kind } from "../../src/syntax/ast.js";
import { type Candidate, candidatesFrom, type Meanings, type Missing, membersUsed } from "./candidates.js";
import { isMereMentionOfStd, TELLING_MEMBERS } from "./doubts.js";
import type { Importer } from "./importer.js";
import { declaredAt } from "./leads.js";
import { lookalikesOf } from "./lookalikes.js";
import { type TriedCandidate, triedOut } from "./trial.js";

export const MOST_CHOICES = 6;

/**
 * Searches `std` on behalf of one file. `std` has tens of thousands of names, so a match may be a coincidence. It is
 * imported without asking only if the file already uses that part of `std`, or if the match has several members that
 * the code uses.
 */
export class StdSearch {
  /**
   * The parts of `std` that the file uses: every prefix of each of its paths into `std`, such as `std.mem`. The imports
   * that it is about to get count too, and so do the namespaces around a file of `std` itself.
   */
  private readonly familiar = new Set<string>();

  constructor(private readonly importer: Importer) {
    const { unit } = importer;
    const { tokens, nodeIndex, references } = unit.file;
    for (const dot of tokens.withTag(Tag.Dot)) {
      const node = nodeIndex.nodeAt(dot);
      if (node.kind !== Kind.Field) continue;
      const lacksStd = tokens.spells(node.first, "std") && !references.bindingAt(node.first);
      this.learn(lacksStd ? tokens.slice(node.first, node.last).split(".") : (importPathOf(unit, node) ?? []));
    }
    for (const path of importer.enclosing) this.learn(path);
  }

  /** Records that the file uses `path`, or is about to import it. Returns true if that added anything to `familiar`. */
  learn(path: readonly string[]): boolean {
    const { size } = this.familiar;
    for (let length = 2; path[0] === "std" && length <= path.length; length++)
      this.familiar.add(path.slice(0, length).join("."));
    return this.familiar.size > size;
  }

  /**
   * Returns what an undeclared name may mean: the guesses from the project's own files (`inProject`), followed by the
   * matches in `std`.
   */
  meaningsOf(missing: Missing, inProject: Meanings | undefined): Meanings {
    const { importer } = this;
    const fitting = (some: readonly ImportPath[]): TriedCandidate[] =>
      triedOut(importer.unit, missing, candidatesFrom(importer, missing, declaredAt(some)));
    const isBeyondDoubt = (one: TriedCandidate): boolean =>
      one.score.contradicted === 0 &&
      !isMereMentionOfStd(importer, missing, one) &&
      lookalikesOf(importer, missing, one, [one]).length === 0;
    const paths = this.search(missing.name);
    const familiarUpTo = (length: number): ImportPath[] =>
      paths.filter((path) => this.familiar.has(path.slice(0, length).join(".")));
    const members = fitting(familiarUpTo(-1));
    const likely = members.length > 0 ? members : fitting(familiarUpTo(2)).filter(makesType);
    const guesses = inProject?.candidates ?? [];
    // Many namespaces declare their own `Error`, so using a part of `std` is no reason to add the `Error` of that part.
    if (guesses.length === 0 && likely.length === 1 && missing.name !== "Error" && isBeyondDoubt(likely[0])) {
      const [only] = likely;
      const shorter = paths.filter(({ length }) => length < only.path.length);
      const standsOut = (): boolean => isTelling(missing.name, only) && fitting([only.path, ...shorter]).length === 1;
      if (importer.isInEnclosing(only.path) || standsOut()) return { candidates: likely, isPlain: true };
    }
    const hasTellingMembers = membersUsed(importer.unit, missing).length >= TELLING_MEMBERS;
    const sure = hasTellingMembers && guesses.length === 0 ? fitting(paths) : [];
    if (sure.length === 1 && sure[0].fit === "proved" && isBeyondDoubt(sure[0]))
      return { candidates: sure, isPlain: true };
    // Only the first few paths are checked, since each check reads a file. A value with a one-word name, such as
    // `count`, is offered only from a part of `std` that the file uses, since such a name is more likely a forgotten
    // variable.
    const listed = fitting([...likely.map(({ path }) => path), ...paths.slice(0, MOST_CHOICES)]).filter(
      (one, index) => index < likely.length || makesType(one) || isTelling(missing.name, one),
    );
    return { candidates: [...guesses, ...listed], isPlain: false };
  }

  private search(name: string): ImportPath[] {
    // A name may be a path run together, as `BigIntConst` is `big.int.Const`, so its last word is searched for too.
    const lastWord = /^[A-Z].*([A-Z][a-z]+)$/.exec(name)?.[1];
    const spellsName = (path: ImportPath): boolean =>
      path.some((_, start) => path.slice(start).join("").toLowerCase() === name.toLowerCase());
    return [
      ...this.importer.searchStd(name),
      ...(lastWord ? this.importer.searchStd(lastWord).filter(spellsName) : []),
    ];
  }
}

function makesType({ type, path }: Candidate): boolean {
  return type.kind === "type" || /^[A-Z]\w*[a-z]/.test(path[path.length - 1]);
}

/**
 * Tells whether a name is distinctive enough to assume that it means the one in `std`. A single word, like `count` or
 * `Node`, may as well be the user's own, unless it is a type that has the members which the code uses.
 */
function isTelling(name: string, { fit, type }: Candidate): boolean {
  return /.[A-Z_\d]/.test(name) || (fit === "proved" && type.kind === "type");
}

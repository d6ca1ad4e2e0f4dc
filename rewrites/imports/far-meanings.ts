// For a name with no usual meaning: what all of `std`, or another file of the project, declares under it.

import { Tag } from "../../lexer/tags.js";
import { searchLibrary } from "../../src/project/library-search.js";
import { type ImportPath, importPathOf } from "../../src/project/resolve.js";
import { Kind } from "../../src/syntax/ast.js";
import { type Candidate, type Candidates, distinct, type Meanings, type Missing } from "./candidates.js";

const MOST_CHOICES = 6;

/** `std` has tens of thousands of names, so one is plain only in a part that the file works with already. */
export class FarMeanings {
  /** Each start of each path into `std` that the file has, joined by dots. */
  private readonly familiar = new Set<string>();

  constructor(private readonly candidates: Candidates) {
    const { unit } = candidates;
    const { tokens, nodeIndex, references } = unit.file;
    for (const dot of tokens.withTag(Tag.Dot)) {
      const node = nodeIndex.nodeAt(dot);
      if (node.kind !== Kind.Field) continue;
      const lacksStd = tokens.spells(node.first, "std") && !references.bindingAt(node.first);
      this.learn(lacksStd ? tokens.slice(node.first, node.last).split(".") : (importPathOf(unit, node) ?? []));
    }
    for (const path of candidates.enclosingNamespaces()) this.learn(path);
  }

  /** Takes note of a path that the file has, or is about to get. True if that is news. */
  learn(path: readonly string[]): boolean {
    const { size } = this.familiar;
    for (let length = 2; path[0] === "std" && length <= path.length; length++)
      this.familiar.add(path.slice(0, length).join("."));
    return this.familiar.size > size;
  }

  meaningsOf(missing: Missing): Meanings {
    const { candidates } = this;
    const paths = this.search(missing.name);
    const isIn = (length: number, path: ImportPath): boolean => this.familiar.has(path.slice(0, length).join("."));
    const members = candidates.fitting(
      missing,
      paths.filter((path) => isIn(-1, path)),
    );
    const likely =
      members.length > 0
        ? members
        : candidates
            .fitting(
              missing,
              paths.filter((path) => isIn(2, path)),
            )
            .filter(makesType);
    const offered = candidates.offeredFor(missing);
    const isClear =
      likely.length === 1 && (isTelling(missing.name, likely[0]) || candidates.isInEnclosingNamespace(likely[0].path));
    // Every part of a library has an `Error` of its own.
    if (isClear && offered.length === 0 && missing.name !== "Error") return { candidates: likely, isPlain: true };
    // Checking a path means reading its file. A variable that was forgotten has nothing to do with a far namesake.
    const rest = candidates
      .fitting(missing, paths.slice(0, MOST_CHOICES))
      .filter((one) => makesType(one) || isTelling(missing.name, one));
    return { candidates: distinct([...offered, ...likely, ...rest]).slice(0, MOST_CHOICES), isPlain: false };
  }

  private search(name: string): ImportPath[] {
    const { libraryRoot, unit } = this.candidates;
    if (libraryRoot === undefined) return [];
    const search = (last: string): ImportPath[] => searchLibrary(unit.project, libraryRoot, `.${last}`);
    // `BigIntConst` is `big.int.Const`.
    const lastWord = /^[A-Z].*([A-Z][a-z]+)$/.exec(name)?.[1];
    const spellsName = (path: ImportPath): boolean =>
      path.some((_, start) => path.slice(start).join("").toLowerCase() === name.toLowerCase());
    return [...search(name), ...(lastWord ? search(lastWord).filter(spellsName) : [])];
  }
}

function makesType({ type, path }: Candidate): boolean {
  return type.kind === "type" || /^[A-Z]\w*[a-z]/.test(path[path.length - 1]);
}

/** One word, like `count` or `Node`, is as likely the person's own, unless its members were seen to be right. */
function isTelling(name: string, { fit, type }: Candidate): boolean {
  return /.[A-Z_\d]/.test(name) || (fit === "proved" && type.kind === "type");
}

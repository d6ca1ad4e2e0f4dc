import { addTo, groupBy } from "../../src/base/collections.js";
import { hasAllWords, wordsOf } from "./words.js";

/** Finds paths, such as `["Ast", "TokenRegion"]`, by their last name or by the words in it. */
export class PathIndex<Path extends readonly string[]> {
  private readonly byName: Map<string, Path[]>;
  private namesByWord: Map<string, string[]> | undefined;

  constructor(paths: readonly Path[]) {
    this.byName = groupBy(paths, (path) => path[path.length - 1]);
  }

  called(name: string): readonly Path[] {
    return this.byName.get(name) ?? [];
  }

  /** Returns the paths that `name` may be short for, as `Region` may be for `TokenRegion` but not for `findRegion`. */
  longerThan(name: string): Path[] {
    const [fewest = []] = wordsOf(name)
      .map((word) => this.namesWith(word))
      .sort((a, b) => a.length - b.length);
    return fewest
      .filter((other) => other.length > name.length && styleOf(other) === styleOf(name) && hasAllWords(other, name))
      .flatMap((other) => this.called(other));
  }

  private namesWith(word: string): readonly string[] {
    if (!this.namesByWord) {
      this.namesByWord = new Map();
      for (const name of this.byName.keys())
        for (const one of new Set(wordsOf(name))) addTo(this.namesByWord, one, name);
    }
    return this.namesByWord.get(word) ?? [];
  }
}

function styleOf(name: string): "CONSTANT" | "Type" | "value" {
  if (!/^[A-Z]/.test(name)) return "value";
  return /^[A-Z\d]+_[A-Z\d_]+$/.test(name) ? "CONSTANT" : "Type";
}

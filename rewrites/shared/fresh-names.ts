import type { SourceFile } from "../../src/semantic/source-file.js";

/** Generates names that a file neither declares nor uses, so that a new declaration cannot clash with another name. */
export class FreshNames {
  private readonly taken: Set<string>;
  private readonly counters = new Map<string, number>();

  private constructor({ tokens, liveness }: SourceFile) {
    const names = [...liveness.bindings.map(({ name }) => name), ...liveness.undeclared];
    this.taken = new Set(["_", ...names.map((name) => tokens.name(name))]);
  }

  static of(file: SourceFile): FreshNames {
    return new FreshNames(file);
  }

  /** Takes `stem` if it is free, and otherwise the first free one of `stem_2`, `stem_3` and so on. */
  take(stem: string): string {
    let count = this.counters.get(stem) ?? 1;
    let name = stem;
    while (this.taken.has(name)) name = `${stem}_${++count}`;
    this.counters.set(stem, count);
    this.taken.add(name);
    return name;
  }
}

import { Tag } from "./tags.js";
import type { Token, Tokens } from "./tokens.js";

const NOWHERE: readonly Token[] = [];

/**
 * Finds the tokens that spell a name, without a search through the text. Identifiers are filed under their name, which
 * has no `@"…"` around it, and builtins under their spelling, such as `@import`.
 */
export class Occurrences {
  private readonly byName = new Map<string, Token[]>();

  constructor(private readonly tokens: Tokens) {
    const { tags, nameIds, count } = tokens;
    const byId = new Array<Token[] | undefined>(tokens.nameLimit);
    for (let token = 0; token < count; token++) {
      if (tags[token] === Tag.Builtin) this.listFor(tokens.slice(token)).push(token);
      if (tags[token] !== Tag.Identifier) continue;
      byId[nameIds[token]] ??= this.listFor(tokens.name(token));
      byId[nameIds[token]]?.push(token);
    }
  }

  /** Returns each name of the file once. */
  names(): Iterable<string> {
    return this.byName.keys();
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  /** Returns the tokens that spell `name`, in source order. */
  of(name: string): readonly Token[] {
    return this.byName.get(name) ?? NOWHERE;
  }

  /** Returns the tokens that spell `name` right after a dot, as in `x.name` and `.name`. */
  afterDot(name: string): Token[] {
    const { tags } = this.tokens;
    return this.of(name).filter((token) => tags[token - 1] === Tag.Dot);
  }

  private listFor(name: string): Token[] {
    let list = this.byName.get(name);
    if (!list) {
      list = [];
      this.byName.set(name, list);
    }
    return list;
  }
}

import type { Token, Tokens } from "../../lexer/tokens.js";
import { groupBy } from "../collections.js";
import { Access, type Binding, type Liveness, Mention } from "./model.js";

/** From a name to its binding, and from a binding to its mentions. */
export class References {
  private mentions: Token[][] | undefined;
  private byName: Map<string, Binding[]> | undefined;

  constructor(
    private readonly tokens: Tokens,
    private readonly liveness: Liveness,
  ) {}

  /** Every binding of a name, in any scope. */
  named(name: string): readonly Binding[] {
    this.byName ??= groupBy(this.liveness.bindings, (binding) => this.tokens.name(binding.name));
    return this.byName.get(name) ?? [];
  }

  /** The binding that the identifier at `token` mentions or declares. */
  bindingAt(token: Token): Binding | undefined {
    const entry = this.liveness.mentions[token] >> Mention.AccessBits;
    return entry > 0 ? this.liveness.bindings[entry - 1] : undefined;
  }

  accessAt(token: Token): Access {
    return this.liveness.mentions[token] & Mention.AccessMask;
  }

  /** In source order. */
  mentionsOf(binding: Binding): readonly Token[] {
    if (!this.mentions) {
      const { mentions } = this.liveness;
      this.mentions = [];
      for (let token = 0; token < mentions.length; token++) {
        if ((mentions[token] & Mention.AccessMask) === Access.None) continue;
        const index = (mentions[token] >> Mention.AccessBits) - 1;
        this.mentions[index] ??= [];
        this.mentions[index].push(token);
      }
    }
    return this.mentions[binding.index] ?? [];
  }

  discardsOf(binding: Binding): Token[] {
    return this.mentionsOf(binding).filter((token) => this.accessAt(token) === Access.Discard);
  }
}

import type { Token, Tokens } from "../../lexer/tokens.js";
import { groupBy, remembered } from "../base/collections.js";
import { between, countUpTo } from "../base/sorted.js";
import { Kind, type Node } from "../syntax/ast.js";
import { Access, type Binding, type Liveness, Mention, visibleFrom } from "./model.js";

/**
 * All bindings that share one name, in the order in which they become visible. `starts` holds the token at which each
 * one does.
 */
interface Namesakes {
  readonly bindings: readonly Binding[];
  readonly starts: readonly Token[];
  /** `names` holds the tokens that declare the bindings, in source order. */
  readonly names: readonly Token[];
}

const indexed = remembered((group: readonly Binding[]): Namesakes => {
  const bindings = group.toSorted((a, b) => visibleFrom(a) - visibleFrom(b));
  return { bindings, starts: bindings.map(visibleFrom), names: group.map(({ name }) => name).sort((a, b) => a - b) };
});

/** `References` looks up the binding behind a name or token, and the tokens that mention a binding. */
export class References {
  private mentions: Token[][] | undefined;
  private byName: Map<string, Binding[]> | undefined;

  constructor(
    private readonly tokens: Tokens,
    private readonly liveness: Liveness,
  ) {}

  /** Returns the binding that `name` would refer to if it were written at `token`. */
  lookUp(name: string, token: Token): Binding | undefined {
    const { bindings, starts } = this.namesakes(name);
    let binding: Binding | undefined = bindings[countUpTo(starts, token) - 1];
    while (binding && token > binding.scope.last) binding = binding.covers;
    return binding;
  }

  /**
   * Returns the bindings called `name` that are declared after the token `after`, up to and including the token `last`.
   */
  declaredIn(name: string, after: Token, last: Token): Binding[] {
    return between(this.namesakes(name).names, after, last).flatMap((token) => this.bindingAt(token) ?? []);
  }

  /** Returns the binding that the identifier at `token` mentions or declares. */
  bindingAt(token: Token): Binding | undefined {
    const entry = this.liveness.mentions[token] >> Mention.AccessBits;
    return entry > 0 ? this.liveness.bindings[entry - 1] : undefined;
  }

  /** Returns the binding that `node` mentions, if `node` is a bare name. */
  namedBy(node: Node | undefined): Binding | undefined {
    return node?.kind === Kind.Identifier ? this.bindingAt(node.first) : undefined;
  }

  /** Returns the binding that `node` declares, if `node` is a `const` or a `var`. */
  variableOf(node: Node | undefined): Binding | undefined {
    return node?.kind === Kind.VarDecl ? this.bindingAt(node.name) : undefined;
  }

  accessAt(token: Token): Access {
    return this.liveness.mentions[token] & Mention.AccessMask;
  }

  /** Returns the tokens that mention a binding, in source order. Its declaration is not among them. */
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

  private namesakes(name: string): Namesakes {
    this.byName ??= groupBy(this.liveness.bindings, (binding) => this.tokens.name(binding.name));
    return indexed(this.byName.get(name) ?? []);
  }
}

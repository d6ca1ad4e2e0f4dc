import { asName } from "../../lexer/names.js";
import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token, type Tokens } from "../../lexer/tokens.js";
import type { Jump, Labeled } from "../syntax/ast.js";
import { Access, type Label } from "./model.js";
import type { Scopes } from "./scopes.js";

/** A construct that a `break` or `continue` can reach. */
export interface Target {
  readonly node: Labeled;
  readonly outer: Target | undefined;
  readonly label: Label | undefined;
  /** What the construct's result is wanted for, which passes on to the value of a `break`. */
  readonly breakAccess: Access;
  /** The same for the value of a labelled switch's `continue`. */
  readonly continueAccess: Access;
  /** Whether a jump without a label stops here: true in a loop, but not in its `else`. */
  takesBareJumps: boolean;
}

/** The jump targets around the current place of a walk. */
export class Jumps {
  readonly labels: Label[] = [];
  readonly stray: Jump[] = [];
  readonly valueTargets = new Map<Jump, Labeled>();
  innermost: Target | undefined = undefined;

  constructor(
    private readonly tokens: Tokens,
    private readonly scopes: Scopes,
  ) {}

  /** To leave it, set `innermost` to the result's `outer`. */
  enter(node: Labeled, breakAccess: Access, takesBareJumps: boolean, continueAccess = Access.Read): Target {
    let label: Label | undefined;
    if (node.label !== NO_TOKEN) {
      const previous = this.find(node.label)?.label?.node.label;
      if (previous !== undefined) {
        const message = `redefinition of label '${this.tokens.name(node.label)}'`;
        this.scopes.conflict(node.label, message, previous, "previous definition here");
      }
      label = { node, jumps: [] };
      this.labels.push(label);
    }
    this.innermost = { node, outer: this.innermost, label, breakAccess, continueAccess, takesBareJumps };
    return this.innermost;
  }

  /** Notes where `jump` goes, and returns what its value is wanted for. */
  follow(jump: Jump): Access {
    const keyword = this.tokens.tags[jump.first];
    if (keyword === Tag.Return) return Access.Read;
    const target = this.find(jump.target);
    if (jump.target !== NO_TOKEN) (target?.label?.jumps ?? this.stray).push(jump);
    if (!target) return Access.Read;
    if (jump.value) this.valueTargets.set(jump, target.node);
    return keyword === Tag.Break ? target.breakAccess : target.continueAccess;
  }

  private find(name: Token): Target | undefined {
    const { nameIds } = this.tokens;
    const isMeant = ({ takesBareJumps, label }: Target): boolean =>
      name === NO_TOKEN ? takesBareJumps : !!label && asName(nameIds[label.node.label]) === asName(nameIds[name]);
    let target = this.innermost;
    while (target && !isMeant(target)) target = target.outer;
    return target;
  }
}

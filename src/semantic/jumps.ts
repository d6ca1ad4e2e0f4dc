import { asName } from "../../lexer/names.js";
import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token, type Tokens } from "../../lexer/tokens.js";
import { type Jump, Kind, type Labeled } from "../syntax/ast.js";
import { nameAndColonBefore } from "../syntax/queries.js";
import { Access, type Label } from "./model.js";
import type { Scopes } from "./scopes.js";

/** A target is a block, loop or switch that a `break` or `continue` can reach. */
export interface Target {
  readonly node: Labeled;
  readonly outer: Target | undefined;
  readonly label: Label | undefined;
  /**
   * Whether the construct's result is read or has its address taken. The same then holds for the value of each `break`.
   * For example, `&blk: { break :blk x; }` takes the address of `x`.
   */
  readonly breakAccess: Access;
  /**
   * Whether a switch reads its operand or, because a prong captures `|*p|`, takes its address. The same then holds for
   * the `x` of `continue :label x`, which is the next operand.
   */
  readonly continueAccess: Access;
  /** Whether a `break` or `continue` without a label goes here. That holds in a loop's body, but not in its `else`. */
  takesBareJumps: boolean;
}

/** `Jumps` tracks the targets around the current place of a walk, and collects the labels and the jumps to each. */
export class Jumps {
  readonly labels: Label[] = [];
  readonly borrowedLabels: Label[] = [];
  readonly stray: Jump[] = [];
  readonly valueTargets = new Map<Jump, Labeled>();
  innermost: Target | undefined = undefined;

  constructor(
    private readonly tokens: Tokens,
    private readonly scopes: Scopes,
  ) {}

  /** Makes `node` the innermost target. To leave it, set `innermost` to the `outer` of the result. */
  enter(node: Labeled, breakAccess: Access, continueAccess = Access.Read): Target {
    const { kind } = node;
    const takesBareJumps = kind === Kind.While || kind === Kind.For;
    const name =
      node.label === NO_TOKEN && kind !== Kind.Switch ? nameAndColonBefore(this.tokens, node.first) : node.label;
    const label = name === NO_TOKEN ? undefined : this.declareLabel(node, name);
    this.innermost = { node, outer: this.innermost, label, breakAccess, continueAccess, takesBareJumps };
    return this.innermost;
  }

  /** Notes which target `jump` goes to, and returns how the jump's value is accessed there. */
  follow(jump: Jump): Access {
    const keyword = this.tokens.tags[jump.first];
    if (keyword === Tag.Return) return Access.Read;
    const target = this.find(jump.target);
    if (jump.target !== NO_TOKEN) (target?.label?.jumps ?? this.stray).push(jump);
    if (!target) return Access.Read;
    if (jump.value) this.valueTargets.set(jump, target.node);
    return keyword === Tag.Break ? target.breakAccess : target.continueAccess;
  }

  private declareLabel(node: Labeled, name: Token): Label {
    const previous = this.find(name)?.label?.name;
    if (previous !== undefined)
      this.scopes.conflict(
        name,
        `redefinition of label '${this.tokens.name(name)}'`,
        previous,
        "previous definition here",
      );
    const label = { node, name, jumps: [] };
    (name === node.label ? this.labels : this.borrowedLabels).push(label);
    return label;
  }

  private find(name: Token): Target | undefined {
    const { nameIds } = this.tokens;
    const isMeant = ({ takesBareJumps, label }: Target): boolean =>
      name === NO_TOKEN ? takesBareJumps : !!label && asName(nameIds[label.name]) === asName(nameIds[name]);
    let target = this.innermost;
    while (target && !isMeant(target)) target = target.outer;
    return target;
  }
}

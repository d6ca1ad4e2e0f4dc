// Finds the checks of the Zig release in one file, such as a test of `builtin.zig_version`, and the code that each one
// guards. A `Reach` is the set of releases that can get to some code.

import { Tag } from "../../../lexer/tags.js";
import { NO_TOKEN, type Token } from "../../../lexer/tokens.js";
import type { Run } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { type If, Kind, type Node, type Switch } from "../../../src/syntax/ast.js";
import { divertsControl, isLabelable, isNoreturnBuiltin } from "../../../src/syntax/queries.js";
import { dependsOnRelease, releasesWhere } from "./outcomes.js";
import { EVERY_RELEASE, intersection, isRestricted, NO_RELEASE, type Reach, SOME_RELEASES, union } from "./reach.js";
import { isProbe } from "./release-words.js";

/** Code that a check may keep some releases from reaching. */
export interface Region extends Run {
  readonly reach: Reach;
}

/** One branch of an `if` or a `switch`, with the releases that take it. A missing `else` is a branch with no body. */
interface Way {
  readonly body: Node | undefined;
  readonly reach: Reach;
}

/** How deep in nested statements an early exit is looked for. */
const MAX_DEPTH = 50;

export class Checks {
  /** The stretches of code that only some releases reach, because of a check. They may lie inside one another. */
  readonly regions: Region[] = [];
  /**
   * The calls, such as `@hasDecl(std.fs, "cwd")`, that ask whether `std` has a member, where the answer may depend on
   * the release. A member that no release is known to have added or removed counts too, except in the namespaces for
   * platforms, such as `std.os`.
   */
  readonly probes: Region[] = [];
  /** The branches that reject a release, by ending in `@compileError`, a panic, an exit or an error. */
  readonly refusals: Region[] = [];
  private readonly ways = new Map<Node, readonly Way[]>();

  /** `mentions` are the tokens whose value may depend on the Zig release, such as `zig_version`. */
  constructor(
    private readonly unit: Unit,
    mentions: readonly Token[],
  ) {
    const { tokens, nodeIndex } = unit.file;
    const passed = new Set<Node>();
    for (const token of mentions) {
      let node = nodeIndex.nodeAt(token);
      if (isProbe(tokens, token) && node.kind === Kind.BuiltinCall && dependsOnRelease(unit, node))
        this.probes.push({ first: node.first, last: node.last, reach: SOME_RELEASES });
      for (let outer = nodeIndex.parentOf(node); outer && !passed.has(node); outer = nodeIndex.parentOf(node)) {
        passed.add(node);
        this.readCondition(outer, node);
        node = outer;
      }
    }
    this.readEarlyExits();
  }

  /** Returns the releases that can reach a token, judging only by the checks around it in this file. */
  reachAt(token: Token): Reach {
    return [...this.regions, ...this.probes]
      .filter(({ first, last }) => first <= token && token <= last)
      .reduce((reach, region) => intersection(reach, region.reach), EVERY_RELEASE);
  }

  private readCondition(outer: Node, condition: Node): void {
    if (outer.kind === Kind.If || outer.kind === Kind.Switch) {
      if (outer.condition === condition) this.readChoice(outer);
    } else if (outer.kind === Kind.Binary && outer.left === condition) {
      if (outer.operator !== Tag.And && outer.operator !== Tag.Or) return;
      this.restrict(
        outer.right,
        releasesWhere((evaluator) => evaluator.valueOf(this.unit, condition), { gives: outer.operator === Tag.And }),
      );
    }
  }

  private readChoice(node: If | Switch): void {
    const ways = this.waysThrough(node);
    if (ways.length === 0) return;
    const refusals = ways.flatMap(({ body, reach }) =>
      body && this.refuses(body) ? { first: body.first, last: body.last, reach } : [],
    );
    this.refusals.push(...refusals);
    // If all branches but one only reject a release, as `if (is_old) @compileError(…);` does, there is no separate code
    // for different releases. The remaining branch is then not added to `regions`, so that it is upgraded like other
    // code.
    if (ways.length - refusals.length <= 1) return;
    this.ways.set(node, ways);
    for (const { body, reach } of ways) if (body) this.restrict(body, reach);
  }

  /**
   * The branches of an `if` or a `switch`, each with the releases that take it. There are none if the choice does not
   * depend on the release.
   */
  private waysThrough(node: If | Switch): Way[] {
    const { unit } = this;
    const ways =
      node.kind === Kind.If
        ? [node.branch, node.otherwise].map((branch) => ({
            body: branch?.body,
            reach: releasesWhere((evaluator) => evaluator.takesFirstBranch(unit, node), {
              gives: branch === node.branch,
            }),
          }))
        : node.prongs.map((prong) => ({
            body: prong.branch.body,
            reach: releasesWhere((evaluator) => evaluator.takesProng(unit, node, prong)),
          }));
    return ways.some(({ reach }) => reach) ? ways.map(({ body, reach }) => ({ body, reach: reach ?? NO_RELEASE })) : [];
  }

  /**
   * Tells whether a branch ends in `@compileError`, a panic, an exit, or the return of an error other than
   * `SkipZigTest`.
   */
  private refuses(body: Node): boolean {
    const { tokens } = this.unit.file;
    const last = body.kind === Kind.Block ? body.statements.at(-1) : body;
    if (last?.kind === Kind.BuiltinCall) return isNoreturnBuiltin(tokens, last.first);
    if (last?.kind === Kind.Call) return /^(?:panic|exit|fatal)$/.test(tokens.slice(last.callee.last));
    return last?.kind === Kind.Jump && last.value?.kind === Kind.ErrorValue && !tokens.spells(last.last, "SkipZigTest");
  }

  /**
   * Adds the code after an early exit to `regions`. For example, the old release does not reach what follows
   * `if (is_old) return;`, in that block or in the blocks around it.
   */
  private readEarlyExits(): void {
    const { nodeIndex } = this.unit.file;
    const passed = new Set<Node>();
    for (let node of this.ways.keys()) {
      for (let outer = nodeIndex.parentOf(node); outer && !passed.has(node); outer = nodeIndex.parentOf(node)) {
        passed.add(node);
        if (outer.kind === Kind.Block && node.last + 2 < outer.last)
          this.restrict({ first: node.last + 1, last: outer.last }, this.releasesPast(node, 0));
        node = outer;
      }
    }
  }

  /** Returns the releases in which execution may continue past a statement. */
  private releasesPast(statement: Node | undefined, depth: number): Reach {
    if (!statement || depth > MAX_DEPTH || (isLabelable(statement) && statement.label !== NO_TOKEN))
      return EVERY_RELEASE;
    const past = (inner: Node | undefined): Reach => this.releasesPast(inner, depth + 1);
    if (statement.kind === Kind.Block) return statement.statements.map(past).reduce(intersection, EVERY_RELEASE);
    if (statement.kind === Kind.Prefix && statement.operator === Tag.Comptime) return past(statement.operand);
    const ways = this.ways.get(statement);
    if (ways) {
      const ends = ways.map(({ body }) => past(body));
      // If no branch has an early exit, such as a `return`, every release continues, whichever branch it takes.
      if (!ends.some(isRestricted)) return EVERY_RELEASE;
      return ways.map(({ reach }, index) => intersection(reach, ends[index])).reduce(union);
    }
    if (statement.kind === Kind.If) return union(past(statement.branch.body), past(statement.otherwise?.body));
    return divertsControl(this.unit.file.tokens, statement) ? NO_RELEASE : EVERY_RELEASE;
  }

  private restrict({ first, last }: Run, reach: Reach | undefined): void {
    if (reach && isRestricted(reach)) this.regions.push({ first, last, reach });
  }
}

// Walks a tree once and counts how each name and label is used, as the compiler does for errors such as "unused local
// constant" and "unreachable code". Here a jump is a `return`, `break`, `continue`, `unreachable`, `@panic`, `@trap` or
// `@compileError`. The call of a `noreturn` function is not one.

import { BLANK } from "../../lexer/names.js";
import { Tag, tagSet } from "../../lexer/tags.js";
import { NO_TOKEN, type Tokens } from "../../lexer/tokens.js";
import {
  type Block,
  type Branch,
  type BuiltinCall,
  type Call,
  type Container,
  type Fn,
  type For,
  type If,
  Kind,
  type Node,
  type Switch,
  type Tree,
  type VarDecl,
  type While,
} from "../syntax/ast.js";
import { NONE } from "../syntax/cursor.js";
import { isBlank, isNoreturnBuiltin, passesJumpOn, switchesOnError } from "../syntax/queries.js";
import type { ZigVersion } from "../syntax/version.js";
import { childrenOf } from "../syntax/walk.js";
import { Jumps } from "./jumps.js";
import { Access, BindingKind, type BlankCapture, type DeadEnd, type Label, type Liveness } from "./model.js";
import { Scopes } from "./scopes.js";

/** Counts uses, discards, mutations and jumps as the compiler of `version` does. */
export function analyzeLiveness(tree: Tree, version: ZigVersion): Liveness {
  const walker = new Walker(tree.tokens, version);
  walker.visit(tree.root, Access.Read);
  const { bindings, mentions, undeclared, errors } = walker.scopes;
  const { labels, borrowedLabels, stray: strayJumps, valueTargets } = walker.jumps;
  const { deadEnds, valueIfs, blankCaptures, containers } = walker;
  const faulty = walker.scopes.faulty.sort((a, b) => a.index - b.index);
  return {
    bindings,
    faulty,
    mentions,
    undeclared,
    errors,
    labels,
    borrowedLabels,
    strayJumps,
    valueTargets,
    deadEnds,
    valueIfs,
    blankCaptures,
    containers,
  };
}

function accessFor(branch: Branch): Access {
  return branch.payload?.captures[0].byPointer ? Access.Address : Access.Read;
}

/**
 * The compiler reports no unreachable code when an operand of one of these operators is a jump, as in `a or return`.
 */
const TOLERATES_JUMPS = tagSet("and or << >> **");

/**
 * `||` and `!` are the operators on types. If an operand of theirs is a jump, Zig 0.14 and later report unreachable
 * code only if the expression is outside all blocks, as the value of a top-level `const` is.
 */
const TYPE_OPERATORS = tagSet("|| !");

/** These prefix operators need the address of their operand. */
const TAKES_ADDRESS = tagSet("& resume", Tag.Await);

/**
 * The compiler reports unreachable code when the last argument of one of these builtins, or any argument of `@TypeOf`,
 * is a jump.
 */
const NEEDS_LAST_VALUE = ["@as", "@bitCast", "@TypeOf", "@unionInit"];

/**
 * `dependent` is the code that is unreachable if `node` is a jump. Tells whether it is a block that contains `node`, as
 * opposed to the handler block in `node catch {…}`.
 */
function isBlockAround(dependent: Node, node: Node): dependent is Block {
  return dependent.kind === Kind.Block && dependent.first <= node.first;
}

function isTuple({ members }: Container): boolean {
  return members.some((member) => member.kind === Kind.ContainerField && member.name === NO_TOKEN);
}

class Walker {
  readonly scopes: Scopes;
  readonly jumps: Jumps;
  readonly deadEnds: DeadEnd[] = [];
  readonly valueIfs: If[] = [];
  readonly blankCaptures: BlankCapture[] = [];
  readonly containers: Container[] = [];
  /**
   * This flag is true outside all blocks of the innermost container, where code is surely evaluated at compile time.
   */
  private atContainerLevel = true;
  /** The statement index is the position, in its block, of the statement that was entered last. */
  private statementIndex = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly version: ZigVersion,
  ) {
    this.scopes = new Scopes(tokens, version);
    this.jumps = new Jumps(tokens, this.scopes);
  }

  /**
   * Visits `start`, whose value is read, discarded or has its address taken, as `wanted` says. `successor` is the code
   * that would be unreachable if `start` were a jump. This method loops along left operands and `else` branches, since
   * recursing on a long chain would overflow the stack.
   */
  visit(start: Node | undefined, wanted: Access, successor?: Node): void {
    const { tags } = this.tokens;
    let node = start;
    let access = wanted;
    let next = successor;
    while (node !== undefined) {
      const outer = access;
      // `&x.f` and `&(if (c) x else y)` take the address of `x`, but `_ = x.f` does not discard `x`: it reads it.
      const passed = outer === Access.Address ? outer : Access.Read;
      const dependent = next;
      access = Access.Read;
      next = undefined;
      switch (node.kind) {
        case Kind.Identifier:
          this.scopes.mention(node.first, outer);
          return;
        case Kind.Unreachable:
          if (dependent) this.noteUnreachable(node, dependent);
          return;
        case Kind.Literal:
        case Kind.ErrorValue:
        case Kind.ErrorSet:
          return;
        case Kind.Field:
        case Kind.Unwrap:
          access = passed;
          node = node.object;
          break;
        case Kind.Index:
          this.visit(node.index, Access.Read);
          access = passed;
          node = node.object;
          break;
        case Kind.Slice:
          this.readAll(node.bounds);
          access = Access.Address;
          node = node.object;
          break;
        case Kind.Deref:
          node = node.object;
          break;
        case Kind.Call:
          if (node.open === node.first + 1 && !this.scopes.isVisible(node.first)) {
            this.visitUndeclaredCall(node);
            return;
          }
          this.readAll(node.args);
          // `x.f()` may be a method that takes `x` by pointer.
          if (tags[node.open - 1] === Tag.Identifier && tags[node.open - 2] === Tag.Dot) access = Access.Address;
          node = node.callee;
          break;
        case Kind.BuiltinCall:
          if (dependent && isNoreturnBuiltin(this.tokens, node.first)) this.noteUnreachable(node, dependent);
          this.visitBuiltin(node, outer);
          return;
        case Kind.Group:
          access = outer;
          next = dependent;
          node = node.operand;
          break;
        case Kind.Prefix:
          next = node.operator === Tag.Try ? node : passesJumpOn(node) ? dependent : undefined;
          if (TAKES_ADDRESS[node.operator] === 1) access = Access.Address;
          else if (node.operator === Tag.Try) access = passed;
          else if (node.operator === Tag.Nosuspend) access = outer;
          node = node.operand;
          break;
        case Kind.Binary:
          if (node.operator === Tag.Orelse) access = passed;
          else if (this.needsValues(node.operator)) next = node;
          this.visit(node.right, access, next);
          if (node.operator === Tag.Orelse) next = node.right;
          node = node.left;
          break;
        case Kind.Catch:
          next = node.handler.body;
          access = passed;
          this.visitBranch(node, node.handler, access);
          node = node.left;
          break;
        case Kind.Assign:
          if (node.operator === Tag.Equal && isBlank(this.tokens, node.target)) access = Access.Discard;
          else this.visit(node.target, Access.Address);
          node = node.value;
          break;
        case Kind.Init:
          this.readAll(node.elements);
          node = node.type;
          break;
        case Kind.PointerType:
          this.readAll(node.modifiers);
          node = node.element;
          break;
        case Kind.Block:
          this.visitBlock(node, passed);
          return;
        case Kind.If:
          if (dependent && !node.otherwise && this.wantsValue(dependent, node)) this.valueIfs.push(node);
          access = passed;
          this.visit(node.condition, accessFor(node.branch));
          this.visitBranch(node, node.branch, access);
          if (node.otherwise?.payload) {
            this.visitBranch(node, node.otherwise, access);
            return;
          }
          node = node.otherwise?.body;
          break;
        case Kind.While:
        case Kind.For:
          this.visitLoop(node, passed);
          return;
        case Kind.Switch:
          this.visitSwitch(node, passed);
          return;
        case Kind.Jump:
          access = this.jumps.follow(node);
          if (dependent) this.noteUnreachable(node, dependent);
          next = node;
          node = node.value;
          break;
        case Kind.VarDecl:
          if (node.modifiers !== NONE) this.readAll(node.modifiers);
          if (node.type !== undefined) this.visit(node.type, Access.Read);
          if (!this.atContainerLevel && tags[node.first] !== Tag.Comptime) next = node;
          node = node.value;
          break;
        default:
          this.visitOther(node);
          return;
      }
    }
  }

  /**
   * Visits the kinds of node that cannot form long chains. V8 throws away a method's optimised code when it first takes
   * a path that it has never taken, so these rarer kinds are kept out of `visit`, which runs most often.
   */
  private visitOther(node: Node): void {
    switch (node.kind) {
      case Kind.Function:
        this.visitFunction(node);
        break;
      case Kind.Container:
        this.visitContainer(node);
        break;
      case Kind.ContainerField:
        this.visit(node.type, Access.Read);
        this.visit(node.alignment, Access.Read);
        this.visit(node.value, Access.Read);
        break;
      case Kind.ArrayType:
        if (!isBlank(this.tokens, node.length)) {
          this.visit(node.length, Access.Read, this.atContainerLevel && this.version >= 14 ? node : undefined);
        }
        this.visit(node.sentinel, Access.Read);
        this.visit(node.element, Access.Read);
        break;
      case Kind.Defer:
        this.visitBranch(node, node.branch, Access.Read);
        break;
      case Kind.Destructure:
        for (const target of node.targets) if (!isBlank(this.tokens, target)) this.visit(target, Access.Address);
        this.visit(node.value, Access.Read, node);
        break;
      case Kind.Test:
        if (node.name !== NO_TOKEN && this.tokens.tags[node.name] === Tag.Identifier)
          this.scopes.mention(node.name, Access.Read);
        this.visitBlock(node.body, Access.Read);
        break;
      case Kind.Asm:
        for (const output of node.outputs) this.scopes.mentionOutput(output.first);
        this.readAll(node.operands);
        break;
      default:
        this.readAll(childrenOf(node));
    }
  }

  private readAll(nodes: readonly Node[]): void {
    for (let index = 0; index < nodes.length; index++) this.visit(nodes[index], Access.Read);
  }

  /**
   * Visits a call of an undeclared name. The parser reads `await (x)` and `async (x)` as calls, but if no such name is
   * in scope, they are the operators of Zig 0.14 and earlier.
   */
  private visitUndeclaredCall({ first, callee, args }: Call): void {
    if (args.length === 1 && /^(?:async|await)$/.test(this.tokens.slice(first))) this.visit(args[0], Access.Address);
    else this.readAll([callee, ...args]);
  }

  private visitBuiltin(node: BuiltinCall, access: Access): void {
    const { tokens } = this;
    const { first, args } = node;
    const passesAddress = access === Access.Address && tokens.spells(first, "@field");
    for (let index = 0; index < args.length; index++) {
      const successor = index === args.length - 1 || tokens.spells(first, "@TypeOf") ? node : undefined;
      this.visit(args[index], passesAddress && index === 0 ? Access.Address : Access.Read, successor);
    }
  }

  private needsValues(operator: Tag): boolean {
    return (
      TOLERATES_JUMPS[operator] === 0 && (TYPE_OPERATORS[operator] === 0 || this.atContainerLevel || this.version < 14)
    );
  }

  private wantsValue(dependent: Node, node: Node): boolean {
    const isArgument = dependent.kind === Kind.BuiltinCall && dependent.first < node.first;
    return isArgument ? NEEDS_LAST_VALUE.includes(this.tokens.slice(dependent.first)) : !isBlockAround(dependent, node);
  }

  private noteUnreachable(jump: Node, dependent: Node): void {
    const { tags } = this.tokens;
    if (isBlockAround(dependent, jump)) {
      const { statements } = dependent;
      this.deadEnds.push({ jump: statements[this.statementIndex], next: statements[this.statementIndex + 1] });
    } else if (tags[jump.first] === Tag.Return && tags[jump.first - 1] === Tag.Return) {
      // `return return x` is a typo, so it is reported as an error for the user to correct. It is kept out of
      // `deadEnds`, because the automatic fix for those would hide it by writing `return if (true) return x`.
      this.scopes.errors.push({
        code: "unguardable-code",
        token: dependent.first,
        message: "unreachable code",
        note: { token: jump.first, message: "control flow is diverted here" },
      });
    } else if (this.wantsValue(dependent, jump)) this.deadEnds.push({ jump, next: dependent });
  }

  private visitBlock(block: Block, access: Access): void {
    const { scopes, jumps, atContainerLevel } = this;
    const height = scopes.enter();
    const outer = jumps.innermost;
    this.atContainerLevel = false;
    if (block.label !== NO_TOKEN || this.tokens.tags[block.first - 1] === Tag.Colon) jumps.enter(block, access);
    const { statements } = block;
    for (let index = 0; index < statements.length; index++) {
      const statement = statements[index];
      const { kind } = statement;
      this.statementIndex = index;
      this.visit(statement, Access.Read, index + 1 < statements.length ? block : undefined);
      if (kind === Kind.VarDecl) this.declareLocal(statement, block);
      else if (kind === Kind.Destructure) this.declareTargets(statement.targets, block);
    }
    this.atContainerLevel = atContainerLevel;
    jumps.innermost = outer;
    scopes.leave(height);
  }

  private declareTargets(targets: readonly Node[], block: Block): void {
    for (const target of targets) if (target.kind === Kind.VarDecl) this.declareLocal(target, block);
  }

  private declareLocal(node: VarDecl, block: Block): void {
    const kind = this.tokens.tags[node.name - 1] === Tag.Var ? BindingKind.Variable : BindingKind.Constant;
    this.scopes.declare(kind, node.name, node, block);
  }

  private visitBranch(node: Node, branch: Branch, access: Access, step?: Node): void {
    const height = this.scopes.enter();
    if (branch.payload) {
      const checked = !switchesOnError(this.tokens, node, branch, this.version);
      const { captures } = branch.payload;
      for (let index = 0; index < captures.length; index++) {
        const { name } = captures[index];
        const kind = node.kind === Kind.Prong && index === 1 ? BindingKind.TagCapture : BindingKind.Capture;
        if (this.tokens.nameIds[name] === BLANK) this.blankCaptures.push({ node, branch, index });
        else this.scopes.declare(kind, name, node, branch.body, branch, checked);
      }
    }
    if (step) this.visit(step, Access.Read);
    this.visit(branch.body, access);
    this.scopes.leave(height);
  }

  private visitLoop(loop: While | For, access: Access): void {
    // `for (x) |*p|` needs `x` to be a pointer already, so unlike `while` it does not take the address of `x`.
    if (loop.kind === Kind.For) this.readAll(loop.inputs);
    else this.visit(loop.condition, accessFor(loop.branch));
    const target = this.jumps.enter(loop, access);
    this.visitBranch(loop, loop.branch, Access.Read, loop.kind === Kind.While ? loop.step : undefined);
    target.takesBareJumps = false;
    if (loop.otherwise) this.visitBranch(loop, loop.otherwise, access);
    this.jumps.innermost = target.outer;
  }

  private visitSwitch(node: Switch, access: Access): void {
    let operandAccess = Access.Read;
    const { prongs } = node;
    for (let index = 0; index < prongs.length; index++) {
      const { branch, items } = prongs[index];
      if (accessFor(branch) === Access.Address) operandAccess = Access.Address;
      // As a prong's item, `_` is no name: it stands for the unnamed values of a non-exhaustive enum.
      for (let at = 0; at < items.length; at++)
        if (!isBlank(this.tokens, items[at])) this.visit(items[at], Access.Read);
    }
    this.visit(node.condition, operandAccess);
    const target = this.jumps.enter(node, access, operandAccess);
    for (let index = 0; index < prongs.length; index++) this.visitBranch(prongs[index], prongs[index].branch, access);
    this.jumps.innermost = target.outer;
    if (target.label && this.version < 14) this.readAsOperand(target.label);
  }

  /**
   * Undoes a misparse. Before 0.14 a switch cannot have a label, so in `[n:switch (x) {…}]T` the `n` is the array's
   * length and the switch is its sentinel. The parser, which ignores the Zig version, took `n:` for a label.
   */
  private readAsOperand(label: Label): void {
    const { tokens, scopes, jumps } = this;
    if (label.jumps.length > 0 || tokens.tags[label.node.last + 1] !== Tag.RBracket) return;
    if (scopes.isVisible(label.name)) scopes.mention(label.name, Access.Read);
    else if (tokens.nameIds[label.name] !== BLANK) return;
    jumps.labels.splice(jumps.labels.lastIndexOf(label), 1);
  }

  private visitFunction(fn: Fn): void {
    const height = this.scopes.enter();
    // From 0.14, `align`, `callconv` and the other modifiers cannot see the parameters.
    if (this.version >= 14) this.readAll(fn.modifiers);
    for (let index = 0; index < fn.params.length; index++) {
      const param = fn.params[index];
      this.visit(param.type, Access.Read);
      const binds = fn.body && param.name !== NO_TOKEN && this.tokens.nameIds[param.name] !== BLANK;
      if (binds) this.scopes.declare(BindingKind.Parameter, param.name, param, fn);
    }
    if (this.version < 14) this.readAll(fn.modifiers);
    this.visit(fn.returnType, Access.Read);
    if (fn.body) this.visitBlock(fn.body, Access.Read);
    this.scopes.leave(height);
  }

  private visitContainer(container: Container): void {
    const { scopes, jumps, atContainerLevel } = this;
    const height = scopes.enter();
    const outer = jumps.innermost;
    // From 0.14 a tuple type is an ordinary expression, so a jump in its fields reaches the labels around it.
    if (outer !== undefined && !(this.version >= 14 && isTuple(container))) jumps.innermost = undefined;
    this.atContainerLevel = true;
    this.containers.push(container);
    scopes.declareMembers(container);
    this.visit(container.argument, Access.Read);
    this.readAll(container.members);
    this.atContainerLevel = atContainerLevel;
    jumps.innermost = outer;
    scopes.leave(height);
  }
}

import { BLANK } from "../../lexer/names.js";
import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Tokens } from "../../lexer/tokens.js";
import {
  type Binary,
  type Block,
  type Branch,
  type BuiltinCall,
  type Container,
  type Destructure,
  type Fn,
  type For,
  Kind,
  type Node,
  type Switch,
  type Tree,
  type VarDecl,
  type While,
} from "../syntax/ast.js";
import { divertsControl, isBlank, isBuiltin, mainToken, switchesOnError } from "../syntax/queries.js";
import type { ZigVersion } from "../syntax/version.js";
import { Jumps } from "./jumps.js";
import { Access, BindingKind, type BlankCapture, type DeadEnd, type Liveness } from "./model.js";
import { Scopes } from "./scopes.js";

/** Counts uses, discards, mutations and jumps as the compiler of `version` does. */
export function analyzeLiveness(tree: Tree, version: ZigVersion): Liveness {
  const walker = new Walker(tree.tokens, version);
  walker.visit(tree.root, Access.Read);
  const { bindings, targets, accesses, undeclared, errors } = walker.scopes;
  const { labels, stray: strayJumps } = walker.jumps;
  const { deadEnds, blankCaptures, containers } = walker;
  return { bindings, targets, accesses, undeclared, errors, labels, strayJumps, deadEnds, blankCaptures, containers };
}

/** A wish for an address passes through many constructs that turn a discard into a plain read. */
function addressOnly(access: Access): Access {
  return access === Access.Address ? Access.Address : Access.Read;
}

function accessFor(branch: Branch): Access {
  return branch.payload?.captures[0].byPointer ? Access.Address : Access.Read;
}

/** Operators that do not mind an operand which never yields a value. */
const TOLERATES_JUMPS = new Uint8Array(Tag.Count);
for (const tag of [Tag.And, Tag.Or, Tag.LessLess, Tag.GreaterGreater, Tag.StarStar, Tag.Bang]) TOLERATES_JUMPS[tag] = 1;

const NEEDS_VALUES = ["@as", "@bitCast", "@TypeOf", "@unionInit"];

class Walker {
  readonly scopes: Scopes;
  readonly jumps: Jumps;
  readonly deadEnds: DeadEnd[] = [];
  readonly blankCaptures: BlankCapture[] = [];
  readonly containers: Container[] = [];
  /** False inside a function or test; true where the compiler is surely in a comptime scope. */
  private atContainerLevel = true;

  constructor(
    private readonly tokens: Tokens,
    private readonly version: ZigVersion,
  ) {
    this.scopes = new Scopes(tokens, version);
    this.jumps = new Jumps(tokens, this.scopes);
  }

  /** Loops rather than recurses along left operands and `else` branches, which chains make very long. */
  visit(start: Node | undefined, wanted: Access): void {
    let node = start;
    let access = wanted;
    while (node !== undefined) {
      const outer = access;
      access = Access.Read;
      switch (node.kind) {
        case Kind.Identifier:
          this.scopes.mention(node.first, outer);
          return;
        case Kind.Literal:
        case Kind.Unreachable:
        case Kind.ErrorValue:
        case Kind.ErrorSet:
          return;
        case Kind.Field:
        case Kind.Unwrap:
          access = addressOnly(outer);
          node = node.object;
          break;
        case Kind.Index:
          this.visit(node.index, Access.Read);
          access = addressOnly(outer);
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
        case Kind.Call: {
          const { callee, args }: { callee: Node; args: readonly Node[] } = node;
          const kind = callee.kind;
          if (kind === Kind.Identifier && args.length === 1 && this.isOldKeyword(callee)) {
            access = Access.Address;
            node = args[0];
            break;
          }
          this.readAll(args);
          if (kind === Kind.Field) access = Access.Address;
          node = callee;
          break;
        }
        case Kind.BuiltinCall:
          this.visitBuiltin(node, outer);
          return;
        case Kind.Group:
          access = outer;
          node = node.operand;
          break;
        case Kind.Prefix:
          if (node.operator === Tag.Try) this.needValue(node.operand, node);
          access = prefixAccess(node.operator, outer);
          node = node.operand;
          break;
        case Kind.Binary:
          this.checkOperands(node);
          if (node.operator === Tag.Orelse) access = addressOnly(outer);
          this.visit(node.right, access);
          node = node.left;
          break;
        case Kind.Catch:
          this.needValue(node.left, node.handler.body);
          access = addressOnly(outer);
          this.visitBranch(node, node.handler, access);
          node = node.left;
          break;
        case Kind.Range:
          this.visit(node.end, Access.Read);
          node = node.start;
          break;
        case Kind.Assign:
          if (node.operator === Tag.Equal && isBlank(this.tokens, node.target)) access = Access.Discard;
          else this.visit(node.target, Access.Address);
          node = node.value;
          break;
        case Kind.Destructure:
          this.visitDestructure(node);
          return;
        case Kind.Init:
          this.readAll(node.elements);
          node = node.type;
          break;
        case Kind.PointerType:
          this.readAll(node.modifiers);
          node = node.element;
          break;
        case Kind.ArrayType:
          if (this.atContainerLevel && this.version >= 14) this.needValue(node.length, node);
          if (!isBlank(this.tokens, node.length)) this.visit(node.length, Access.Read);
          this.visit(node.sentinel, Access.Read);
          node = node.element;
          break;
        case Kind.Block:
          this.visitBlock(node, addressOnly(outer));
          return;
        case Kind.If:
          access = addressOnly(outer);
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
          this.visitLoop(node, addressOnly(outer));
          return;
        case Kind.Switch:
          this.visitSwitch(node, addressOnly(outer));
          return;
        case Kind.Jump:
          access = this.jumps.follow(node);
          if (node.value) this.needValue(node.value, node);
          node = node.value;
          break;
        case Kind.Prong:
        case Kind.Defer:
          this.visitBranch(node, node.branch, outer);
          return;
        case Kind.VarDecl:
          this.readAll(node.modifiers);
          this.visit(node.type, Access.Read);
          node = node.value;
          break;
        case Kind.Function:
          this.visitFunction(node);
          return;
        case Kind.Param:
          node = node.type;
          break;
        case Kind.Container:
          this.visitContainer(node);
          return;
        case Kind.ContainerField:
          this.visit(node.type, Access.Read);
          this.visit(node.alignment, Access.Read);
          node = node.value;
          break;
        case Kind.Test:
          if (this.tokens.tags[node.name] === Tag.Identifier) this.scopes.mention(node.name, Access.Read);
          this.visitBody(node.body);
          return;
        case Kind.Asm:
          for (const output of node.outputs) this.visit(output, Access.Address);
          this.readAll(node.operands);
          return;
      }
    }
  }

  private readAll(nodes: readonly Node[]): void {
    for (let index = 0; index < nodes.length; index++) this.visit(nodes[index], Access.Read);
  }

  /** `await (x)` parses as a call; it is one only where something named `await` exists. */
  private isOldKeyword(callee: Node): boolean {
    return !this.scopes.isVisible(callee.first) && /^(?:async|await)$/.test(this.tokens.slice(callee.first));
  }

  private visitBuiltin(node: BuiltinCall, access: Access): void {
    const passesAddress = access === Access.Address && isBuiltin(this.tokens, node, "@field");
    for (let index = 0; index < node.args.length; index++) {
      const arg = node.args[index];
      this.visit(arg, passesAddress && index === 0 ? Access.Address : Access.Read);
      if (index < node.args.length - 1 || !divertsControl(this.tokens, arg)) continue;
      if (NEEDS_VALUES.includes(this.tokens.slice(node.first))) this.needValue(arg, node);
    }
  }

  private checkOperands(node: Binary): void {
    const { operator, left, right } = node;
    if (TOLERATES_JUMPS[operator] === 1 || (operator === Tag.PipePipe && !this.atContainerLevel)) return;
    this.needValue(left, operator === Tag.Orelse ? right : node);
    if (operator !== Tag.Orelse) this.needValue(right, node);
  }

  /** A jump where a value is needed makes `dependent` unreachable, with no statement to guard. */
  private needValue(operand: Node, dependent: Node): void {
    if (!divertsControl(this.tokens, operand)) return;
    this.scopes.errors.push({
      code: "unguardable-code",
      token: mainToken(this.tokens, dependent),
      message: "unreachable code",
      note: { token: operand.first, message: "control flow is diverted here" },
    });
  }

  private visitBlock(block: Block, access: Access): void {
    const { scopes, jumps } = this;
    const height = scopes.enter();
    const outer = jumps.innermost;
    if (block.label !== NO_TOKEN) jumps.enter(block, access, false);
    const { statements } = block;
    for (let index = 0; index < statements.length; index++) {
      const statement = statements[index];
      this.visit(statement, Access.Read);
      if (statement.kind === Kind.VarDecl) {
        this.declareLocal(statement, block);
      } else if (statement.kind === Kind.Destructure) {
        for (const target of statement.targets) if (target.kind === Kind.VarDecl) this.declareLocal(target, block);
      } else if (index + 1 < statements.length && divertsControl(this.tokens, statement)) {
        this.deadEnds.push({ block, jump: statement, next: statements[index + 1] });
      }
    }
    jumps.innermost = outer;
    scopes.leave(height);
  }

  private declareLocal(node: VarDecl, block: Block): void {
    const { tags } = this.tokens;
    if (node.value && tags[node.first] !== Tag.Comptime) this.needValue(node.value, node);
    const kind = tags[node.name - 1] === Tag.Var ? BindingKind.Variable : BindingKind.Constant;
    this.scopes.declare(kind, node.name, node, block);
  }

  private visitDestructure(node: Destructure): void {
    for (const target of node.targets) if (!isBlank(this.tokens, target)) this.visit(target, Access.Address);
    this.needValue(node.value, node);
    this.visit(node.value, Access.Read);
  }

  private visitBranch(node: Node, branch: Branch, access: Access, step?: Node): void {
    const height = this.scopes.enter();
    if (branch.payload) {
      const checked = !switchesOnError(this.tokens, node, branch);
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
    // `for (x) |*p|` needs `x` to be a pointer already, so it wants no address.
    if (loop.kind === Kind.For) this.readAll(loop.inputs);
    else this.visit(loop.condition, accessFor(loop.branch));
    const target = this.jumps.enter(loop, access, true);
    this.visitBranch(loop, loop.branch, Access.Read, loop.kind === Kind.While ? loop.step : undefined);
    target.takesBareJumps = false;
    if (loop.otherwise) this.visitBranch(loop, loop.otherwise, access);
    this.jumps.innermost = target.outer;
  }

  private visitSwitch(node: Switch, access: Access): void {
    let operandAccess = Access.Read;
    for (const prong of node.prongs) {
      if (accessFor(prong.branch) === Access.Address) operandAccess = Access.Address;
      // Here `_` is no name: it stands for the unnamed values of a non-exhaustive enum.
      for (const item of prong.items) if (!isBlank(this.tokens, item)) this.visit(item, Access.Read);
    }
    this.visit(node.condition, operandAccess);
    const target = this.jumps.enter(node, access, false, operandAccess);
    for (const prong of node.prongs) this.visit(prong, access);
    this.jumps.innermost = target.outer;
  }

  private visitFunction(fn: Fn): void {
    const height = this.scopes.enter();
    for (const param of fn.params) {
      this.visit(param.type, Access.Read);
      const binds = fn.body && param.name !== NO_TOKEN && this.tokens.nameIds[param.name] !== BLANK;
      if (binds) this.scopes.declare(BindingKind.Parameter, param.name, param, fn);
    }
    this.readAll(fn.modifiers);
    this.visit(fn.returnType, Access.Read);
    if (fn.body) this.visitBody(fn.body);
    this.scopes.leave(height);
  }

  private visitBody(body: Block): void {
    this.atContainerLevel = false;
    this.visitBlock(body, Access.Read);
    this.atContainerLevel = true;
  }

  private visitContainer(container: Container): void {
    const { scopes, jumps, atContainerLevel } = this;
    const height = scopes.enter();
    const outer = jumps.innermost;
    jumps.innermost = undefined;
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

function prefixAccess(operator: Tag, outer: Access): Access {
  switch (operator) {
    case Tag.Ampersand:
    case Tag.Resume:
    case Tag.Await:
      return Access.Address;
    case Tag.Try:
      return addressOnly(outer);
    case Tag.Nosuspend:
      return outer;
    default:
      return Access.Read;
  }
}

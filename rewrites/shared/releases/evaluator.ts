// Evaluates a condition, such as `builtin.zig_version.minor < 15`, as one given Zig release would. It follows constants
// and helper functions into any file.

import { Tag } from "../../../lexer/tags.js";
import { NO_TOKEN } from "../../../lexer/tokens.js";
import { constantValue, type Declaration } from "../../../src/project/types/declarations.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { behindPointer, denoted } from "../../../src/project/types/types.js";
import {
  type Block,
  type BuiltinCall,
  type Call,
  type Field,
  type If,
  type Init,
  type Jump,
  Kind,
  type Node,
  type Prong,
  type Switch,
} from "../../../src/syntax/ast.js";
import { fieldOf, hasFallback, isDotLiteral, stringOf } from "../../../src/syntax/queries.js";
import { walk } from "../../../src/syntax/walk.js";
import { hasMember } from "./history.js";
import {
  applyLibraryFunction,
  applyOperator,
  eitherOf,
  isVersion,
  type Truth,
  textOf,
  UNSURE,
  unknownFrom,
  type Value,
  type Version,
} from "./values.js";

/** Bounds the work for one condition, and with it the depth of the recursion. */
const MAX_STEPS = 400;

const WORDS: ReadonlyMap<string, Value> = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

const VERSION_PARTS = ["major", "minor", "patch"];

/**
 * The members of these containers depend on the target platform, so a `@hasDecl` on such a container is usually no
 * check of the release.
 */
const PLATFORM_NAMESPACE = /^std\.(?:os|c|posix)(?:\.|$)|^builtin$/;

/** The context of an expression: its file, and the values of the parameters of the function call being evaluated. */
interface Scope {
  readonly unit: Unit;
  readonly parameters: ReadonlyMap<Node, Value>;
}

/** How a `return` or `break` leaves a function or block. */
interface Exit {
  readonly value: Value;
  /** The jump that is taken, if it is known which. */
  readonly jump?: Jump;
}

const NO_PARAMETERS: ReadonlyMap<Node, Value> = new Map();

/**
 * Evaluates an expression as one version of the compiler would. The files' project must have a `library`, the generated
 * table that describes `std`.
 */
export class Evaluator {
  private steps = 0;

  constructor(private readonly version: Version) {}

  valueOf(unit: Unit, node: Node): Value {
    return this.evaluate({ unit, parameters: NO_PARAMETERS }, node);
  }

  takesFirstBranch(unit: Unit, node: If): Truth {
    return this.truthOf({ unit, parameters: NO_PARAMETERS }, node);
  }

  takesProng(unit: Unit, node: Switch, prong: Prong): Truth {
    const taken = this.prongOf({ unit, parameters: NO_PARAMETERS }, node);
    return typeof taken === "object" ? taken === prong : taken;
  }

  private evaluate(scope: Scope, node: Node): Value {
    if (++this.steps > MAX_STEPS) return undefined;
    switch (node.kind) {
      case Kind.Literal:
        return literalValue(scope.unit, node);
      case Kind.Identifier:
        return this.ofName(scope, node);
      case Kind.Field:
        return this.ofField(scope, node);
      case Kind.Group:
        return this.evaluate(scope, node.operand);
      case Kind.Unwrap:
        return this.evaluate(scope, node.object);
      case Kind.Catch:
        return this.evaluate(scope, node.left);
      case Kind.Prefix: {
        const operand = this.evaluate(scope, node.operand);
        if (node.operator === Tag.Comptime || node.operator === Tag.Try) return operand;
        return node.operator === Tag.Bang && typeof operand === "boolean" ? !operand : unknownFrom([operand]);
      }
      case Kind.Binary:
        return applyOperator(node.operator, this.evaluate(scope, node.left), this.evaluate(scope, node.right));
      case Kind.Init:
        return this.ofInitializer(scope, node);
      case Kind.Call:
        return this.ofCall(scope, node);
      case Kind.BuiltinCall:
        return this.ofBuiltin(scope, node);
      case Kind.If:
      case Kind.Switch: {
        const options = this.branchesTaken(scope, node);
        return options && eitherOf(options.map((option) => option && this.evaluate(scope, option)));
      }
      case Kind.Block: {
        const exit = this.exitOfBlock(scope, node);
        // A block without a label may be a function's body, whose value is taken to be what it returns.
        const jumpsPast = node.label !== NO_TOKEN && exit?.jump && !breaksOutOf(scope.unit, exit.jump, node);
        return jumpsPast ? undefined : exit?.value;
      }
      default:
        return undefined;
    }
  }

  private ofName(scope: Scope, node: Node): Value {
    const { unit, parameters } = scope;
    const declared = unit.file.references.bindingAt(node.first)?.node;
    if (!declared) return WORDS.get(unit.file.tokens.slice(node.first));
    if (declared.kind === Kind.Param) return parameters.get(declared);
    return this.ofDeclaration(scope, unit.resolve(node));
  }

  private ofDeclaration({ parameters }: Scope, declaration: Declaration | undefined): Value {
    const value = declaration && constantValue(declaration);
    return value && this.evaluate({ unit: declaration.frame.unit, parameters }, value);
  }

  private ofField(scope: Scope, node: Field): Value {
    const { unit } = scope;
    const name = unit.file.tokens.name(node.last);
    const object = this.evaluate(scope, node.object);
    if (isVersion(object)) {
      if (VERSION_PARTS.includes(name)) return object.numbers[VERSION_PARTS.indexOf(name)];
      // Other members of a version, such as `pre` and `build`, are used to recognize a development build. Such a build
      // may have only some of a release's changes, so the outcome cannot be worked out.
      return UNSURE;
    }
    const owner = textOf(object, "library");
    if (owner === "builtin" && name === "zig_version") return this.version;
    if (owner === "builtin" && name === "zig_version_string")
      return { kind: "string", text: this.version.numbers.join(".") };
    if (owner === "std.math.Order" || owner === "std.math.CompareOperator") return { kind: "tag", text: name };
    if (owner) return libraryValue(unit, node);
    if (object === UNSURE) return undefined;
    const member = unit.resolve(node);
    if (member && member.node.kind !== Kind.ContainerField) return this.ofDeclaration(scope, member);
    return member && unit.typeOf(node.object).kind === "type"
      ? { kind: "tag", text: name }
      : this.ofConstantField(scope, node);
  }

  /** The value of a field such as `features.has_io`, after `const features = .{ .has_io = … };`. */
  private ofConstantField({ unit, parameters }: Scope, node: Field): Value {
    const holder = unit.resolve(node.object);
    if (!holder) return undefined;
    const { unit: home } = holder.frame;
    const value = fieldOf(home.file.tokens, constantValue(holder), unit.file.tokens.name(node.last));
    return value && this.evaluate({ unit: home, parameters }, value);
  }

  private ofInitializer(scope: Scope, node: Init): Value {
    const { tokens } = scope.unit.file;
    const parts = VERSION_PARTS.map((name) => fieldOf(tokens, node, name));
    const numbers = parts.map((part) => part && this.evaluate(scope, part));
    if (!numbers.every((number) => typeof number === "number")) return undefined;
    const pre = fieldOf(tokens, node, "pre");
    return { kind: "version", numbers, isPrerelease: pre !== undefined && this.evaluate(scope, pre) !== null };
  }

  private ofCall(scope: Scope, call: Call): Value {
    const { unit } = scope;
    const { callee } = call;
    const args = call.args.map((arg) => this.evaluate(scope, arg));
    const target = unit.resolve(callee);
    if (target?.node.kind === Kind.Function) {
      const { params, body } = target.node;
      if (!body || params.length !== args.length) return unknownFrom(args);
      const parameters = new Map(params.map((param, index) => [param, args[index]]));
      return this.exitOf({ unit: target.frame.unit, parameters }, body)?.value ?? unknownFrom(args);
    }
    const path = textOf(this.evaluate(scope, callee), "library");
    const name = path?.slice(path.lastIndexOf(".") + 1) ?? unit.file.tokens.name(callee.last);
    if (path === "std.meta.hasFn" || path === "std.meta.hasMethod") return this.probe(unit, args[0], args[1], "");
    if (path && /^[A-Z]/.test(name)) return libraryValue(unit, call);
    const receiver = !path && callee.kind === Kind.Field ? [this.evaluate(scope, callee.object)] : [];
    return applyLibraryFunction(name, [...receiver, ...args]);
  }

  private ofBuiltin(scope: Scope, call: BuiltinCall): Value {
    const { unit } = scope;
    const name = unit.file.tokens.slice(call.first);
    if (name === "@import" || name === "@TypeOf" || name === "@FieldType") return libraryValue(unit, call);
    const args = call.args.map((arg) => this.evaluate(scope, arg));
    if (name === "@as") return args[1];
    if (name !== "@hasDecl" && name !== "@hasField") return unknownFrom(args);
    const subject = args[0] ?? (call.args[0] && libraryValue(unit, call.args[0]));
    return this.probe(unit, subject, args[1], name === "@hasField" ? "." : "");
  }

  private probe({ project: { library } }: Unit, subject: Value, name: Value, prefix: "" | "."): Value {
    const [owner, member] = [textOf(subject, "library"), textOf(name, "string")];
    if (!library || owner === undefined) return unknownFrom([subject]);
    // If the member's name is not a known string, this is general reflection on a `std` type and not a version check.
    if (member === undefined) return undefined;
    const isPresent = hasMember(library, owner, prefix + member, this.version.numbers[1]);
    return isPresent ?? (PLATFORM_NAMESPACE.test(owner) ? undefined : UNSURE);
  }

  /**
   * The branches that this release may take, where a missing `else` is an `undefined` entry. There is no list if the
   * condition is unknown for another reason than the release, such as a value that exists only at run time.
   */
  private branchesTaken(scope: Scope, node: If | Switch): (Node | undefined)[] | undefined {
    if (node.kind === Kind.If) {
      const truth = this.truthOf(scope, node);
      const bodies = [node.branch.body, node.otherwise?.body];
      return truth === UNSURE ? bodies : truth === undefined ? undefined : [bodies[truth ? 0 : 1]];
    }
    const prong = this.prongOf(scope, node);
    return prong === UNSURE ? node.prongs.map(({ branch }) => branch.body) : prong && [prong.branch.body];
  }

  private truthOf(scope: Scope, { condition, branch }: If): Truth {
    const value = this.evaluate(scope, condition);
    if (value === undefined || value === UNSURE) return value;
    return branch.payload ? value !== null : typeof value === "boolean" ? value : undefined;
  }

  private prongOf(scope: Scope, { condition, prongs }: Switch): Prong | typeof UNSURE | undefined {
    const operand = this.evaluate(scope, condition);
    if (operand === undefined || operand === UNSURE) return operand;
    const compare = (operator: Tag, item: Node | undefined): Value =>
      applyOperator(operator, operand, item && this.evaluate(scope, item));
    for (const prong of prongs) {
      for (const item of prong.items) {
        const matches =
          item.kind === Kind.Range
            ? applyOperator(Tag.And, compare(Tag.GreaterEqual, item.start), compare(Tag.LessEqual, item.end))
            : compare(Tag.EqualEqual, item);
        if (matches !== false) return matches === true ? prong : undefined;
      }
    }
    return prongs.find(({ items }) => items.length === 0);
  }

  /**
   * Runs a statement and returns the exit that it reaches, or undefined if the next statement is run after it. If it
   * cannot be worked out whether or where the statement jumps, the result is an exit without a `jump`.
   */
  private exitOf(scope: Scope, statement: Node): Exit | undefined {
    const exit = this.firstJumpIn(scope, statement);
    return exit?.jump && breaksOutOf(scope.unit, exit.jump, statement) ? undefined : exit;
  }

  private firstJumpIn(scope: Scope, statement: Node): Exit | undefined {
    if (++this.steps > MAX_STEPS) return { value: undefined };
    if (statement.kind === Kind.Jump) {
      // The value of a `continue` is the next operand of a `switch`, and not a result.
      const result = scope.unit.file.tokens.tags[statement.first] === Tag.Continue ? undefined : statement.value;
      return { value: result && this.evaluate(scope, result), jump: statement };
    }
    if (statement.kind === Kind.Block) return this.exitOfBlock(scope, statement);
    if (statement.kind === Kind.Prefix && statement.operator === Tag.Comptime)
      return this.exitOf(scope, statement.operand);
    if (statement.kind === Kind.Group) return this.exitOf(scope, statement.operand);
    if (!mayJumpOutOf(scope.unit, statement)) return undefined;
    // Only the jumps in a declaration matter here, since a constant is evaluated where it is used.
    if (statement.kind === Kind.VarDecl) return statement.value && this.exitOf(scope, statement.value);
    if (hasFallback(statement) && !mayJumpOutOf(scope.unit, statement.left)) {
      const left = this.evaluate(scope, statement.left);
      if (left === null && statement.kind !== Kind.Catch) return this.exitOf(scope, statement.right);
      return left === undefined || left === UNSURE ? { value: left } : undefined;
    }
    const isChoice = statement.kind === Kind.If || statement.kind === Kind.Switch;
    const options = isChoice ? this.branchesTaken(scope, statement) : undefined;
    if (!options) return { value: undefined };
    const exits = options.map((option) => option && this.exitOf(scope, option));
    if (exits.length === 1 || exits.every((exit) => !exit)) return exits[0];
    return { value: exits.some((exit) => exit?.value !== undefined) ? UNSURE : undefined };
  }

  private exitOfBlock(scope: Scope, { statements }: Block): Exit | undefined {
    for (const statement of statements) {
      const exit = this.exitOf(scope, statement);
      if (exit) return exit;
    }
    return undefined;
  }
}

function literalValue({ file: { tokens } }: Unit, node: Node): Value {
  if (isDotLiteral(tokens, node)) return { kind: "tag", text: tokens.name(node.last) };
  const text = stringOf(tokens, node);
  if (text !== undefined) return { kind: "string", text };
  const number = Number(tokens.slice(node.first).replaceAll("_", ""));
  return Number.isInteger(number) ? number : undefined;
}

/** The declaration or type of the standard library that an expression names. */
function libraryValue(unit: Unit, node: Node): Value {
  const type = unit.typeOf(node);
  const named = behindPointer(denoted(type));
  const text = namedPath(type) ?? (named.kind === "library" ? named.path : undefined);
  return text === undefined ? undefined : { kind: "library", text };
}

/** Whether `jump` is a `break` that names the label of `node`. */
function breaksOutOf({ file: { tokens } }: Unit, { first, target }: Jump, node: Node): boolean {
  const label = "label" in node ? node.label : NO_TOKEN;
  const isLabeledBreak = tokens.tags[first] === Tag.Break && target !== NO_TOKEN;
  return isLabeledBreak && label !== NO_TOKEN && tokens.nameIds[target] === tokens.nameIds[label];
}

/** Whether `statement` contains a `return`, or a `break` or `continue` whose target is outside it. */
function mayJumpOutOf({ file: { tokens, nodeIndex } }: Unit, statement: Node): boolean {
  const staysInside = (jump: Jump): boolean => {
    const { first, target } = jump;
    if (tokens.tags[first] === Tag.Return) return false;
    const isTarget = (node: Node): boolean =>
      target === NO_TOKEN
        ? (node.kind === Kind.For || node.kind === Kind.While) && first <= node.branch.body.last
        : "label" in node && node.label !== NO_TOKEN && tokens.nameIds[node.label] === tokens.nameIds[target];
    return (nodeIndex.closest(jump, isTarget)?.first ?? -1) >= statement.first;
  };
  let found = false;
  walk(statement, (node) => {
    found ||= node.kind === Kind.Jump && !staysInside(node);
    return !found && node.kind !== Kind.Container;
  });
  return found;
}

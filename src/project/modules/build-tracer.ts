// Follows the values of a build script through its variables, structs, loops and functions, without running it.
// Conditions are not evaluated: every branch is taken, and an expression gives the list of all its possible values.

import { Tag } from "../../../lexer/tags.js";
import { NO_TOKEN, type Token } from "../../../lexer/tokens.js";
import { parsedIfValid } from "../../semantic/source-file.js";
import { type Branch, type Call, type For, type Init, Kind, type Node } from "../../syntax/ast.js";
import { importedName, isBuiltin, isWord, stringOf } from "../../syntax/queries.js";
import { childrenOf } from "../../syntax/walk.js";
import type { BuildCalls } from "./build-calls.js";
import {
  concatenated,
  itemAt,
  itemsOf,
  merged,
  type ScriptContainer,
  type ScriptFile,
  type ScriptFunction,
  type ScriptValue,
  stringValues,
  UNKNOWN_VALUE,
  type Values,
} from "./build-values.js";
import { importedFrom } from "./file-paths.js";

/** Gives the text of a file by its path from the package's folder. */
export type ReadPackageFile = (path: string) => string | undefined;

/** The state of one call of a function of the build script, while its body is traced. */
interface Activation {
  readonly script: ScriptFile;
  /** The values of the parameters and local variables, by the token that declares each. */
  readonly locals: Map<Token, Values>;
  /**
   * The values that `break` has given so far to each block or loop. Those of `return` are under the key `undefined`.
   */
  readonly results: Map<Node | undefined, Values>;
}

/** These limits bound the time and the stack depth that tracing one script can take. */
const MOST_STEPS = 500_000;
const MOST_DEPTH = 400;

/** If one round of a `for` loop evaluates this many nodes, its remaining elements are traced together in one round. */
const LONG_ROUND_STEPS = 1000;

const FOREIGN: Values = [{ kind: "foreign" }];

export class BuildTracer {
  /**
   * False if some code was skipped, because a file is missing or does not parse, or a limit above was reached. Also
   * false if a traced value is overwritten through a pointer or an index, which is not followed.
   */
  isComplete = true;
  private readonly scripts = new Map<string, ScriptFile | undefined>();
  private readonly declarations = new Map<Node, Values>();
  private readonly called = new Set<Node>();
  private readonly running = new Set<Node>();
  private steps = 0;
  private depth = 0;

  constructor(
    private readonly read: ReadPackageFile,
    private readonly calls: BuildCalls,
  ) {}

  trace(): void {
    const root = this.importFile("build.zig");
    for (const build of this.member(root, "build")) if (build.kind === "function") this.invoke(build, []);
    // Trace the functions that `build` did not call too, in `build.zig` and in the imported files that mention `Build`.
    // Another package may call them, and so may a call whose receiver could not be traced.
    for (const script of this.scripts.values()) {
      if (!script?.file.text.includes("Build") && script?.path !== "build.zig") continue;
      const { liveness, tree } = script.file;
      for (const { node, scope, uses } of liveness.bindings) {
        if (node.kind !== Kind.Function || this.called.has(node)) continue;
        this.calls.servesOtherPackages = script.path === "build.zig" && scope === tree.root && uses === 0;
        this.invoke({ kind: "function", script, node }, []);
      }
    }
    for (const script of this.scripts.values()) script?.file.release();
  }

  private importFile(path: string): Values {
    if (!this.scripts.has(path)) this.scripts.set(path, this.parse(path));
    const script = this.scripts.get(path);
    this.isComplete &&= script !== undefined;
    return script ? [{ kind: "container", script, node: script.file.tree.root }] : UNKNOWN_VALUE;
  }

  private parse(path: string): ScriptFile | undefined {
    const file = parsedIfValid(this.read(path));
    return file && { path, file };
  }

  private invoke({ script, node }: ScriptFunction, args: readonly Values[]): Values {
    if (!node.body || this.running.has(node)) {
      this.calls.handOver(args.flat());
      return UNKNOWN_VALUE;
    }
    const activation = activate(script);
    for (const [index, { name }] of node.params.entries()) activation.locals.set(name, args[index] ?? UNKNOWN_VALUE);
    this.called.add(node);
    this.running.add(node);
    this.evaluate(activation, node.body);
    this.running.delete(node);
    return this.withType(activation, activation.results.get(undefined) ?? [], node.returnType);
  }

  private evaluate(activation: Activation, node: Node): Values {
    if (this.steps++ > MOST_STEPS || this.depth > MOST_DEPTH) {
      this.isComplete = false;
      return UNKNOWN_VALUE;
    }
    this.depth++;
    const values = this.evaluateKind(activation, node);
    this.depth--;
    const broken = activation.results.get(node);
    if (!broken) return values;
    activation.results.delete(node);
    return merged([values, broken]);
  }

  private evaluateKind(activation: Activation, node: Node): Values {
    const { script, locals, results } = activation;
    const { tokens, liveness } = script.file;
    const evaluate = (child: Node): Values => this.evaluate(activation, child);
    const take = (branch: Branch | undefined, captured = UNKNOWN_VALUE): Values =>
      branch ? this.takeBranch(activation, branch, [captured]) : [];
    switch (node.kind) {
      case Kind.Identifier:
        return this.evaluateName(activation, node);
      case Kind.Literal: {
        const text = stringOf(tokens, node);
        return text === undefined ? UNKNOWN_VALUE : stringValues(text);
      }
      case Kind.Unreachable:
        return [];
      case Kind.Group:
        return evaluate(node.operand);
      case Kind.Prefix:
        if (node.operator === Tag.Ampersand) this.noteWrite(activation, node.operand);
        return evaluate(node.operand);
      case Kind.Deref:
      case Kind.Unwrap:
        return evaluate(node.object);
      case Kind.Field:
        return this.member(evaluate(node.object), tokens.name(node.last));
      case Kind.Index: {
        const [lists, index] = [evaluate(node.object), Number(tokens.slice(node.index.first, node.index.last))];
        return Number.isInteger(index) ? itemAt(lists, index) : merged(itemsOf(lists));
      }
      case Kind.Binary: {
        const sides = [evaluate(node.left), evaluate(node.right)];
        if (node.operator === Tag.Orelse) return merged(sides);
        return node.operator === Tag.PlusPlus ? appended(sides) : UNKNOWN_VALUE;
      }
      case Kind.Catch:
        return merged([evaluate(node.left), take(node.handler)]);
      case Kind.If:
      case Kind.While:
        return merged([take(node.branch, evaluate(node.condition)), take(node.otherwise)]);
      case Kind.Switch:
        evaluate(node.condition);
        return merged(node.prongs.map(({ branch }) => take(branch)));
      case Kind.For:
        this.loop(activation, node);
        return take(node.otherwise);
      case Kind.Block:
        for (const statement of node.statements) evaluate(statement);
        return [];
      case Kind.Jump: {
        const target = liveness.valueTargets.get(node);
        if (node.value) results.set(target, merged([evaluate(node.value), results.get(target) ?? []]));
        return [];
      }
      case Kind.VarDecl:
        locals.set(node.name, node.value ? this.withType(activation, evaluate(node.value), node.type) : UNKNOWN_VALUE);
        return [];
      case Kind.Assign:
        this.assign(activation, node.target, evaluate(node.value));
        return [];
      case Kind.Destructure: {
        const tuples = evaluate(node.value);
        for (const [index, target] of node.targets.entries()) this.assign(activation, target, itemAt(tuples, index));
        return [];
      }
      case Kind.Init:
        return this.evaluateInit(activation, node);
      case Kind.Call:
        return this.evaluateCall(activation, node);
      case Kind.BuiltinCall:
        return this.evaluateBuiltin(activation, node, node.args.map(evaluate));
      case Kind.Container:
        return [{ kind: "container", script, node }];
      case Kind.Function:
        return [{ kind: "function", script, node }];
      case Kind.PointerType:
        return evaluate(node.element);
      default:
        for (const child of childrenOf(node)) evaluate(child);
        return UNKNOWN_VALUE;
    }
  }

  private evaluateName({ script, locals }: Activation, node: Node): Values {
    const { tokens, references } = script.file;
    const binding = references.bindingAt(node.first);
    if (!binding) return isWord(tokens, node, "null") || isWord(tokens, node, "undefined") ? [] : UNKNOWN_VALUE;
    if (binding.scope.kind === Kind.Container) return this.declared(script, binding.node);
    return locals.get(binding.name) ?? UNKNOWN_VALUE;
  }

  /** Returns the values of a container's declaration or of a field's default. They are computed once and cached. */
  private declared(script: ScriptFile, node: Node): Values {
    if (!this.declarations.has(node)) {
      // This placeholder ends the recursion for a constant whose value refers to itself.
      this.declarations.set(node, UNKNOWN_VALUE);
      const value = node.kind === Kind.VarDecl ? node.value : node;
      if (value) this.declarations.set(node, this.evaluate(activate(script), value));
    }
    return this.declarations.get(node) ?? UNKNOWN_VALUE;
  }

  private member(objects: Values, name: string): Values {
    return merged(
      objects.map((object) => {
        if (object.kind === "foreign") return FOREIGN;
        if (object.kind === "container") return this.memberOfContainer(object, name);
        if (object.kind !== "struct") return UNKNOWN_VALUE;
        return object.fields.get(name) ?? (object.type ? this.memberOfContainer(object.type, name) : UNKNOWN_VALUE);
      }),
    );
  }

  /** The value of the member `name` of a container: that of a declaration, or the default of a field. */
  private memberOfContainer({ script, node }: ScriptContainer, name: string): Values {
    for (const member of node.members) {
      if (!("name" in member) || member.name === NO_TOKEN || !script.file.tokens.spells(member.name, name)) continue;
      const value = member.kind === Kind.ContainerField ? member.value : member;
      return value ? this.declared(script, value) : UNKNOWN_VALUE;
    }
    return UNKNOWN_VALUE;
  }

  private takeBranch(activation: Activation, { payload, body }: Branch, captured: readonly Values[]): Values {
    for (const [index, { name }] of payload?.captures.entries() ?? [])
      activation.locals.set(name, captured[index] ?? UNKNOWN_VALUE);
    return this.evaluate(activation, body);
  }

  /**
   * Traces the body of a `for` once for each element. In a loop over `.{ .{ "a", "a.zig" }, .{ "b", "b.zig" } }` that
   * adds modules, this keeps the name "a" paired with "a.zig" alone.
   */
  private loop(activation: Activation, { inputs, branch }: For): void {
    const lists = inputs.map((input) => itemsOf(this.evaluate(activation, input)));
    const rounds = Math.max(1, ...lists.map(({ length }) => length));
    for (let round = 0; round < rounds; round++) {
      const stepsBefore = this.steps;
      const captured = lists.map((items) => items[round] ?? UNKNOWN_VALUE);
      this.takeBranch(activation, branch, captured);
      if (this.steps - stepsBefore < LONG_ROUND_STEPS || round === rounds - 1) continue;
      // If the body takes long to trace, as when it sets up the whole build for one of many targets, it is traced only
      // once more, with all the remaining elements merged.
      const others = lists.map((items) => (items.length > round + 1 ? merged(items.slice(round + 1)) : UNKNOWN_VALUE));
      this.takeBranch(activation, branch, others);
      return;
    }
  }

  /**
   * Adds `assigned` to the values of `target`. The earlier ones stay, since the assignment may be in a branch that does
   * not run.
   */
  private assign(activation: Activation, target: Node, assigned: Values): void {
    const { script, locals } = activation;
    const { tokens, references } = script.file;
    const binding = references.namedBy(target);
    this.noteWrite(activation, target);
    if (target.kind === Kind.VarDecl) locals.set(target.name, assigned);
    else if (binding) {
      const values = merged([this.evaluate(activation, target), assigned]);
      if (binding.scope.kind === Kind.Container) this.declarations.set(binding.node, values);
      else locals.set(binding.name, values);
    } else if (target.kind === Kind.Field) {
      const name = tokens.name(target.last);
      for (const object of this.evaluate(activation, target.object))
        if (object.kind === "struct") object.fields.set(name, merged([object.fields.get(name) ?? [], assigned]));
    } else if (target.kind === Kind.Deref || target.kind === Kind.Index) {
      this.isComplete &&= this.evaluate(activation, target).every(({ kind }) => kind === "unknown");
    }
  }

  /** Records that `place` may be written to, if it is the `root_source_file` of something or a part of that. */
  private noteWrite(activation: Activation, place: Node): void {
    for (let part = place; "object" in part; part = part.object) {
      if (part.kind === Kind.Field && activation.script.file.tokens.spells(part.last, "root_source_file"))
        this.calls.changeRoot(this.evaluate(activation, part.object));
    }
  }

  private evaluateInit(activation: Activation, { type, named, elements }: Init): Values {
    const { tokens } = activation.script.file;
    const items = elements.map((element) => this.evaluate(activation, element));
    if (!named && (items.length > 0 || !type || type.kind === Kind.ArrayType)) return [{ kind: "list", items }];
    const fields = new Map(elements.map(({ first }, index) => [tokens.name(first - 2), items[index]]));
    this.calls.noteLiteral(fields);
    return this.withType(activation, [{ kind: "struct", fields }], type);
  }

  /** Records the declared type on the struct values among `values`, so that their methods can be found. */
  private withType(activation: Activation, values: Values, typeNode: Node | undefined): Values {
    const untyped = values.flatMap((value) => (value.kind === "struct" && !value.type ? value : []));
    const payload = typeNode?.kind === Kind.Binary ? typeNode.right : typeNode;
    const [type] = payload && untyped.length > 0 ? this.evaluate(activation, payload) : [];
    if (type?.kind === "container") for (const value of untyped) value.type = type;
    return values;
  }

  private evaluateCall(activation: Activation, { callee, args: argNodes }: Call): Values {
    const { tokens } = activation.script.file;
    const args = argNodes.map((arg) => this.evaluate(activation, arg));
    if (callee.kind !== Kind.Field)
      return merged(this.evaluate(activation, callee).map((target) => this.callValue(target, args) ?? UNKNOWN_VALUE));
    const method = tokens.name(callee.last);
    const table = callee.object;
    const entry = [args.at(-2) ?? UNKNOWN_VALUE, args.at(-1) ?? UNKNOWN_VALUE] as const;
    if (method === "put" && tokens.spells(table.last, "modules")) return this.calls.export(...entry);
    if (/^(?:put|fetchPut)/.test(method) && table.kind === Kind.Field && tokens.spells(table.last, "import_table"))
      return this.calls.call(this.evaluate(activation, table.object), "addImport", entry);
    const receivers = this.evaluate(activation, callee.object);
    const results = receivers.flatMap((receiver) => {
      const passed = receiver.kind === "struct" ? [[receiver], ...args] : args;
      return this.member([receiver], method)
        .map((target) => this.callValue(target, passed))
        .filter((result) => result !== undefined);
    });
    if (results.length > 0) return merged(results);
    return this.calls.call(receivers.length > 0 ? receivers : UNKNOWN_VALUE, method, args);
  }

  /**
   * Returns the result of calling `target`, or undefined if `target` comes neither from a function declared in the
   * package's build script nor from the build script of a dependency.
   */
  private callValue(target: ScriptValue, args: readonly Values[]): Values | undefined {
    if (target.kind === "function") return this.invoke(target, args);
    if (target.kind !== "foreign") return undefined;
    this.calls.handOver(args.flat());
    return UNKNOWN_VALUE;
  }

  private evaluateBuiltin({ script }: Activation, node: Node, args: readonly Values[]): Values {
    const { tokens, nodeIndex, tree } = script.file;
    const imported = importedName(tokens, node);
    if (imported?.endsWith(".zig")) return this.importFile(importedFrom(script.path, imported));
    if (imported !== undefined) return imported === "std" || imported === "builtin" ? UNKNOWN_VALUE : FOREIGN;
    if (isBuiltin(tokens, node, "@This"))
      return [{ kind: "container", script, node: nodeIndex.enclosing(node, Kind.Container) ?? tree.root }];
    if (isBuiltin(tokens, node, "@panic") || isBuiltin(tokens, node, "@compileError")) return [];
    return isBuiltin(tokens, node, "@as") ? (args[1] ?? UNKNOWN_VALUE) : UNKNOWN_VALUE;
  }
}

function activate(script: ScriptFile): Activation {
  return { script, locals: new Map(), results: new Map() };
}

/** The result of `++`, on strings or on lists. */
function appended(sides: readonly Values[]): Values {
  const isList = sides.flat().some(({ kind }) => kind === "list");
  return isList ? [{ kind: "list", items: sides.flatMap(itemsOf) }] : concatenated(sides);
}

// Remembers the types that the Zig compiler's error messages have revealed, for use where our own inference fails.
//
// Types are stored by "origin", a string that describes where a value comes from, such as "the result of `dep.open`".
// So an error that reveals the type of `file` in `const file = try dep.open(a)` also gives the type of
// `try dep.open(b)` in another function. An origin contains no offsets, so it survives edits to unrelated code.

import { Tag } from "../../../lexer/tags.js";
import { NO_TOKEN } from "../../../lexer/tokens.js";
import { addAllTo } from "../../base/collections.js";
import { type Binding, captureIndex } from "../../semantic/model.js";
import { type Field, type Fn, Kind, type Node } from "../../syntax/ast.js";
import { callOf, isDotLiteral, isWord } from "../../syntax/queries.js";
import type { Unit } from "./project.js";
import { behindPointer, isKnown, isSameType, type Type, UNKNOWN } from "./types.js";

/** How many expressions are followed to find where a value comes from. Beyond that, the source text is the origin. */
const MAX_DEPTH = 30;

export class Evidence {
  /**
   * The learned types, by origin. If two errors disagree, as they may in a generic function, the entry is `UNKNOWN`.
   */
  private readonly types = new Map<string, Type>();
  /**
   * For each function, the names of the errors that it returns but that its declared error set lacks, according to the
   * compiler. The key is `scopeOf` of the function.
   */
  private readonly missingErrors = new Map<string, Set<string>>();
  private readonly origins = new WeakMap<Unit, Map<Node, string>>();

  /**
   * A count that grows whenever something new is learned, so that a caller can tell whether an error taught anything.
   */
  lessons = 0;

  learnType(unit: Unit, node: Node, type: Type): void {
    this.learn(this.originOf(unit, node), type);
  }

  learnExpectedType(unit: Unit, node: Node, type: Type): void {
    this.learn(this.originOfPlace(unit, node), type);
  }

  /**
   * Records that `member` belongs to the type `owner`. From then on, any value of unknown type is taken to be an
   * `owner` where a member of the same name, with the same number of arguments, is used on it. For example, once the
   * `x` of `x.writeAll(a)` is known to be a `File`, so is the `y` of `y.writeAll(b)`.
   */
  learnOwner(unit: Unit, member: Field, owner: Type): void {
    this.learn(memberKey(unit, member), owner);
  }

  learnMissingError(unit: Unit, fn: Fn, name: string): void {
    if (!this.missingErrorsOf(unit, fn).includes(name)) this.lessons++;
    addAllTo(this.missingErrors, scopeOf(unit, fn), [name]);
  }

  missingErrorsOf(unit: Unit, fn: Fn): string[] {
    return [...(this.missingErrors.get(scopeOf(unit, fn)) ?? [])];
  }

  /** The type of an expression: the inferred one if that is known, and otherwise the one that an error has shown. */
  typeOf(unit: Unit, node: Node, inferred: Type): Type {
    if (!isOpen(inferred)) return inferred;
    const parent = unit.file.nodeIndex.parentOf(node);
    const shown =
      this.types.get(this.originOf(unit, node)) ??
      (parent?.kind === Kind.Field ? this.types.get(memberKey(unit, parent)) : undefined);
    return shown && shown !== UNKNOWN ? shown : inferred;
  }

  /**
   * The type that is expected of an expression: the inferred one if that is known, and otherwise the one that an error
   * has shown.
   */
  expectedType(unit: Unit, node: Node, inferred: Type): Type {
    return (isOpen(inferred) && this.types.get(this.originOfPlace(unit, node))) || inferred;
  }

  private learn(origin: string, type: Type): void {
    const earlier = this.types.get(origin);
    if (earlier === UNKNOWN || (earlier && isSameType(behindPointer(earlier), behindPointer(type)))) return;
    this.types.set(origin, earlier ? UNKNOWN : type);
    this.lessons++;
  }

  /**
   * Returns the key under which the type expected of `node` is stored. It describes where the value goes, such as into
   * a certain argument of a certain function.
   */
  private originOfPlace(unit: Unit, node: Node): string {
    const { nodeIndex, tokens } = unit.file;
    const parent = nodeIndex.parentOf(node) ?? node;
    if (parent.kind === Kind.Call && parent.callee !== node)
      return `${this.originOf(unit, parent.callee)} argument ${parent.args.length - parent.args.indexOf(node)}`;
    if (parent.kind === Kind.Assign && parent.value === node) return this.originOf(unit, parent.target);
    if ((parent.kind === Kind.VarDecl || parent.kind === Kind.ContainerField) && parent.type && parent.value === node)
      return `a ${this.originOf(unit, parent.type)}`;
    if (parent.kind === Kind.Init && parent.named && parent.type !== node)
      return `${parent.type ? `a ${this.originOf(unit, parent.type)}` : this.originOfPlace(unit, parent)}.${tokens.name(node.first - 2)}`;
    return `place ${nodeIndex.indexOf(node)} of ${byText(unit, parent)}`;
  }

  private originOf(unit: Unit, node: Node, depth = 0): string {
    const known = this.origins.get(unit) ?? new Map<Node, string>();
    this.origins.set(unit, known);
    if (!known.has(node)) {
      // This placeholder ends the recursion if constants are defined by one another.
      known.set(node, byText(unit, node));
      const origin = depth < MAX_DEPTH && this.derive(unit, node, (inner) => this.originOf(unit, inner, depth + 1));
      if (origin) known.set(node, origin);
    }
    return known.get(node) as string;
  }

  private derive(unit: Unit, node: Node, originOf: (inner: Node) => string): string | undefined {
    const { tokens, references } = unit.file;
    switch (node.kind) {
      case Kind.Identifier: {
        const binding = references.bindingAt(node.first);
        return binding && originOfBinding(unit, binding, originOf);
      }
      case Kind.Field:
        return `${ownContainerOf(unit.typeOf(node.object)) ?? originOf(node.object)}.${tokens.name(node.last)}`;
      case Kind.Call: {
        const args = node.args.map((arg) => (choosesResult(unit, arg) ? originOf(arg) : ""));
        return `${originOf(node.callee)}(${args.filter(Boolean)})`;
      }
      case Kind.Group:
        return originOf(node.operand);
      case Kind.Prefix:
        return node.operator === Tag.Try ? `${originOf(node.operand)}!` : undefined;
      case Kind.Catch:
        return `${originOf(node.left)}!`;
      case Kind.Unwrap:
        return `${originOf(node.object)}?`;
      case Kind.Binary:
        return node.operator === Tag.Orelse ? `${originOf(node.left)}?` : undefined;
      case Kind.Index:
        // The elements of a tuple differ in type, so a literal index is part of the origin.
        return `${originOf(node.object)}[${node.index.kind === Kind.Literal ? tokens.slice(node.index.first) : ""}]`;
      case Kind.Deref:
        return `${originOf(node.object)}.*`;
      case Kind.BuiltinCall:
        return tokens.spells(node.first, "@import") ? unit.importedPath(node) : undefined;
      default:
        return undefined;
    }
  }
}

/** Tells whether inference failed to find a type. That includes a `T: type` parameter whose argument is not known. */
function isOpen(type: Type): boolean {
  return !isKnown(type.kind === "type" ? type.child : behindPointer(type));
}

function originOfBinding(unit: Unit, binding: Binding, originOf: (inner: Node) => string): string {
  const { node, branch, name } = binding;
  const own = `${scopeOf(unit, node)} ${unit.file.tokens.name(name)}`;
  if (branch) {
    const captured = branch.payload?.captures[captureIndex(binding)].byPointer ? "&" : "";
    if (node.kind === Kind.For) return `${originOf(node.inputs[captureIndex(binding)])}[]${captured}`;
    const unwraps = (node.kind === Kind.If || node.kind === Kind.While) && branch === node.branch;
    return unwraps ? `${originOf(node.condition)}?${captured}` : `${own} in ${byText(unit, node)}`;
  }
  if (node.kind !== Kind.VarDecl && node.kind !== Kind.Param) return own;
  if (node.type && !isWord(unit.file.tokens, node.type, "type")) return `a ${originOf(node.type)}`;
  return node.kind === Kind.VarDecl && node.value ? originOf(node.value) : own;
}

/** Whether the result type of a call may depend on the value of this argument, as it does on a type that is passed. */
function choosesResult(unit: Unit, argument: Node): boolean {
  const { kind } = behindPointer(unit.typeOf(argument));
  return kind === "type" || kind === "unknown" || kind === "container" || isDotLiteral(unit.file.tokens, argument);
}

/**
 * Returns an origin for a container of the project that is the same from whichever file the container is used. A
 * generic container gets none, since its members' types differ from one use to the next. Nor does any other container
 * inside a function.
 */
function ownContainerOf(type: Type): string | undefined {
  const container = type.kind === "type" ? type.child : behindPointer(type);
  if (container.kind !== "container" || container.frame.call) return undefined;
  const { unit } = container.frame;
  return unit.file.nodeIndex.enclosing(container.node, Kind.Function) ? undefined : scopeOf(unit, container.node);
}

function memberKey({ file }: Unit, member: Field): string {
  return `the owner of ${file.tokens.name(member.last)}/${callOf(file.nodeIndex, member)?.args.length ?? ""}`;
}

/**
 * An origin that quotes the source text of an expression keeps this many characters, which is taken to be enough to
 * tell the expression from the others in its function.
 */
const TELLING_LENGTH = 80;

function byText(unit: Unit, node: Node): string {
  const { text, starts, ends } = unit.file.tokens;
  const start = starts[node.first];
  return `${scopeOf(unit, node)} '${text.slice(start, Math.min(ends[node.last], start + TELLING_LENGTH))}'`;
}

/**
 * Describes where `node` is, by the file's path and the names of the declarations around it. A member without a name,
 * such as `test {}`, is given by its index.
 */
function scopeOf({ path, file: { tokens, nodeIndex } }: Unit, node: Node): string {
  const names = [...nodeIndex.allEnclosing(node, Kind.Container)].flatMap(({ members }) => {
    const index = members.findIndex(({ first, last }) => first <= node.first && node.last <= last);
    const member = members[index];
    return member && "name" in member && member.name !== NO_TOKEN ? tokens.slice(member.name) : index;
  });
  return [path, ...names].join(" ");
}

// Tells whether code that mentions a file or a declaration can be deleted without side effects on the build. Zig
// analyzes only what is mentioned, and a container's tests, `export`s and `comptime` blocks take effect as soon as the
// container is analyzed. So deleting an otherwise useless `@import` can silently drop tests. Code that cannot be
// followed, or that looks into an unknown argument of a generic function, is assumed to bring in such things.

import { Tag } from "../../lexer/tags.js";
import { remembered } from "../../src/base/collections.js";
import { surrounds } from "../../src/fixups/splices.js";
import { BUILT_IN } from "../../src/project/modules/import-rights.js";
import type { Declaration } from "../../src/project/types/declarations.js";
import { initializedType } from "../../src/project/types/expected-type.js";
import type { Frame } from "../../src/project/types/frame.js";
import type { Unit } from "../../src/project/types/project.js";
import { candidatesFor, importBehind } from "../../src/project/types/resolve.js";
import { typeIn } from "../../src/project/types/type-of.js";
import { enter, isGeneric, isGenericParameter, typeOfCallee } from "../../src/project/types/type-of-calls.js";
import {
  containersIn,
  isKnown,
  type Namespace,
  optionsOf,
  ownersOf,
  pointerTo,
  type Type,
} from "../../src/project/types/types.js";
import { hasEagerMembers } from "../../src/semantic/effects.js";
import { type Container, type Fn, Kind, type Node, type Param } from "../../src/syntax/ast.js";
import {
  callOf,
  importedName,
  isAddressOf,
  isBuiltin,
  isDiscard,
  isDotLiteral,
  modifierOf,
} from "../../src/syntax/queries.js";
import { walk } from "../../src/syntax/walk.js";
import { type GenericUses, reachOfArgument, reachOfInstance } from "./generic-reach.js";

/**
 * The most syntax nodes that a search visits outside the code to be deleted. A search that reaches this limit reports
 * that the code cannot be deleted.
 */
const MAX_STEPS = 5000;

/**
 * Tells whether `code` can be deleted without the build losing any test, `export`, `comptime` block, declaration
 * with a `linksection` or `@setEvalBranchQuota`.
 */
export function mayGo(unit: Unit, code: Node): boolean {
  const search = new Search(unit, code);
  search.addCode(unit.frame, code);
  return search.bringsInNothing();
}

/** Like `mayGo`, but asks only about the last name of a path, such as the `c` of `a.b.c`, or about one `@import`. */
export function mayLastNameGo(unit: Unit, name: Node): boolean {
  const search = new Search(unit, name);
  search.addName(unit.frame, name);
  return search.bringsInNothing();
}

/** Like `mayGo`, but asks about the reading of the elements of `input`, as by the capture of a `for`. */
export function mayElementsGo(unit: Unit, input: Node): boolean {
  const search = new Search(unit, input);
  search.addElements(unit.frame, input);
  return search.bringsInNothing();
}

/** A new path, such as `a.b.c`, that leads to the same declaration as the old path which it is to replace. */
export interface NewPath {
  /** The existing code that the new path starts with, such as the part of the old path that stays. */
  readonly start: Node | undefined;
  /** The declarations that the new path names after `start`. The last is the one that both paths lead to. */
  readonly steps: readonly Declaration[];
}

/**
 * Whether the path `old` can be replaced by a new one without changing which tests, `export`s and `comptime` blocks the
 * build has.
 */
export function mayReplace(unit: Unit, old: Node, { start, steps }: NewPath): boolean {
  const [before, after] = [new Search(unit, old), new Search(unit, old)];
  for (const search of [before, after]) for (const target of steps.slice(-1)) search.skip(target);
  before.addCode(unit.frame, old);
  if (start) after.addCode(unit.frame, start);
  for (const step of steps) after.addDeclaration(step);
  const [lost, gained] = [before.all(), after.all()];
  return lost.size === gained.size && [...lost].every((one) => gained.has(one));
}

/**
 * Follows the names in some code to everything that the compiler may analyze because of that code, and collects the
 * tests, `export`s and `comptime` blocks among it. Each node comes with a `Frame`, which says what file it is in and,
 * inside a generic function, which call of that function is meant.
 */
class Search {
  /**
   * The positions, as "PATH OFFSET", of what was found: each `@export`, `@setEvalBranchQuota` or `linksection`, each
   * container that has tests, `export`s or `comptime` blocks, and any code that cannot be followed and so may lead to
   * such things.
   */
  private readonly found = new Set<string>();
  private readonly pending: [Frame, Node][] = [];
  /** The code that has been queued in each frame. A generic function has a frame for each of its calls. */
  private readonly queuedIn = remembered((_: Frame) => new Set<Node>());
  private readonly skipped = new Set<Node>();
  private steps = 0;

  /**
   * `origin` is the code to be deleted, and `user` is its file. The containers around `origin` do not count, since the
   * compiler has already analyzed them by the time it analyzes `origin`.
   */
  constructor(
    private readonly user: Unit,
    private readonly origin: Node,
  ) {}

  bringsInNothing(): boolean {
    while (this.found.size === 0 && this.followNext());
    return this.found.size === 0;
  }

  all(): ReadonlySet<string> {
    while (this.followNext());
    return this.found;
  }

  skip({ node }: Declaration): void {
    this.skipped.add(node);
  }

  addCode(frame: Frame, code: Node): void {
    if (this.skipped.has(code) || this.queuedIn(frame).has(code)) return;
    this.queuedIn(frame).add(code);
    this.pending.push([frame, code]);
  }

  addDeclaration(declaration: Declaration): void {
    const { frame, node, owner } = declaration;
    // Locals and fields are not followed here: a local's declaration still mentions its value after the deletion,
    // and `addFields` follows the fields of each container that is reached.
    if (!owner || node.kind === Kind.ContainerField || !this.follows(frame)) return;
    const isOwnCaller = frame.unit === this.user && node.kind === Kind.Function && surrounds(node, this.origin);
    if (!isOwnCaller) this.addCode(frame, node);
  }

  addName(frame: Frame, name: Node): void {
    const { unit } = frame;
    const { tokens } = unit.file;
    if (isBuiltin(tokens, name, "@import")) this.addImport(frame, name);
    if (name.kind === Kind.Field && importBehind(unit, name) === "std") return;
    const candidates = candidatesFor(frame, name);
    // `addCall` follows a generic function that is called, since it knows the arguments.
    const isCalled = name !== this.origin && callOf(unit.file.nodeIndex, name) !== undefined;
    for (const candidate of candidates) {
      const { node } = candidate;
      const isEntered = isCalled && node.kind === Kind.Function && isGeneric(candidate.frame.unit.file.tokens, node);
      if (!isEntered) this.addDeclaration(candidate);
    }
    const isUnseen = name.kind === Kind.Field && candidates.length === 0 && isUnknownType(frame, name.object);
    if (isUnseen) this.note(unit, name);
  }

  /** Follows the field types of the containers that the slice or pointer `sequence` leads to. */
  addElements(frame: Frame, sequence: Node): void {
    for (const element of containersIn(typeIn(frame, sequence))) this.addLayout(pointerTo(element));
  }

  private followNext(): boolean {
    const [frame, code] = this.pending.pop() ?? [];
    if (!frame || !code) return false;
    walk(code, (node) => this.visit(frame, node));
    return true;
  }

  /**
   * Records the tests, `export`s and `comptime` blocks that one node makes the compiler analyze, and queues the code
   * that the node names. Returns whether its children have to be visited too.
   */
  private visit(frame: Frame, node: Node): boolean {
    const { unit } = frame;
    const { tokens } = unit.file;
    const isInOrigin = unit === this.user && surrounds(this.origin, node);
    if (!isInOrigin && ++this.steps > MAX_STEPS) {
      this.note(unit, node);
      this.pending.length = 0;
      return false;
    }
    if (node.kind === Kind.Container) {
      this.addContainer(frame, node);
      return false;
    }
    if (hasUnparsedNames(unit, node)) this.note(unit, node);
    const isLookUp = node.kind === Kind.BuiltinCall && node.args.length === 2 && isBuiltin(tokens, node, "@field");
    if (isLookUp && optionsOf(typeIn(frame, node.args[0])).some(({ kind }) => kind === "type")) this.note(unit, node);
    // A function that is run at compile time raises the quota of its caller too.
    if (isBuiltin(tokens, node, "@export") || isBuiltin(tokens, node, "@setEvalBranchQuota")) this.note(unit, node);
    if (node.kind === Kind.Field || node.kind === Kind.Deref) this.addLayout(typeIn(frame, node.object));
    for (const sequence of sequencesReadBy(node)) this.addElements(frame, sequence);
    if (isPlacedInSection(unit, node)) this.note(unit, node);
    if (node.kind === Kind.Call) this.addCall(frame, node.callee, node.args);
    if (node.kind === Kind.BuiltinCall && isBuiltin(tokens, node, "@call")) this.handOver(frame, node.args.slice(2));
    if (node.kind === Kind.Init && !node.type) this.addLayout(pointerTo(initializedType(frame, node)));
    if (node.kind === Kind.Identifier || node.kind === Kind.BuiltinCall) this.addMeaning(frame, node);
    const isName = node.kind === Kind.Identifier || node.kind === Kind.Field || isDotLiteral(tokens, node);
    if (isName || isBuiltin(tokens, node, "@import")) this.addName(frame, node);
    return true;
  }

  /**
   * Follows the field types of a container that is read through a pointer, as in `p.x` or `p.*`. The compiler analyzes
   * those types at such a read, and not where the code only names the pointer type `*T`.
   */
  private addLayout(object: Type): void {
    for (const option of optionsOf(object)) {
      for (const target of option.kind === "pointer" ? optionsOf(option.child) : [])
        if (target.kind === "container" && !this.holdsOrigin(target)) this.addFields(target);
    }
  }

  /**
   * Follows the type that a name, `@This()` or `@TypeOf(x)` stands for, and the function that a parameter or local
   * holds. The `T` of `@sizeOf(T)` may be a parameter or a local, and the compiler analyzes the field types of `T` only
   * at such a use.
   */
  private addMeaning(frame: Frame, node: Node): void {
    const { tokens, references, nodeIndex } = frame.unit.file;
    const binding = references.namedBy(node);
    const isLocal = binding !== undefined && binding.scope.kind !== Kind.Container;
    if (!binding && !isBuiltin(tokens, node, "@This") && !isBuiltin(tokens, node, "@TypeOf")) return;
    const type = typeIn(frame, node);
    const parent = nodeIndex.parentOf(node);
    // `_ = T;` does nothing with the parameter `T`, whose argument the caller has already analyzed.
    if (binding?.node.kind === Kind.Param && parent && isDiscard(tokens, parent)) return;
    const needsFields = parent?.kind !== Kind.Field && parent?.kind !== Kind.PointerType;
    if (needsFields && optionsOf(type).some(({ kind }) => kind === "type")) {
      for (const container of containersIn(type)) this.addFields(container);
      if ((isLocal || !binding) && hasUnknownPart(type)) this.note(frame.unit, node);
    }
    if (!isLocal) return;
    // Zig analyzes a function's body where it is called, and not where it is named or passed as a `comptime` argument.
    for (const option of optionsOf(type)) {
      if (option.kind !== "function" || !this.follows(option.frame)) continue;
      if (option.node.body) this.addCode(option.frame, option.node);
      else this.note(frame.unit, node);
    }
    // In a generic function, a value of unknown type may be any of the program's types or functions, or point to one.
    const isLookedInto = parent && (parent.kind === Kind.BuiltinCall || ("object" in parent && parent.object === node));
    const isUsed = isLookedInto || isAddressOf(parent) || callOf(nodeIndex, node) !== undefined;
    if (isUsed && !ownersOf(type).every(isKnown) && isInGenericCode(frame, node)) this.note(frame.unit, node);
  }

  /**
   * Queues the body of a called generic function, with this call's arguments. If the callee is unknown or its code is
   * not followed, as in `std`, it queues the declarations that the callee may use through the arguments instead.
   */
  private addCall(frame: Frame, callee: Node, args: readonly Node[]): void {
    const receiver = callee.kind === Kind.Field ? ownersOf(typeIn(frame, callee.object)) : [];
    // The receiver, such as an `anytype` parameter, may be of any of the program's types.
    if (!receiver.every(isKnown) && importBehind(frame.unit, callee) !== "std") this.note(frame.unit, callee);
    for (const target of optionsOf(typeOfCallee(frame, callee))) {
      if (target.kind !== "function") {
        this.handOver(frame, args);
        continue;
      }
      const { frame: inner, fn, skipped } = enter(frame, target, callee, args);
      if (this.follows(inner)) {
        // A recursive call is followed without its arguments, so that the search ends.
        if (inner !== target.frame) this.addCode(isInside(frame, fn) ? target.frame : inner, fn);
        continue;
      }
      const isOpen = (param: Param | undefined): boolean => !param || isGenericParameter(inner.unit.file.tokens, param);
      this.handOver(
        frame,
        args.filter((_, index) => isOpen(fn.params[index + skipped])),
      );
      // A method of `std.HashMap(K, V, Context, …)` calls functions of `Context`.
      this.addReach(frame, callee, reachOfInstance(target.frame));
    }
  }

  /**
   * Queues what a callee may use through `args`, such as a `format` method. It is for a callee whose own code is not
   * followed, such as a generic function of `std`.
   */
  private handOver(frame: Frame, args: readonly Node[]): void {
    for (const arg of args) this.addReach(frame, arg, reachOfArgument(frame, arg));
  }

  private addReach({ unit }: Frame, place: Node, { declarations, pointees, isComplete }: GenericUses): void {
    if (!isComplete) this.note(unit, place);
    for (const declaration of declarations) this.addDeclaration(declaration);
    for (const pointee of pointees) this.addLayout(pointerTo(pointee));
  }

  private addImport({ unit }: Frame, call: Node): void {
    const name = importedName(unit.file.tokens, call);
    if (name !== undefined && (BUILT_IN.includes(name) || name.endsWith(".zon"))) return;
    const imported = unit.imported(call);
    // A file that cannot be read may hold anything.
    if (!imported) this.note(unit, call);
    else if (imported.path !== this.user.path) this.addCode(imported.frame, imported.root.node);
  }

  private addContainer(frame: Frame, container: Container): void {
    const { unit } = frame;
    if (this.holdsOrigin({ frame, node: container })) return;
    // The tests of a dependency do not count, since they never run in this build.
    const hasTests = container.members.some(({ kind }) => kind === Kind.Test) && !unit.isDependencyOf(this.user);
    if (hasTests || hasEagerMembers(unit.file.tokens, container)) this.note(unit, container);
    if (container.argument) this.addCode(frame, container.argument);
    this.addFields({ frame, node: container });
  }

  private addFields({ frame, node }: Omit<Namespace, "kind">): void {
    if (!this.follows(frame)) return;
    for (const member of node.members) if (member.kind === Kind.ContainerField) this.addCode(frame, member);
  }

  /** Code in `std` is followed only if the code to be deleted is itself in `std`, and in that case no other code is. */
  private follows({ unit }: Frame): boolean {
    return unit.isInLibrary() === this.user.isInLibrary();
  }

  private holdsOrigin({ frame, node }: Omit<Namespace, "kind">): boolean {
    return frame.unit === this.user && node !== this.origin && surrounds(node, this.origin);
  }

  private note({ path, file }: Unit, node: Node): void {
    this.found.add(`${path} ${file.tokens.starts[node.first]}`);
  }
}

/**
 * The slices and pointers for which `node` may need the size or the alignment of an element, and so the types of that
 * element's fields. An operand of `+` or `-` may be a many-item pointer.
 */
function sequencesReadBy(node: Node): readonly Node[] {
  if (node.kind === Kind.Index || node.kind === Kind.Slice) return [node.object];
  if (node.kind === Kind.For) return node.inputs;
  if (node.kind === Kind.BuiltinCall) return node.args;
  return node.kind === Kind.Binary && (node.operator === Tag.Plus || node.operator === Tag.Minus) ? [node.left] : [];
}

/**
 * Tells whether `node` is a declaration with a `linksection`. The linker or the loader may act on whatever a section
 * holds, as they do for the constructors in `.init_array`, but the declaration gets there only if it is mentioned.
 */
function isPlacedInSection({ file: { tokens } }: Unit, node: Node): boolean {
  const isDeclaration = node.kind === Kind.VarDecl || node.kind === Kind.Function;
  return isDeclaration && modifierOf(tokens, node, Tag.Linksection) !== undefined;
}

function hasUnknownPart(type: Type): boolean {
  return optionsOf(type).some((option) => ("child" in option ? hasUnknownPart(option.child) : !isKnown(option)));
}

function isInGenericCode({ unit: { file } }: Frame, node: Node): boolean {
  return [...file.nodeIndex.allEnclosing(node, Kind.Function)].some((fn) => isGeneric(file.tokens, fn));
}

/** Whether `frame` is that of a call of the generic function `fn`, or of a call that such a call led to. */
function isInside({ call }: Frame, fn: Fn): boolean {
  return call !== undefined && (call.fn === fn || isInside(call.caller, fn));
}

/** Whether an expression is a type whose declarations are not known, such as the `T` of `fn f(comptime T: type)`. */
function isUnknownType(frame: Frame, object: Node): boolean {
  return optionsOf(typeIn(frame, object)).some((option) => option.kind === "type" && !isKnown(option.child));
}

/**
 * Tells whether `node` is a function or an initializer whose braces hold names that the parser skipped. An imported
 * file may have been parsed without the bodies of functions and the elements of `[_]T{ … }`, and the skipped code may
 * name any file or declaration.
 */
function hasUnparsedNames({ file: { tokens } }: Unit, node: Node): boolean {
  const braced = node.kind === Kind.Function ? node.body : node.kind === Kind.Init ? node : undefined;
  if (!braced || braced.open + 1 < braced.last) return false;
  const skipped = tokens.gapAfter(braced.open).replace(/^\s*\/\/.*/gm, "");
  return /@import|(?<![\w.@])[A-Za-z_]/.test(skipped);
}

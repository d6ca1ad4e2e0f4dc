// Follows a container, such as a hash map or a priority queue, back to where it was created, to tell which allocator
// owns its memory.

import { Tag } from "../../../../lexer/tags.js";
import { ownerOf } from "../../../../src/project/types/declarations.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { receiverCount, typeOfCallee } from "../../../../src/project/types/type-of-calls.js";
import type { UseIndex } from "../../../../src/project/uses/use-index.js";
import { mayHaveEffects } from "../../../../src/semantic/effects.js";
import { type Binding, BindingKind } from "../../../../src/semantic/model.js";
import { mentionNodes, type SourceFile } from "../../../../src/semantic/source-file.js";
import { type Assign, type Call, type Field, Kind, type Node } from "../../../../src/syntax/ast.js";
import { fieldOf, isWord } from "../../../../src/syntax/queries.js";
import { libraryTypeOf } from "../../../shared/receivers.js";
import type { Fix } from "../../../shared/rule.js";
import { codeOf, nodesAt } from "../../matching/source-text.js";
import { fieldKeeper, type Given, givenAt, isReplacedByAddress, type Keeper, parameterKeeper } from "./givers.js";
import { creationAt, isJsonObject, type ManagedCall, receiverOf } from "./managed-calls.js";

/** Says how a place that uses a container can get at the container's allocator. Either `code` or `handover` is set. */
export interface Ownership {
  readonly creations: readonly ManagedCall[];
  /** The Zig expression that gives the allocator at that place, such as `self.gpa`. */
  readonly code?: string;
  /**
   * Set if no code at that place can name the allocator yet. `taker` is a struct that stores the container or a
   * function that receives it, and `fix` gives `taker` a field or parameter for the allocator. If the container passes
   * through several of those, the next gets its turn when the rewritten code is checked again.
   */
  readonly handover?: { readonly taker: Node; fix(home: Unit): Fix };
}

export class OwnerSearch {
  private readonly known = new Map<Node, Ownership | undefined>();

  /** `assume` gives the code of an allocator for a container that cannot be followed any further. */
  constructor(
    private readonly index: UseIndex,
    private readonly assume?: (unit: Unit, container: Node) => string | undefined,
  ) {}

  /**
   * Finds the allocator of the container that the expression `container` refers to. If the containers that the
   * expression may refer to cannot all be traced to one allocator, the result is the guess of `assume`, or undefined
   * without a guess.
   */
  ownershipOf(unit: Unit, container: Node): Ownership | undefined {
    return this.once(container, () => {
      const ownership = this.follow(unit, container);
      const code = ownership ? undefined : this.assume?.(unit, container);
      return code ? { creations: [], code } : ownership;
    });
  }

  /**
   * Runs `search` once for a node and remembers the result. A search that leads back to its own start finds nothing.
   */
  private once(subject: Node, search: () => Ownership | undefined): Ownership | undefined {
    if (!this.known.has(subject)) this.known.set(subject, undefined).set(subject, search());
    return this.known.get(subject);
  }

  private follow(unit: Unit, node: Node): Ownership | undefined {
    if ("operand" in node) return this.ownershipOf(unit, node.operand);
    if (node.kind === Kind.Deref || node.kind === Kind.Unwrap) return this.ownershipOf(unit, node.object);
    if (node.kind === Kind.Field) {
      const ownership = this.ofField(unit, node);
      const stored = ownership ? undefined : storedBefore(unit, node);
      return stored ? this.ownershipOf(unit, stored) : ownership;
    }
    if (node.kind === Kind.Call) return this.ofCall(unit, node);
    const binding = unit.file.references.namedBy(node);
    if (binding?.kind === BindingKind.Parameter)
      return this.once(binding.node, () => this.keptBy(parameterKeeper(this.index, unit, binding)));
    if (binding?.node.kind === Kind.If) return this.ownershipOf(unit, binding.node.condition);
    return binding && this.ofVariable(unit, binding, node, (value) => value);
  }

  /**
   * The allocator of a container that is in a variable. `partOf` picks the container out of each value that the
   * variable is given.
   */
  private ofVariable(
    unit: Unit,
    variable: Binding,
    use: Node,
    partOf: (value: Node) => Node | undefined,
  ): Ownership | undefined {
    const { nodeIndex, references } = unit.file;
    if (variable.node.kind !== Kind.VarDecl) return undefined;
    const mentions = mentionNodes(unit.file, variable);
    if (mentions.some((mention) => isReplacedByAddress(unit, mention))) return undefined;
    const assigned = mentions.flatMap((mention) => {
      const parent = nodeIndex.parentOf(mention);
      return parent?.kind === Kind.Assign && parent.target === mention ? parent.value : [];
    });
    const values = [variable.node.value ?? [], assigned].flat().filter((value) => !holdsNoContainer(unit, value));
    const ownership = agreed(values.map(partOf).map((value) => value && this.ownershipOf(unit, value)));
    const root = /^\w+/.exec(ownership?.code ?? "")?.[0] ?? "";
    const isInReach = ({ first }: Node): boolean =>
      references.lookUp(root, first) === references.lookUp(root, use.first);
    return values.every(isInReach) ? ownership : undefined;
  }

  private ofCall(unit: Unit, call: Call): Ownership | undefined {
    const { file } = unit;
    const creation = creationAt(unit, call);
    if (creation) return stable(unit, call, { creations: [creation], code: codeOf(file, call.args[0]) });
    const callee = typeOfCallee(unit.frame, call.callee);
    if (callee.kind !== "function") {
      const method = call.callee.kind === Kind.Field ? file.tokens.name(call.callee.last) : "";
      // A copy belongs to the allocator that it is given, and without one to that of the original.
      if (/^clone(?:WithAllocator)?$/.test(method) && call.args.length === 1)
        return stable(unit, call, { creations: [], code: codeOf(file, call.args[0]) });
      return /^(?:clone|move)$/.test(method) ? this.ownershipOf(unit, receiverOf(call)) : undefined;
    }
    const home = callee.frame.unit;
    const results = nodesAt(home.file, Tag.Return).flatMap((jump) => {
      const isOwn = jump.kind === Kind.Jump && home.file.nodeIndex.enclosing(jump, Kind.Function) === callee.node;
      return isOwn && jump.value && !holdsNoContainer(home, jump.value) ? jump.value : [];
    });
    const inside = agreed(results.map((result) => this.ownershipOf(home, result)));
    if (!inside?.code || (home === unit && inside.code.startsWith("std."))) return inside;
    const site = { unit, list: call, args: call.args, skipped: receiverCount(unit.frame, call.callee) };
    const [code] = respelled(
      inside.code,
      givenAt(home, callee.node, site).map(([name, argument]) => [argument, name]),
    );
    return code ? stable(unit, call, { ...inside, code }) : undefined;
  }

  private ofField(unit: Unit, access: Field): Ownership | undefined {
    const { file } = unit;
    const { object } = access;
    if (mayHaveEffects(file.tokens, object)) return undefined;
    if (
      isJsonObject(unit, access) &&
      object.kind === Kind.Field &&
      libraryTypeOf(unit, object.object) === "std.json.Parsed" &&
      assignmentsTo(file, codeOf(file, access), access).length === 0
    )
      return { creations: [], code: `${codeOf(file, object.object)}.arena.allocator()` };
    if (libraryTypeOf(unit, object) === "std.Build")
      return { creations: [], code: `${codeOf(file, object)}.allocator` };
    const declaration = unit.resolve(access);
    const [field, struct] = [declaration?.node, declaration && ownerOf(declaration)];
    if (field?.kind === Kind.ContainerField && struct?.node.keyword === Tag.Struct) {
      const ownership = this.once(field, () => this.keptBy(fieldKeeper(this.index, struct, field)));
      return ownership?.code ? { ...ownership, code: `${codeOf(file, object)}.${ownership.code}` } : ownership;
    }
    const variable = file.references.namedBy(object);
    const name = file.tokens.name(access.last);
    return variable && this.ofVariable(unit, variable, access, (value) => fieldOf(file.tokens, value, name));
  }

  /**
   * Finds the allocator of a container that is held in a field or parameter. If another field of that struct, or
   * another parameter of that function, is always given the container's allocator, the result names that field or
   * parameter. Otherwise the result has a `handover`, which adds such a field or parameter. The result is undefined if
   * none can be added, or if no allocator is found for one of the containers that are stored or passed there.
   */
  private keptBy(keeper: Keeper | undefined): Ownership | undefined {
    const givers = keeper?.givers.filter(({ unit, container }) => !holdsNoContainer(unit, container)) ?? [];
    const all = givers.flatMap(({ unit, container }) => this.ownershipOf(unit, container) ?? []);
    if (keeper?.fromOutside?.isDeclared) return { creations: [], code: keeper.fromOutside.name };
    if (!keeper || (all.length === 0 && !keeper.fromOutside) || all.length < givers.length) return undefined;
    const creations = all.flatMap((one) => one.creations);
    const earlier = all.find((one) => one.handover)?.handover;
    if (earlier) return { creations, handover: earlier };
    const [first = [], ...rest] = givers.map(({ others }, index) => respelled(all[index].code as string, others));
    // A field that may be reassigned later cannot be trusted to hold the container's allocator. A call such as
    // `arena.allocator()` is exempt: the container's allocator pointed at the field `arena`, so it too used whatever
    // that field held at the time.
    const lasts = (code: string): boolean => code.endsWith(")") || !keeper.changesAlone?.(code.split(".")[0]);
    const code = first.find((one) => rest.every((others) => others.includes(one)) && lasts(one));
    if (code) return { creations, code };
    const { addAllocator, owner } = keeper;
    const allocatorIn = (container: Node): string | undefined =>
      keeper.givers.some((giver) => giver.container === container)
        ? (this.known.get(container)?.code ?? "undefined")
        : undefined;
    return addAllocator && { creations, handover: { taker: owner, fix: (home) => addAllocator(home, allocatorIn) } };
  }
}

/**
 * Finds the assignments to the path `code`, such as `x.inner.map`, or to a prefix of that path, such as `x.inner`,
 * `x.*` or `x`. The first name of the path is looked up in the scope of `place`.
 */
function assignmentsTo(file: SourceFile, code: string, place: Node): Assign[] {
  const { nodeIndex, references } = file;
  const root = references.lookUp(code.split(".")[0], place.first);
  return (root ? references.mentionsOf(root) : []).flatMap((token) => {
    const assignment = nodeIndex.enclosing(nodeIndex.nodeAt(token), Kind.Assign);
    if (assignment?.first !== token) return [];
    return `${code}.`.startsWith(`${codeOf(file, assignment.target).replace(/\.\*$/, "")}.`) ? assignment : [];
  });
}

/**
 * For a field `x.map`, returns the value that it has from an earlier statement `x.* = .{ .map = … }` which is sure to
 * have run. Returns undefined if the rest of that statement's block assigns to `x` or to `x.map` again.
 */
function storedBefore({ file }: Unit, access: Field): Node | undefined {
  const { tokens, nodeIndex, references } = file;
  const variable = access.object.kind === Kind.Identifier ? references.bindingAt(access.first) : undefined;
  const assignments = variable?.checked ? assignmentsTo(file, codeOf(file, access), access) : [];
  const latest = assignments.findLast(({ last }) => last < access.first);
  const block = latest && nodeIndex.parentOf(latest);
  if (!latest || block?.kind !== Kind.Block || block.last < access.last) return undefined;
  const isReplaced = assignments.some(({ first }) => latest.last < first && first < block.last);
  return isReplaced ? undefined : fieldOf(tokens, latest.value, tokens.name(access.last));
}

/** Whether a value is an error, `undefined` or `null`, and so no container at all. */
function holdsNoContainer({ file: { tokens } }: Unit, value: Node): boolean {
  return value.kind === Kind.ErrorValue || isWord(tokens, value, "undefined") || isWord(tokens, value, "null");
}

function agreed(all: readonly (Ownership | undefined)[]): Ownership | undefined {
  const lead = all.find((one) => one?.handover) ?? all[0];
  const agrees = all.every((one) => one && (lead?.handover || one.code === lead?.code));
  return lead && agrees ? { ...lead, creations: all.flatMap((one) => one?.creations ?? []) } : undefined;
}

/**
 * Returns the ways to write `code` in terms of the fields or parameters in `given`. For example, if the parameter `ctx`
 * was given `self.context`, then `self.context.gpa` becomes `ctx.gpa`.
 */
function respelled(code: string, given: readonly Given[]): string[] {
  return given.flatMap(([name, start]) =>
    name !== "_" && `${code}.`.startsWith(`${start}.`) ? name + code.slice(start.length) : [],
  );
}

/**
 * Returns `ownership` if its code can be repeated elsewhere and still give the same allocator. That is assumed for
 * three forms: a name other than a local `var`, a chain of fields, and a call such as `arena.allocator()`. The path in
 * the code, or a prefix of it, must not be assigned after `place` or in the innermost loop around `place`.
 */
function stable({ file }: Unit, place: Node, ownership: Ownership): Ownership | undefined {
  const { nodeIndex, references } = file;
  const code = ownership.code ?? "";
  const root = /^(\w+)(?:\.\w+)*(?:\.allocator\(\))?$/.exec(code)?.[1];
  const binding = root === undefined ? undefined : references.lookUp(root, place.first);
  const loop = nodeIndex.closest(place, ({ kind }) => kind === Kind.While || kind === Kind.For);
  const isReplaced = assignmentsTo(file, code, place).some(({ first }) => first >= (loop ?? place).first);
  const isVariable = binding?.kind === BindingKind.Variable && root === code;
  return root && !isVariable && !isReplaced ? ownership : undefined;
}

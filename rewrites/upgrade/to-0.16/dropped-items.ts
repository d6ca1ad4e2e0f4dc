// From Zig 0.16, clearing or shrinking an `ArrayList`, `pop` and `swapRemove` overwrite the places that fall out of it.
// Before, the items stayed in memory, so a slice or a pointer that was taken earlier could still read them. This file
// finds such reads.

import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { type Run, replaceRun, surrounds } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { type Binding, captureIndex } from "../../../src/semantic/model.js";
import { alternativesOf, returnedBy } from "../../../src/semantic/results.js";
import { type Call, Kind, type Node } from "../../../src/syntax/ast.js";
import { callOf, isAddressOf } from "../../../src/syntax/queries.js";
import { calledOwner } from "../../shared/receivers.js";
import { bodyAround, namesOf } from "../matching/holders.js";
import { libraryCalls } from "../matching/library-calls.js";
import { calledName, type MeaningChange } from "../matching/meaning-change.js";
import { codeOf, nodesAt } from "../matching/source-text.js";

const LIST = /^std\.(?:ArrayList|array_list\.\w+)$/;
const LIST_OR_UNKNOWN = new RegExp(`${LIST.source}|^unknown$`);

export const DROPPED_ITEMS: readonly MeaningChange[] = [
  {
    advice: "the items that it drops are now overwritten; lower items.len instead, or copy them first",
    find: (unit) =>
      libraryCalls(unit, LIST_OR_UNKNOWN, "clearRetainingCapacity shrinkRetainingCapacity pop swapRemove")
        .filter((call) => itemsOutlive(unit, call))
        .map(calledName),
    keep: lowerLength,
    isKeptInAnyRelease: true,
  },
];

/**
 * Rewrites the statement `list.shrinkRetainingCapacity(n);` as `list.items.len = n;`, which leaves the dropped items in
 * memory. `clearRetainingCapacity` gets the length 0. Returns undefined for `pop` and `swapRemove`, and if the list's
 * type is unknown.
 */
function lowerLength(unit: Unit, { last: name }: Run): Edit[] | undefined {
  const { file } = unit;
  const call = callOf(file.nodeIndex, file.nodeIndex.nodeAt(name)) as Call;
  const parent = file.nodeIndex.parentOf(call);
  const isStatement = parent?.kind === Kind.Block || parent?.kind === Kind.Defer;
  if (
    !isStatement ||
    !file.tokens.name(name).endsWith("RetainingCapacity") ||
    !LIST.test(calledOwner(unit, call) ?? "")
  )
    return undefined;
  const length = call.args.length > 0 ? codeOf(file, call.args[0]) : "0";
  return replaceRun(file, { first: name, last: call.last }, `items.len = ${length}`);
}

/**
 * Tells whether the items that `call` drops from a list may be read afterwards. That is so if a local that points into
 * the items is declared before the call and is mentioned, other than for its `.len`, further down or in a `defer`. For
 * a call in a `defer`, it is so if a later `return` in that block returns something that points into them. A call in an
 * `errdefer` never counts.
 */
function itemsOutlive(unit: Unit, call: Call): boolean {
  const { tokens, nodeIndex, references } = unit.file;
  if (call.callee.kind !== Kind.Field) return false;
  const views = new ItemViews(unit, call.callee.object);
  const deferral = nodeIndex.enclosing(call, Kind.Defer);
  if (deferral) {
    const scope = tokens.tags[deferral.first] === Tag.Defer ? nodeIndex.parentOf(deferral) : undefined;
    const isLater = (jump: Node): boolean => scope !== undefined && jump.first > call.last && surrounds(scope, jump);
    return nodesAt(unit.file, Tag.Return).some(
      (jump) => jump.kind === Kind.Jump && isLater(jump) && views.pointsIn(jump.value),
    );
  }
  const runsLater = (use: Token): boolean =>
    use > call.last || nodeIndex.enclosing(nodeIndex.nodeAt(use), Kind.Defer) !== undefined;
  const readsItems = (use: Token): boolean =>
    runsLater(use) && tokens.tags[use + 1] !== Tag.Equal && tokens.slice(use + 1, use + 2) !== ".len";
  return namesOf(unit.file, bodyAround(unit.file, call)).some(
    (local) =>
      local.name < call.first &&
      surrounds(local.scope, call) &&
      views.isView(local) &&
      references.mentionsOf(local).some(readsItems),
  );
}

/** Matches the functions of `std.mem` whose result points into their second argument. */
const CUTS_ARGUMENT = /^(?:tokenize|split|trim)/;
/** Matches the methods of an iterator whose result points into the text that it goes over. */
const CUTS_RECEIVER = /^(?:next|first|peek|rest)$/;

/** Tells which expressions and locals point into the items of one list. The list is recognized by its spelling. */
class ItemViews {
  /**
   * The answers of `isView`. A local counts as no view while it is examined, which ends the recursion of `s = s[1..]`.
   */
  private readonly known = new Map<Binding, boolean>();

  constructor(
    private readonly unit: Unit,
    private readonly list: Node,
  ) {}

  /**
   * Whether a local may point into the items, going by the values that it is given or by the condition that it
   * captures. The `|*item|` of a loop over the items counts too.
   */
  isView(local: Binding): boolean {
    if (!this.known.has(local)) this.known.set(local, false).set(local, this.isGivenView(local));
    return this.known.get(local) === true;
  }

  private isGivenView(local: Binding): boolean {
    const { node, branch } = local;
    const { nodeIndex, references } = this.unit.file;
    const isAssignedView = (mention: Token): boolean => {
      const target = nodeIndex.nodeAt(mention);
      const parent = nodeIndex.parentOf(target);
      return parent?.kind === Kind.Assign && parent.target === target && this.pointsIn(parent.value);
    };
    if (node.kind === Kind.VarDecl)
      return local.checked && (this.pointsIn(node.value) || references.mentionsOf(local).some(isAssignedView));
    if (node.kind === Kind.If || node.kind === Kind.While) return this.pointsIn(node.condition);
    if (node.kind !== Kind.For) return false;
    const index = captureIndex(local);
    return branch?.payload?.captures[index].byPointer === true && this.pointsIn(node.inputs[index]);
  }

  pointsIn(value: Node | undefined): boolean {
    return value !== undefined && alternativesOf(this.unit.file, value).some((one) => this.pointsInAlone(one));
  }

  private pointsInAlone(value: Node): boolean {
    const { file } = this.unit;
    if (isAddressOf(value)) return this.pointsIn(sequenceBehind(value.operand));
    switch (value.kind) {
      case Kind.Identifier: {
        const local = file.references.namedBy(value);
        return local !== undefined && this.isView(local);
      }
      case Kind.Field:
        if (file.tokens.spells(value.last, "ptr")) return this.pointsIn(value.object);
        return codeOf(file, value) === `${codeOf(file, this.list)}.items`;
      case Kind.Slice:
      case Kind.Unwrap:
        return this.pointsIn(value.object);
      case Kind.Call:
        return this.returnsView(value);
      default:
        return false;
    }
  }

  /**
   * Whether a call's result points into the items. Calls such as `mem.trim(u8, list.items, " ")` and `words.next()` are
   * recognized by the function's name alone, whoever declares it. For the list `self.buffer`, a method `self.text()`
   * counts if one of its `return`s gives `x.buffer.items` or a slice of that.
   */
  private returnsView({ callee, args }: Call): boolean {
    const { file } = this.unit;
    if (callee.kind !== Kind.Field) return false;
    const name = file.tokens.name(callee.last);
    if (CUTS_ARGUMENT.test(name)) return this.pointsIn(args.at(1));
    if (CUTS_RECEIVER.test(name) && this.pointsIn(callee.object)) return true;
    const isOnOwner = this.list.kind === Kind.Field && codeOf(file, this.list.object) === codeOf(file, callee.object);
    const method = isOnOwner ? this.unit.typeOf(callee) : undefined;
    if (method?.kind !== "function") return false;
    const home = method.frame.unit.file;
    const ending = `.${file.tokens.slice(this.list.last)}.items`;
    return returnedBy(home, method.node).some((value) => codeOf(home, withoutSlicing(value)).endsWith(ending));
  }
}

/** Returns the `xs` of `xs[i]` or `xs[i].field`, or undefined for a place that is no element or part of one. */
function sequenceBehind(place: Node): Node | undefined {
  if (place.kind === Kind.Field) return sequenceBehind(place.object);
  return place.kind === Kind.Index ? place.object : undefined;
}

function withoutSlicing(value: Node): Node {
  return value.kind === Kind.Slice ? withoutSlicing(value.object) : value;
}

// Finds the expressions and locals that point into the items of an `ArrayList`, such as a slice of `list.items`.

import type { Token } from "../../../lexer/tokens.js";
import type { Unit } from "../../../src/project/types/project.js";
import { type Binding, captureIndex } from "../../../src/semantic/model.js";
import { alternativesOf, returnedBy } from "../../../src/semantic/results.js";
import { type Call, Kind, type Node } from "../../../src/syntax/ast.js";
import { isAddressOf, isTry } from "../../../src/syntax/queries.js";
import { codeOf } from "../matching/source-text.js";

/** Matches the functions of `std.mem` and `std.fs.path` whose result points into one of their arguments. */
const CUTS_ARGUMENT =
  /^(?:tokenize|split|trim|cut|basename|dirname|extension|stem|sliceTo|sliceAsBytes|bytesAs|window)/;
/** Matches the methods of a list whose result points into its items. */
const GIVES_PLACE = /^(?:addOne|addMany|allocatedSlice)/;
/** Matches the methods of an iterator whose result points into the text that it goes over. */
const CUTS_RECEIVER = /^(?:next|first|peek|rest)$/;

/** Tells which expressions and locals point into the items of one list. The list is recognized by its spelling. */
export class ItemViews {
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
   * captures. The `|*item|` of a loop over the items counts too, and so does that of a switch on one of them.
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
    if (!branch?.payload?.captures[captureIndex(local)].byPointer) return false;
    if (node.kind === Kind.For) return this.pointsIn(node.inputs[captureIndex(local)]);
    const choice = nodeIndex.parentOf(node);
    return choice?.kind === Kind.Switch && this.pointsIn(sequenceBehind(choice.condition));
  }

  pointsIn(value: Node | undefined): boolean {
    return value !== undefined && alternativesOf(this.unit.file, value).some((one) => this.pointsInAlone(one));
  }

  private pointsInAlone(value: Node): boolean {
    const { file } = this.unit;
    if (isAddressOf(value)) return this.pointsIn(sequenceBehind(value.operand));
    if (isTry(value)) return this.pointsIn(value.operand);
    switch (value.kind) {
      case Kind.Init:
        return value.elements.some((element) => this.pointsIn(element));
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
   * counts if one of its `return`s gives `x.buffer.items`, a slice of that, or the address of an element.
   */
  private returnsView({ callee, args }: Call): boolean {
    const { file } = this.unit;
    if (callee.kind !== Kind.Field) return false;
    const name = file.tokens.name(callee.last);
    if (CUTS_ARGUMENT.test(name)) return args.some((argument) => this.pointsIn(argument));
    if (GIVES_PLACE.test(name) && codeOf(file, callee.object) === codeOf(file, this.list)) return true;
    if (CUTS_RECEIVER.test(name) && this.pointsIn(callee.object)) return true;
    const isOnOwner = this.list.kind === Kind.Field && codeOf(file, this.list.object) === codeOf(file, callee.object);
    const method = isOnOwner ? this.unit.typeOf(callee) : undefined;
    if (method?.kind !== "function") return false;
    const home = method.frame.unit.file;
    const ending = `.${file.tokens.slice(this.list.last)}.items`;
    return returnedBy(home, method.node).some((value) => {
      const sequence = isAddressOf(value) ? sequenceBehind(value.operand) : withoutSlicing(value);
      return sequence !== undefined && codeOf(home, sequence).endsWith(ending);
    });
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

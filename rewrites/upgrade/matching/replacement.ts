// Builds the new code for one match of a migration. A migration is written as a `Row`, whose `write` is a template with
// holes such as `$x`. Most holes are filled with the old code that the same hole matched in the row's `match`.

import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import type { Run } from "../../../src/fixups/splices.js";
import type { Fixup } from "../../../src/markers/fixup.js";
import { namedPath } from "../../../src/project/types/library.js";
import { type BuiltinCall, type Call, type Init, Kind, type Node } from "../../../src/syntax/ast.js";
import { isTry, withoutAmpersand } from "../../../src/syntax/queries.js";
import { childrenOf } from "../../../src/syntax/walk.js";
import type { Want } from "../../shared/rule.js";
import { findAllocator } from "./allocator.js";
import type { MatchedName, PatternMatch } from "./match-pattern.js";
import { type Pattern, patternOf } from "./pattern.js";
import { needsParentheses } from "./precedence.js";
import { findResource, RESOURCES } from "./resources.js";
import type { Row } from "./row.js";
import { spellPath } from "./spelling.js";

/** A part of the new code: new text, a range of old tokens to reuse, or the items of a call or an initializer. */
export type Piece = string | Run | { readonly items: readonly (readonly Piece[])[] };

/** Returns the ranges of old tokens that some pieces reuse, in the order that they have in the new code. */
export function runsIn(pieces: readonly Piece[]): Run[] {
  return pieces.flatMap((piece) =>
    typeof piece === "string" ? [] : "items" in piece ? runsIn(piece.items.flat()) : piece,
  );
}

/** Joins pieces into text. `codeOf` supplies the text for each range of old tokens. */
export function textOf(pieces: readonly Piece[], codeOf: (run: Run) => string): string {
  const textOfOne = (piece: Piece): string => {
    if (typeof piece === "string") return piece;
    return "items" in piece ? piece.items.map((item) => textOf(item, codeOf)).join(", ") : codeOf(piece);
  };
  return pieces.map(textOfOne).join("");
}

/** The new code for one match. */
export class Replacement {
  readonly template: Pattern;
  readonly pieces: readonly Piece[];
  /** The changes that the new code requires elsewhere, such as removing the `_ = name;` of a name that it now uses. */
  readonly fixups: Fixup[] = [];
  /**
   * The reason why the new code cannot be written here, if there is one: a hole could not be filled, the arguments of a
   * generic type are unknown, or the row's `fixups` function refused.
   */
  lack: string | undefined;
  /**
   * The values, such as an `Io`, that the new code needs and that are not in scope. These do not set `lack`, because
   * another rule can pass them down from `main`.
   */
  readonly wants: Want[] = [];
  private readonly supplied = new Map<string, string>();

  constructor(
    private readonly found: PatternMatch,
    private readonly row: Row & { readonly write: string },
  ) {
    this.template = patternOf(row.write);
    const { root, tokens } = this.template;
    const { node, unit } = found;
    const pieces = this.expand(root);
    const hole = this.oldCodeOf(root);
    const parent = unit.file.nodeIndex.parentOf(node);
    const isLoose = needsParentheses(hole ? unit.file.tokens : tokens, hole ?? root, parent, node);
    this.pieces = isLoose ? ["(", ...pieces, ")"] : pieces;
    const further = row.fixups?.(found) ?? [];
    if (typeof further === "string") this.lack ??= further;
    else this.fixups.push(...further);
  }

  private oldCodeOf(node: Node): Node | undefined {
    const hole = this.template.holeOf(node) ?? "";
    return Object.hasOwn(this.found.holes, hole) ? this.found.holes[hole] : undefined;
  }

  private expand(node: Node): Piece[] {
    const { template } = this;
    const hole = template.holeOf(node);
    if (hole !== undefined) return this.expandHole(hole, node);
    const path = template.pathOf(node);
    if (path) return this.expandPath(node, path);
    if (node.kind === Kind.Prefix && node.operator === Tag.Ampersand && this.isPointerReceiver(node.operand))
      return this.enclose(this.oldCodeOf(node.operand) as Node, node);
    const isList = node.kind === Kind.Call || node.kind === Kind.BuiltinCall || node.kind === Kind.Init;
    const isOneLine = template.tokens.line(node.first) === template.tokens.line(node.last);
    return isList && isOneLine ? this.expandList(node) : this.expandRun(node, childrenOf(node));
  }

  /** Copies the template's tokens from `first` to `last`, expanding each of `children` and filling in each hole. */
  private expandRun({ first, last }: Run, children: readonly Node[]): Piece[] {
    const { template } = this;
    const pieces: Piece[] = [];
    for (let token: Token = first; token <= last; token++) {
      const child = children.find((one) => one.first === token);
      const hole = template.holeAt(token);
      if (child) pieces.push(...this.expand(child));
      else
        pieces.push(hole === undefined ? template.tokens.slice(token) : (this.found.holes[hole] ?? this.supply(hole)));
      token = child?.last ?? token;
      if (token < last) pieces.push(template.tokens.gapAfter(token));
    }
    return pieces;
  }

  private expandList(node: Call | BuiltinCall | Init): Piece[] {
    const { template, found } = this;
    const isNamed = node.kind === Kind.Init && node.named;
    const items = (node.kind === Kind.Init ? node.elements : node.args).flatMap((item): Piece[][] => {
      if (!template.isRest(item)) return [this.expandRun({ ...item, first: item.first - (isNamed ? 3 : 0) }, [item])];
      const rest = found.rests[template.holeOf(item) as string];
      return rest.map((one) => (isNamed ? [{ first: one.first - 3, last: one.last }] : [one]));
    });
    if (node.kind === Kind.BuiltinCall) return [template.tokens.slice(node.first), "(", { items }, ")"];
    if (node.kind === Kind.Call) return [...this.expand(node.callee), "(", { items }, ")"];
    const space = items.length > (isNamed ? 0 : 1) ? " " : "";
    const head = node.type ? this.expand(node.type) : ["."];
    return [...head, `{${space}`, { items: isNamed ? inOldOrder(items) : items }, `${space}}`];
  }

  private expandHole(hole: string, place: Node): Piece[] {
    const old = this.oldCodeOf(place);
    if (!old) return [this.supply(hole)];
    if (!this.isPointerReceiver(place)) return this.enclose(old, place);
    // The hole matched a pointer, but the template expects the value. `&x` simply loses its `&`. Any other pointer can
    // stay as it is before a field or a method, and needs a `.*` elsewhere.
    const value = withoutAmpersand(old);
    if (value !== old || this.template.nodeIndex.parentOf(place)?.kind === Kind.Field)
      return this.enclose(value, place);
    return [
      ...this.enclose(old, place, { kind: Kind.Deref, first: place.first, last: place.last + 1, object: place }),
      ".*",
    ];
  }

  private isPointerReceiver(place: Node): boolean {
    const { found } = this;
    const hole = this.template.holeOf(place) ?? "";
    const old = this.oldCodeOf(place);
    return old !== undefined && found.receivers.has(hole) && found.unit.typeOf(old).kind === "pointer";
  }

  private enclose(old: Node, place: Node, parent = this.template.nodeIndex.parentOf(place)): Piece[] {
    return needsParentheses(this.found.unit.file.tokens, old, parent, place) ? ["(", old, ")"] : [old];
  }

  private supply(hole: string): string {
    const known = this.supplied.get(hole);
    if (known !== undefined) return known;
    const { found } = this;
    const compute = this.row.computed?.[hole];
    const resource = compute ? undefined : RESOURCES.find((one) => one.hole === hole);
    const find = resource
      ? () => findResource(found.unit, found.node, resource)
      : (compute ?? (hole === "allocator" ? () => findAllocator(found.unit, found.node) : undefined));
    if (!find) throw new Error(`the row for '${this.row.match}' has no hole $${hole}`);
    const value = find(found);
    if (value === undefined && resource) this.wants.push({ resource: hole, place: found.node });
    else if (value === undefined)
      this.lack ??= compute ? `the ${hole} is not known here` : "no single allocator is in scope here";
    else if (typeof value === "object") this.fixups.push(...value.fixups);
    const text = typeof value === "object" ? value.text : (value ?? hole);
    this.supplied.set(hole, text);
    return text;
  }

  /**
   * Writes a path such as `std.mem.eql` in the file's own style. Where the old code has a path with the same start,
   * such as the `mem` of `mem.indexOf`, it reuses that start, and otherwise starts from an alias that is in scope.
   */
  private expandPath(node: Node, names: readonly string[]): Piece[] {
    const { unit, mentions, node: whole } = this.found;
    const { library } = unit.project;
    const spelled = this.template.tokens.slice(node.first, node.last);
    const name = this.template.tokens.slice(node.last);
    const owner = library?.canonical(names.slice(0, -1).join("."));
    const isOfOwner = (mention: MatchedName): boolean => library?.canonical(mention.owner) === owner;
    const paths = mentions.filter(({ form }) => form === "path");
    const same = paths.find((mention) => isOfOwner(mention) && mention.name === names.at(-1));
    if (same) return [same.node];
    if (mentions.some((mention) => mention.form === "literal" && isOfOwner(mention)) && this.isHead(node))
      return [`.${name}`];
    const init =
      whole.kind === Kind.Init && this.template.nodeIndex.parentOf(node)?.kind === Kind.Init ? whole : undefined;
    if (init && mentions.some((mention) => library?.canonical(mention.owner) === library?.canonical(names.join("."))))
      return [init.type ?? "."];
    const start: Node = { kind: Kind.Identifier, first: whole.first, last: whole.first };
    const starts = [...paths.map((mention) => mention.node), start].map((use) => ({
      use,
      ...spellPath(unit, use, spelled),
    }));
    const { use, first, text } = starts.find((one) => one.first > one.use.first) ?? starts[0];
    const kept = use.kind === Kind.Field && first > use.first ? unit.file.nodeIndex.nodeAt(first) : undefined;
    const keptPath = kept?.kind === Kind.Field ? namedPath(unit.typeOf(kept.object)) : undefined;
    if (library?.isGeneric(owner ?? "") && keptPath !== owner) this.lack ??= "the type's arguments are not known here";
    return kept?.kind === Kind.Field ? [kept.object, `.${text}`] : [text];
  }

  /**
   * Tells whether the template is just `path`, or a call of it, with or without `try`. Only then can `Type.name` be
   * shortened to `.name`, which takes its type from the context.
   */
  private isHead(path: Node): boolean {
    const { root, nodeIndex } = this.template;
    const parent = nodeIndex.parentOf(path);
    const value = parent?.kind === Kind.Call && parent.callee === path ? parent : path;
    return value === root || (isTry(root) && root.operand === value);
  }
}

/**
 * Sorts the fields of a new initializer into the order that they had in the old code. A field that reuses no old code
 * stays right after the field that precedes it in the template.
 */
function inOldOrder(items: readonly Piece[][]): Piece[][] {
  let place = -1;
  const placed = items.map((item) => {
    place = runsIn(item).at(-1)?.first ?? place;
    return { item, place };
  });
  return placed.sort((a, b) => a.place - b.place).map(({ item }) => item);
}

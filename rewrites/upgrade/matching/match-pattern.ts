// Compares the pattern of one row with the code at one place. A row is one migration written as data: a pattern of old
// code with holes such as `$x`, and the new code or advice for it.

import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import { initializedType } from "../../../src/project/types/expected-type.js";
import type { Unit } from "../../../src/project/types/project.js";
import { optionsOf, type Type } from "../../../src/project/types/types.js";
import { type Call, type Field, type Init, Kind, type Node } from "../../../src/syntax/ast.js";
import { fieldOf, ungrouped } from "../../../src/syntax/queries.js";
import { childrenOf } from "../../../src/syntax/walk.js";
import { fitsType, type Member } from "../../shared/receivers.js";
import { type InferredMember, memberAt, memberBehindAlias } from "./members.js";
import { type Pattern, patternOf } from "./pattern.js";
import type { Found, Row } from "./row.js";

/** A member of the standard library, or a builtin, that the pattern names and that was found in the code. */
export interface MatchedName {
  readonly node: Node;
  readonly token: Token;
  /**
   * The path of the container and the member's name, as the pattern spells them. If the pattern gives no container,
   * `owner` is the `std` type of the code before the dot. It is empty if there is no such type, and for a builtin.
   */
  readonly owner: string;
  readonly name: string;
  readonly form: Member["form"] | "builtin";
}

/** Compares a row's pattern with the code at `node`, and records which code each part of the pattern matched. */
export class PatternMatch implements Found {
  readonly holes: Record<string, Node> = {};
  /** The arguments, elements or fields that each hole of the form `$name...` matched, by the hole's name. */
  readonly rests: Record<string, readonly Node[]> = {};
  /**
   * The holes that have an entry in the row's `types` and stand before a dot, as `$file` does in `$file.close()`. Zig
   * follows a pointer there, so the matched code may be a pointer to the type that the row asks for.
   */
  readonly receivers = new Set<string>();
  readonly mentions: MatchedName[] = [];
  /** The calls and initializers in the code that matched a call or an initializer of the pattern. */
  readonly lists: Node[] = [];
  /**
   * Set if it is not certain that a matched member belongs to the type that the row asks for. Either the type before
   * the dot is unknown and only the member's name fits, or the value may have several types of which only some fit, or
   * the code is generic and its callers may pass other types too.
   */
  isGuess = false;
  readonly pattern: Pattern;

  constructor(
    readonly unit: Unit,
    readonly node: Node,
    private readonly row: Row,
  ) {
    this.pattern = patternOf(row.match);
  }

  /**
   * Tells whether the code matches the pattern, and fills in `holes` and the other fields as it compares. `token` is
   * the name in the code that led to this row being tried.
   */
  fits(token: Token): boolean {
    const { pattern, node, row } = this;
    const { root } = pattern;
    const isFieldName = node.kind === Kind.Init && root.kind === Kind.Field;
    const fits = isFieldName ? this.fitsInitializedField(root, token) : this.fitsNode(root, node);
    return fits && (row.when?.(this) ?? true);
  }

  /** Matches a pattern `$value.name` against the `.name` in `.{ .name = … }`, since both refer to the same field. */
  private fitsInitializedField(wanted: Field, token: Token): boolean {
    const description = this.row.types?.[this.pattern.holeOf(wanted.object) ?? ""];
    const member = memberAt(this.unit, this.node, token);
    return description !== undefined && this.fitsMember(member, description, wanted, this.node, token);
  }

  private fitsNode(wanted: Node, written: Node): boolean {
    const { pattern } = this;
    const hole = pattern.holeOf(wanted);
    if (hole !== undefined) return this.fill(hole, written) && this.hasType(hole, written);
    const node = wanted.kind === Kind.Group ? written : ungrouped(written);
    if (wanted.kind === Kind.Field) return this.fitsField(wanted, node);
    if (wanted.kind === Kind.Call && node.kind === Kind.Call) return this.fitsCall(wanted, node);
    if (wanted.kind === Kind.Init && node.kind === Kind.Init) return this.fitsInit(wanted, node);
    if (wanted.kind === Kind.BuiltinCall && node.kind === Kind.BuiltinCall) {
      const name = pattern.tokens.slice(wanted.first);
      this.mentions.push({ node, token: node.first, owner: "", name, form: "builtin" });
      return this.unit.file.tokens.spells(node.first, name) && this.fitsItems(wanted.args, node.args, node);
    }
    return wanted.kind === node.kind && this.fitsTokens(wanted, node);
  }

  private fitsField(wanted: Field, node: Node): boolean {
    const { pattern, unit } = this;
    const path = pattern.pathOf(wanted);
    if (path) {
      const owner = path.slice(0, -1).join(".");
      const fits = (one: Member | undefined): boolean =>
        one?.form !== "value" && this.fitsMember(one, owner, wanted, node);
      const member = memberAt(unit, node);
      // A path may lead through a value and not only through namespaces: in `std.crypto.random.bytes`, `random` is a
      // value.
      if (member?.form === "value" && node.kind === Kind.Field && member.name === path.at(-1))
        return this.fitsUntypedField(wanted, node);
      // An alias such as `const print = std.debug.print;` is followed, unless the path is the whole pattern. In that
      // case only the alias's declaration needs rewriting, and the uses of `print` can stay as they are.
      return fits(member) || (wanted !== pattern.root && fits(memberBehindAlias(unit, node)));
    }
    if (node.kind !== Kind.Field || !this.fitsName(wanted.last, node.last)) return false;
    const hole = pattern.holeOf(wanted.object) ?? "";
    const description = this.row.types?.[hole];
    if (description === undefined) return this.fitsUntypedField(wanted, node);
    const member = memberAt(unit, node);
    this.receivers.add(hole);
    return (
      member?.form === "value" && this.fitsMember(member, description, wanted, node) && this.fill(hole, node.object)
    );
  }

  private fitsUntypedField(wanted: Field, node: Field): boolean {
    if (!this.fitsNode(wanted.object, node.object)) return false;
    const { owner, name, form } = memberAt(this.unit, node) as Member;
    this.mentions.push({ node, token: node.last, owner: owner.kind === "library" ? owner.path : "", name, form });
    return true;
  }

  private fitsMember(
    member: InferredMember | undefined,
    owners: string,
    wanted: Field,
    node: Node,
    token = node.last,
  ): boolean {
    if (member?.name !== this.pattern.tokens.name(wanted.last)) return false;
    const { name, form } = member;
    const owner = owners
      .split(" | ")
      .find((one) => optionsOf(member.owner).some((type) => fitsType(this.unit, type, one)));
    const isSure = owner !== undefined && fitsType(this.unit, member.owner, owners);
    const goesByName =
      this.row.isTelling === true && form !== "path" && form !== "initializer" && isUnknown(member.owner);
    // The value before the dot may have several types, as the result of an `if` can. If only some of them are the `std`
    // type that the row asks for, the code still breaks for those, so it counts as a match, with `isGuess` set.
    const isGuess = !isSure && (goesByName || owner?.startsWith("std.") === true);
    if (!isSure && !isGuess) return false;
    this.isGuess ||= isGuess || member.isGuess === true;
    this.mentions.push({ node, token, owner: owner ?? owners.split(" | ")[0], name, form });
    return true;
  }

  private fitsCall(wanted: Call, node: Call): boolean {
    const { callee } = wanted;
    const hole = callee.kind === Kind.Field ? this.pattern.holeOf(callee.object) : undefined;
    const description = this.row.types?.[hole ?? ""];
    const member = description === undefined ? undefined : memberAt(this.unit, node.callee);
    if (callee.kind !== Kind.Field || !hole || !description || member?.form !== "path")
      return this.fitsNode(callee, node.callee) && this.fitsItems(wanted.args, node.args, node);
    // The code spells the method call as `Type.method(receiver, …)`.
    const [receiver, ...args] = node.args;
    this.receivers.add(hole);
    return (
      receiver !== undefined &&
      this.fitsMember(member, description, callee, node.callee) &&
      this.fill(hole, receiver) &&
      this.fitsItems(wanted.args, args, node)
    );
  }

  private fitsItems(wanted: readonly Node[], items: readonly Node[], list: Node): boolean {
    const rest = this.pattern.isRest(wanted.at(-1)) ? this.pattern.holeOf(wanted.at(-1)) : undefined;
    const count = wanted.length - (rest ? 1 : 0);
    if (rest ? items.length < count : items.length !== count) return false;
    if (rest) this.rests[rest] = items.slice(count);
    this.lists.push(list);
    return wanted.slice(0, count).every((item, index) => this.fitsNode(item, items[index]));
  }

  /**
   * Compares initializers. The code may have `.{ … }` where the pattern has `T{ … }`, if its context gives it the type
   * `T`. Its fields may be in any order.
   */
  private fitsInit(wanted: Init, node: Init): boolean {
    const { pattern, unit } = this;
    const owner = wanted.type && pattern.pathOf(wanted.type)?.join(".");
    const fitsWrittenType = (): boolean =>
      wanted.type ? node.type !== undefined && this.fitsNode(wanted.type, node.type) : node.type === undefined;
    if (!(owner ? fitsType(unit, initializedType(unit.frame, node), owner) : fitsWrittenType())) return false;
    if (!wanted.named) return !node.named && this.fitsItems(wanted.elements, node.elements, node);
    if (!node.named && node.elements.length > 0) return false;
    const named: Node[] = [];
    for (const element of wanted.elements.filter((one) => !pattern.isRest(one))) {
      const name = pattern.tokens.name(element.first - 2);
      const value = fieldOf(unit.file.tokens, node, name);
      if (!value) return false;
      named.push(value);
      if (owner) this.mentions.push({ node, token: value.first - 2, owner, name, form: "initializer" });
    }
    return this.fitsItems(wanted.elements, [...named, ...node.elements.filter((one) => !named.includes(one))], node);
  }

  /** Compares two nodes of any other kind. They match if their children match and all their other tokens are equal. */
  private fitsTokens(wanted: Node, node: Node): boolean {
    const [wantedChildren, children] = [childrenOf(wanted), childrenOf(node)];
    if (wantedChildren.length !== children.length) return false;
    let [from, at] = [wanted.first, node.first];
    for (let index = 0; index <= children.length; index++) {
      const count = (wantedChildren[index]?.first ?? wanted.last + 1) - from;
      if (count !== (children[index]?.first ?? node.last + 1) - at) return false;
      for (let offset = 0; offset < count; offset++) if (!this.fitsName(from + offset, at + offset)) return false;
      if (index === children.length) break;
      if (!this.fitsNode(wantedChildren[index], children[index])) return false;
      [from, at] = [wantedChildren[index].last + 1, children[index].last + 1];
    }
    return true;
  }

  private fitsName(wanted: Token, token: Token): boolean {
    const { pattern } = this;
    const { tokens } = this.unit.file;
    if (tokens.tags[token] !== pattern.tokens.tags[wanted]) return false;
    if (tokens.tags[token] !== Tag.Identifier) return tokens.slice(token) === pattern.tokens.slice(wanted);
    const hole = pattern.holeAt(wanted);
    if (hole === undefined) return tokens.name(token) === pattern.tokens.name(wanted);
    return this.fill(hole, { kind: Kind.Identifier, first: token, last: token });
  }

  /**
   * Records that `hole` matched `node`. A hole that occurs twice in the pattern must match the same text both times,
   * and the result is false if it does not.
   */
  private fill(hole: string, node: Node): boolean {
    const { tokens } = this.unit.file;
    const earlier = Object.hasOwn(this.holes, hole) ? this.holes[hole] : undefined;
    if (earlier) return tokens.slice(earlier.first, earlier.last) === tokens.slice(node.first, node.last);
    this.holes[hole] = node;
    return true;
  }

  private hasType(hole: string, node: Node): boolean {
    const description = this.row.types?.[hole];
    return description === undefined || fitsType(this.unit, this.unit.typeOf(node), description);
  }
}

function isUnknown(type: Type): boolean {
  return optionsOf(type).every(({ kind }) => kind === "unknown");
}

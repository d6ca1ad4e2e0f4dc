// Finds the private declarations that no live code reaches.

import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import { addTo } from "../../src/base/collections.js";
import { between } from "../../src/base/sorted.js";
import type { Unit } from "../../src/project/types/project.js";
import { importDeclaredBy } from "../../src/project/types/resolve.js";
import { mayReach, wordsFor } from "../../src/project/uses/member-words.js";
import { hasEagerMembers } from "../../src/semantic/effects.js";
import { type Binding, BindingKind } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { Kind } from "../../src/syntax/ast.js";
import { tiesContainer } from "./generics.js";

/** Matches the names that `std`, the compiler or the build runner looks up in a root file, in any Zig release. */
export const ROOT_NAME =
  /^(?:main|build|[pP]anic|std_options\w*|os|debug|_start|w?(?:Win|Dll|Efi)Main(?:CRTStartup)?|mainCRTStartup|_DllMainCRTStartup)$/;

export function isPrivate({ tokens }: SourceFile, { node }: Binding): boolean {
  return tokens.tags[node.first] !== Tag.Pub && tokens.tags[node.first] !== Tag.Export;
}

/**
 * Whether `std` may look a top-level declaration up by its name, should its file be a root file. A plain import such as
 * `const os = @import("os.zig");` is not meant for that, nor is an alias such as `const os = std.os;`.
 */
export function isLookedUpInRoot(unit: Unit, { name, node, scope }: Binding): boolean {
  const { tokens, tree } = unit.file;
  if (scope !== tree.root || !ROOT_NAME.test(tokens.name(name))) return false;
  const path = importDeclaredBy(unit, node);
  return !path || (path.length > 1 && path[0] !== "std" && path[0] !== "builtin");
}

/**
 * Works out which declarations of one file are live, that is, reachable from public declarations, tests and other code
 * that has to stay. Only a private declaration that `mayDie` accepts can be dead.
 */
export class Reachability {
  private readonly file: SourceFile;
  /** The declarations in source order, so that an outer one comes before those in it. */
  private readonly declarations: readonly Binding[];
  /** For each token, the index in `declarations` of the innermost declaration around it, or -1. */
  private readonly holders: Int32Array;
  private readonly live = new Set<Binding>();
  /** Maps each declaration to those that it keeps live. The key `undefined` stands for code outside any declaration. */
  private readonly needs = new Map<Binding | undefined, Binding[]>();

  constructor(
    private readonly unit: Unit,
    mayDie: (declaration: Binding) => boolean,
  ) {
    const { file } = unit;
    this.file = file;
    this.declarations = file.liveness.bindings
      .filter(({ kind }) => kind === BindingKind.Declaration)
      .sort((a, b) => a.name - b.name);
    this.holders = new Int32Array(file.tokens.count).fill(-1);
    this.declarations.forEach(({ node }, index) => void this.holders.fill(index, node.first, node.last + 1));
    for (const declaration of this.declarations) {
      const isKept = !isPrivate(file, declaration) || !mayDie(declaration) || isLookedUpInRoot(unit, declaration);
      if (isKept) addTo(this.needs, this.ownerOf(declaration), declaration);
      for (const user of this.usersOf(declaration)) addTo(this.needs, user, declaration);
    }
    this.revive([...(this.needs.get(undefined) ?? []), ...this.holdersOfEagerCode()]);
    // These checks need types, which are slow, so they are made only for what is still dead. A declaration that they
    // make live may keep other declarations live, so the checks repeat until nothing changes.
    for (let size = -1; size < this.live.size; ) {
      size = this.live.size;
      for (const one of this.dead()) if (this.isNamedAsMember(one) || this.tiesGeneric(one)) this.revive([one]);
    }
  }

  /** The dead declarations in source order, without those that lie inside another dead one. */
  dead(): Binding[] {
    return this.declarations.filter((one) => !this.live.has(one) && this.isLive(this.ownerOf(one)));
  }

  /** For each dead declaration that other dead code names, the outermost dead declarations that do so. */
  deadUsers(): Map<Binding, Binding[]> {
    const outermost = (user: Binding | undefined): Binding | undefined =>
      user && !this.isLive(this.ownerOf(user)) ? outermost(this.ownerOf(user)) : user;
    const users = new Map<Binding, Binding[]>();
    for (const declaration of this.dead()) {
      const indirect = wordsFor(this.file, declaration).filter(
        (word) => !this.isLive(this.holderOf(word)) && mayReach(this.unit, word, declaration),
      );
      for (const user of [...this.usersOf(declaration), ...indirect.map((word) => this.holderOf(word))].map(outermost))
        if (user && user !== declaration) addTo(users, declaration, user);
    }
    return users;
  }

  private isLive(declaration: Binding | undefined): boolean {
    return declaration === undefined || this.live.has(declaration);
  }

  private holderOf(token: Token): Binding | undefined {
    return this.declarations[this.holders[token]];
  }

  private ownerOf({ scope }: Binding): Binding | undefined {
    return scope === this.file.tree.root ? undefined : this.holderOf(scope.first);
  }

  private usersOf(declaration: Binding): (Binding | undefined)[] {
    return this.file.references.mentionsOf(declaration).map((token) => this.holderOf(token));
  }

  /** Marks declarations as live, along with all that they need and the declarations around them. */
  private revive(start: readonly Binding[]): void {
    const pending = [...start];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (this.live.has(next)) continue;
      this.live.add(next);
      const owner = this.ownerOf(next);
      if (owner) pending.push(owner);
      for (const needed of this.needs.get(next) ?? []) pending.push(needed);
    }
  }

  private holdersOfEagerCode(): Binding[] {
    const { liveness, tokens, tree } = this.file;
    return liveness.containers
      .filter((container) => container !== tree.root)
      .filter(
        (container) => hasEagerMembers(tokens, container) || container.members.some(({ kind }) => kind === Kind.Test),
      )
      .flatMap(({ first }) => this.holderOf(first) ?? []);
  }

  private isNamedAsMember(declaration: Binding): boolean {
    return wordsFor(this.file, declaration).some(
      (word) => this.isLive(this.holderOf(word)) && mayReach(this.unit, word, declaration),
    );
  }

  /**
   * Tells whether an unused declaration in a generic container has to stay, because it holds the container's only
   * mentions of an outer name such as `T`. Without them, Zig would make one type for all values of `T`.
   */
  private tiesGeneric({ node }: Binding): boolean {
    return tiesContainer(this.file, node, (outer, { first, last }) =>
      between(this.file.references.mentionsOf(outer), first, last).some((mention) =>
        this.isLive(this.holderOf(mention)),
      ),
    );
  }
}

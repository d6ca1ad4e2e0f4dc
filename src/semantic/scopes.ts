import { tableMemory } from "../../lexer/memory.js";
import { asName, BLANK, isPrimitiveName, type NameId } from "../../lexer/names.js";
import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token, type Tokens } from "../../lexer/tokens.js";
import { type Branch, type Container, Kind, type Node } from "../syntax/ast.js";
import type { ZigVersion } from "../syntax/version.js";
import { Access, type Binding, BindingKind, isFaulty, isProngOver, Mention, type ScopeError } from "./model.js";

const BLANK_AS_NAME = `'_' used as an identifier without @"_" syntax`;

/**
 * `Scopes` tracks the names in scope during a walk. Declaring, resolving and dropping a name each take constant time.
 */
export class Scopes {
  readonly bindings: Binding[] = [];
  readonly faulty: Binding[] = [];
  readonly mentions: Int32Array<ArrayBuffer>;
  readonly undeclared: Token[] = [];
  readonly errors: ScopeError[] = [];
  private readonly nameIds: Int32Array;
  /** `visible` holds the innermost binding in scope for each `NameId`. */
  private readonly visible: (Binding | undefined)[];
  /**
   * These two tables find duplicate members. For each `NameId` they hold the number of the last container that had a
   * member of that name, and the token of that member's name.
   */
  private readonly memberOwners: Int32Array;
  private readonly memberNames: Int32Array;
  private containerCount = 0;
  private readonly stack: Binding[] = [];

  constructor(
    private readonly tokens: Tokens,
    private readonly version: ZigVersion,
  ) {
    const { count, nameIds, nameLimit } = tokens;
    const tables = tableMemory.takeZeros(count + 2 * nameLimit);
    this.mentions = tables.subarray(0, count);
    this.memberOwners = tables.subarray(count, count + nameLimit);
    this.memberNames = tables.subarray(count + nameLimit);
    this.nameIds = nameIds;
    this.visible = new Array(nameLimit).fill(undefined);
  }

  /** Opens a scope. Pass the result to `leave`, which drops every binding that was declared since. */
  enter(): number {
    return this.stack.length;
  }

  leave(height: number): void {
    const { stack } = this;
    while (stack.length > height) {
      const binding = stack.pop() as Binding;
      this.visible[asName(this.nameIds[binding.name])] = binding.covers;
      if (isFaulty(binding)) this.faulty.push(binding);
    }
  }

  isVisible(name: Token): boolean {
    return this.visible[this.nameIds[name]] !== undefined;
  }

  mention(name: Token, access: Access): void {
    const id = this.nameIds[name];
    if (!isPrimitiveName(id) || this.tokens.isQuoted(name)) this.mentionId(name, id, access);
  }

  /**
   * Notes a write to the output of an `asm`. The compiler looks the output's name up as a variable, even if that name
   * is `_` or a built-in one such as `u8`.
   */
  mentionOutput(name: Token): void {
    this.mentionId(name, asName(this.nameIds[name]), Access.Address);
  }

  private mentionId(name: Token, id: NameId, access: Access): void {
    let binding = this.visible[id];
    if (binding === undefined) {
      if (id === BLANK) this.conflict(name, BLANK_AS_NAME);
      else this.undeclared.push(name);
      return;
    }
    if (binding.covers !== undefined) binding = this.meantOf(name, binding, binding.covers);
    this.mentions[name] = ((binding.index + 1) << Mention.AccessBits) | access;
    if (access === Access.Discard) binding.discards++;
    else binding.uses++;
    if (access === Access.Address) binding.mutations++;
  }

  declare(
    kind: BindingKind,
    name: Token,
    node: Node,
    scope: Node,
    branch?: Branch,
    checked = kind !== BindingKind.Declaration,
  ): void {
    if (this.nameIds[name] === BLANK && kind !== BindingKind.Declaration) {
      this.conflict(name, BLANK_AS_NAME);
      return;
    }
    const id = asName(this.nameIds[name]);
    const index = this.bindings.length;
    const covers = this.visible[id];
    const binding: Binding = {
      index,
      kind,
      name,
      node,
      scope,
      branch,
      covers,
      checked,
      uses: 0,
      mutations: 0,
      discards: 0,
    };
    if (isPrimitiveName(id) && !this.tokens.isQuoted(name))
      this.conflict(name, `name shadows primitive '${this.tokens.slice(name)}'`);
    else if (covers !== undefined) this.checkShadowing(binding, covers);
    this.bindings.push(binding);
    this.stack.push(binding);
    this.visible[id] = binding;
    this.mentions[name] = (index + 1) << Mention.AccessBits;
  }

  /**
   * Declares a container's functions, constants and variables, and reports members that share a name. Call this before
   * visiting the members, because in Zig a declaration can be used above the place where it stands.
   */
  declareMembers(container: Container): void {
    const owner = ++this.containerCount;
    // Before 0.14 a field and a declaration may share a name.
    const fieldOwner = this.version >= 14 ? owner : ++this.containerCount;
    const { members } = container;
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      const { kind } = member;
      if (kind !== Kind.ContainerField && kind !== Kind.VarDecl && kind !== Kind.Function) continue;
      const { name } = member;
      if (name === NO_TOKEN || !this.claimMember(container, name, kind === Kind.ContainerField ? fieldOwner : owner))
        continue;
      if (kind !== Kind.ContainerField) this.declare(BindingKind.Declaration, name, member, container);
    }
  }

  conflict(token: Token, message: string, other: Token = NO_TOKEN, note = "previous declaration here"): void {
    const error = { code: "name-conflict", token, message } as const;
    this.errors.push(other === NO_TOKEN ? error : { ...error, note: { token: other, message: note } });
  }

  private claimMember(container: Container, name: Token, owner: number): boolean {
    const id = asName(this.nameIds[name]);
    if (this.memberOwners[id] === owner) {
      const message = `duplicate ${CONTAINER_WORDS[container.keyword]} member name '${this.tokens.name(name)}'`;
      this.conflict(this.memberNames[id], message, name, "duplicate name here");
      return false;
    }
    this.memberOwners[id] = owner;
    this.memberNames[id] = name;
    return true;
  }

  /** Returns which binding the mention `name` refers to, when `inner` hides `outer`. */
  private meantOf(name: Token, inner: Binding, outer: Binding): Binding {
    // A container may declare a name that an outer container declares too. Only a mention that could mean either
    // declaration is an error.
    if (inner.kind === BindingKind.Declaration && outer.kind === BindingKind.Declaration) {
      this.conflict(name, "ambiguous reference", outer.name, "also declared here");
    }
    return this.version < 16 && isProngOver(outer, inner.node) ? outer : inner;
  }

  private checkShadowing(binding: Binding, outer: Binding): void {
    const { kind, node } = binding;
    const name = this.tokens.name(binding.name);
    // The compiler lets the capture of an `errdefer` shadow any name.
    if (node.kind === Kind.Defer) return;
    if (outer.kind === BindingKind.Declaration) {
      if (kind === BindingKind.Declaration) return;
      this.conflict(binding.name, `${kind} shadows declaration of '${name}'`, outer.name, "declared here");
      return;
    }
    const repeatsError = isProngOver(outer, node);
    if (repeatsError && this.version < 16) return;
    const message =
      repeatsError || outer.scope === binding.scope
        ? `redeclaration of ${outer.kind} '${name}'`
        : `${kind} '${name}' shadows ${outer.kind} from outer scope`;
    this.conflict(binding.name, message, outer.name);
  }
}

const CONTAINER_WORDS: Readonly<Record<Container["keyword"], string>> = {
  [Tag.Struct]: "struct",
  [Tag.Enum]: "enum",
  [Tag.Union]: "union",
  [Tag.Opaque]: "opaque",
};

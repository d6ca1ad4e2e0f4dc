import { BLANK, LAST_PRIMITIVE } from "../../lexer/names.js";
import { isSizedInteger } from "../../lexer/primitives.js";
import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token, type Tokens } from "../../lexer/tokens.js";
import { type Branch, type Container, Kind, type Node } from "../syntax/ast.js";
import type { ZigVersion } from "../syntax/version.js";
import { Access, type Binding, BindingKind, isFaulty, type ScopeError } from "./model.js";

const BLANK_AS_NAME = `'_' used as an identifier without @"_" syntax`;

/** The names in scope during a walk. Declaring, resolving and leaving each take constant time. */
export class Scopes {
  readonly bindings: Binding[] = [];
  readonly faulty: Binding[] = [];
  readonly targets: Int32Array;
  readonly accesses: Uint8Array;
  readonly undeclared: Token[] = [];
  readonly errors: ScopeError[] = [];
  /** By name: the index of the visible binding, plus one. */
  private readonly visible: Int32Array;
  /** By name: the last container seen to have a member of that name, and that member. */
  private readonly memberOwners: Int32Array;
  private readonly memberNames: Int32Array;
  private containerCount = 0;
  /** Set once a name such as `@"u8"` is declared, which a bare `u8` does not mention. */
  private mayCoverPrimitive = false;
  /** By binding: the entry of `visible` that it covers. */
  private readonly covered: number[] = [];
  private readonly stack: Binding[] = [];

  constructor(
    private readonly tokens: Tokens,
    private readonly version: ZigVersion,
  ) {
    const { count, nameCount } = tokens;
    this.visible = new Int32Array(nameCount);
    this.memberOwners = new Int32Array(nameCount);
    this.memberNames = new Int32Array(nameCount);
    this.targets = new Int32Array(count);
    this.accesses = new Uint8Array(count);
  }

  /** Returns what to give to `leave`. */
  enter(): number {
    return this.stack.length;
  }

  leave(height: number): void {
    const { stack } = this;
    while (stack.length > height) {
      const binding = stack.pop() as Binding;
      this.visible[this.tokens.nameIds[binding.name]] = this.covered[binding.index];
      if (isFaulty(binding)) this.faulty.push(binding);
    }
  }

  isVisible(name: Token): boolean {
    return this.visible[this.tokens.nameIds[name]] !== 0;
  }

  mention(name: Token, access: Access): void {
    const entry = this.visible[this.tokens.nameIds[name]];
    if (entry === 0) {
      if (this.tokens.nameIds[name] === BLANK) this.conflict(name, BLANK_AS_NAME);
      else if (!this.namesPrimitive(name)) this.undeclared.push(name);
      return;
    }
    if (this.mayCoverPrimitive && this.namesPrimitive(name)) return;
    const binding = this.bindings[entry - 1];
    this.targets[name] = entry;
    this.accesses[name] = access;
    if (access === Access.Discard) binding.discards++;
    else binding.uses++;
    if (access === Access.Address) binding.mutations++;
    if (this.covered[entry - 1] !== 0) this.checkAmbiguity(name, binding);
  }

  declare(kind: BindingKind, name: Token, node: Node, scope: Node, branch?: Branch, checked = true): void {
    const id = this.tokens.nameIds[name];
    if (id === BLANK && kind !== BindingKind.Declaration) this.conflict(name, BLANK_AS_NAME);
    if (id === BLANK) return;
    const index = this.bindings.length;
    const binding: Binding = { index, kind, name, node, scope, branch, checked, uses: 0, mutations: 0, discards: 0 };
    const entry = this.visible[id];
    const isPrimitive = this.namesPrimitive(name);
    if (isPrimitive || this.tokens.isQuoted(name)) this.mayCoverPrimitive = true;
    if (isPrimitive) this.conflict(name, `name shadows primitive '${this.tokens.slice(name)}'`);
    else if (entry !== 0) this.checkShadowing(binding, this.bindings[entry - 1]);
    this.bindings.push(binding);
    this.covered.push(entry);
    this.stack.push(binding);
    this.visible[id] = index + 1;
    this.targets[name] = index + 1;
  }

  /** A container's declarations are visible throughout it, so they come first. */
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
      if (kind !== Kind.ContainerField)
        this.declare(BindingKind.Declaration, name, member, container, undefined, false);
    }
  }

  conflict(token: Token, message: string, other: Token = NO_TOKEN, note = "previous declaration here"): void {
    const error = { code: "name-conflict", token, message } as const;
    this.errors.push(other === NO_TOKEN ? error : { ...error, note: { token: other, message: note } });
  }

  private claimMember(container: Container, name: Token, owner: number): boolean {
    const id = this.tokens.nameIds[name];
    if (this.memberOwners[id] === owner) {
      const message = `duplicate ${CONTAINER_WORDS[container.keyword]} member name '${this.tokens.name(name)}'`;
      this.conflict(this.memberNames[id], message, name, "duplicate name here");
      return false;
    }
    this.memberOwners[id] = owner;
    this.memberNames[id] = name;
    return true;
  }

  private namesPrimitive(name: Token): boolean {
    const { tokens } = this;
    const id = tokens.nameIds[name];
    if (id > LAST_PRIMITIVE) return isSizedInteger(tokens.text, tokens.starts[name], tokens.ends[name]);
    return id > BLANK && !tokens.isQuoted(name);
  }

  /** A declaration may repeat an outer one's name; only a mention that could mean either is an error. */
  private checkAmbiguity(name: Token, binding: Binding): void {
    const outer = this.bindings[this.covered[binding.index] - 1];
    if (binding.kind === BindingKind.Declaration && outer.kind === BindingKind.Declaration) {
      this.conflict(name, "ambiguous reference", outer.name, "also declared here");
    }
  }

  private checkShadowing(binding: Binding, outer: Binding): void {
    const { kind, node } = binding;
    const name = this.tokens.name(binding.name);
    // The compiler does not check the capture of an `errdefer`.
    if (node.kind === Kind.Defer) return;
    if (outer.kind === BindingKind.Declaration) {
      if (kind === BindingKind.Declaration) return;
      this.conflict(binding.name, `${kind} shadows declaration of '${name}'`, outer.name, "declared here");
      return;
    }
    const repeatsError =
      !outer.checked && outer.scope.kind === Kind.Switch && outer.scope.prongs.some((p) => p === node);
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

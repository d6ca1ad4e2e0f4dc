import { BLANK } from "../../lexer/names.js";
import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token, type Tokens } from "../../lexer/tokens.js";
import { type Branch, type Container, Kind, type Node } from "../syntax/ast.js";
import type { ZigVersion } from "../syntax/version.js";
import { Access, type Binding, BindingKind, type ScopeError } from "./model.js";
import { isPrimitive } from "./primitives.js";

enum Primitive {
  Unknown,
  No,
  Yes,
}

const BLANK_AS_NAME = `'_' used as an identifier without @"_" syntax`;

/** The names in scope during a walk. Declaring, resolving and leaving each take constant time. */
export class Scopes {
  readonly bindings: Binding[] = [];
  readonly targets: Int32Array;
  readonly accesses: Uint8Array;
  readonly undeclared: Token[] = [];
  readonly errors: ScopeError[] = [];
  /** By name: the index of the visible binding, plus one. */
  private readonly visible: Int32Array;
  private readonly primitives: Uint8Array;
  /** By name: the last container seen to have a member of that name, and that member. */
  private readonly memberOwners: Int32Array;
  private readonly memberNames: Int32Array;
  private containerCount = 0;
  /** By binding: the entry of `visible` that it covers. */
  private readonly covered: number[] = [];
  private readonly stack: Binding[] = [];

  constructor(
    private readonly tokens: Tokens,
    private readonly version: ZigVersion,
  ) {
    this.targets = new Int32Array(tokens.count);
    this.accesses = new Uint8Array(tokens.count);
    const { count } = tokens.names;
    this.visible = new Int32Array(count);
    this.primitives = new Uint8Array(count);
    this.memberOwners = new Int32Array(count);
    this.memberNames = new Int32Array(count);
  }

  /** Returns what to give to `leave`. */
  enter(): number {
    return this.stack.length;
  }

  leave(height: number): void {
    const { stack } = this;
    while (stack.length > height) {
      const { name, index } = stack.pop() as Binding;
      this.visible[this.tokens.nameIds[name]] = this.covered[index];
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
    if (this.namesPrimitive(name)) return;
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
    if (this.namesPrimitive(name)) this.conflict(name, `name shadows primitive '${this.tokens.slice(name)}'`);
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
    for (const member of container.members) {
      if (member.kind === Kind.ContainerField && member.name !== NO_TOKEN) {
        this.claimMember(container, member.name, fieldOwner);
      } else if ((member.kind === Kind.VarDecl || member.kind === Kind.Function) && member.name !== NO_TOKEN) {
        if (!this.claimMember(container, member.name, owner)) continue;
        this.declare(BindingKind.Declaration, member.name, member, container, undefined, false);
      }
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
    const id = this.tokens.nameIds[name];
    if (this.primitives[id] === Primitive.No) return false;
    if (this.primitives[id] === Primitive.Unknown) {
      this.primitives[id] = isPrimitive(this.tokens.name(name)) ? Primitive.Yes : Primitive.No;
    }
    return this.primitives[id] === Primitive.Yes && !this.tokens.isQuoted(name);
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

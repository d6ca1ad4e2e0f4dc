import { stringValue } from "../../lexer/names.js";
import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Token, type Tokens } from "../../lexer/tokens.js";
import { addTo } from "../base/collections.js";
import {
  type BuiltinCall,
  type ContainerField,
  type Field,
  type Fn,
  Kind,
  type Labeled,
  type Node,
  type Switch,
  type VarDecl,
} from "../syntax/ast.js";
import type { Locator } from "../syntax/locator.js";
import { type Binding, BindingKind, captureIndex, type Label, type Liveness } from "./model.js";
import type { References } from "./references.js";

/**
 * Where errors sit in a type, as a set of depths: bit 0 for the type itself, bit 1 under one
 * optional, pointer, array or error union, and so on. `?anyerror` is 0b10, `E![]anyerror` 0b101.
 */
type ErrorDepths = number;

const NONE: ErrorDepths = 0;
const ERROR: ErrorDepths = 1;
const wrapped = (inner: ErrorDepths): ErrorDepths => (inner << 1) & 0xff;
const unwrapped = (outer: ErrorDepths): ErrorDepths => outer >> 1;

/** Bounds the recursion through aliases and chains. */
const MAX_STEPS = 200;

type Member = VarDecl | Fn | ContainerField;

/**
 * Tells which names hold an error or an error union, as far as the file itself shows. It errs
 * towards yes, which costs only a needless `&`: a member is matched by its name alone.
 */
export class ErrorValues {
  private members: Map<string, Member[]> | undefined;
  private labels: Map<Node, Label> | undefined;
  private readonly known = new Map<Node | Binding | readonly Member[], ErrorDepths>();
  private steps = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly liveness: Liveness,
    private readonly references: References,
    private readonly locator: Locator,
  ) {}

  holdsError(binding: Binding): boolean {
    return (this.ofBinding(binding) & ERROR) !== 0;
  }

  yieldsError(value: Node): boolean {
    return (this.of(value) & ERROR) !== 0;
  }

  private remembered(key: Node | Binding | readonly Member[], compute: () => ErrorDepths): ErrorDepths {
    let depths = this.known.get(key);
    if (depths !== undefined || this.steps >= MAX_STEPS) return depths ?? NONE;
    this.known.set(key, NONE); // Ends cycles.
    this.steps++;
    depths = compute();
    this.steps--;
    this.known.set(key, depths);
    return depths;
  }

  private ofBinding(binding: Binding | undefined): ErrorDepths {
    if (!binding) return NONE;
    return this.remembered(binding, () => {
      const { node, branch } = binding;
      if (!branch) return this.of(node);
      const index = captureIndex(binding);
      const captured = this.ofCapture(binding, index);
      return branch.payload?.captures[index].byPointer ? wrapped(captured) : captured;
    });
  }

  private ofCapture({ node, branch, kind }: Binding, index: number): ErrorDepths {
    switch (node.kind) {
      case Kind.If:
      case Kind.While:
        return branch === node.otherwise ? ERROR : unwrapped(this.of(node.condition));
      case Kind.For:
        return this.ofElement(node.inputs[index]);
      case Kind.Prong: {
        const parent = this.locator.parentOf(node);
        if (parent?.kind !== Kind.Switch || kind === BindingKind.TagCapture) return NONE;
        const onError = this.remembered(parent.prongs[0], () =>
          parent.prongs.reduce((depths, prong) => depths | this.ofAny(prong.items), this.of(parent.condition) & ERROR),
        );
        // Otherwise the capture is the payload of the union field that an item names or, in an `else`, of any.
        if (node.items.length === 0 && this.tokens.tags[node.first] === Tag.Inline)
          return onError | this.ofUnnamedFields(parent);
        return node.items.reduce((depths, item) => depths | this.ofMember(item.last), onError);
      }
      default:
        return ERROR;
    }
  }

  /** Indexing also looks through a pointer to an array. */
  private ofElement(sequence: Node): ErrorDepths {
    const element = unwrapped(this.of(sequence));
    return element | unwrapped(element);
  }

  private ofAny(nodes: readonly (Node | undefined)[]): ErrorDepths {
    return nodes.reduce((depths, node) => depths | this.of(node), NONE);
  }

  /** A type stands for its values here, and a function for its result. */
  private of(node: Node | undefined): ErrorDepths {
    return node ? this.remembered(node, () => this.compute(node)) : NONE;
  }

  private compute(node: Node): ErrorDepths {
    switch (node.kind) {
      case Kind.ErrorValue:
      case Kind.ErrorSet:
        return ERROR;
      case Kind.Identifier:
        return this.tokens.slice(node.first) === "anyerror"
          ? ERROR
          : this.ofBinding(this.references.bindingAt(node.first));
      case Kind.Field:
        return this.ofField(node);
      case Kind.Container:
        return wrapped(
          this.ofAny(node.members.filter((member) => member.kind === Kind.ContainerField && member.name === NO_TOKEN)),
        );
      case Kind.VarDecl:
        return node.type || node.value ? this.of(node.type ?? node.value) : this.ofDestructured(node);
      case Kind.Param:
      case Kind.ContainerField:
        return this.of(node.type);
      case Kind.Function:
        if (this.tokens.slice(node.returnType.first) === "type") return this.ofReturnedType(node);
        return node.infersError ? ERROR | wrapped(this.of(node.returnType)) : this.of(node.returnType);
      case Kind.Call:
        return this.ofCallee(node.callee);
      case Kind.Group:
        return this.of(node.operand);
      case Kind.Prefix:
        if (node.operator === Tag.Try) return unwrapped(this.of(node.operand));
        if (node.operator !== Tag.Question && node.operator !== Tag.Ampersand) return this.of(node.operand);
        // A pointer to a function is called just like the function.
        return this.references.bindingAt(node.last)?.node.kind === Kind.Function
          ? this.of(node.operand)
          : wrapped(this.of(node.operand));
      case Kind.Binary:
        if (node.operator === Tag.Bang) return ERROR | wrapped(this.of(node.right));
        if (node.operator === Tag.Orelse) return unwrapped(this.of(node.left)) | this.of(node.right);
        if (node.operator === Tag.PlusPlus || node.operator === Tag.StarStar)
          return this.ofAny([node.left, node.right]);
        return node.operator === Tag.PipePipe ? ERROR : NONE;
      case Kind.Catch:
        return unwrapped(this.of(node.left)) | this.of(node.handler.body);
      case Kind.PointerType:
        return node.element.kind === Kind.Function ? this.of(node.element) : wrapped(this.of(node.element));
      case Kind.ArrayType:
        return wrapped(this.of(node.element));
      case Kind.Deref:
      case Kind.Unwrap:
        return unwrapped(this.of(node.object));
      case Kind.Index:
        return this.ofElement(node.object);
      case Kind.Slice:
        return this.of(node.object);
      case Kind.Init:
        return node.type ? this.of(node.type) : wrapped(this.ofAny(node.elements));
      case Kind.BuiltinCall:
        return this.ofBuiltin(node);
      case Kind.If:
        return this.ofAny([node.branch.body, node.otherwise?.body]);
      case Kind.Switch:
        return this.ofBreaks(node) | this.ofAny(node.prongs.map((prong) => prong.branch.body));
      case Kind.While:
      case Kind.For:
        return this.ofBreaks(node) | this.of(node.otherwise?.body);
      case Kind.Block:
        return this.ofBreaks(node);
      default:
        return NONE;
    }
  }

  /** `.init(…)` names a member too. */
  private ofCallee(callee: Node): ErrorDepths {
    return callee.kind === Kind.Literal ? this.ofMember(callee.last) : this.of(callee);
  }

  private ofReturnedType(fn: Fn): ErrorDepths {
    const last = fn.body?.statements.at(-1);
    return last?.kind === Kind.Jump ? this.of(last.value) : NONE;
  }

  private namesErrorSet(node: Node): boolean {
    return (node.kind === Kind.Identifier || node.kind === Kind.Field) && this.yieldsError(node);
  }

  private ofBuiltin({ first, args }: BuiltinCall): ErrorDepths {
    switch (this.tokens.slice(first)) {
      case "@errorCast":
      case "@errorFromInt":
        return ERROR;
      case "@as":
        return this.of(args[0]);
      case "@field":
        return this.of(args[0]) | (args[1] ? this.ofMember(args[1].first) : NONE);
      case "@TypeOf":
        return this.ofAny(args);
      case "@call":
        return this.of(args[1]);
      default:
        return NONE;
    }
  }

  private ofBreaks(node: Labeled): ErrorDepths {
    if (node.label === NO_TOKEN) return NONE;
    this.labels ??= new Map(this.liveness.labels.map((label) => [label.node, label]));
    return this.ofAny(this.labels.get(node)?.jumps.map((jump) => jump.value) ?? []);
  }

  private ofDestructured(target: VarDecl): ErrorDepths {
    const parent = this.locator.parentOf(target);
    if (parent?.kind !== Kind.Destructure) return NONE;
    const { value } = parent;
    return value.kind === Kind.Init ? this.of(value.elements[this.locator.indexOf(target)]) : this.ofElement(value);
  }

  /** The fields of the file's unions that no prong of a switch names. */
  private ofUnnamedFields({ prongs }: Switch): ErrorDepths {
    const { tokens } = this;
    const named = new Set(prongs.flatMap(({ items }) => items.map(({ last }) => tokens.slice(last))));
    const members = this.liveness.containers.flatMap(({ keyword, members }) => (keyword === Tag.Union ? members : []));
    return this.ofAny(
      members.filter((member) => member.kind === Kind.ContainerField && !named.has(tokens.slice(member.first))),
    );
  }

  /** The fields of `.{ .a = … }` are declared nowhere, so any of its values may be the one. */
  private ofField({ object, last }: Field): ErrorDepths {
    const ofLiteral = this.tokens.spells(last, "len") ? NONE : unwrapped(this.of(object));
    return this.ofMember(last) | ofLiteral | (this.namesErrorSet(object) ? ERROR : NONE);
  }

  private ofMember(name: Token): ErrorDepths {
    const tag = this.tokens.tags[name];
    if (tag !== Tag.Identifier && tag !== Tag.String) return NONE;
    this.members ??= this.indexMembers();
    const members = this.members.get(
      tag === Tag.String ? stringValue(this.tokens.slice(name)) : this.tokens.name(name),
    );
    return members ? this.remembered(members, () => this.ofAny(members)) : NONE;
  }

  private indexMembers(): Map<string, Member[]> {
    const byName = new Map<string, Member[]>();
    for (const member of this.liveness.containers.flatMap((container) => container.members)) {
      const named =
        member.kind === Kind.VarDecl || member.kind === Kind.Function || member.kind === Kind.ContainerField;
      if (named && member.name !== NO_TOKEN) addTo(byName, this.tokens.name(member.name), member);
    }
    return byName;
  }
}

import type { Tag } from "../../lexer/tags.js";
import type { Token, Tokens } from "../../lexer/tokens.js";

export interface Tree {
  readonly tokens: Tokens;
  /** The file, which is a struct. */
  readonly root: Container;
}

export enum Kind {
  Identifier,
  Literal,
  Unreachable,
  ErrorValue,
  ErrorSet,
  Group,
  Prefix,
  Binary,
  Range,
  Catch,
  Assign,
  Destructure,
  Field,
  Deref,
  Unwrap,
  Index,
  Slice,
  Call,
  BuiltinCall,
  Init,
  PointerType,
  ArrayType,
  Block,
  If,
  While,
  For,
  Switch,
  Prong,
  Jump,
  Defer,
  VarDecl,
  Function,
  Param,
  Container,
  ContainerField,
  Test,
  Asm,
}

/** A node covers `first` through `last`, without its doc comment and a closing `;` or `,`. */
interface Base<K extends Kind> {
  readonly kind: K;
  readonly first: Token;
  readonly last: Token;
}

export interface Identifier extends Base<Kind.Identifier> {}

/** A number, character, string, `.enum_literal` or `anyframe`. */
export interface Literal extends Base<Kind.Literal> {}

export interface Unreachable extends Base<Kind.Unreachable> {}

/** `error.Name` */
export interface ErrorValue extends Base<Kind.ErrorValue> {}

/** `error{ A, B }` */
export interface ErrorSet extends Base<Kind.ErrorSet> {}

/** `(operand)` */
export interface Group extends Base<Kind.Group> {
  readonly operand: Node;
}

/** An operator or keyword before one operand: `-x`, `&x`, `try x`, `comptime x`, `?T`, `anyframe->T`. */
export interface Prefix extends Base<Kind.Prefix> {
  readonly operator: Tag;
  readonly operand: Node;
}

/** Arithmetic, logic, `orelse`, and the error union `E!T`. Chains lean left and may be very long. */
export interface Binary extends Base<Kind.Binary> {
  readonly operator: Tag;
  readonly left: Node;
  readonly right: Node;
}

/** `start..end` as an input of `for`, or `start...end` as an item of a prong. */
export interface Range extends Base<Kind.Range> {
  readonly start: Node;
  readonly end: Node | undefined;
}

/** `name` or `*name` between pipes. */
export interface Capture {
  readonly name: Token;
  readonly byPointer: boolean;
}

/** `|a, *b|`; `first` and `last` are the pipes. */
export interface Payload {
  readonly first: Token;
  readonly last: Token;
  readonly captures: readonly Capture[];
}

/** Code that may receive captures: a branch, a loop's body, a prong's result, a handler. */
export interface Branch {
  /** The token before the payload, or where it would go: `)`, `else`, `catch`, `errdefer`, `=>`. */
  readonly lead: Token;
  readonly payload: Payload | undefined;
  readonly body: Node;
}

export interface Catch extends Base<Kind.Catch> {
  readonly left: Node;
  readonly handler: Branch;
}

/** `target = value`, or a compound assignment. */
export interface Assign extends Base<Kind.Assign> {
  readonly operator: Tag;
  readonly target: Node;
  readonly value: Node;
}

/** `const a, b.c, _ = value`. A declared target is a `VarDecl` without a value. */
export interface Destructure extends Base<Kind.Destructure> {
  readonly targets: readonly Node[];
  readonly value: Node;
}

/** `object.name`; `last` is the name. */
export interface Field extends Base<Kind.Field> {
  readonly object: Node;
}

/** `object.*` */
export interface Deref extends Base<Kind.Deref> {
  readonly object: Node;
}

/** `object.?` */
export interface Unwrap extends Base<Kind.Unwrap> {
  readonly object: Node;
}

export interface Index extends Base<Kind.Index> {
  readonly object: Node;
  readonly index: Node;
}

export interface Slice extends Base<Kind.Slice> {
  readonly object: Node;
  /** The start, then the end and the sentinel where given. */
  readonly bounds: readonly Node[];
}

export interface Call extends Base<Kind.Call> {
  readonly callee: Node;
  readonly open: Token;
  readonly args: readonly Node[];
}

/** `@name(args)`; `first` is the name. */
export interface BuiltinCall extends Base<Kind.BuiltinCall> {
  readonly args: readonly Node[];
}

/** `T{ a, b }`, or `.{ .x = a }`, in which a field's name is two tokens before its value. */
export interface Init extends Base<Kind.Init> {
  readonly type: Node | undefined;
  readonly open: Token;
  readonly named: boolean;
  readonly elements: readonly Node[];
}

/** `*T`, `**T`, `[*]T` or `[]T`. */
export interface PointerType extends Base<Kind.PointerType> {
  /** The sentinel, alignment, bit range and address space, where given. */
  readonly modifiers: readonly Node[];
  readonly element: Node;
}

export interface ArrayType extends Base<Kind.ArrayType> {
  readonly length: Node;
  readonly sentinel: Node | undefined;
  readonly element: Node;
}

interface Labelable<K extends Kind> extends Base<K> {
  /** `first`, or `NO_TOKEN`. */
  readonly label: Token;
}

export interface Block extends Labelable<Kind.Block> {
  readonly open: Token;
  readonly statements: readonly Node[];
}

/** `else if` nests in `otherwise`, and such chains may be very long. */
export interface If extends Base<Kind.If> {
  readonly condition: Node;
  readonly branch: Branch;
  readonly otherwise: Branch | undefined;
}

export interface While extends Labelable<Kind.While> {
  readonly condition: Node;
  /** The `: (i += 1)` between the payload and the body. */
  readonly step: Node | undefined;
  readonly branch: Branch;
  readonly otherwise: Branch | undefined;
}

export interface For extends Labelable<Kind.For> {
  /** One for each capture. */
  readonly inputs: readonly Node[];
  readonly branch: Branch;
  readonly otherwise: Branch | undefined;
}

export interface Switch extends Labelable<Kind.Switch> {
  readonly condition: Node;
  readonly prongs: readonly Prong[];
}

export interface Prong extends Base<Kind.Prong> {
  /** Empty for `else`. */
  readonly items: readonly Node[];
  readonly branch: Branch;
}

/** `return`, `break` or `continue`; `first` says which. */
export interface Jump extends Base<Kind.Jump> {
  readonly target: Token;
  readonly value: Node | undefined;
}

/** `defer` or `errdefer`; `first` says which. */
export interface Defer extends Base<Kind.Defer> {
  readonly branch: Branch;
}

export interface VarDecl extends Base<Kind.VarDecl> {
  /** Follows `const` or `var`. */
  readonly name: Token;
  readonly type: Node | undefined;
  /** The alignment, address space and section, where given. */
  readonly modifiers: readonly Node[];
  readonly value: Node | undefined;
}

/** A declaration, a prototype or a function type. */
export interface Fn extends Base<Kind.Function> {
  readonly name: Token;
  /** The parentheses around the parameters. */
  readonly open: Token;
  readonly close: Token;
  readonly params: readonly Param[];
  /** The alignment, address space, section and calling convention, where given. */
  readonly modifiers: readonly Node[];
  /** Whether a lone `!` precedes the return type. */
  readonly infersError: boolean;
  readonly returnType: Node;
  readonly body: Block | undefined;
}

export interface Param extends Base<Kind.Param> {
  readonly name: Token;
  /** Absent for `anytype` and `...`. */
  readonly type: Node | undefined;
}

export interface Container extends Base<Kind.Container> {
  readonly keyword: Tag.Struct | Tag.Enum | Tag.Union | Tag.Opaque;
  /** The tag type or backing integer. */
  readonly argument: Node | undefined;
  /** `NO_TOKEN` for the file. */
  readonly open: Token;
  readonly members: readonly Node[];
}

/** A tuple's field has no name; an enum's has no type. */
export interface ContainerField extends Base<Kind.ContainerField> {
  readonly name: Token;
  readonly type: Node | undefined;
  readonly alignment: Node | undefined;
  readonly value: Node | undefined;
}

export interface Test extends Base<Kind.Test> {
  /** A string, an identifier or `NO_TOKEN`. */
  readonly name: Token;
  readonly body: Block;
}

export interface Asm extends Base<Kind.Asm> {
  /** The variables that it writes. */
  readonly outputs: readonly Identifier[];
  /** The template, result type, inputs and clobbers. */
  readonly operands: readonly Node[];
}

export type Labeled = Block | While | For | Switch;

/** The nodes that hold a `Branch`. */
export type Brancher = Catch | If | While | For | Prong | Defer;

export type Node =
  | Identifier
  | Literal
  | Unreachable
  | ErrorValue
  | ErrorSet
  | Group
  | Prefix
  | Binary
  | Range
  | Assign
  | Destructure
  | Field
  | Deref
  | Unwrap
  | Index
  | Slice
  | Call
  | BuiltinCall
  | Init
  | PointerType
  | ArrayType
  | Labeled
  | Brancher
  | Jump
  | VarDecl
  | Fn
  | Param
  | Container
  | ContainerField
  | Test
  | Asm;

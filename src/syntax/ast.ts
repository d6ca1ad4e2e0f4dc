// The nodes of the syntax tree. They are read-only and refer to source text by token. An optional `Token` that is
// absent, such as a missing name or label, is `NO_TOKEN`.

import type { Tag } from "../../lexer/tags.js";
import type { Token, Tokens } from "../../lexer/tokens.js";

export interface Tree {
  readonly tokens: Tokens;
  /** The root stands for the whole file, which in Zig is a struct. */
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

/** A node covers the tokens from `first` through `last`. Its doc comment and a closing `;` or `,` are not included. */
interface Base<K extends Kind> {
  readonly kind: K;
  readonly first: Token;
  readonly last: Token;
}

export interface Identifier extends Base<Kind.Identifier> {}

/**
 * A literal is a number, a character, a string, an `.enum_literal` or the type `anyframe`. `true`, `false`, `null` and
 * `undefined` are identifiers.
 */
export interface Literal extends Base<Kind.Literal> {}

export interface Unreachable extends Base<Kind.Unreachable> {}

/** An error value is `error.Name`. */
export interface ErrorValue extends Base<Kind.ErrorValue> {}

/** An error set is `error{ A, B }`. */
export interface ErrorSet extends Base<Kind.ErrorSet> {}

/** A group is an expression in parentheses. */
export interface Group extends Base<Kind.Group> {
  readonly operand: Node;
}

/**
 * A prefix node is an operator or keyword before one operand: `-x`, `&x`, `try x`, `comptime x`, `?T`, `anyframe->T`.
 */
export interface Prefix extends Base<Kind.Prefix> {
  readonly operator: Tag;
  readonly operand: Node;
}

/**
 * A binary node is any operator between two operands, including `orelse` and the `!` of `E!T`, but not `catch`, a range
 * or an assignment. A chain such as `a + b + c` nests in `left` and may be very long, so code must not recurse along
 * `left`.
 */
export interface Binary extends Base<Kind.Binary> {
  readonly operator: Tag;
  readonly left: Node;
  readonly right: Node;
}

/** A range is `start..end` as an input of `for`, or `start...end` as an item of a switch prong. */
export interface Range extends Base<Kind.Range> {
  readonly start: Node;
  readonly end: Node | undefined;
}

/** A capture is one `name` or `*name` between the pipes of a payload. */
export interface Capture {
  readonly name: Token;
  readonly byPointer: boolean;
}

/** A payload is a list of captures such as `|a, *b|`. Its `first` and `last` are the two pipes. */
export interface Payload {
  readonly first: Token;
  readonly last: Token;
  readonly captures: readonly Capture[];
}

/**
 * A branch is code that can have a `|capture|` list before it: an arm of an `if`, a loop's body or `else`, the result
 * of a switch prong, the handler of a `catch`, or the body of a `defer` or `errdefer`.
 */
export interface Branch {
  /**
   * The token just before the `|captures|`, or before where they would go: `)`, `else`, `catch`, `defer`, `errdefer` or
   * `=>`.
   */
  readonly lead: Token;
  readonly payload: Payload | undefined;
  readonly body: Node;
}

export interface Catch extends Base<Kind.Catch> {
  readonly left: Node;
  readonly handler: Branch;
}

/** An assignment is `target = value`, or a compound form such as `target += value`. */
export interface Assign extends Base<Kind.Assign> {
  readonly operator: Tag;
  readonly target: Node;
  readonly value: Node;
}

/** A destructuring is `const a, b.c, _ = value`. A target that declares a name is a `VarDecl` without a value. */
export interface Destructure extends Base<Kind.Destructure> {
  readonly targets: readonly Node[];
  readonly value: Node;
}

/** A field access is `object.name`. Its `last` token is the name. */
export interface Field extends Base<Kind.Field> {
  readonly object: Node;
}

/** A dereference is `object.*`. */
export interface Deref extends Base<Kind.Deref> {
  readonly object: Node;
}

/** An unwrap is `object.?`. */
export interface Unwrap extends Base<Kind.Unwrap> {
  readonly object: Node;
}

export interface Index extends Base<Kind.Index> {
  readonly object: Node;
  readonly index: Node;
}

export interface Slice extends Base<Kind.Slice> {
  readonly object: Node;
  /** The bounds are the slice's start, followed by its end and its sentinel where those are written. */
  readonly bounds: readonly Node[];
}

export interface Call extends Base<Kind.Call> {
  readonly callee: Node;
  readonly open: Token;
  readonly args: readonly Node[];
}

/** A builtin call is `@name(args)`. Its `first` token is the `@name`. */
export interface BuiltinCall extends Base<Kind.BuiltinCall> {
  readonly args: readonly Node[];
}

/**
 * An initializer is `T{ a, b }` or `.{ .x = a }`. The elements are the values only: if `named` is set, the name of an
 * element's field is the token `element.first - 2`.
 */
export interface Init extends Base<Kind.Init> {
  readonly type: Node | undefined;
  readonly open: Token;
  readonly named: boolean;
  readonly elements: readonly Node[];
}

/** A pointer type is `*T`, `**T`, `[*]T` or `[]T`. */
export interface PointerType extends Base<Kind.PointerType> {
  /** The modifiers are the expressions for the sentinel, alignment, bit range and address space, where written. */
  readonly modifiers: readonly Node[];
  readonly element: Node;
}

export interface ArrayType extends Base<Kind.ArrayType> {
  readonly length: Node;
  readonly sentinel: Node | undefined;
  readonly element: Node;
}

interface Labelable<K extends Kind> extends Base<K> {
  /**
   * The label is the `name` of a leading `name:`, or `NO_TOKEN` if there is none. A labelled node starts at its label.
   */
  readonly label: Token;
}

export interface Block extends Labelable<Kind.Block> {
  readonly open: Token;
  readonly statements: readonly Node[];
}

/**
 * An `else if` is another `If` as the body of `otherwise`. Such chains may be very long, so code must not recurse along
 * them.
 */
export interface If extends Base<Kind.If> {
  readonly condition: Node;
  readonly branch: Branch;
  readonly otherwise: Branch | undefined;
}

export interface While extends Labelable<Kind.While> {
  readonly condition: Node;
  /** The continue expression: the `i += 1` of `while (c) : (i += 1)`. */
  readonly step: Node | undefined;
  readonly branch: Branch;
  readonly otherwise: Branch | undefined;
}

export interface For extends Labelable<Kind.For> {
  /** The inputs are what the loop runs over. There is exactly one for each capture. */
  readonly inputs: readonly Node[];
  readonly branch: Branch;
  readonly otherwise: Branch | undefined;
}

export interface Switch extends Labelable<Kind.Switch> {
  readonly condition: Node;
  readonly prongs: readonly Prong[];
}

export interface Prong extends Base<Kind.Prong> {
  /** The items are the values and ranges before `=>`. An `else` prong has none. */
  readonly items: readonly Node[];
  readonly branch: Branch;
}

/**
 * A jump is a `return`, `break` or `continue`. Its `first` token is that keyword, and `target` is the label it names.
 */
export interface Jump extends Base<Kind.Jump> {
  readonly target: Token;
  readonly value: Node | undefined;
}

/** A defer node is a `defer` or an `errdefer`. Its `first` token is that keyword. */
export interface Defer extends Base<Kind.Defer> {
  readonly branch: Branch;
}

export interface VarDecl extends Base<Kind.VarDecl> {
  /** The name directly follows the keyword, so the token `name - 1` is `const` or `var`. */
  readonly name: Token;
  readonly type: Node | undefined;
  /** The modifiers are the arguments of `align`, `addrspace` and `linksection`, where written. */
  readonly modifiers: readonly Node[];
  readonly value: Node | undefined;
}

/** A function node is a function with a body, a prototype without one, or a function type such as `fn (u8) void`. */
export interface Fn extends Base<Kind.Function> {
  readonly name: Token;
  /** `open` and `close` are the parentheses around the parameters. */
  readonly open: Token;
  readonly close: Token;
  readonly params: readonly Param[];
  /** The modifiers are the arguments of `align`, `addrspace`, `linksection` and `callconv`, where written. */
  readonly modifiers: readonly Node[];
  /** A function infers its error set if a lone `!` precedes the return type, as in `fn f() !void`. */
  readonly infersError: boolean;
  readonly returnType: Node;
  readonly body: Block | undefined;
}

export interface Param extends Base<Kind.Param> {
  readonly name: Token;
  /** The type is absent for `anytype` and for the `...` of a variadic function. */
  readonly type: Node | undefined;
}

export interface Container extends Base<Kind.Container> {
  readonly keyword: Tag.Struct | Tag.Enum | Tag.Union | Tag.Opaque;
  /** The argument is the tag type or backing integer in parentheses, such as the `u8` of `enum(u8)`. */
  readonly argument: Node | undefined;
  /** `open` is the opening brace. It is `NO_TOKEN` for the container that stands for the whole file. */
  readonly open: Token;
  readonly members: readonly Node[];
}

/** A container field has no name if it belongs to a tuple, and no type if it is a bare name in an enum or union. */
export interface ContainerField extends Base<Kind.ContainerField> {
  readonly name: Token;
  readonly type: Node | undefined;
  readonly alignment: Node | undefined;
  readonly value: Node | undefined;
}

export interface Test extends Base<Kind.Test> {
  /** A test's name is a string or an identifier, or `NO_TOKEN` if it has none. */
  readonly name: Token;
  readonly body: Block;
}

export interface Asm extends Base<Kind.Asm> {
  /** The outputs are the variables that the assembly writes to. */
  readonly outputs: readonly Identifier[];
  /** The operands are all other expressions in it: the template, the result type, the inputs and the clobbers. */
  readonly operands: readonly Node[];
}

export type Labeled = Block | While | For | Switch;

/** A brancher is any node that holds a `Branch`. */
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

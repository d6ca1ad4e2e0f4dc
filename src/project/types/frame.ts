import type { Token } from "../../../lexer/tokens.js";
import type { Fn } from "../../syntax/ast.js";
import type { Unit } from "./project.js";
import type { Type } from "./types.js";

/**
 * The context in which types are worked out. It is either a whole file, or one call of a generic function in that file,
 * such as `List(u8)`, in which the parameters have known arguments.
 */
export interface Frame {
  readonly unit: Unit;
  readonly call: GenericCall | undefined;
  /** The types worked out so far, by node or binding. */
  readonly known: Map<object, Type>;
  /**
   * The result types worked out so far, by node. A result type is the type that an expression's context expects of it.
   */
  expected: Map<object, Type> | undefined;
}

export interface GenericCall {
  readonly fn: Fn;
  /** The frame in which the generic function is declared. */
  readonly outer: Frame;
  /** The frame of the code that calls the generic function. */
  readonly caller: Frame;
  /** The type of the argument that the call gives for the parameter at `index`. */
  argument(index: number): Type;
}

export function newFrame(unit: Unit, call?: GenericCall): Frame {
  return { unit, call, known: new Map(), expected: undefined };
}

/**
 * Returns the frame in which to work out the type of a name declared at `token`. Starting at `start`, it follows
 * `outer` until it reaches the frame of a call whose function contains the token, or the frame of the file. A name
 * declared outside a generic function has the same type in all calls of that function, so those calls can share one
 * cached result.
 */
export function frameAt(start: Frame, token: Token): Frame {
  let frame = start;
  while (frame.call && (token <= frame.call.fn.open || token > frame.call.fn.last)) frame = frame.call.outer;
  return frame;
}

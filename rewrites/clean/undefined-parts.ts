// Tells whether some part of a value may be `undefined`. The compiler refuses to compute with such a part if the value
// is comptime-known, even in a branch that never runs.

import { constantValue, type Declaration } from "../../src/project/types/declarations.js";
import { initializedType } from "../../src/project/types/expected-type.js";
import type { Frame } from "../../src/project/types/frame.js";
import { candidatesFor } from "../../src/project/types/resolve.js";
import { mayBeInlined } from "../../src/project/types/runtime.js";
import { isScalar } from "../../src/project/types/storage.js";
import { typeIn } from "../../src/project/types/type-of.js";
import { optionsOf } from "../../src/project/types/types.js";
import { runsAtCompileTime } from "../../src/semantic/compile-time.js";
import { mayChange } from "../../src/semantic/mutation.js";
import { type Call, type Init, Kind, type Node } from "../../src/syntax/ast.js";
import { fieldOf, isWord } from "../../src/syntax/queries.js";
import { walk } from "../../src/syntax/walk.js";

/**
 * Looks for `undefined` in `code`, in the values of the constants that it names, and in the default values of the
 * fields that its initializers leave out. A call in any of those counts as `undefined` if `mayReturnUndefined` says so.
 */
export function mayBePartlyUndefined(home: Frame, code: Node): boolean {
  const pending = new Map([[code, home]]);
  let found = false;
  // The loop also visits the values that it adds.
  for (const [value, frame] of pending) {
    walk(value, (node) => {
      if (found || typeIn(frame, node).kind === "type") return false;
      found =
        node.kind === Kind.Call ? mayReturnUndefined(frame, node) : isWord(frame.unit.file.tokens, node, "undefined");
      for (const declaration of candidatesFor(frame, node)) {
        const named = constantValue(declaration) ?? lastingValue(declaration);
        if (named) pending.set(named, declaration.frame);
      }
      if (node.kind === Kind.Init)
        for (const [fallback, owner] of defaultsUsedBy(frame, node)) pending.set(fallback, owner);
      return true;
    });
  }
  return found;
}

/**
 * Returns the initial value of a local `var` that never changes. That value is searched for `undefined` like a
 * constant's value, since the same run of `--clean` may make that variable a `const`.
 */
function lastingValue({ frame: { unit }, node }: Declaration): Node | undefined {
  if (node.kind !== Kind.VarDecl) return undefined;
  const binding = unit.file.references.bindingAt(node.name);
  return binding && !mayChange(unit.file, binding) ? node.value : undefined;
}

/**
 * Tells whether a call may give a comptime-known result with an undefined part. The function's body is not searched:
 * the answer is true whenever the call is inlined or runs at compile time, and its result is not a scalar.
 */
function mayReturnUndefined(frame: Frame, call: Call): boolean {
  const isInline = ({ frame: { unit }, node }: Declaration): boolean =>
    node.kind === Kind.Function && mayBeInlined(unit.file.tokens, node);
  const isEvaluated = runsAtCompileTime(frame.unit.file, call) || candidatesFor(frame, call.callee).some(isInline);
  return isEvaluated && !isScalar(typeIn(frame, call));
}

function defaultsUsedBy(frame: Frame, init: Init): (readonly [Node, Frame])[] {
  return optionsOf(initializedType(frame, init)).flatMap((type) => {
    if (type.kind !== "container") return [];
    const { tokens } = type.frame.unit.file;
    return type.node.members.flatMap((member) =>
      member.kind === Kind.ContainerField &&
      member.value &&
      !fieldOf(frame.unit.file.tokens, init, tokens.name(member.name))
        ? [[member.value, type.frame] as const]
        : [],
    );
  });
}

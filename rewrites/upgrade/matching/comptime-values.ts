import { Tag } from "../../../lexer/tags.js";
import type { Tokens } from "../../../lexer/tokens.js";
import { constantValue } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import { mayHaveEffects } from "../../../src/semantic/effects.js";
import type { Binding } from "../../../src/semantic/model.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { isInlineLoop, isMarkedComptime } from "../../../src/syntax/queries.js";
import { walk } from "../../../src/syntax/walk.js";

/** Limits the length of a chain of local constants that is followed, such as `const b = a; const c = b;`. */
const MOST_CONSTANTS_DEEP = 4;

/** Tells whether `code` is made only of literals, constants, `comptime` code and names, and `inline` captures. */
export function isComptimeKnown(unit: Unit, code: Node, depth = MOST_CONSTANTS_DEEP): boolean {
  const { tokens, references } = unit.file;
  if (isMarkedComptime(tokens, code)) return true;
  let isKnown = depth > 0 && !mayHaveEffects(tokens, code);
  walk(code, (node) => {
    if (node.kind === Kind.Deref) isKnown &&= tokens.tags[node.object.first] === Tag.String;
    const binding = references.namedBy(node);
    const declaration = binding || node.kind === Kind.Field ? unit.resolve(node) : undefined;
    const value = declaration && constantValue(declaration);
    if (declaration?.owner) isKnown &&= declaration.node.kind !== Kind.VarDecl || value !== undefined;
    else if (binding && !isDeclaredComptime(tokens, binding))
      isKnown &&= value !== undefined && isComptimeKnown(unit, value, depth - 1);
    return isKnown;
  });
  return isKnown;
}

function isDeclaredComptime(tokens: Tokens, { node }: Binding): boolean {
  const isInlineProng = node.kind === Kind.Prong && tokens.tags[node.first] === Tag.Inline;
  return tokens.tags[node.first] === Tag.Comptime || isInlineLoop(tokens, node) || isInlineProng;
}

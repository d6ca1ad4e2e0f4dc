import { PRIMITIVE_NAMES } from "../../lexer/primitives.js";
import type { Token, Tokens } from "../../lexer/tokens.js";
import { nearestWord } from "../base/nearest-word.js";
import { isUnused, isVisibleAt, type Liveness, type Remark } from "./model.js";

/**
 * Only this many undeclared names in a file, and as many missing labels, get a suggestion, because each suggestion
 * looks at every name or label in the file.
 */
export const MAX_SUGGESTIONS = 25;

/**
 * Returns a "did you mean" note for an undeclared identifier. Among equally near names an unused one wins, because
 * misspelling a name usually leaves the intended one unused.
 */
export function suggestName(tokens: Tokens, liveness: Liveness, name: Token): Remark | undefined {
  const visible = liveness.bindings.filter((binding) => isVisibleAt(binding, name));
  const ordered = [...visible.filter(isUnused), ...visible];
  const word = nearestWord(tokens.name(name), [
    ...ordered.map((binding) => tokens.name(binding.name)),
    ...PRIMITIVE_NAMES,
  ]);
  if (word === undefined) return undefined;
  const meant = ordered.find((binding) => tokens.name(binding.name) === word);
  const unused = meant && isUnused(meant) ? ` That ${meant.kind} is unused` : "";
  return { token: meant?.name ?? name, message: `did you mean '${word}'?${unused}` };
}

export function suggestLabel(tokens: Tokens, liveness: Liveness, name: Token): Remark | undefined {
  const around = liveness.labels.map(({ node }) => node).filter((node) => node.first < name && name <= node.last);
  const word = nearestWord(
    tokens.name(name),
    around.map((node) => tokens.name(node.label)),
  );
  const meant = around.find((node) => tokens.name(node.label) === word);
  return meant && { token: meant.label, message: `did you mean '${word}'?` };
}
